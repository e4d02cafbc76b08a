package separation_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/separation"
)

// fractionalPoint packs random columns into the rows of formulation X, until little room is left.
func fractionalPoint(random *rand.Rand, space polytope.Space) polytope.Point {
	load := make([]float64, space.M+space.N)
	step := 1 / float64(2+random.IntN(2))
	var x polytope.Point
	for _, k := range random.Perm(space.Dimension()) {
		v := space.Variable(k)
		rows := []int{v.Symbol}
		for j := v.Interval.First; j <= v.Interval.Last; j++ {
			rows = append(rows, space.M+j)
		}
		value := step
		for _, row := range rows {
			value = min(value, 1-load[row])
		}
		if value < 1e-9 || v.Interval.Len() > 2 && random.IntN(4) > 0 {
			continue
		}
		for _, row := range rows {
			load[row] += value
		}
		x = append(x, polytope.Entry{Variable: v, Value: value})
	}
	return x
}

func members(set, size int) (list []int) {
	for k := range size {
		if set>>k&1 == 1 {
			list = append(list, k)
		}
	}
	return list
}

func separate(t *testing.T, family string, effort separation.Effort, space polytope.Space, x polytope.Point) (most float64) {
	separator, err := separation.New(family, effort)
	require.NoError(t, err)
	found := separator.Separate(t.Context(), space, x)
	for k, c := range found {
		require.NotContains(t, found[:k], c)
		require.NoError(t, c.Check(space))
		require.Greater(t, cuts.Violation(c, x), 1e-7, "%v", c)
		most = max(most, cuts.Violation(c, x))
	}
	return most
}

func TestExactSeparationAgainstEverySetAndWindow(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	cliques, larger, heuristic := 0, 0, 0
	for range 1500 {
		space := polytope.Space{M: 2 + random.IntN(4), N: 2 + random.IntN(7)}
		x := fractionalPoint(random, space)
		var clique, window float64
		for q := range space.Intervals() {
			for set := 1; set < 1<<space.M; set++ {
				if c := (cuts.Window{Symbols: members(set, space.M), Window: q}); len(c.Symbols) <= q.Len() {
					if window = max(window, cuts.Violation(c, x)); len(c.Symbols) == 1 {
						clique = max(clique, cuts.Violation(c, x))
					}
				}
			}
		}
		require.InDelta(t, clique, separate(t, "5.4", separation.Exact, space, x), 1e-9)
		require.InDelta(t, window, separate(t, "5.6", separation.Exact, space, x), 1e-9)
		if clique > 1e-9 {
			cliques++
		} else if window > 1e-9 {
			larger++
		}
		if separate(t, "5.6", separation.Heuristic, space, x) > 0 {
			heuristic++
		}
	}
	require.Greater(t, min(cliques, larger), 20)
	require.Greater(t, heuristic, (cliques+larger)*9/10)
}

func TestZeroHalfFindsNearlyAllThatTryingEverySetFinds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	violated, found := 0, 0
	for range 300 {
		space := polytope.Space{M: 2 + random.IntN(3), N: 2 + random.IntN(5)}
		x := fractionalPoint(random, space)
		most := 0.0
		for set := range 1 << (space.M + space.N) {
			if c := (cuts.ZeroHalf{Symbols: members(set, space.M), Positions: members(set>>space.M, space.N)}); c.Check(space) == nil {
				most = max(most, cuts.Violation(c, x))
			}
		}
		x = append(x, polytope.Entry{Variable: space.Variable(random.IntN(space.Dimension()))})
		if most > 1e-9 {
			violated++
		}
		if separate(t, "zero-half", separation.Exact, space, x) > 0 {
			found++
		}
	}
	require.Greater(t, violated, 100)
	require.GreaterOrEqual(t, found, violated*98/100)
}

func TestEveryFamilyOfCutsHasASeparator(t *testing.T) {
	require.Equal(t, cuts.Families(), separation.Families())
	for _, family := range separation.Families() {
		require.Zero(t, separate(t, family, separation.Exact, polytope.Space{M: 3, N: 3}, nil))
	}
}
