package outside

import (
	"fmt"
	"math"
	"strings"

	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/formulation"
)

func cbc() Solver {
	return Solver{
		Name: "cbc", program: "cbc", versionFlag: "-quit", tolerance: 1e-9, arguments: cbcArguments, parse: parseCBC,
		install: `"apt install coinor-cbc", "brew install cbc" or "conda install -c conda-forge coincbc"`,
	}
}

func cbcArguments(job *Job, seconds float64) ([]string, error) {
	arguments := []string{modelFile, "-ratioGap", "0"}
	if seconds > 0 {
		arguments = append(arguments, "-timeMode", "elapsed", "-seconds", fmt.Sprintf("%.3f", seconds))
	}
	if job.options.NodeLimit > 0 {
		arguments = append(arguments, "-maxNodes", fmt.Sprint(min(job.options.NodeLimit, math.MaxInt32)))
	}
	if job.options.Threads > 1 {
		// From 100 on, the hundreds choose a mode.
		arguments = append(arguments, "-threads", fmt.Sprint(min(job.options.Threads, 99)))
	}
	return append(arguments, "-solve", "-solution", solutionFile), nil
}

func parseCBC(solution, log string, _ *formulation.Model) (answer, error) {
	status, columns, _ := strings.Cut(solution, "\n")
	a := answer{
		objective: numberAfter(status, "objective value", 0),
		bound:     numberAfter(log, "Upper bound:", math.Inf(1)),
		nodes:     int64(numberAfter(log, "Enumerated nodes:", 0)),
	}
	switch {
	case strings.HasPrefix(status, "Optimal"):
		a.status = branchcut.Optimal
	case strings.HasPrefix(status, "Infeasible") || strings.HasPrefix(status, "Integer infeasible"):
		a.status = branchcut.Infeasible
		return a, nil
	case strings.Contains(log, "User ctrl-c"):
		a.status = branchcut.Interrupted
	case strings.HasPrefix(status, "Stopped on time"):
		a.status = branchcut.TimeLimit
	case strings.Contains(log, "Stopped on node limit"): // the file says "on iterations"
		a.status = branchcut.NodeLimit
	default:
		return a, fmt.Errorf("its status is %.80q", status)
	}
	if strings.Contains(status, "no integer solution") {
		return a, nil
	}
	a.values = map[string]float64{}
	for line := range strings.Lines(columns) {
		// An index, a name, a value and a cost, after "**" if the value is off its bounds.
		if words := strings.Fields(line); len(words) >= 4 {
			if err := a.set(words[len(words)-3], words[len(words)-2]); err != nil {
				return a, err
			}
		}
	}
	return a, nil
}
