package outside

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/formulation"
)

// A Solver is an outside program for integer programmes.
type Solver struct {
	Name    string
	program string
	install string
	// versionFlag makes the program print its version and stop.
	versionFlag string
	// tolerance is how far, as a share, the true optimum may lie above its bound.
	tolerance float64
	// arguments returns the command line for a time limit, or for none at 0.
	arguments func(job *Job, seconds float64) ([]string, error)
	parse     func(solution, log string, model *formulation.Model) (answer, error)
	// prelude, if there is one, gives the command line of a first run under a time limit.
	prelude func(seconds float64) []string
	// salvage, if there is one, finds what a run had when it was killed.
	salvage func(job *Job, log string) answer
}

// Solvers returns all that are known, installed or not.
func Solvers() []Solver { return []Solver{highs(), cbc(), glpk(), scip()} }

// Named returns the solver with a name.
func Named(name string) (Solver, error) {
	var names []string
	for _, s := range Solvers() {
		if s.Name == name {
			return s, nil
		}
		names = append(names, s.Name)
	}
	return Solver{}, fmt.Errorf("unknown solver %q: choose from %s", name, strings.Join(names, ", "))
}

// Check returns an error if the solver is not installed, or cannot obey the options.
func (s Solver) Check(options Options) error {
	if options.NodeLimit < 0 {
		return errors.New("the node limit is negative")
	}
	if s.Name == "glpk" && options.NodeLimit > 0 {
		return fmt.Errorf("%s has no limit on nodes", s.program)
	}
	if _, err := exec.LookPath(s.program); err != nil {
		return fmt.Errorf("%s: %w; install it with %s", s.program, exec.ErrNotFound, s.install)
	}
	return nil
}

// Version returns the solver's name and, if it tells, its version.
func (s Solver) Version(ctx context.Context) string {
	text, _ := exec.CommandContext(ctx, s.program, s.versionFlag).Output()
	for word := range strings.FieldsSeq(string(text)) {
		if strings.Contains(word, ".") && strings.Trim(word, "0123456789.") == "" {
			return s.Name + " " + word
		}
	}
	return s.Name
}

// numberAfter returns the number that follows the last label in a text.
func numberAfter(text, label string, otherwise float64) float64 {
	at := strings.LastIndex(text, label)
	if at < 0 {
		return otherwise
	}
	for word := range strings.FieldsSeq(text[at+len(label):]) {
		if number, err := parseFinite(word); err == nil {
			return number
		}
		break
	}
	return otherwise
}

func parseFinite(word string) (float64, error) {
	number, err := strconv.ParseFloat(word, 64)
	if err != nil || math.IsInf(number, 0) || math.IsNaN(number) {
		return 0, fmt.Errorf("%.40q in its solution is not a number", word)
	}
	return number, nil
}

// set records a variable's value, unless that is zero.
func (a *answer) set(name, value string) error {
	number, err := parseFinite(value)
	if number != 0 {
		a.values[name] = number
	}
	return err
}

// setColumns records the lines that start with a variable's name and its value.
func (a *answer) setColumns(text string) error {
	a.values = map[string]float64{}
	for line := range strings.Lines(text) {
		if words := strings.Fields(line); len(words) >= 2 {
			if err := a.set(words[0], words[1]); err != nil {
				return err
			}
		}
	}
	return nil
}
