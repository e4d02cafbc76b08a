package formulation

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/internal/testenv"
	"github.com/connected-assignment/caa/internal/testenv/testcase"
)

func figure(t *testing.T) *caa.Instance {
	text, err := os.ReadFile("../testdata/figure-1-1.csv")
	require.NoError(t, err)
	in, err := caa.Read(bytes.NewReader(text), caa.ReadOptions{})
	require.NoError(t, err)
	return in
}

// export writes a model to a file whose extension is the format.
func export(t *testing.T, in *caa.Instance, f Formulation, options ModelOptions, format string) string {
	model, err := NewModel(in, f, options)
	require.NoError(t, err)
	write := model.WriteLP
	if format == "mps" {
		write = model.WriteMPS
	}
	var text bytes.Buffer
	require.NoError(t, write(t.Context(), &text))
	path := filepath.Join(t.TempDir(), string(f)+"."+format)
	require.NoError(t, os.WriteFile(path, text.Bytes(), 0o600))
	return path
}

// optima runs a solver, and returns the numbers that a pattern finds in its output.
func optima(t *testing.T, pattern, program string, arguments ...string) (values []float64) {
	output, err := exec.Command(testenv.Program(t, program), arguments...).CombinedOutput()
	require.NoError(t, err, "%s", output)
	for _, match := range regexp.MustCompile(pattern).FindAllSubmatch(output, -1) {
		value, err := strconv.ParseFloat(string(match[1]), 64)
		require.NoError(t, err)
		values = append(values, value)
	}
	require.NotEmpty(t, values, "%s", output)
	return values
}

func glpsol(t *testing.T, path string, flags ...string) float64 {
	format := map[string]string{".lp": "--lp", ".mps": "--freemps"}[filepath.Ext(path)]
	return optima(t, `Status: +(?:INTEGER )?OPTIMAL\nObjective: +\w+ = (\S+)`, "glpsol", append(flags, format, path, "-o", "/dev/stdout")...)[0]
}

func TestOtherSolversReadEveryModel(t *testing.T) {
	tenths, err := caa.Read(strings.NewReader("1.5,0,2\n0,0.7,0\n0,0,0\n"), caa.ReadOptions{})
	require.NoError(t, err)
	tiny, err := caa.Read(strings.NewReader("3e-9,0,1e-9,2e-9\n0,2e-9,3e-9,1e-9\n1e-9,4e-9,0,2e-9\n"), caa.ReadOptions{})
	require.NoError(t, err)
	// Symbol 2 must be placed at a loss, and nothing covers position 4.
	table, err := caa.NewTable(2, 4, []caa.Entry{
		{Symbol: 0, Interval: caa.Interval{First: 0, Last: 2}, Value: 9},
		{Symbol: 0, Interval: caa.Interval{First: 0, Last: 1}, Value: 3},
		{Symbol: 1, Interval: caa.Interval{First: 2, Last: 2}, Value: -5},
	})
	require.NoError(t, err)
	var paths []string
	var want []float64
	for format, sign := range map[string]float64{"lp": 1, "mps": -1} {
		for _, f := range []Formulation{X, Flow} {
			paths, want = append(paths, export(t, table.PlacingAll(), f, ModelOptions{}, format)), append(want, sign*-2)
		}
		paths, want = append(paths, export(t, tiny, Compact, ModelOptions{}, format)), append(want, sign*11)
		for _, f := range append(All(), Flow) {
			paths, want = append(paths, export(t, figure(t), f, ModelOptions{}, format)), append(want, sign*13)
		}
		paths, want = append(paths, export(t, tenths, Compact, ModelOptions{MinGain: 8}, format)), append(want, sign*3.5)
	}
	t.Run("glpk", func(t *testing.T) {
		for k, path := range paths {
			assert.InDelta(t, want[k], glpsol(t, path), 1e-6, path)
		}
	})
	t.Run("cbc", func(t *testing.T) {
		for k, path := range paths {
			assert.InDelta(t, want[k], optima(t, `Optimal solution found\s+Objective value: +(\S+)`, "cbc", path, "solve")[0], 1e-6, path)
		}
	})
	t.Run("highs", func(t *testing.T) {
		t.Chdir(t.TempDir()) // where it writes a log
		for k, path := range paths {
			assert.InDelta(t, want[k], optima(t, `Status +Optimal\s+Primal bound +(\S+)`, "highs", path)[0], 1e-6, path)
		}
	})
	t.Run("scip", func(t *testing.T) {
		for k, path := range paths {
			assert.InDelta(t, want[k], optima(t, `\[optimal solution found\][^$]*?Primal Bound +: (\S+)`, "scip", "-f", path)[0], 1e-6, path)
		}
	})
}

func TestModelsAgainstBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for k := range 120 {
		in, minGain := testcase.Array(t, random)
		want, feasible := testcase.Optimum(in, minGain)
		options := ModelOptions{MinGain: minGain}
		for _, f := range []Formulation{X, Flow, Compact} {
			if _, err := NewModel(in, f, options); err != nil {
				require.NotEqual(t, Flow, f)
			} else if path := export(t, in, f, options, "lp"); feasible {
				require.Equal(t, float64(want), glpsol(t, path), "%s of instance %d", f, k)
			} else {
				optima(t, `Status: +INTEGER EMPTY\nObjective: +gain = (\S+)`, "glpsol", "--lp", path, "-o", "/dev/stdout")
			}
		}
	}
}

func TestGraphModelsAgainstBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for k := range 150 {
		in := testcase.OnGraph(t, random)
		want, _ := testcase.Optimum(in, 0)
		format, sign := []string{"lp", "mps"}[k%2], float64(1-k%2*2)
		path := export(t, in, Compact, ModelOptions{}, format)
		require.InDelta(t, sign*float64(want), glpsol(t, path), 1e-6, "instance %d", k)
		if k%5 == 0 {
			bound, err := Bound(t.Context(), in, Compact)
			require.NoError(t, err)
			require.InDelta(t, sign*bound, glpsol(t, path, "--nomip"), 1e-5, "instance %d", k)
		}
	}
}

// Parents could run round a long cycle with no root, if the flow did not forbid it.
func TestALongCycleNeedsARoot(t *testing.T) {
	g, err := caa.NewGraph(7, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}, {4, 5}, {5, 6}})
	require.NoError(t, err)
	in, err := caa.NewInstance([][]int64{{1, 1, 1, 1, 1, 0, 9}, {0, 0, 0, 0, 0, 20, 0}})
	require.NoError(t, err)
	in, err = in.OnGraph(g, caa.ShapeConnected)
	require.NoError(t, err)
	assert.InDelta(t, 29, glpsol(t, export(t, in, Compact, ModelOptions{}, "lp")), 1e-6)
}

func TestBoundsAgainstGLPK(t *testing.T) {
	for seed, class := range []string{"uniform", "lte", "string"} {
		in, err := generate.Instance(class, 7, 16, uint64(seed))
		require.NoError(t, err)
		for _, f := range All() {
			bound, err := Bound(t.Context(), in, f)
			require.NoError(t, err)
			assert.InEpsilon(t, glpsol(t, export(t, in, f, ModelOptions{}, "lp"), "--nomip"), bound, 1e-8, "%s on %s", f, class)
		}
	}
}

func TestBoundsOfTablesAndRulesAgainstGLPK(t *testing.T) {
	random, infeasible := rand.New(rand.NewPCG(7, 8)), 0
	for k := range 100 {
		in, _ := testcase.Array(t, random)
		path := export(t, in, Flow, ModelOptions{}, "lp")
		if bound, err := Bound(t.Context(), in, Flow); errors.Is(err, branchcut.ErrInfeasible) {
			optima(t, `Status: +INFEASIBLE \(FINAL\)\nObjective: +gain = (\S+)`, "glpsol", "--lp", path, "--nomip", "--nopresol", "-o", "/dev/stdout")
			infeasible++
		} else {
			require.NoError(t, err)
			require.InDelta(t, glpsol(t, path, "--nomip"), bound, 0.01, "instance %d", k)
		}
	}
	assert.Positive(t, infeasible)
}

func TestExportedCutsCloseTheGap(t *testing.T) {
	relaxation, err := branchcut.Bound(t.Context(), figure(t), []string{"5.6"})
	require.NoError(t, err)
	options := ModelOptions{Cuts: relaxation.Cuts}
	for _, f := range []Formulation{X, StrongXY, Flow} {
		assert.InDelta(t, -13, glpsol(t, export(t, figure(t), f, options, "mps"), "--nomip"), 1e-6)
	}
}
