package vector

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSparseLoopsAndBatchesAgreeWithPlainOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 200 {
		n := 1 + random.IntN(20)
		draw := func() (x []float64) {
			for range n {
				x = append(x, random.NormFloat64())
			}
			return x
		}
		x, y, index := draw(), draw(), func() int32 { return random.Int32N(int32(n)) }
		wantX, wantY := slices.Clone(x), slices.Clone(y)
		var batch Batch
		var steps []Step
		var columns []Ends
		for range random.IntN(12) {
			column, m := draw(), [2]float64{random.NormFloat64(), random.NormFloat64()}
			batch.Subtract(x, y, m[0], m[1], column)
			AddScaled(wantX, -m[0], column)
			AddScaled(wantY, -m[1], column)
			steps, columns = append(steps, Step{index(), index(), m[0]}), append(columns, Ends{index(), index(), index()})
		}
		batch.Finish(x, y)
		NewSteps(steps, n).Run(x, y)
		NewSteps(steps, n).RunBackward(y)
		for _, s := range steps {
			wantX[s.Target] -= float64(s.Factor * wantX[s.Source])
			wantY[s.Target] -= float64(s.Factor * wantY[s.Source])
		}
		for _, s := range slices.Backward(steps) {
			wantY[s.Source] -= float64(s.Factor * wantY[s.Target])
		}
		require.Equal(t, wantX, x)
		require.Equal(t, wantY, y)
		products := make([]float64, len(columns))
		NewNetwork(columns, n).Price(x, products)
		for j, c := range columns {
			require.InDelta(t, x[c.To]-x[c.From]+x[c.Symbol], products[j], 0)
		}
	}
}

func TestAnIndexOutOfRangeNeverReachesAssembly(t *testing.T) {
	require.Panics(t, func() { NewSteps([]Step{{Target: 3}}, 3) })
	require.Panics(t, func() { NewNetwork([]Ends{{From: -1}}, 3) })
}
