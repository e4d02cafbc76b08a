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
