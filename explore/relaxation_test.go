package explore_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/polytope"
)

func TestSeparatingTablesAgreesWithBruteForce(t *testing.T) {
	space, seen := polytope.Space{M: 3, N: 6}, map[string]int{}
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 0))
		var entries []caa.Entry
		for _, v := range space.Variables() {
			if random.IntN(3) == 0 {
				entries = append(entries, caa.Entry{Symbol: v.Symbol, Interval: v.Interval, Value: random.Int64N(6) + 4*int64(v.Interval.Len()) - 6})
			}
		}
		in, err := caa.NewTable(space.M, space.N, entries)
		require.NoError(t, err)
		if seed%2 == 0 {
			in = in.PlacingAll()
		}
		if seed%3 == 0 {
			in, err = in.WithLengths([]int{1, 3})
			require.NoError(t, err)
		}
		var best *int64
		for a := range space.Assignments() {
			if value, err := in.Value(a); err == nil && (best == nil || value > *best) {
				best = &value
			}
		}
		p, err := explore.SeparateInstance(t.Context(), in, nil)
		if best == nil {
			require.ErrorIs(t, err, explore.ErrInfeasible)
			seen["infeasible"]++
			continue
		}
		require.NoError(t, err)
		require.Equal(t, *best, p.Optimum)
		require.GreaterOrEqual(t, p.Tightened, float64(*best)-1e-6)
		if !p.Inside {
			seen["outside"]++
			continue
		}
		seen["inside"]++
		for _, share := range p.Mixture {
			value, err := in.Value(share.Assignment)
			require.NoError(t, err)
			require.Equal(t, *best, value)
		}
	}
	require.Len(t, seen, 3)
}
