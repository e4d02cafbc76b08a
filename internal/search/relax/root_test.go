package relax

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/search/sweep"
	"github.com/connected-assignment/caa/internal/study/generate"
)

// On some of these, the first core leaves a symbol free, which then fills the longest path with single positions.
func TestTheRootOfFewSymbolsHasFewRows(t *testing.T) {
	for _, m := range []int{8, 16} {
		for seed := range uint64(10) {
			in, err := generate.Instance("uniform", m, 10_000, seed)
			require.NoError(t, err)
			root := NewRoot(t.Context(), sweep.NewColumns(in, 0))
			root.LimitWork(1e9)
			require.True(t, root.Solve(t.Context()), "%d symbols, seed %d", m, seed)
			require.Less(t, root.Rows(), 1000, "%d symbols, seed %d", m, seed)
			require.InDelta(t, float64(root.Pass.Bound)/float64(root.Pass.Scale), root.Value(), 0.01)
		}
	}
}
