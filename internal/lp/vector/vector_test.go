package vector

import (
	"math"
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
		Sweep(gains, entry, slices.Clone(entry), rise, holder)
		wantRise, wantHolder := make([]int32, n), make([]int32, n)
		sweepPortable(gains, entry, slices.Clone(entry), wantRise, wantHolder)
		require.Equal(t, wantRise, rise)
		require.Equal(t, wantHolder, holder)
	}
}

// A slice of one value takes the portable form, and a long one the vector form.
func TestPivotLoopsAgreeWithPortable(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for n := range 200 {
		draw := func(value func() float64) []float64 {
			x := make([]float64, n%40)
			for k := range x {
				x[k] = value()
			}
			return x
		}
		a, b, positive := draw(random.NormFloat64), draw(random.NormFloat64), draw(random.ExpFloat64)
		side := draw(func() float64 { return float64(random.IntN(3) - 1) })
		for name, loop := range map[string]func(out []float64, from, to int) float64{
			"AddScaled": func(out []float64, from, to int) float64 { AddScaled(out, 0.3, a[from:to]); return 0 },
			"Multiply":  func(out []float64, from, _ int) float64 { Multiply(out, a[from:]); return 0 },
			"Ratios": func(out []float64, from, _ int) float64 {
				return min(9, Ratios(out, a[from:], side[from:], b[from:], -1, 0.1, 0.01))
			},
			"Excesses": func(out []float64, from, _ int) float64 {
				return Excesses(out, a[from:], b[from:], positive[from:], 0.1)
			},
			"Reweigh": func(out []float64, from, _ int) float64 { Reweigh(out, a[from:], b[from:], 0.7, -2, 0.2); return 0 },
		} {
			want, got, least := slices.Clone(positive), slices.Clone(positive), math.Inf(1)
			for k := range want {
				least = min(least, loop(want[k:k+1], k, k+1))
			}
			if result := loop(got, 0, len(got)); len(got) > 0 {
				require.InDelta(t, least, result, 0, name)
			}
			require.Equal(t, want, got, name)
		}
		require.Equal(t, slices.IndexFunc(a, func(x float64) bool { return x <= -1.5 }), NextAtMost(a, 0, -1.5))
	}
}
