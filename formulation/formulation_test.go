package formulation

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/internal/testenv/testcase"
)

func randomInstance(t *testing.T, random *rand.Rand) *caa.Instance {
	class := []string{"uniform", "ties", "twins", "string", "lte"}[random.IntN(5)]
	in, err := generate.Instance(class, 1+random.IntN(6), 1+random.IntN(8), random.Uint64())
	require.NoError(t, err)
	return in
}

// Every bound is that of the model with all its rows, and they stand as Corollary 4.2 says.
func TestBoundsAndCorollary42(t *testing.T) {
	random, strict := rand.New(rand.NewPCG(4, 2)), 0
	for range 300 {
		in := randomInstance(t, random)
		written := map[Formulation]float64{}
		for _, f := range append(All(), Flow) {
			var err error
			written[f], err = build(in, f, 0).program.Relax(t.Context())
			require.NoError(t, err)
			bound, err := Bound(t.Context(), in, f)
			require.NoError(t, err)
			require.InDelta(t, written[f], bound, 1e-6, "%s on %v", f, in)
		}
		require.InDelta(t, written[X], written[StrongXY], 1e-6)
		require.InDelta(t, written[X], written[Compact], 1e-6)
		require.InDelta(t, written[X], written[Flow], 1e-6)
		require.LessOrEqual(t, written[X], written[Z]+1e-6)
		require.LessOrEqual(t, written[X], written[XY]+1e-6)
		if written[X] < written[Z]-1e-3 {
			strict++
		}
	}
	assert.Positive(t, strict, "Z must be weaker somewhere")
}

func TestSizesAreThoseOfTheRows(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for k := range 300 {
		in, minGain := testcase.Array(t, random)
		if k%3 == 0 {
			in, minGain = testcase.OnGraph(t, random), 0
		}
		for _, f := range append(All(), Flow) {
			if f.Check(in) != nil {
				continue
			}
			for _, group := range build(in, f, minGain).program.Groups {
				rows := counted(group.Name, group.Rows)
				require.Equal(t, []float64{rows.Count, rows.Nonzeros}, []float64{group.Count, group.Nonzeros}, "%s of %s", group.Name, f)
			}
		}
	}
}

func TestShortCycles(t *testing.T) {
	grid, err := caa.NewGrid(30, 40)
	require.NoError(t, err)
	assert.Len(t, shortCycles(grid, len(grid.Edges())), 29*39)
	complete, err := caa.NewGraph(4, [][2]int{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}})
	require.NoError(t, err)
	assert.Equal(t, [][]int{{0, 1, 2}, {0, 1, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3}, {0, 1, 3, 2}}, shortCycles(complete, 6))
}

func TestRefusals(t *testing.T) {
	long, err := caa.NewInstance([][]int64{make([]int64, 1_000_000)})
	require.NoError(t, err)
	for _, f := range []Formulation{X, Z, XY, StrongXY, Flow} {
		_, err = NewModel(long, f, ModelOptions{})
		assert.ErrorContains(t, err, "past the limit")
	}
	_, err = NewModel(long, Compact, ModelOptions{Cuts: []cuts.Cut{cuts.Clique{}}})
	assert.ErrorContains(t, err, "which compact lacks")
	_, err = NewModel(long, Z, ModelOptions{MinGain: 1})
	assert.ErrorContains(t, err, "only the compact model")
	short, err := long.WithLengths([]int{2})
	require.NoError(t, err)
	for _, f := range []Formulation{Z, XY, StrongXY, Compact} {
		_, err = Bound(t.Context(), short, f)
		assert.ErrorContains(t, err, "formulation "+string(f)+" is defined only for sums")
	}
	_, err = Bound(t.Context(), long, "y")
	assert.ErrorContains(t, err, "unknown formulation")
}

func TestAssignment(t *testing.T) {
	in, err := caa.NewInstance([][]int64{{1, 1, 1}, {1, 1, 1}})
	require.NoError(t, err)
	x, err := NewModel(in, XY, ModelOptions{})
	require.NoError(t, err)
	z, err := NewModel(in, Compact, ModelOptions{})
	require.NoError(t, err)

	a, err := x.Assignment(map[string]float64{"x_2_1_2": 0.9999999, "y_1_2": 1, "x_1_3_3": 1e-9})
	require.NoError(t, err)
	assert.Equal(t, caa.Assignment{1, 1, caa.Empty}, a)
	_, err = x.Assignment(map[string]float64{"x_2_1_2": 1, "x_1_2_3": 1})
	assert.ErrorContains(t, err, "position 2 holds both")
	_, err = z.Assignment(map[string]float64{"z_1_1": 1, "z_1_3": 1})
	assert.ErrorContains(t, err, "not connected")
}
