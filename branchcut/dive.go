package branchcut

import (
	"cmp"
	"context"
	"slices"

	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/internal/search/relax"
)

// diveBatch is the number of open boundaries for each one that a step of a dive settles.
const diveBatch = 6

// dive forces the boundaries that the LP's point all but has, solves again, and never goes back. It proves nothing.
// It is slower than a plunge, but takes any size, and its points obey the rules exactly.
func (w *worker) dive(ctx context.Context) {
	state := relax.NewState(w.root.Core(ctx, 4+w.improver.dives), w.root.Pass.Prices)
	w.improver.dives++
	for w.lp.Solve(ctx, &state, w.best.Load()+1) {
		flows := w.lp.Flows()
		if w.candidates.findBoundaries(flows, w.columns.N); len(w.candidates.list) == 0 {
			w.round(ctx, byFlow(flows), 0, 2)
			return
		}
		w.round(ctx, byFlow(flows), 0, 0)
		slices.SortFunc(w.candidates.list, func(a, b candidate) int { return cmp.Compare(b.distance[0], a.distance[0]) })
		forced := w.candidates.list[:1+len(w.candidates.list)/diveBatch]
		w.paths.Find(slices.DeleteFunc(state.Arcs, func(a network.Arc) bool {
			return slices.ContainsFunc(forced, func(c candidate) bool { return decision{c.question, true}.closes(&a) })
		}), &state.Prices)
		if w.paths.Slack(w.best.Load()+1) < 0 {
			return
		}
		state.Arcs = w.paths.Survivors(w.best.Load() + 1)
	}
}
