package heuristics

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa"
)

// leastPenalty is H1, Algorithm 3. Each symbol asks for the interval that costs
// the leaders least, and the requests are granted by falling gain, dropping
// those that meet a granted one. It takes O(MN + M log M) time.
//
// A symbol that leads nowhere asks for position 1, since that is what
// Algorithm 4 returns. Gaps are filled by [problem.fill].
func leastPenalty(ctx context.Context, p *problem) (caa.Assignment, error) {
	requests := make([]offer, p.Symbols())
	sequence := make([]int64, p.Positions())
	for i := range requests {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j, gain := range p.Row(i) {
			if p.leader[j] != i {
				gain -= p.lead[j]
			}
			sequence[j] = gain
		}
		q, _ := heaviestRun(sequence)
		requests[i] = p.offer(i, q)
	}
	requests = dropOutbid(requests)
	slices.SortFunc(requests, byFallingGain)

	a := caa.NewAssignment(p.Positions())
	for _, r := range requests {
		if slices.Max(a[r.First:r.Last+1]) == caa.Empty {
			a.Place(r.symbol, r.Interval)
		}
	}
	return a, nil
}

// dropOutbid keeps the best of the requests for position 1 alone, as no other
// can be granted. That leaves at most N + 1 to sort, however many symbols there are.
func dropOutbid(requests []offer) []offer {
	forFirst := func(r offer) bool { return r.Last == 0 }
	var best *offer
	for _, r := range requests {
		if forFirst(r) && (best == nil || r.gain > best.gain) {
			best = new(r)
		}
	}
	if best == nil {
		return requests
	}
	return append(slices.DeleteFunc(requests, forFirst), *best)
}
