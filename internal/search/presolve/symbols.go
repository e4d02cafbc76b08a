package presolve

import (
	"cmp"
	"context"
	"slices"

	"github.com/connected-assignment/caa"
)

// needed returns, in order, symbols that are enough for an optimum on the spans,
// and the others in the order that they were taken out.
//
// Say that k dominates i if it gains at least as much everywhere. If i is
// placed, an unplaced k could take over from it, and so could a neighbouring k.
// So i is of use only if all its dominators are placed, and yet its neighbour is
// another symbol. That takes d + 2 symbols and as many positions, for d dominators.
func needed(ctx context.Context, in *caa.Instance, symbols []int, spans []caa.Interval) (kept, spare []int, inTime bool) {
	r := rows{in: in, spans: spans, budget: 4 * len(symbols) * len(spans)}
	sums := make([]int64, len(symbols))
	order := make([]int, len(symbols)) // dominators come first, and equal symbols together
	for k, i := range symbols {
		order[k] = k
		for gains, n := in.Row(i), 0; n < len(spans); n++ {
			sums[k] += gains[spans[n].First]
		}
	}
	slices.SortFunc(order, func(a, b int) int {
		if ctx.Err() != nil {
			return 0 // which ends the sort at once
		}
		if sums[a] != sums[b] {
			return cmp.Compare(sums[b], sums[a])
		}
		return cmp.Or(r.compare(symbols[a], symbols[b]), a-b)
	})
	if ctx.Err() != nil {
		return nil, nil, false
	}
	for n, k := range order {
		order[n] = symbols[k]
	}
	order, spare = r.withoutSpareCopies(order)
	for k, symbol := range slices.Backward(order) {
		left := k + 1 + len(kept)
		if k == 0 || r.budget <= 0 || !r.isDominated(symbol, order[:k], min(left, len(spans))-1) {
			kept = append(kept, symbol)
		} else {
			spare = append(spare, symbol)
		}
	}
	slices.Sort(kept)
	return kept, spare, true
}

// rows compares symbols. The search for dominators is quadratic, so it has a budget of gains to read.
type rows struct {
	in     *caa.Instance
	spans  []caa.Interval
	budget int
}

func (r *rows) compare(a, b int) int {
	within := func(i int) []int64 { return r.in.Row(i)[r.spans[0].First : r.spans[len(r.spans)-1].Last+1] }
	return slices.Compare(within(a), within(b))
}

// withoutSpareCopies keeps as many equal symbols as can be placed with some other symbol between each two.
func (r *rows) withoutSpareCopies(sorted []int) (kept, spare []int) {
	for first := 0; first < len(sorted); {
		end := first + 1
		for end < len(sorted) && r.compare(sorted[first], sorted[end]) == 0 {
			end++
		}
		others := len(kept) + len(sorted) - end
		enough := first + min(end-first, others+1, (len(r.spans)+1)/2)
		kept, spare = append(kept, sorted[first:enough]...), append(spare, sorted[enough:end]...)
		first = end
	}
	return kept, spare
}

// isDominated reports whether at least the given number of the others dominate a symbol.
func (r *rows) isDominated(symbol int, others []int, dominators int) bool {
	gains := r.in.Row(symbol)
	for ; dominators > 0 && dominators <= len(others); others = others[1:] {
		rival := r.in.Row(others[0])
		beaten := slices.IndexFunc(r.spans, func(q caa.Interval) bool { return rival[q.First] < gains[q.First] })
		if r.budget -= beaten + 1; beaten < 0 {
			r.budget -= len(r.spans)
			dominators--
		}
	}
	return dominators == 0
}
