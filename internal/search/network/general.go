package network

import (
	"slices"
	"sort"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
)

// A General cut is any but a zero-half one. Most concern only a few positions, and
// so only a short run of a sorted list of arcs.
type General struct {
	cuts.Cut
	from, to int32 // no arc outside has a coefficient
	// symbols is S, if the cut is (5.4) or (5.6). These have a faster way to their coefficients.
	symbols []int
}

func (s Shape) newGeneral(c cuts.Cut) General {
	span, g := caa.Interval{Last: s.N - 1}, General{Cut: c}
	switch c := c.(type) {
	case cuts.Clique:
		span, g.symbols = c.Window, []int{c.Symbol}
	case cuts.Window:
		span, g.symbols = c.Window, c.Symbols
	case cuts.Written:
		if n := len(c.Positions); n > 0 {
			span = caa.Interval{First: c.Positions[0], Last: c.Positions[n-1]}
		}
	}
	g.from, g.to = int32(span.First), int32(span.Last+1)
	return g
}

// Of returns an arc's coefficient.
func (g *General) Of(a *Arc) int64 {
	overlap := min(a.To, g.to) - max(a.From, g.from)
	if overlap <= 0 || a.Symbol == Skip {
		return 0
	}
	return g.touching(a, overlap)
}

func (g *General) touching(a *Arc, overlap int32) int64 {
	if g.symbols == nil {
		return g.Coefficient(a.Variable())
	}
	if excess := int64(overlap-(g.to-g.from)) + int64(len(g.symbols)); excess > 0 {
		return excess
	} else if slices.Contains(g.symbols, int(a.Symbol)) {
		return 1
	}
	return 0
}

// Near returns the run of a sorted list, of arcs up to a length, outside which none has a coefficient.
func (g *General) Near(count int, from func(k int) int32, longest int32) (first, end int) {
	first = sort.Search(count, func(k int) bool { return from(k) > g.from-longest })
	return first, sort.Search(count, func(k int) bool { return from(k) >= g.to })
}
