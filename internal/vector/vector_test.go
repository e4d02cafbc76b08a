package vector

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSweepAgreesWithPortable(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		m, n := Lanes*(1+random.IntN(5)), 1+random.IntN(40)
		top := []int32{2, 200, 1 << 24}[random.IntN(3)]
		gains, entry := make([]int32, m*n), make([]int32, m)
		for k := range gains {
			gains[k] = random.Int32N(top)
		}
		for i := range entry {
			entry[i] = -random.Int32N(3 * top)
		}
		rise, holder := make([]int32, n), make([]int32, n)
		Sweep(gains, entry, make([]int32, m), rise, holder)
		wantRise, wantHolder := make([]int32, n), make([]int32, n)
		sweepPortable(gains, entry, slices.Clone(entry), wantRise, wantHolder)
		require.Equal(t, wantRise, rise)
		require.Equal(t, wantHolder, holder)
	}
}

func TestAddScaledAgreesWithPortable(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for n := range 40 {
		x, y := make([]float64, n), make([]float64, n+1)
		for k := range x {
			x[k], y[k] = random.NormFloat64(), random.NormFloat64()
		}
		want := slices.Clone(y)
		addScaledPortable(want, 0.3, x)
		AddScaled(y, 0.3, x)
		require.Equal(t, want, y)
	}
}
