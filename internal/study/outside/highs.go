package outside

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/formulation"
)

func highs() Solver {
	return Solver{
		Name: "highs", program: "highs", versionFlag: "--version", tolerance: 1e-9, arguments: highsArguments, parse: parseHighs, salvage: salvageHighs,
		install: `"brew install highs", "conda install -c conda-forge highs", or a release from https://github.com/ERGO-Code/HiGHS`,
	}
}

// HighsWithoutPresolve returns HiGHS with its presolve off, which is often faster.
func HighsWithoutPresolve() Solver {
	s := highs()
	s.Name, s.arguments = "highs-no-presolve", func(job *Job, seconds float64) ([]string, error) {
		arguments, err := highsArguments(job, seconds)
		return append(arguments, "--presolve", "off"), err
	}
	return s
}

// improvingFile gets each new solution as it is found.
const improvingFile = "improving.txt"

func highsArguments(job *Job, seconds float64) ([]string, error) {
	// By default HiGHS says "Optimal" within 0.01%, and only a file can change that.
	options := []byte("mip_rel_gap = 0\n")
	// Left alone it takes half the cores, and searches on one of them.
	threads := cmp.Or(job.options.Threads, runtime.GOMAXPROCS(0))
	if options = fmt.Appendf(options, "threads = %d\n", threads); threads > 1 {
		options = append(options, "parallel = on\n"...)
	}
	options = fmt.Appendf(options, "mip_improving_solution_save = true\nmip_improving_solution_report_sparse = true\nmip_improving_solution_file = %s\n", improvingFile)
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
	case "Infeasible":
		a.status = branchcut.Infeasible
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
	a.objective = numberAfter(head, "Objective", 0)
	columns, _, _ = strings.Cut(columns, "#")
	return a, a.setColumns(columns)
}

// salvageHighs takes the bound from the log, where it follows the share of the
// tree explored, and the last solution that was written whole.
func salvageHighs(job *Job, log string) answer {
	a := answer{bound: math.Inf(1)}
	for line := range strings.Lines(log) {
		words := strings.Fields(line)
		if k := slices.IndexFunc(words, func(w string) bool { return strings.HasSuffix(w, "%") }); k >= 3 && len(words) == k+9 {
			if bound, err := parseFinite(words[k+1]); err == nil {
				a.bound = bound
			}
			nodes, _ := parseFinite(words[k-3])
			a.nodes = max(a.nodes, int64(nodes))
		}
	}
	text, _ := os.ReadFile(job.path(improvingFile))
	for _, solution := range slices.Backward(strings.Split(string(text), "Objective ")) {
		// The count of its lines stands with a minus sign.
		_, columns, _ := strings.Cut(solution, "# Columns -")
		count, columns, _ := strings.Cut(columns, "\n")
		if strings.TrimSpace(count) == fmt.Sprint(strings.Count(columns, "\n")) && a.setColumns(columns) == nil {
			break
		}
		a.values = nil
	}
	return a
}
