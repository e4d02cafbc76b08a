package heuristics

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa"
)

// leastPenalty is H1, Algorithm 3. Each symbol asks for the interval that costs
// the leaders least, and the requests are granted by falling gain, dropping
// those that meet a granted one. It takes O(MN) time.
//
// A symbol that leads nowhere asks for position 1, since that is what
// Algorithm 4 returns. Gaps are filled by [problem.fill].
func leastPenalty(ctx context.Context, p *problem) (caa.Assignment, error) {
	// The first request is the best for position 1 alone: no other such can be granted.
	requests := []offer{{gain: -1}}
	leader, lead := p.leaders()
	sequence := make([]int64, p.Positions())
	for i := range p.Symbols() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j, gain := range p.Row(i) {
			if leader[j] != i {
				gain -= lead[j]
			}
			sequence[j] = gain
		}
		q := heaviestRun(sequence)
		if r := p.offer(i, q); q.Last > 0 {
			requests = append(requests, r)
		} else if r.gain > requests[0].gain {
			requests[0] = r
		}
	}
	slices.SortFunc(requests, byFallingGain)

	a := caa.NewAssignment(p.Positions())
	for _, r := range requests {
		if r.gain >= 0 && slices.Max(a[r.First:r.Last+1]) == caa.Empty {
			a.Place(r.symbol, r.Interval)
		}
	}
	return a, nil
}
