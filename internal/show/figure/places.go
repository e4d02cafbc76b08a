package figure

import (
	"math"
	"slices"

	"github.com/connected-assignment/caa"
)

// places returns a point for each vertex of a small graph, with the least coordinates
// at 0 and no two points nearer than 1. A grid's cells keep their rows and columns.
func places(g *caa.Graph) []point {
	at := make([]point, g.Vertices())
	if _, columns := g.Grid(); columns > 0 {
		for v := range at {
			at[v] = point{float64(v % columns), float64(v / columns)}
		}
		return at
	}
	hops := distances(g)
	for v := range at { // A spiral, as a symmetric start could stay so.
		angle := 2 * math.Pi * float64(v) / float64(len(at))
		at[v] = point{(1 + hops[0][v]) * math.Cos(angle), (1 + hops[0][v]) * math.Sin(angle)}
	}
	for range 300 {
		relax(at, hops)
	}
	nearest, corner := 1.0, at[0]
	for v, p := range at {
		corner = point{min(corner.x, p.x), min(corner.y, p.y)}
		for _, q := range at[:v] {
			nearest = min(nearest, max(0.1, math.Hypot(p.x-q.x, p.y-q.y)))
		}
	}
	for v, p := range at {
		at[v] = point{(p.x - corner.x) / nearest, (p.y - corner.y) / nearest}
	}
	return at
}

// relax moves each point to where the others would have it at its distance in
// the graph. That is stress majorisation (Gansner, Koren and North 2004).
func relax(at []point, hops [][]float64) {
	for v, p := range at {
		var sum point
		var weights float64
		for u, q := range at {
			if apart := math.Hypot(p.x-q.x, p.y-q.y); u != v && apart > 0 {
				weight, stretch := 1/(hops[v][u]*hops[v][u]), hops[v][u]/apart
				sum, weights = point{sum.x + weight*(q.x+stretch*(p.x-q.x)), sum.y + weight*(q.y+stretch*(p.y-q.y))}, weights+weight
			}
		}
		if weights > 0 {
			at[v] = point{sum.x / weights, sum.y / weights}
		}
	}
}

// distances counts the edges between any two vertices. Those that no path joins are put a little apart.
func distances(g *caa.Graph) [][]float64 {
	hops := make([][]float64, g.Vertices())
	for from := range hops {
		row := slices.Repeat([]float64{-1}, len(hops))
		row[from] = 0
		for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
			for _, v := range g.Neighbors(queue[0]) {
				if row[v] < 0 {
					row[v], queue = row[queue[0]]+1, append(queue, v)
				}
			}
		}
		for v := range row {
			if row[v] < 0 {
				row[v] = 1 + math.Sqrt(float64(len(hops)))
			}
		}
		hops[from] = row
	}
	return hops
}
