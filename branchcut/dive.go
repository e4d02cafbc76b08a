package branchcut

import (
	"cmp"
	"context"
	"slices"

	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/internal/search/relax"
)

const (
	// treeShare is how many times the work of the dives the trees get.
	treeShare = 8
	// firstDive is the work, for each squared row, that the trees get before any dive.
	firstDive = 150
	// diveBatch is the number of open boundaries for each one that a step of a dive settles.
	diveBatch = 20
)

// dives counts the dives of a search, and their work.
type dives struct {
	count int
	work  int64
}

func (s *search) isDiveDue() bool {
	rows := int64(s.root.Rows())
	return !s.isSolved() && s.Observe == nil && s.work() >= firstDive*rows*rows+treeShare*s.dives.work
}

// dive looks for a good assignment, which the trees do not do: they see
// only the very best. It forces the boundaries that the LP's point all but has,
// solves again, and never goes back. It proves nothing.
func (w *worker) dive(ctx context.Context) {
	began := w.work()
	defer func() { w.dives = dives{w.dives.count + 1, w.dives.work + w.work() - began} }()
	state := relax.NewState(w.root.Core(ctx, 4+w.dives.count), w.root.Pass.Prices)
	for w.lp.Solve(ctx, &state, w.best.Load()+1) {
		if w.findCandidates(); len(w.candidates) == 0 {
			w.round(ctx, byFlow(w.lp), 0, 2)
			return
		}
		w.round(ctx, byFlow(w.lp), 0, 0)
		slices.SortFunc(w.candidates, func(a, b candidate) int { return cmp.Compare(b.distance[0], a.distance[0]) })
		forced := w.candidates[:1+len(w.candidates)/diveBatch]
		w.paths.Find(slices.DeleteFunc(state.Arcs, func(a network.Arc) bool {
			return slices.ContainsFunc(forced, func(c candidate) bool { return decision{c.question, true}.closes(&a) })
		}), &state.Prices)
		if w.paths.Slack(w.best.Load()+1) < 0 {
			return
		}
		state.Arcs = w.paths.Survivors(w.best.Load() + 1)
	}
}
