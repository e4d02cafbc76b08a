package cuts_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

func write(t *testing.T, space polytope.Space, coefficient func(polytope.Variable) int64, rightSide int64) cuts.Written {
	c, err := cuts.Write(space, rightSide, func(v polytope.Variable) (int64, error) { return coefficient(v), nil }, nil)
	require.NoError(t, err)
	return c
}

func TestWrittenCutsAreJudgedAsByBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 1500 {
		space := polytope.Space{M: 1 + random.IntN(5), N: 1 + random.IntN(5)}
		rows, kindOf := make([][]int64, 1+random.IntN(3)), random.Perm(space.M)
		for k := range rows {
			for range space.Patterns() {
				rows[k] = append(rows[k], (random.Int64N(6)-2)*random.Int64N(2))
			}
		}
		coefficient := func(v polytope.Variable) int64 { return rows[kindOf[v.Symbol]%len(rows)][space.Pattern(v.Interval)] }
		left := func(a caa.Assignment, coefficient func(polytope.Variable) int64) (sum int64) {
			for symbol, q := range a.Blocks() {
				sum += coefficient(polytope.Variable{Symbol: symbol, Interval: q})
			}
			return sum
		}
		var maximum int64
		for a := range space.Assignments() {
			maximum = max(maximum, left(a, coefficient))
		}
		c := write(t, space, coefficient, maximum)
		require.NoError(t, c.Check(space))
		for _, v := range space.Variables() {
			var raised int64
			for q := range space.Intervals() {
				if q.Overlap(v.Interval) == q.Len() {
					raised = max(raised, coefficient(polytope.Variable{Symbol: v.Symbol, Interval: q}))
				}
			}
			require.Equal(t, raised, c.Coefficient(v))
		}

		c.Right--
		var invalid *cuts.InvalidError
		require.ErrorAs(t, c.Check(space), &invalid)
		require.Equal(t, maximum, left(invalid.Counterexample, coefficient), "the counterexample is one to the cut as given")
		seen := map[int]bool{}
		for symbol := range invalid.Counterexample.Blocks() {
			require.False(t, seen[symbol])
			seen[symbol] = true
		}
	}
}

func TestACutWithFewRowsIsJudgedForManySymbols(t *testing.T) {
	space := polytope.Space{M: 500, N: 40}
	window := cuts.Window{Symbols: []int{3, 70, 71, 200, 499}, Window: caa.Interval{First: 5, Last: 30}}
	c := write(t, space, window.Coefficient, 5)
	require.Len(t, c.Positions, 26)
	require.NoError(t, c.Check(space))
	c.Right = 4
	require.ErrorContains(t, c.Check(space), "its left side is 5 > 4")
}

func TestACutWithManyRowsIsRefused(t *testing.T) {
	space := polytope.Space{M: 80, N: 10}
	c := write(t, space, func(v polytope.Variable) int64 { return int64(v.Symbol + 1) }, 1000)
	require.ErrorIs(t, c.Check(space), cuts.ErrTooLarge)
}

func TestALongCutIsWrittenFromFewCoefficients(t *testing.T) {
	space, random := polytope.Space{M: 300, N: 5000}, rand.New(rand.NewPCG(2, 0))
	for _, given := range []cuts.Cut{
		cuts.Clique{Symbol: 7, Window: caa.Interval{First: 0, Last: 40}},
		cuts.Window{Symbols: []int{3, 70, 299}, Window: caa.Interval{First: 4980, Last: 4999}},
		cuts.ZeroHalf{Symbols: []int{1, 2}, Positions: []int{5, 6, 900, 2500, 4998}},
	} {
		asked := 0
		c := write(t, space, func(v polytope.Variable) int64 { asked++; return 1000 * given.Coefficient(v) }, 1000*given.RightSide())
		require.NoError(t, c.Check(space))
		require.Less(t, asked, 100_000, given)
		near := func() int { return min(space.N-1, max(0, c.Positions[random.IntN(len(c.Positions))]+random.IntN(3)-1)) }
		for range 5000 {
			a, b := near(), near()
			v := polytope.Variable{Symbol: []int{0, 1, 7, 299}[random.IntN(4)], Interval: caa.Interval{First: min(a, b), Last: max(a, b)}}
			require.Equal(t, 1000*given.Coefficient(v), c.Coefficient(v), "%v at %v", given, v)
		}
	}
}

func TestALongCutThatFallsIsNoWeakerAtThePoint(t *testing.T) {
	space := polytope.Space{M: 10, N: 200}
	x := polytope.Point{
		{Variable: polytope.Variable{Symbol: 1, Interval: caa.Interval{First: 10, Last: 12}}, Value: 0.5},
		{Variable: polytope.Variable{Symbol: 2, Interval: caa.Interval{First: 90, Last: 92}}, Value: 0.75},
	}
	c, err := cuts.Write(space, 1, func(v polytope.Variable) (int64, error) {
		if v.Interval.Len() == 3 {
			return 1, nil
		}
		return -1, nil
	}, x)
	require.NoError(t, err)
	require.InDelta(t, 0.25, cuts.Violation(c, x), 1e-9)
	require.ErrorContains(t, c.Check(space), "at x[2,11..13] = x[3,91..93] = 1 its left side is 2 > 1")
}
