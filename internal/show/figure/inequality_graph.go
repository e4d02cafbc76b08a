package figure

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

// InequalityOnGraph draws an inequality in Z as a copy of the graph for each symbol, with the coefficients
// on the vertices. The variables that are 1 at the assignment, which may be nil, get a frame.
func InequalityOnGraph(q polytope.Inequality, g *caa.Graph, a caa.Assignment, caption string) (*Drawing, error) {
	if count := len(q.Coefficients()) + q.Space().M*len(g.Edges()); count > maxCoefficients {
		return nil, fmt.Errorf("%w: %d coefficients and edges, and the limit is %d", ErrTooLarge, count, maxCoefficients)
	}
	const pageWidth, gap = 400, 36 // so that a figure fits a page of LaTeX
	cell, largest := measure(q)
	at, pitch, size := places(g), cell+20, point{64, 0}
	for _, p := range at {
		size = point{max(size.x, p.x*pitch+cell), max(size.y, p.y*pitch+levelHeight)}
	}
	across := min(q.Space().M, max(1, int(pageWidth/(size.x+gap))))
	corner := func(symbol int) point {
		return point{2*margin + float64(symbol%across)*(size.x+gap), 2*margin + float64(symbol/across)*(size.y+gap+margin)}
	}
	last := corner(q.Space().M - 1)
	if max(size.x, last.y+size.y) > maxSide {
		return nil, fmt.Errorf("%w: it is over %d pixels long", ErrTooLarge, maxSide)
	}
	d := &Drawing{title: "An inequality's coefficients", height: last.y + size.y + gap}
	for symbol := range q.Space().M {
		origin, centres := corner(symbol), slices.Clone(at)
		for v, p := range at {
			centres[v] = point{origin.x + p.x*pitch + cell/2, origin.y + p.y*pitch + levelHeight/2}
		}
		for _, edge := range g.Edges() {
			d.add(line{centres[edge[0]], centres[edge[1]], muted, 1.2})
		}
		for v, centre := range centres {
			place := box{corner: point{centre.x - cell/2, centre.y - levelHeight/2}, width: cell, height: levelHeight}
			d.coefficient(place, symbol, q.Row(symbol)[v], largest)
			d.add(label{at: point{place.corner.x + 8, place.corner.y - 7}, text: shorten(g.VertexName(v)), size: 10, align: fromRight, ink: muted})
			if a != nil && a[v] == symbol {
				place.fill, place.border, place.pen = none, ink, 2.5
				d.add(place)
			}
		}
		d.add(label{at: point{origin.x + size.x/2, origin.y + size.y + 16}, text: fmt.Sprint("symbol ", symbol+1), size: 13, ink: ink})
	}
	bound := label{at: point{last.x + size.x + gap/2, last.y + size.y/2}, text: "≤ " + number(q.RightSide()), size: 22, align: fromLeft, ink: ink, bold: true}
	d.add(bound)
	if d.width = max(float64(across)*(size.x+gap), bound.at.x+textWidth(bound.text, bound.size)) + 2*margin; caption != "" {
		d.caption(caption)
	}
	return d, nil
}

// measure returns the width of a cell that holds any coefficient, and the largest in size, or 1.
func measure(q polytope.Inequality) (cell float64, largest *big.Int) {
	cell, largest = 30, big.NewInt(1)
	for _, c := range q.Coefficients() {
		if cell = max(cell, textWidth(number(c), 14)+10); c.CmpAbs(largest) > 0 {
			largest.Abs(c)
		}
	}
	return cell, largest
}

// places returns a point for each vertex of a small graph, with the least coordinates
// at 0 and about a unit between any two. A grid's cells keep their rows and columns.
func places(g *caa.Graph) []point {
	at := make([]point, g.Vertices())
	if _, columns := g.Grid(); columns > 0 {
		for v := range at {
			at[v] = point{float64(v % columns), float64(v / columns)}
		}
		return at
	}
	var edges []spring
	for _, edge := range g.Edges() {
		edges = append(edges, spring{int32(edge[0]), int32(edge[1]), 1})
	}
	at, _ = placeByStress(context.Background(), len(at), edges) // It fails only if the context ends.
	corner := at[0]
	for _, p := range at {
		corner = point{min(corner.x, p.x), min(corner.y, p.y)}
	}
	for v, p := range at {
		at[v] = point{p.x - corner.x, p.y - corner.y}
	}
	return at
}
