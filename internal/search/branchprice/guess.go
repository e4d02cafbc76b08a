package branchprice

import (
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/shapes"
)

// The first assignments each take one pass over the gains, so that a run has an answer however soon it is stopped.

// oneSymbol gives the symbol with the largest gains the best connected part of the graph.
func oneSymbol(p *shapes.Problem) caa.Assignment {
	best, most := &column{}, int64(-1)
	for i := range p.M {
		var total int64
		for _, gain := range p.Row(i) {
			total += gain
		}
		if total > most {
			best.symbol, most = i, total
		}
	}
	for v := range p.N {
		best.vertices = append(best.vertices, int32(v))
	}
	h := &primal{Problem: p, a: caa.NewAssignment(p.N)}
	h.claimPart(best)
	return h.a
}

// bestSymbols offers each position to the symbol that gains most there, and lets each keep its best part.
func bestSymbols(p *shapes.Problem) caa.Assignment {
	best, most := caa.NewAssignment(p.N), make([]int64, p.N)
	for i := range p.M {
		for v, gain := range p.Row(i) {
			if gain > most[v] {
				best[v], most[v] = i, gain
			}
		}
	}
	offers := make([][]int32, p.M)
	for v, i := range filled(p.Graph(), best) {
		if i != caa.Empty {
			offers[i] = append(offers[i], int32(v))
		}
	}
	h := &primal{Problem: p, a: caa.NewAssignment(p.N)}
	for i, vertices := range offers {
		h.claimPart(&column{symbol: i, vertices: vertices})
	}
	return filled(p.Graph(), h.a)
}

// bestCells gives each symbol in turn the free position at which it gains most.
func bestCells(p *shapes.Problem) caa.Assignment {
	a := caa.NewAssignment(p.N)
	for i := range min(p.M, p.N) {
		best, gains := slices.Index(a, caa.Empty), p.Row(i)
		for v, gain := range gains {
			if gain > gains[best] && a[v] == caa.Empty {
				best = v
			}
		}
		a[best] = i
	}
	return a
}

// filled returns a copy in which each empty vertex has joined the nearest symbol. No gain is negative, so that loses nothing.
func filled(g *caa.Graph, a caa.Assignment) caa.Assignment {
	a = slices.Clone(a)
	queue := make([]int32, 0, len(a))
	for v, symbol := range a {
		if symbol != caa.Empty {
			queue = append(queue, int32(v))
		}
	}
	for k := 0; k < len(queue) && len(queue) < len(a); k++ {
		for _, v := range g.Neighbors(int(queue[k])) {
			if a[v] == caa.Empty {
				a[v], queue = a[queue[k]], append(queue, int32(v))
			}
		}
	}
	return a
}
