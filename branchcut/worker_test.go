package branchcut

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/search/relax"
	"github.com/connected-assignment/caa/internal/study/generate"
)

// An LP whose gains are drowned in noise suggests useless multipliers. The
// search must then take longer, and still prove the right value.
func TestProofsDoNotDependOnTheLP(t *testing.T) {
	for seed := range uint64(40) {
		in, err := generate.Instance("uniform", 4, 7, seed)
		require.NoError(t, err)
		want, err := Solve(t.Context(), in, Options{})
		require.NoError(t, err)

		run, err := newRun(Options{Method: BranchCut, Threads: 1, Certificate: true})
		require.NoError(t, err)
		s := newSearch(run, in)
		s.root = relax.NewRoot(t.Context(), s.columns)
		s.root.Pass = s.columns.Pass(t.Context(), make([]int64, in.Symbols()))
		s.workers = []*worker{newWorker(s, s.root.Successor())}
		s.workers[0].lp.Jitter = 300
		arcs, ok := s.root.Pass.Survivors(t.Context(), s.target(), maxColumns)
		require.True(t, ok)
		s.searchTree(t.Context(), &node{state: relax.NewState(arcs, s.root.Pass.Prices)})
		require.Equal(t, want.Value, s.best.Load())
		require.Equal(t, want.Value, s.bound())
		requireProved(t, s, in)
	}
}

// Whatever the question, an answer that an optimum gives is never refuted.
func TestRefutingKeepsTheOptimum(t *testing.T) {
	refuted := 0
	for seed := range uint64(40) {
		in, err := generate.Instance("uniform", 6, 20, seed)
		require.NoError(t, err)
		want, err := Solve(t.Context(), in, Options{Threads: 1})
		require.NoError(t, err)

		run, err := newRun(Options{})
		require.NoError(t, err)
		s := newSearch(run, in)
		s.root = relax.NewRoot(t.Context(), s.columns)
		s.best.Store(want.Value - 1)
		arcs, ok := s.root.Pass.Survivors(t.Context(), want.Value, maxColumns)
		require.True(t, ok)
		w := newWorker(s, s.root.Successor())
		for position, holder := range want.Assignment {
			for symbol := range in.Symbols() {
				for _, yes := range []bool{false, true} {
					state := relax.NewState(arcs, s.root.Pass.Prices)
					d := decision{question{holds, int32(symbol), int32(position)}, yes}
					w.refute(d, state.Prices, &state, nil)
					if isSame := &state.Arcs[0] == &arcs[0]; !isSame {
						refuted++
						require.NotEqual(t, holder == symbol, yes, "seed %d: %v", seed, d)
					}
				}
			}
		}
	}
	require.Positive(t, refuted)
}
