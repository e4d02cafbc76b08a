// Package frontier solves instances of connected sets on narrow graphs by dynamic programming.
//
// The vertices are decided one by one. The frontier is those decided that have a
// neighbour still to come, and all that matters of a symbol's past is which of
// them it holds, and which of those it has joined. With few symbols on a noisy
// grid the LP lets regions cross, and this is far quicker than branching.
package frontier

import (
	"math"
	"slices"

	"github.com/connected-assignment/caa"
)

// maxWidth is the largest frontier: a state has four bits for each of its vertices, and for the next.
const maxWidth = 14

// An Order lists the vertices so that the frontier stays small.
type Order struct {
	Vertices []int
	// States is a guess at the size of its diagram.
	States float64
}

// NewOrder returns the best order that it finds, or nil if the graph is too wide.
func NewOrder(g *caa.Graph) (best *Order) {
	if rows, columns := g.Grid(); rows > 0 {
		vertices := make([]int, g.Vertices())
		for k := range vertices {
			if vertices[k] = k; columns > rows {
				vertices[k] = k%rows*columns + k/rows
			}
		}
		return measure(g, vertices)
	}
	starts := make([]int, g.Vertices())
	for v := range starts {
		starts[v] = v
	}
	slices.SortStableFunc(starts, func(u, v int) int { return len(g.Neighbors(u)) - len(g.Neighbors(v)) })
	const tries = 8
	for _, start := range starts[:min(tries, len(starts))] {
		if o := measure(g, greedy(g, start, starts)); o != nil && (best == nil || o.States < best.States) {
			best = o
		}
	}
	return best
}

// A walk follows the frontier as vertices are decided.
type walk struct {
	g        *caa.Graph
	frontier []int
	decided  []bool
	waiting  []int // by vertex: its neighbours that are not decided
}

func newWalk(g *caa.Graph) *walk {
	w := &walk{g: g, decided: make([]bool, g.Vertices()), waiting: make([]int, g.Vertices())}
	for v := range w.waiting {
		w.waiting[v] = len(g.Neighbors(v))
	}
	return w
}

func (w *walk) decide(v int) {
	w.decided[v] = true
	for _, u := range w.g.Neighbors(v) {
		w.waiting[u]--
	}
	w.frontier = slices.DeleteFunc(append(w.frontier, v), func(u int) bool { return w.waiting[u] == 0 })
}

// growth returns by how much a vertex would widen the frontier.
func (w *walk) growth(v int) int {
	growth := min(w.waiting[v], 1)
	for _, u := range w.g.Neighbors(v) {
		if w.decided[u] && w.waiting[u] == 1 {
			growth--
		}
	}
	return growth
}

// greedy takes the neighbour of the frontier that widens it least, or else the next of some starts. It returns nil if it gets too wide.
func greedy(g *caa.Graph, v int, starts []int) (vertices []int) {
	for w := newWalk(g); len(w.frontier) <= maxWidth; {
		if w.decide(v); len(vertices) == g.Vertices()-1 {
			return append(vertices, v)
		}
		for vertices = append(vertices, v); w.decided[starts[0]]; {
			starts = starts[1:]
		}
		least := math.MaxInt
		v = starts[0]
		for _, from := range w.frontier {
			for _, u := range g.Neighbors(from) {
				if !w.decided[u] && w.growth(u) < least {
					v, least = u, w.growth(u)
				}
			}
		}
	}
	return nil
}

func measure(g *caa.Graph, vertices []int) *Order {
	const base = 2.6 // as on a grid
	if vertices == nil {
		return nil
	}
	o, w := &Order{Vertices: vertices}, newWalk(g)
	for _, v := range vertices {
		if w.decide(v); len(w.frontier) > maxWidth {
			return nil
		}
		o.States += math.Pow(base, float64(len(w.frontier)))
	}
	return o
}
