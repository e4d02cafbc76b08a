package branchcut_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/lp/simplex"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/polytope"
)

// writtenOut returns formulation X with every column, and the cuts as further rows.
func writtenOut(in *caa.Instance, list []cuts.Cut) (gains []float64, rows [][]simplex.Entry, rightSides []float64) {
	space := polytope.Space{M: in.Symbols(), N: in.Positions()}
	rows = make([][]simplex.Entry, space.M+space.N+len(list))
	for k, v := range space.Variables() {
		gains = append(gains, 0)
		rows[v.Symbol] = append(rows[v.Symbol], simplex.Entry{Index: k, Value: 1})
		for j := v.Interval.First; j <= v.Interval.Last; j++ {
			gains[k] += float64(in.Gain(v.Symbol, j))
			rows[space.M+j] = append(rows[space.M+j], simplex.Entry{Index: k, Value: 1})
		}
		for r, c := range list {
			r += space.M + space.N
			rows[r] = append(rows[r], simplex.Entry{Index: k, Value: float64(c.Coefficient(v))})
		}
	}
	for range space.M + space.N {
		rightSides = append(rightSides, 1)
	}
	for _, c := range list {
		rightSides = append(rightSides, float64(c.RightSide()))
	}
	return gains, rows, rightSides
}

func TestBoundAgainstGonum(t *testing.T) {
	for seed := range uint64(40) {
		in, err := generate.Instance("uniform", 2+int(seed%3), 3+int(seed%4), seed)
		require.NoError(t, err)
		gains, rows, rightSides := writtenOut(in, nil)
		a, cost := mat.NewDense(len(rows), len(gains)+len(rows), nil), make([]float64, len(gains)+len(rows))
		var slacks []int
		for i, row := range rows {
			for _, e := range row {
				a.Set(i, e.Index, e.Value)
				cost[e.Index] = -gains[e.Index]
			}
			a.Set(i, len(gains)+i, 1)
			slacks = append(slacks, len(gains)+i)
		}
		want, _, err := lp.Simplex(cost, a, rightSides, 1e-9, slacks)
		require.NoError(t, err)
		got, err := branchcut.Bound(t.Context(), in, nil)
		require.NoError(t, err)
		require.InDelta(t, -want, got.Bound, 1e-6)
	}
}

// Pricing is right if no column outside the core could raise the bound.
func TestBoundWithCutsIsTheOptimumOverAllColumns(t *testing.T) {
	cutOff := 0
	for seed := range uint64(400) {
		in := randomInstance(rand.New(rand.NewPCG(seed, 1)))
		plain, err := branchcut.Bound(t.Context(), in, nil)
		require.NoError(t, err)
		optimum := float64(bruteForce(in, 0))
		if plain.Bound < optimum*(1+1e-6)+1e-6 {
			require.InDelta(t, optimum, plain.Bound, 1e-6*optimum+1e-6)
			continue
		}
		for _, families := range [][]string{{"5.4", "5.6"}, {"zero-half"}} {
			got, err := branchcut.Bound(t.Context(), in, families)
			require.NoError(t, err)
			require.GreaterOrEqual(t, got.Bound, optimum*(1-1e-9))
			gains, rows, rightSides := writtenOut(in, got.Cuts)
			program := simplex.NewProgram()
			for _, gain := range gains {
				program.AddColumn(gain, 1)
			}
			for i, row := range rows {
				program.AddRow(row, rightSides[i])
			}
			require.NoError(t, program.Solve(t.Context()))
			require.InEpsilon(t, program.Value(), got.Bound, 1e-8, "seed %d, %v", seed, families)
			cutOff += min(1, len(got.Cuts))
		}
	}
	require.Greater(t, cutOff, 20)
}
