package experiment

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/heuristics"
	"github.com/connected-assignment/caa/separation"
)

// searchOptions gives an exact method one thread, so that its nodes and cuts repeat.
func (m Method) searchOptions() (branchcut.Options, error) {
	options := branchcut.Options{Method: branchcut.Method(m.Name), Threads: 1}
	exact := []string{string(branchcut.Auto), string(branchcut.BranchCut), string(branchcut.Labels)}
	if !slices.Contains(exact, m.Name) {
		return options, fmt.Errorf("unknown method %q: choose from %s", m.Name, strings.Join(append(exact, heuristics.Names()...), ", "))
	}
	if m.Separation == "exact" {
		options.Separation = separation.Exact
	} else if m.Separation != "" && m.Separation != "heuristic" {
		return options, fmt.Errorf("unknown separation %q: choose from heuristic, exact", m.Separation)
	}
	if m.Cuts == "none" {
		options.Cuts = []string{}
	} else if m.Cuts != "" {
		options.Cuts = strings.Split(strings.ReplaceAll(m.Cuts, " ", ""), ",")
	}
	for _, family := range options.Cuts {
		if _, err := separation.New(family, options.Separation); err != nil {
			return options, err
		}
	}
	return options, nil
}

func (m Method) search(ctx context.Context, in *caa.Instance, nodeLimit int64) (Row, error) {
	options, err := m.searchOptions()
	if err != nil {
		return Row{}, err
	}
	options.NodeLimit = nodeLimit
	result, err := branchcut.Solve(ctx, in, options)
	if err != nil {
		return Row{}, err
	}
	row := newRow(in, string(result.Status), result.Value, result.Bound)
	if result.Assignment == nil {
		row.Value = ""
	}
	if row.Status == statusInfeasible {
		row.Bound = ""
	}
	row.Nodes, row.Cuts = result.Nodes, result.Cuts
	maps.DeleteFunc(row.Cuts, func(_ string, count int) bool { return count == 0 })
	return row, nil
}
