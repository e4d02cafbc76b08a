package separation

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

func listOf(t *testing.T, space polytope.Space, members ...cuts.Cut) *List {
	list := new(List)
	for _, member := range members {
		c, err := cuts.Write(space, member.RightSide(), func(v polytope.Variable) (int64, error) { return member.Coefficient(v), nil }, nil)
		require.NoError(t, err)
		require.NoError(t, list.Add(t.Context(), space, c))
	}
	return list
}

func smallestClique(t *testing.T) *List {
	return listOf(t, polytope.Space{M: 2, N: 2}, cuts.Clique{Window: caa.Interval{Last: 1}})
}

// pointOf takes triples of symbol, first and last.
func pointOf(value float64, columns ...[3]int) (x polytope.Point) {
	for _, c := range columns {
		x = append(x, polytope.Entry{Variable: polytope.Variable{Symbol: c[0], Interval: caa.Interval{First: c[1], Last: c[2]}}, Value: value})
	}
	return x
}

func TestTheRestRowOfACliqueCoversItsWindow(t *testing.T) {
	// With one symbol there is no other row to start from.
	list := listOf(t, polytope.Space{M: 1, N: 2}, cuts.Clique{Window: caa.Interval{Last: 1}})
	x := append(pointOf(0.5, [3]int{4, 2, 2}, [3]int{4, 6, 6}), pointOf(0.25, [3]int{0, 1, 6}, [3]int{1, 2, 7})...)
	found := list.Separate(t.Context(), polytope.Space{M: 9, N: 9}, x)
	require.NotEmpty(t, found)
	require.InDelta(t, 0.5, cuts.Violation(found[0], x), 1e-9)
}

func TestIntervalsInAGapAreLifted(t *testing.T) {
	space := polytope.Space{M: 2, N: 9}
	x := append(pointOf(0.2, [3]int{0, 0, 0}, [3]int{0, 3, 3}, [3]int{0, 5, 6}, [3]int{0, 8, 8}), pointOf(0.5, [3]int{1, 0, 8})...)
	found := smallestClique(t).At(Exact).Separate(t.Context(), space, x)
	require.NotEmpty(t, found)
	require.NoError(t, found[0].Check(space))
	require.InDelta(t, 0.3, cuts.Violation(found[0], x), 1e-9)
}

func TestATeamCutsOffALongOddCycle(t *testing.T) {
	space := polytope.Space{M: 5, N: 8}
	x := pointOf(0.5, [3]int{4, 0, 1}, [3]int{0, 0, 0}, [3]int{0, 3, 3}, [3]int{1, 3, 3}, [3]int{1, 5, 5},
		[3]int{2, 5, 5}, [3]int{2, 7, 7}, [3]int{3, 7, 7}, [3]int{3, 1, 1})
	list := smallestClique(t)
	found := list.Separate(t.Context(), space, x)
	require.NotEmpty(t, found)
	require.NoError(t, found[0].Check(space))
	require.EqualValues(t, 4, found[0].RightSide())
	require.InDelta(t, 0.5, cuts.Violation(found[0], x), 1e-9)

	list.NoTeams = true
	require.Empty(t, list.At(Exact).Separate(t.Context(), space, x))
}

// randomPoint has short columns, which make long cycles, and keeps the rows of formulation X.
func randomPoint(space polytope.Space, random *rand.Rand) (x polytope.Point) {
	load, share := make([]int, space.M+space.N), 2+random.IntN(2)
	for range 20 * space.N {
		first := random.IntN(space.N)
		column := [3]int{random.IntN(space.M), first, min(space.N-1, first+random.IntN(3)*random.IntN(3))}
		fits := load[space.N+column[0]] < share
		for j := column[1]; j <= column[2]; j++ {
			fits = fits && load[j] < share
		}
		for j := column[1]; j <= column[2] && fits; j++ {
			load[j]++
		}
		if fits {
			load[space.N+column[0]]++
			x = append(x, pointOf(1/float64(share), column)...)
		}
	}
	return x
}

func TestEmbeddedCutsAreValidAndViolated(t *testing.T) {
	random, small := rand.New(rand.NewPCG(3, 0)), polytope.Space{M: 3, N: 4}
	seen := map[string]int{}
	for range 400 {
		rows := make([]int64, small.Dimension())
		for k, v := range small.Variables() {
			rows[k] = int64(v.Interval.Len()) - random.Int64N(2)
		}
		c, err := cuts.Write(small, 0, func(v polytope.Variable) (int64, error) { return rows[small.Index(v)], nil }, nil)
		require.NoError(t, err)
		c.Right, _, err = c.Maximize(small)
		require.NoError(t, err)
		list := listOf(t, small, c, cuts.Window{Symbols: []int{0, 1}[:1+random.IntN(2)], Window: caa.Interval{Last: 2}})
		space := polytope.Space{M: 3 + random.IntN(8), N: 6 + random.IntN(8)}
		x := randomPoint(space, random)
		for _, found := range list.At(Exact).Separate(t.Context(), space, x) {
			require.NoError(t, found.Check(space))
			require.Greater(t, cuts.Violation(found, x), 0.01, found)
			if found.RightSide() > 4 {
				seen["teams"]++
			} else if len(found.(cuts.Written).Positions) > 3 {
				seen["wide"]++
			}
		}
	}
	require.Greater(t, min(seen["teams"], seen["wide"]), 20, seen)
}
