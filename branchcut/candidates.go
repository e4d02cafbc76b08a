package branchcut

import (
	"math"
	"slices"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/search/network"
)

// findCandidates lists the boundaries that the LP's point leaves open. Once
// they are all settled, only cuts or rounding can leave the point fractional,
// for what remains is a matching of symbols to intervals.
func (w *worker) findCandidates() {
	w.candidates = w.candidates[:0]
	consider := func(q question, share float64) {
		if min(share, 1-share) > integrality {
			w.candidates = append(w.candidates, candidate{question: q, distance: [2]float64{share, 1 - share}, size: 1})
		}
	}
	w.through = reuse.Zeroed(w.through, w.columns.N+1)
	for k, a := range w.lp.Paths.Arcs {
		w.through[a.To] += w.lp.Flow(k)
	}
	for j, flow := range w.through[:w.columns.N] {
		consider(question{boundary, 0, int32(j)}, flow)
	}
	if len(w.candidates) > 0 {
		return
	}
	for k, a := range w.lp.Paths.Arcs {
		if a.Symbol != network.Skip {
			consider(question{holds, a.Symbol, a.From}, w.lp.Flow(k))
		}
	}
}

// findHolders adds the stretches that a symbol holds in part. Where gains are smooth, a
// boundary only moves by a position when it is forbidden, and these are the real questions.
func (w *worker) findHolders() {
	type step struct {
		symbol, node int32
		rise         float64
	}
	steps := make([]step, 0, 2*w.lp.Rows())
	for k, a := range w.lp.Paths.Arcs {
		if flow := w.lp.Flow(k); flow > integrality && flow < 1-integrality && a.Symbol != network.Skip {
			steps = append(steps, step{a.Symbol, a.From, flow}, step{a.Symbol, a.To, -flow})
		}
	}
	slices.SortFunc(steps, func(a, b step) int { return int(a.symbol-b.symbol)*(w.columns.N+1) + int(a.node-b.node) })
	share, usualLength := 0.0, float64(w.columns.N)/float64(min(w.columns.M, w.columns.N))
	for k, s := range steps[:max(len(steps)-1, 0)] {
		next := steps[k+1]
		if share += s.rise; next.symbol == s.symbol && next.node-s.node >= 2 && min(share, 1-share) > 0.02 {
			size := math.Pow(float64(next.node-s.node)/usualLength, sizePower)
			middle := question{holds, s.symbol, (s.node + next.node) / 2}
			w.candidates = append(w.candidates, candidate{question: middle, distance: [2]float64{share, 1 - share}, size: size})
		}
	}
}
