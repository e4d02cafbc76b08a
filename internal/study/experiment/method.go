package experiment

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/heuristics"
)

// A Method is a heuristic or an exact solver, in the words of caa solve's flags.
type Method struct {
	Name       string `json:"name"`
	Cuts       string `json:"cuts,omitempty"`
	Separation string `json:"separation,omitempty"`
}

// String is the method's name in the rows and the report, such as "branch-cut[5.4,5.6]".
func (m Method) String() string {
	if settings := strings.Trim(m.Cuts+"; "+m.Separation, "; "); settings != "" {
		return m.Name + "[" + settings + "]"
	}
	return m.Name
}

// Methods returns the named methods, with a branch-and-cut for each pair of a
// list of cuts and a kind of separation. Given nothing at all, it returns those
// of Chapter 7: every heuristic, and the exact solver.
func Methods(names, cuts, separation []string) (methods []Method) {
	const branchCut = "branch-cut"
	if len(cuts)+len(separation) > 0 && !slices.Contains(names, branchCut) {
		names = append(slices.Clip(names), branchCut)
	} else if len(names) == 0 {
		names = append(heuristics.Names(), "auto")
	}
	for _, name := range names {
		if name != branchCut {
			methods = append(methods, Method{Name: name})
			continue
		}
		for _, families := range orDefault(cuts) {
			for _, effort := range orDefault(separation) {
				methods = append(methods, Method{name, families, effort})
			}
		}
	}
	return methods
}

func orDefault(settings []string) []string {
	if len(settings) == 0 {
		return []string{""}
	}
	return settings
}

func (m Method) isHeuristic() bool { return slices.Contains(heuristics.Names(), m.Name) }

func (m Method) check(own Separators) error {
	if m.isHeuristic() {
		return nil
	}
	_, err := m.searchOptions(own)
	return err
}

// measure does one run. Its time leaves out making or reading the instance.
func (m Method) measure(ctx context.Context, in *caa.Instance, plan Plan, own Separators) (row Row, err error) {
	if plan.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, plan.timeLimit())
		defer cancel()
	}
	start := time.Now()
	if m.isHeuristic() {
		row, err = runHeuristic(ctx, in, m.Name)
	} else {
		row, err = m.search(ctx, in, plan.NodeLimit, own)
	}
	row.Seconds = float64(time.Since(start)) / float64(time.Second)
	return row, err
}

func runHeuristic(ctx context.Context, in *caa.Instance, name string) (Row, error) {
	result, err := heuristics.Solve(ctx, in, name)
	if errors.Is(err, heuristics.ErrTooLarge) {
		return Row{Status: statusTooLarge}, nil
	} else if err != nil {
		return Row{}, err
	}
	if result.Stopped {
		return newRow(in, "time-limit", result.Value, result.Bound), nil
	}
	return newRow(in, "feasible", result.Value, result.Bound), nil
}

func newRow(in *caa.Instance, status string, value, bound int64) Row {
	return Row{Status: status, Value: json.Number(in.Format(value)), Bound: json.Number(in.Format(bound))}
}
