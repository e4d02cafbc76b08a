package outside

import (
	"context"
	"math"
	"math/rand/v2"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/formulation"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/internal/testenv"
)

// eachSolver runs a test with every solver, and requires that it leaves no files.
func eachSolver(t *testing.T, test func(*testing.T, Solver)) {
	for _, s := range Solvers() {
		t.Run(s.Name, func(t *testing.T) {
			testenv.Program(t, s.program)
			folder := t.TempDir()
			t.Setenv("TMPDIR", folder)
			test(t, s)
			left, err := os.ReadDir(folder)
			require.NoError(t, err)
			assert.Empty(t, left)
		})
	}
}

// best tries every assignment of the positions from first on.
func best(in *caa.Instance, minGain int64, first int, used uint) int64 {
	if first == in.Positions() {
		return 0
	}
	value := best(in, minGain, first+1, used)
	for i := range in.Symbols() {
		var gain int64
		for last := first; last < in.Positions() && used>>i&1 == 0; last++ {
			if gain += in.Gain(i, last); gain >= minGain {
				value = max(value, gain+best(in, minGain, last+1, used|1<<i))
			}
		}
	}
	return value
}

func TestAgainstBruteForce(t *testing.T) {
	eachSolver(t, func(t *testing.T, s Solver) {
		random := rand.New(rand.NewPCG(1, 2))
		for k := range 16 {
			in, err := generate.Instance("uniform", 1+random.IntN(4), 1+random.IntN(7), random.Uint64())
			require.NoError(t, err)
			minGain := int64(k%2) * random.Int64N(600)
			result, err := s.Solve(t.Context(), in, Options{MinGain: minGain})
			require.NoError(t, err)
			want := best(in, minGain, 0, 0)
			require.Equal(t, []any{branchcut.Optimal, want, want}, []any{result.Status, result.Value, result.Bound})
			if minGain == 0 {
				require.NotContains(t, result.Assignment, caa.Empty)
			}
		}
	})
}

func TestALimitOrAnInterruptIsAResult(t *testing.T) {
	in, err := generate.Instance("uniform", 64, 273, 1)
	require.NoError(t, err)
	eachSolver(t, func(t *testing.T, s Solver) {
		limited, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
		defer cancel()
		result, err := s.Solve(limited, in, Options{})
		require.NoError(t, err)
		assert.Equal(t, branchcut.TimeLimit, result.Status)
		assert.Less(t, result.Value, result.Bound)

		interrupted, cancel := context.WithCancel(t.Context())
		time.AfterFunc(100*time.Millisecond, cancel)
		for range 2 { // while it runs, and before it starts
			result, err = s.Solve(interrupted, in, Options{})
			require.NoError(t, err)
			assert.Equal(t, branchcut.Interrupted, result.Status)
		}
	})
}

func TestAnswersAreChecked(t *testing.T) {
	in, err := caa.NewInstance([][]int64{{5, 0, 5}, {0, 1e8, 0}})
	require.NoError(t, err)
	model, err := formulation.NewModel(in, formulation.Compact, formulation.ModelOptions{})
	require.NoError(t, err)
	job := &Job{solver: glpk(), in: in, model: model}

	_, err = job.result(answer{status: branchcut.Optimal, objective: 1e8 + 10, values: map[string]float64{"z_1_1": 1, "z_2_2": 1, "z_1_3": 1}})
	assert.ErrorContains(t, err, "not connected")
	_, err = job.result(answer{status: branchcut.Optimal, objective: 1e8, values: map[string]float64{"z_1_1": 1}})
	assert.ErrorContains(t, err, "claims the optimum")

	// GLPK cannot tell 10^8 from 10^8 + 5.
	result, err := job.result(answer{status: branchcut.Optimal, objective: 1e8, values: map[string]float64{"z_2_2": 1}})
	require.NoError(t, err)
	assert.Equal(t, []any{branchcut.Feasible, int64(1e8), int64(1e8 + 10)}, []any{result.Status, result.Value, result.Bound})
}

// transcripts are what the solvers print when they stop early, cut down to the lines that count.
var transcripts = []struct {
	solver        Solver
	solution, log string
	want          answer
}{
	{highs(), "Model status\nTime limit reached\n\n# Primal solution values\nFeasible\nObjective 5\n# Columns 2\nz_1_1 1\nz_1_2 0\n# Rows 1\nposition_1 1\n",
		"        Nodes      |\nSolving report\n  Dual bound        8.5\n  Nodes             7\n",
		answer{branchcut.TimeLimit, map[string]float64{"z_1_1": 1}, 5, 8.5, 7}},
	{highs(), "Model status\nSolution limit reached\n\n# Primal solution values\nNone\n", "  Dual bound        inf\n",
		answer{branchcut.NodeLimit, nil, 0, math.Inf(1), 0}},
	{cbc(), "Stopped on iterations - objective value 5.00\n      0 z_1_1  1  5\n**  1 z_1_2  1e-07  0\n",
		"Result - Stopped on node limit\nUpper bound:   8.500\nEnumerated nodes:  7\n",
		answer{branchcut.NodeLimit, map[string]float64{"z_1_1": 1, "z_1_2": 1e-7}, 5, 8.5, 7}},
	{cbc(), "Stopped on time (no integer solution - continuous used) - objective value 8.5\n 0 z_1_1 0.5 5\n", "",
		answer{branchcut.TimeLimit, nil, 8.5, math.Inf(1), 0}},
	{glpk(), "c Status: INTEGER NON-OPTIMAL\ns mip 5 4 f 5\ni 1 1\nj 1 1\nj 2 0\n",
		"Solving\n+  26: mip =   5.0e+00 <=   8.5e+00  70.0% (4; 7)\nTIME LIMIT EXCEEDED; SEARCH TERMINATED\n",
		answer{branchcut.TimeLimit, map[string]float64{"z_1_1": 1}, 5, 8.5, 7}},
}

func smallJob(t testing.TB) *Job {
	in, err := caa.NewInstance([][]int64{{5, 4}})
	require.NoError(t, err)
	model, err := formulation.NewModel(in, formulation.Compact, formulation.ModelOptions{})
	require.NoError(t, err)
	return &Job{in: in, model: model}
}

func TestTranscripts(t *testing.T) {
	for _, c := range transcripts {
		got, err := c.solver.parse(c.solution, c.log, smallJob(t).model)
		require.NoError(t, err)
		assert.Equal(t, c.want, got)
		_, err = c.solver.parse("Infeasible", "", smallJob(t).model)
		assert.Error(t, err)
	}
}

func FuzzTranscripts(f *testing.F) {
	for _, c := range transcripts {
		f.Add(c.solution, c.log)
	}
	job := smallJob(f)
	f.Fuzz(func(t *testing.T, solution, log string) {
		for _, job.solver = range Solvers() {
			if a, err := job.solver.parse(solution, log, job.model); err == nil {
				if result, err := job.result(a); err == nil {
					require.Equal(t, []int64{9, 9}, []int64{result.Value, result.Bound})
				}
			}
		}
	})
}
