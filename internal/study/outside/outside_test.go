package outside

import (
	"context"
	"errors"
	"flag"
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
	"github.com/connected-assignment/caa/internal/testenv/testcase"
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

var instances = flag.Int("instances", 45, "how many instances each solver gets")

func TestAgainstBruteForce(t *testing.T) {
	eachSolver(t, func(t *testing.T, s Solver) {
		random, seen := rand.New(rand.NewPCG(1, 2)), map[branchcut.Status]bool{}
		for k := range *instances {
			in, minGain := testcase.Array(t, random)
			if k%5 >= 3 {
				in, minGain = testcase.OnGraph(t, random), 0
			}
			// A deadline changes how some solvers are run.
			ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
			result, err := s.Solve([]context.Context{t.Context(), ctx}[k%2], in, Options{MinGain: minGain})
			cancel()
			require.NoError(t, err, "instance %d", k)
			seen[result.Status] = true
			want, feasible := testcase.Optimum(in, minGain)
			if !feasible {
				require.Equal(t, branchcut.Infeasible, result.Status, "instance %d", k)
				require.Nil(t, result.Assignment)
				continue
			}
			require.Equal(t, []any{branchcut.Optimal, want, want}, []any{result.Status, result.Value, result.Bound}, "instance %d", k)
			if in.IsPlain() && minGain == 0 {
				require.NotContains(t, result.Assignment, caa.Empty)
			}
		}
		assert.Len(t, seen, 2)
	})
}

// With a row "gain ≥ minimum", a miss by 1 in 10^6 passed, or misled the search.
func TestMinimumGainNextToASum(t *testing.T) {
	eachSolver(t, func(t *testing.T, s Solver) {
		for _, c := range []struct {
			gains         [][]int64
			minGain, want int64
		}{
			{[][]int64{{1000001, 1000004, 1000002, 1000002, 1000004}, {1000007, 1000005, 1000004, 1000000, 1000001}}, 2000013, 5000017},
			{[][]int64{{967981, 482662, 548321, 415490, 351100}, {662524, 71977, 204366, 718015, 374011}}, 1092027, 2765554},
		} {
			in, err := caa.NewInstance(c.gains)
			require.NoError(t, err)
			result, err := s.Solve(t.Context(), in, Options{MinGain: c.minGain})
			require.NoError(t, err)
			assert.Equal(t, []any{branchcut.Optimal, c.want}, []any{result.Status, result.Value})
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
	{scip(), "solution status: total node limit reached\nobjective value:  5\nz_1_1    1 \t(obj:5)\n",
		"Solving Nodes      : 7 (total of 8 nodes in 2 runs)\nDual Bound         : +8.50000000000000e+00\n",
		answer{branchcut.NodeLimit, map[string]float64{"z_1_1": 1}, 5, 8.5, 7}},
	{scip(), "solution status: time limit reached\nno solution available\n", "", answer{branchcut.TimeLimit, nil, 0, math.Inf(1), 0}},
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
		_, err = c.solver.parse("Unbounded", "", smallJob(t).model)
		assert.Error(t, err)
	}
}

func TestAKilledRunKeepsItsWork(t *testing.T) {
	in, err := caa.NewInstance([][]int64{{1, 1, 1}, {5, 0, 5}, {0, 9, 0}})
	require.NoError(t, err)
	model, err := formulation.NewModel(in, formulation.Compact, formulation.ModelOptions{})
	require.NoError(t, err)
	for _, c := range []struct {
		solver          Solver
		file, text, log string
		value, bound    int64
	}{
		{highs(), improvingFile, "Objective 1\n# Columns -1\nz_1_1 1 0\nObjective 14\n# Columns -2\nz_2_1 1 3\nz_3_2 1 7\nObjective 15\n# Columns -3\nz_1_1 1 0\n",
			" J  0  0  0  0.00%  inf  1  Large  0  0  0  0  0.3s\n    7  2  1  9.00%  17.5  14  25.00%  0  0  3  35  1.0s\n    8  2  1  9.00%  1", 14, 17},
		{glpk(), basisFile, "s bas 6 6 f f 16.5\ni 1 u 1 1\n", "\n+     0: mip =     not found yet <=   +inf   (1; 0)\n", 3, 16},
		{cbc(), solutionFile, "Infeasible - objective value 0\n", "", 3, 19},
	} {
		job := &Job{solver: c.solver, in: in, model: model, folder: t.TempDir()}
		require.NoError(t, os.WriteFile(job.path(c.file), []byte(c.text), 0o600))
		result, err := job.afterStop(branchcut.TimeLimit, c.log)
		require.NoError(t, err)
		assert.Equal(t, []any{branchcut.TimeLimit, c.value, c.bound}, []any{result.Status, result.Value, result.Bound}, c.solver.Name)
	}
}

func FuzzTranscripts(f *testing.F) {
	for _, c := range transcripts {
		f.Add(c.solution, c.log)
	}
	job := smallJob(f)
	job.folder = f.TempDir()
	f.Fuzz(func(t *testing.T, solution, log string) {
		require.NoError(t, errors.Join(os.WriteFile(job.path(improvingFile), []byte(solution), 0o600), os.WriteFile(job.path(basisFile), []byte(solution), 0o600)))
		for _, job.solver = range Solvers() {
			result, err := job.afterStop(branchcut.TimeLimit, log)
			require.NoError(t, err)
			require.Equal(t, []int64{9, 9}, []int64{result.Value, result.Bound})
			if a, err := job.solver.parse(solution, log, job.model); err == nil {
				if result, err := job.result(a); err == nil {
					require.Equal(t, []int64{9, 9}, []int64{result.Value, result.Bound})
				}
			}
		}
	})
}
