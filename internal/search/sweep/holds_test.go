package sweep

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/network"
)

// eachAssignment visits every set of disjoint columns that start and end on a gain, with no symbol twice.
func eachAssignment(in *caa.Instance, from int, chosen []network.Arc, visit func([]network.Arc)) {
	if from == in.Positions() {
		visit(chosen)
		return
	}
	eachAssignment(in, from+1, chosen, visit)
	for i := range in.Symbols() {
		if in.Gain(i, from) == 0 || slices.ContainsFunc(chosen, func(a network.Arc) bool { return int(a.Symbol) == i }) {
			continue
		}
		a := network.Arc{From: int32(from), Symbol: int32(i)}
		for j := from; j < in.Positions(); j++ {
			if a.Gain, a.To = a.Gain+in.Gain(i, j), int32(j+1); in.Gain(i, j) > 0 {
				eachAssignment(in, j+1, append(chosen, a), visit)
			}
		}
	}
}

func obeys(arcs []network.Arc, holds []Hold) bool {
	return !slices.ContainsFunc(holds, func(h Hold) bool {
		return h.Yes != slices.ContainsFunc(arcs, func(a network.Arc) bool {
			return a.Symbol == h.Symbol && a.From <= h.Position && h.Position < a.To
		})
	})
}

func TestPassUnderHoldsMissesNoAssignment(t *testing.T) {
	tight, feasible := 0, 0
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 5))
		m, n, top := 1+random.IntN(4), 1+random.IntN(8), []int64{3, 200, 1e11}[seed%3]
		rows := make([][]int64, m)
		for i := range rows {
			for range n {
				rows[i] = append(rows[i], random.Int64N(top)*min(random.Int64N(4), 1))
			}
		}
		in, err := caa.NewInstance(rows)
		require.NoError(t, err)
		c := NewColumns(in, 0)
		require.True(t, c.TakesHolds())
		holds := make([]Hold, random.IntN(6))
		for k := range holds {
			holds[k] = Hold{random.Int32N(int32(m)), random.Int32N(int32(n)), random.IntN(3) == 0}
		}
		prices, _, _ := c.NewDraft().Descend(t.Context(), holds, make([]int64, m), 200)
		pass := c.PassUnder(t.Context(), holds, prices)
		target := c.Floor(pass.Bound) - random.Int64N(top)
		survivors, ok := pass.Survivors(t.Context(), target, 1000)
		require.True(t, ok)
		optimum := int64(math.MinInt64)
		eachAssignment(in, 0, nil, func(arcs []network.Arc) {
			var value int64
			for _, a := range arcs {
				value += a.Gain
			}
			if !obeys(arcs, holds) {
				return
			}
			if optimum = max(optimum, value); value >= target {
				require.Subset(t, survivors, arcs, seed)
			}
		})
		require.GreaterOrEqual(t, c.Floor(pass.Bound), optimum, seed)
		if optimum >= 0 {
			if feasible++; c.Floor(pass.Bound)-optimum <= top/50 {
				tight++
			}
		}
	}
	require.Greater(t, float64(tight), 0.9*float64(feasible), "the holds or the draft's prices do not lower the bound")
}
