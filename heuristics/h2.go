package heuristics

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa"
)

// greatestAdvantage is H2, Algorithm 5. In each round every waiting symbol finds
// the interval where it is furthest ahead of its best rival, and the symbol that
// gains most from its interval takes it. A round takes O(MN) time.
//
// For a symbol that is ahead nowhere, Algorithm 4 would return position 1, which
// may be taken. We keep to line 5 instead: the interval of largest sum is then
// the free position where it is least behind. Gaps are filled by [problem.fill].
func greatestAdvantage(ctx context.Context, p *problem) (caa.Assignment, error) {
	a := caa.NewAssignment(p.Positions())
	waiting := make([]int, p.Symbols())
	for i := range waiting {
		waiting[i] = i
	}
	r := rivalry{problem: p, top: make([]topTwo, len(a)), sequence: make([]int64, len(a))}
	for free := len(a); free > 0 && len(waiting) > 0; {
		best, err := r.bestOffer(ctx, waiting, a)
		if err != nil {
			return a, err
		}
		a.Place(best.symbol, best.Interval)
		free -= best.Len()
		waiting = slices.DeleteFunc(waiting, func(i int) bool { return i == best.symbol })
	}
	return a, nil
}

// infinite is line 8's ∞: no interval that crosses a taken position makes up for it.
const infinite = 2*caa.MaxTotal + 1

// topTwo holds the two largest gains at a position.
type topTwo struct {
	first, second int64
}

type rivalry struct {
	*problem
	top      []topTwo
	sequence []int64
}

// bestOffer is lines 4 and 5.
func (r rivalry) bestOffer(ctx context.Context, waiting []int, a caa.Assignment) (offer, error) {
	for j, symbol := range a {
		r.top[j] = topTwo{}
		if symbol != caa.Empty {
			r.top[j].first = infinite
		}
	}
	for _, i := range waiting {
		for j, gain := range r.Row(i) {
			top := &r.top[j]
			top.first, top.second = max(top.first, gain), max(top.second, min(top.first, gain))
		}
	}
	best := offer{gain: -1}
	for _, i := range waiting {
		if err := ctx.Err(); err != nil {
			return best, err
		}
		if o := r.offer(i, r.bestInterval(i)); o.gain > best.gain {
			best = o
		}
	}
	return best, nil
}

func (r rivalry) bestInterval(symbol int) caa.Interval {
	largest := int64(-2 * infinite)
	for j, gain := range r.Row(symbol) {
		rival := r.top[j].first
		if gain == rival {
			rival = r.top[j].second
		}
		r.sequence[j] = gain - rival
		largest = max(largest, gain-rival)
	}
	if largest <= 0 {
		j := slices.Index(r.sequence, largest)
		return caa.Interval{First: j, Last: j}
	}
	return heaviestRun(r.sequence)
}
