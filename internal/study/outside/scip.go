package outside

import (
	"fmt"
	"math"
	"strings"

	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/formulation"
)

func scip() Solver {
	return Solver{
		Name: "scip", program: "scip", versionFlag: "--version", tolerance: 1e-9, arguments: scipArguments, parse: parseSCIP,
		install: `"conda install -c conda-forge scip" or "brew install scip"`,
	}
}

func scipArguments(job *Job, seconds float64) (arguments []string, _ error) {
	commands := []string{"set timing reading TRUE"}
	if seconds > 0 {
		commands = append(commands, fmt.Sprintf("set limits time %.3f", seconds))
	}
	if job.options.NodeLimit > 0 {
		commands = append(commands, fmt.Sprint("set limits totalnodes ", job.options.NodeLimit))
	}
	for _, command := range append(commands, "read "+modelFile, "optimize", "write solution "+solutionFile, "quit") {
		arguments = append(arguments, "-c", command)
	}
	return arguments, nil
}

// parseSCIP reads a status, and then "objective value: V" and lines of "NAME VALUE (obj:GAIN)".
func parseSCIP(solution, log string, _ *formulation.Model) (answer, error) {
	a := answer{bound: numberAfter(log, "Dual Bound         :", math.Inf(1)), nodes: int64(numberAfter(log, "Solving Nodes      :", 0))}
	status, columns, _ := strings.Cut(solution, "\n")
	switch strings.TrimSpace(strings.TrimPrefix(status, "solution status:")) {
	case "optimal solution found":
		a.status = branchcut.Optimal
	case "infeasible":
		a.status = branchcut.Infeasible
	case "time limit reached":
		a.status = branchcut.TimeLimit
	case "total node limit reached":
		a.status = branchcut.NodeLimit
	case "user interrupt":
		a.status = branchcut.Interrupted
	default:
		return a, fmt.Errorf("its status is %.80q", status)
	}
	objective, columns, _ := strings.Cut(columns, "\n")
	if !strings.HasPrefix(objective, "objective value:") {
		return a, nil
	}
	a.objective = numberAfter(objective, ":", 0)
	return a, a.setColumns(columns)
}
