package heuristics

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/search/relax"
	"github.com/connected-assignment/caa/internal/study/generate"
)

// Both are measured against the relaxation of X, which no bound from prices can undercut.
func TestPricesKeepUpWithH4(t *testing.T) {
	const instances = 60
	for _, class := range []string{"uniform", "lte"} {
		var ours, h4, bound float64
		for k := range instances {
			in, err := generate.Instance(class, 12*(1+k%6), 60, uint64(k))
			require.NoError(t, err)
			lp, _, err := relax.Solve(t.Context(), in)
			require.NoError(t, err)
			result := solve(t, in, "prices")
			require.Greater(t, float64(result.Bound+1), lp-1e-6)
			ours += float64(result.Value) / lp / instances
			bound += float64(result.Bound) / lp / instances
			h4 += float64(solve(t, in, "h4").Value) / lp / instances
		}
		assert.Greater(t, h4, 0.98, class)
		assert.Greater(t, ours, h4-0.002, class)
		assert.Less(t, bound, 1.01, class)
	}
}
