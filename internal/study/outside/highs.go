package outside

import (
	"fmt"
	"math"
	"os"
	"strings"

	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/formulation"
)

func highs() Solver {
	return Solver{
		Name: "highs", program: "highs", versionFlag: "--version", tolerance: 1e-9, arguments: highsArguments, parse: parseHighs,
		install: `"brew install highs", "conda install -c conda-forge highs", or a release from https://github.com/ERGO-Code/HiGHS`,
	}
}

func highsArguments(job *Job, seconds float64) ([]string, error) {
	// By default HiGHS says "Optimal" within 0.01%, and only a file can change that.
	options := fmt.Appendf(nil, "mip_rel_gap = 0\nthreads = %d\n", job.options.Threads)
	if seconds > 0 {
		options = fmt.Appendf(options, "time_limit = %.3f\n", seconds)
	}
	if job.options.NodeLimit > 0 {
		options = fmt.Appendf(options, "mip_max_nodes = %d\n", min(job.options.NodeLimit, math.MaxInt32))
	}
	const optionsFile = "options.txt"
	return []string{"--model_file", modelFile, "--solution_file", solutionFile, "--options_file", optionsFile},
		os.WriteFile(job.path(optionsFile), options, 0o600)
}

// parseHighs takes the outcome from the solution file, and the bound from the log.
func parseHighs(solution, log string, _ *formulation.Model) (answer, error) {
	a := answer{bound: numberAfter(log, "Dual bound", math.Inf(1)), nodes: int64(numberAfter(log, "\n  Nodes", 0))}
	solution = strings.ReplaceAll(solution, "\r", "")
	status, _, _ := strings.Cut(strings.TrimPrefix(solution, "Model status\n"), "\n")
	switch status {
	case "Optimal":
		a.status = branchcut.Optimal
	case "Time limit reached":
		a.status = branchcut.TimeLimit
	case "Solution limit reached":
		a.status = branchcut.NodeLimit
	default:
		return a, fmt.Errorf("its status is %.40q", status)
	}
	head, columns, found := strings.Cut(solution, "\n# Columns")
	if !found || !strings.Contains(head, "# Primal solution values\nFeasible\n") {
		return a, nil
	}
	a.objective, a.values = numberAfter(head, "Objective", 0), map[string]float64{}
	columns, _, _ = strings.Cut(columns, "#")
	for line := range strings.Lines(columns) {
		if words := strings.Fields(line); len(words) == 2 {
			if err := a.set(words[0], words[1]); err != nil {
				return a, err
			}
		}
	}
	return a, nil
}
