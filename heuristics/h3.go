package heuristics

import (
	"cmp"
	"slices"

	"github.com/connected-assignment/caa"
)

// placeInOrder is H3, Algorithm 6, from line 3 on. Each symbol keeps the pattern
// of the largest gain among those that the relaxation of X gave it. The patterns
// are laid out by start, longer ones first, each from where the last one ended.
//
// A symbol that the relaxation leaves unused is left out. Line 9 compares a
// pattern with the one before it in the list, which may have been passed over,
// and could then split an earlier symbol. We compare it with the last one placed.
func (p *problem) placeInOrder(support []offer) caa.Assignment {
	slices.SortFunc(support, func(x, y offer) int { return cmp.Or(x.symbol-y.symbol, byFallingGain(x, y)) })
	kept := slices.CompactFunc(support, func(x, y offer) bool { return x.symbol == y.symbol })
	slices.SortFunc(kept, func(x, y offer) int { return cmp.Or(x.First-y.First, y.Last-x.Last, x.symbol-y.symbol) })

	a := caa.NewAssignment(p.Positions())
	next := 0
	for _, o := range kept {
		if o.Last >= next {
			a.Place(o.symbol, caa.Interval{First: next, Last: o.Last})
			next = o.Last + 1
		}
	}
	return a // filling it is line 10
}
