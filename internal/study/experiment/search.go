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
	"github.com/connected-assignment/caa/internal/study/family"
	"github.com/connected-assignment/caa/separation"
)

// Separators are those of a user's scripts and lists, by path.
type Separators map[string]separation.Separator

// searchOptions gives an exact method one thread, so that its nodes and cuts repeat.
func (m Method) searchOptions(own Separators) (branchcut.Options, error) {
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
	if m.Cuts != "" {
		options.Cuts, options.Separators = []string{}, map[string]separation.Separator{}
	}
	if m.Cuts == "" || m.Cuts == "none" {
		return options, nil
	}
	for item := range strings.SplitSeq(m.Cuts, ",") {
		if item = strings.TrimSpace(item); own[item] != nil {
			options.Separators[family.NameOf(item)] = own[item]
		} else {
			options.Cuts = append(options.Cuts, item)
		}
	}
	_, err := separation.Open(options.Cuts, options.Separation, options.Separators)
	return options, err
}

func (m Method) search(ctx context.Context, in *caa.Instance, nodeLimit int64, own Separators) (Row, error) {
	options, err := m.searchOptions(own)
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
