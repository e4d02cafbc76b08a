package outside

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/formulation"
)

func glpk() Solver {
	return Solver{
		Name: "glpk", program: "glpsol", versionFlag: "--version", arguments: glpkArguments, parse: parseGLPK,
		prelude: glpkPrelude, salvage: salvageGLPK,
		tolerance: 1e-7, // its tol_obj, which glpsol has no flag for
		install:   `"apt install glpk-utils", "brew install glpk" or "conda install -c conda-forge glpk"`,
	}
}

const basisFile = "basis.txt"

// glpkPrelude solves the LP on its own, because glpsol gives its time limit to
// the LP and then again to the search.
func glpkPrelude(seconds float64) []string {
	return []string{"--lp", modelFile, "--nomip", "--write", basisFile, "--tmlim", glpkSeconds(seconds + 1)}
}

func glpkArguments(_ *Job, seconds float64) ([]string, error) {
	arguments := []string{"--lp", modelFile, "--write", solutionFile}
	if seconds > 0 {
		arguments = append(arguments, "--ini", basisFile, "--nointopt", "--tmlim", glpkSeconds(seconds+grace.Seconds()/4))
	}
	return arguments, nil
}

// glpkSeconds rounds down: it takes whole seconds, and counts them in an int32 of milliseconds.
func glpkSeconds(seconds float64) string {
	return fmt.Sprint(int(max(1, min(seconds, math.MaxInt32/1000))))
}

// salvageGLPK finds a bound. glpsol writes a solution only at its end.
func salvageGLPK(job *Job, log string) (a answer) {
	a.bound, a.nodes = glpkProgress(log)
	if basis, _ := os.ReadFile(job.path(basisFile)); bytes.Contains(basis, []byte("\ni 1 ")) {
		// "f f" marks a basis that is primal and dual feasible.
		a.bound = min(a.bound, numberAfter(string(basis), " f f ", math.Inf(1)))
	}
	return a
}

// parseGLPK reads the lines "s mip ROWS COLUMNS STATUS OBJECTIVE" and "j COLUMN VALUE".
func parseGLPK(solution, log string, model *formulation.Model) (answer, error) {
	var a answer
	a.bound, a.nodes = glpkProgress(log)
	if strings.Contains(log, "TIME LIMIT EXCEEDED") {
		a.status = branchcut.TimeLimit
	} else if strings.Contains(log, "HAS NO PRIMAL FEASIBLE SOLUTION") || strings.Contains(log, "HAS NO INTEGER FEASIBLE SOLUTION") {
		a.status = branchcut.Infeasible
	}
	for line := range strings.Lines(solution) {
		switch words := strings.Fields(line); {
		case len(words) == 6 && words[0] == "s" && (words[4] == "o" || words[4] == "f"):
			a.values = map[string]float64{}
			if a.objective, _ = parseFinite(words[5]); words[4] == "o" {
				a.status = branchcut.Optimal
			}
		case len(words) == 3 && words[0] == "j" && a.values != nil:
			column, err := strconv.Atoi(words[1])
			if err != nil || column < 1 || float64(column) > model.Size().Variables {
				return a, fmt.Errorf("its solution has no place for column %.40q", words[1])
			}
			if err := a.set(model.Variable(column-1), words[2]); err != nil {
				return a, err
			}
		}
	}
	if a.status == "" {
		return a, errors.New("it found no optimum")
	}
	return a, nil
}

// glpkProgress reads the last line like "+ 2631: mip = 1.79e+04 <= 1.80e+04 0.1% (4; 7)",
// which ends with the nodes that are open and done.
func glpkProgress(log string) (bound float64, nodes int64) {
	at := strings.LastIndex(log, "\n+")
	if at < 0 {
		return math.Inf(1), 0
	}
	line, _, _ := strings.Cut(log[at+1:], "\n")
	return numberAfter(line, "<=", math.Inf(1)), int64(numberAfter(strings.ReplaceAll(line, ")", ""), ";", 0))
}
