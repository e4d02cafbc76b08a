package benchmark

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/separation"
)

func cutsSuite() Suite {
	return Suite{
		Name:       "cuts",
		About:      "What each family of cuts does to the root gap, the nodes and the time",
		Shapes:     slices.Concat(uniform(60, 12, 24, 36), uniform(100, 20, 40, 60)),
		arraysOnly: true,
		run:        runCuts,
	}
}

// plainSearch keeps labels and other threads out of a comparison of cuts.
func plainSearch(flags ...string) []string {
	return append([]string{"--method", "branch-cut", "--threads", "1"}, flags...)
}

// cutLists returns no cuts and then the chosen lists, or else each family, the thesis's two, the default and all.
func cutLists(chosen []string) (lists []string) {
	if len(chosen) == 0 {
		chosen = append(separation.Families(), "5.4,5.6", strings.Join(branchcut.DefaultCuts(), ","), strings.Join(separation.Families(), ","))
	}
	for _, list := range append([]string{"none"}, chosen...) {
		if !slices.Contains(lists, list) {
			lists = append(lists, list)
		}
	}
	return lists
}

// A trial is one instance under each list of cuts.
type trial struct {
	solves, bounds []run
	// closed is the share of the root gap, or nil if there is no gap or no known optimum.
	closed []float64
}

func runCuts(ctx context.Context, b *bench, table *Table) error {
	table.Notes = []string{
		"The gap is from the LP bound to the optimum. \"Closed\" is the mean share of it that `caa bound --cuts` closes, " +
			"over the instances with a gap. The rest is from `caa solve " + strings.Join(plainSearch("--cuts"), " ") + "`.", meansNote,
	}
	lists := cutLists(b.Cuts)
	addRows := func(shape Shape, trials []trial) {
		for k, list := range lists {
			cells := shape.cells(len(trials), countCell("with_gap", "With a gap", len(withGap(trials))), textCell("cuts", "Cuts", list))
			table.add(append(cells, effectCells(trials, k)...)...)
		}
	}
	var all []trial
	measure := func(ctx context.Context, s *sample) (trial, error) { return b.tryCuts(ctx, s, lists) }
	err := eachShape(ctx, b, measure, func(shape Shape, trials []trial) {
		addRows(shape, trials)
		all = append(all, trials...)
	})
	if len(all) == 0 {
		return err
	}
	if len(b.Cuts) > 0 && len(table.Rows) > len(lists) {
		addRows(Shape{Class: "all"}, all)
	}
	table.Plot, table.Lines = cutsPlot(lists, all), bindingLines(lists, all)
	return err
}

func withGap(trials []trial) []trial {
	return slices.DeleteFunc(slices.Clone(trials), func(t trial) bool { return t.closed == nil })
}

// effectCells are the share of the gap that list k closes, and then its costs.
func effectCells(trials []trial, k int) []cell {
	closed := mean(each(withGap(trials), func(t trial) float64 { return 100 * t.closed[k] }))
	stopped := slices.ContainsFunc(withGap(trials), func(t trial) bool { return t.bounds[k].stopped })
	return append([]cell{numberCell("closed_percent", "Closed, %", closed, markOf(stopped, false))},
		costCells(each(trials, func(t trial) run { return t.solves[k] }))...)
}

func (b *bench) tryCuts(ctx context.Context, s *sample, lists []string) (t trial, err error) {
	settings := each(lists, func(list string) []string { return plainSearch("--cuts", list) })
	if t.solves, err = b.solveEach(settings...)(ctx, s); err != nil || s.lower < s.upper || s.upper == noAssignment {
		return t, err
	}
	var gaps []float64 // in the instance's integers
	for _, list := range lists {
		r, err := b.caa(ctx, "bound", s, "--cuts", list)
		if err != nil || r.Bound == "" {
			return t, err
		}
		bound, err := r.Bound.Float64()
		if err != nil {
			return t, err
		}
		noise := 1e-5 + 1e-9*math.Abs(float64(s.lower))
		gap := bound*math.Pow10(s.decimals) - float64(s.lower)
		if gap < -noise {
			b.table.Disagreements = append(b.table.Disagreements,
				fmt.Sprintf("%s: the bound %s with the cuts %s is below the optimum", s.name, r.Bound, list))
		}
		if list == "none" && gap <= noise {
			return t, nil
		}
		t.bounds, gaps = append(t.bounds, r), append(gaps, max(gap, 0))
	}
	t.closed = each(gaps, func(gap float64) float64 { return max(0, 1-gap/gaps[0]) })
	return t, nil
}
