package heuristics

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
)

func instanceOf(t testing.TB, rows ...[]int64) *caa.Instance {
	in, err := caa.NewInstance(rows)
	require.NoError(t, err)
	return in
}

func matrix(m, n int, gain func(i, j int) int64) [][]int64 {
	rows := make([][]int64, m)
	for i := range rows {
		for j := range n {
			rows[i] = append(rows[i], gain(i, j))
		}
	}
	return rows
}

// smallInstance draws from all zeros, many ties, the thesis's range and the largest gains.
func smallInstance(t testing.TB, random *rand.Rand) *caa.Instance {
	m, n := 1+random.IntN(6), 1+random.IntN(9)
	limit := []int64{1, 2, 4, 201, 201, caa.MaxTotal / int64(n)}[random.IntN(6)]
	return instanceOf(t, matrix(m, n, func(int, int) int64 { return random.Int64N(limit) })...)
}

// optimum is a dynamic programme over positions and sets of used symbols.
func optimum(in *caa.Instance) int64 {
	best := make([][]int64, in.Positions()+1)
	for end := range best {
		best[end] = make([]int64, 1<<in.Symbols())
		for set := range best[end] {
			for i := range in.Symbols() {
				for start := 0; start < end && set>>i&1 == 1; start++ {
					best[end][set] = max(best[end][set], best[start][set&^(1<<i)]+sum(in.Row(i)[start:end]))
				}
			}
		}
	}
	return slices.Max(best[in.Positions()])
}

func solve(t testing.TB, in *caa.Instance, name string) Result {
	result, err := Solve(t.Context(), in, name)
	require.NoError(t, err)
	return result
}

func TestResultsAreFilledAndEncloseTheOptimum(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	random := rand.New(rand.NewPCG(1, 1))
	for range 400 {
		in := smallInstance(t, random)
		best := optimum(in)
		for _, name := range Names() {
			for _, ctx := range []context.Context{t.Context(), ended} {
				result, err := Solve(ctx, in, name)
				require.NoError(t, err, name)
				value, err := in.Value(result.Assignment)
				require.NoError(t, err, name)
				require.Equal(t, value, result.Value, name)
				require.NotContains(t, result.Assignment, caa.Empty, name)
				require.LessOrEqual(t, result.Value, best, name)
				require.GreaterOrEqual(t, result.Bound, best, name)
				require.False(t, result.Stopped && ctx != ended, name)
			}
		}
	}
}

// A countdown is a context that ends at a given look.
type countdown struct {
	context.Context
	looks int
}

func (c *countdown) Err() error {
	if c.looks--; c.looks < 0 {
		return context.Canceled
	}
	return nil
}

func TestStoppingAtAnyMomentGivesATrueResult(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	in := instanceOf(t, matrix(6, 20, func(int, int) int64 { return random.Int64N(201) })...)
	best := optimum(in)
	for _, name := range Names() {
		for looks := 0; ; looks += 1 + looks/20 {
			result, err := Solve(&countdown{t.Context(), looks}, in, name)
			require.NoError(t, err, name)
			require.GreaterOrEqual(t, result.Bound, best, name)
			if !result.Stopped {
				require.Positive(t, looks, name)
				require.Equal(t, solve(t, in, name), result, name)
				break
			}
			require.GreaterOrEqual(t, result.Value, solve(t, in, "approx").Value, name)
		}
	}
}

func TestRefusals(t *testing.T) {
	in := instanceOf(t, make([]int64, maxLagrangianPositions+1))
	_, err := Solve(t.Context(), in, "h5")
	assert.ErrorIs(t, err, ErrTooLarge)
	_, err = Solve(t.Context(), instanceOf(t, make([]int64, maxSides)), "h1")
	assert.ErrorIs(t, err, ErrTooLarge)
	_, err = Solve(t.Context(), in, "h6")
	assert.ErrorContains(t, err, `no heuristic is called "h6"`)
}

func TestFillSharesAGapAtTheBestFrontier(t *testing.T) {
	p := newProblem(instanceOf(t,
		[]int64{0, 1, 0, 5, 0, 0, 0},
		[]int64{9, 0, 1, 0, 2, 1, 0},
		[]int64{3, 3, 3, 3, 3, 3, 3}))
	assert.Equal(t, caa.Assignment{0, 0, 0, 0, 1, 1, 1}, p.fill(caa.Assignment{-1, 0, -1, -1, -1, 1, -1}))
	assert.Equal(t, caa.Assignment{2, 2, 2, 2, 2, 2, 2}, p.fill(caa.NewAssignment(7)))
}
