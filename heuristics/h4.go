package heuristics

import (
	"slices"

	"github.com/connected-assignment/caa"
)

// placeGreedily is H4, Algorithm 7, from line 3 on. Of the patterns that the
// relaxation of X uses, it places the one of the largest gain, trims the other
// symbols' patterns to what is still free, and repeats.
//
// A symbol with no pattern left is left out. Gaps are filled by [problem.fill].
func (p *problem) placeGreedily(support []offer) caa.Assignment {
	a := caa.NewAssignment(p.Positions())
	var rest []offer
	for len(support) > 0 {
		best := slices.MinFunc(support, byFallingGain)
		a.Place(best.symbol, best.Interval)
		for _, o := range support {
			if o.symbol != best.symbol {
				rest = p.appendOutside(rest, o, best.Interval)
			}
		}
		support, rest = rest, support[:0]
	}
	return a
}

// appendOutside appends the parts of an offer that lie outside an interval.
func (p *problem) appendOutside(offers []offer, o offer, taken caa.Interval) []offer {
	if o.Overlap(taken) == 0 {
		return append(offers, o)
	}
	if o.First < taken.First {
		offers = append(offers, p.offer(o.symbol, caa.Interval{First: o.First, Last: taken.First - 1}))
	}
	if o.Last > taken.Last {
		offers = append(offers, p.offer(o.symbol, caa.Interval{First: taken.Last + 1, Last: o.Last}))
	}
	return offers
}
