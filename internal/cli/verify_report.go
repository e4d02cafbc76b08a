package cli

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/show/atlas"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/verify"
)

// writeClaim gives one line to all the sizes that have the same outcome for the same reason.
func writeClaim(w io.Writer, claim verify.Claim, results []verify.Result) {
	fmt.Fprintf(w, "%s: %s\n", claim.ID, claim.Statement)
	var groups [][]verify.Result
	var notes []string
	for _, r := range results {
		k := slices.IndexFunc(groups, func(group []verify.Result) bool {
			return isOfScript(r) && isOfScript(group[0]) ||
				r.Outcome != verify.Fails && group[0].Outcome == r.Outcome && group[0].Reason == r.Reason
		})
		if k < 0 {
			k, groups = len(groups), append(groups, nil)
		}
		groups[k] = append(groups[k], r)
		if r.Note != "" && !slices.Contains(notes, r.Note) {
			notes = append(notes, r.Note)
		}
	}
	var failures []verify.Result
	for _, group := range groups {
		if isOfScript(group[0]) {
			failures = group
			fmt.Fprintf(w, "  %-12s  %s\n", verify.Fails, describeSizes(group))
			continue
		}
		fmt.Fprintf(w, "  %-12s  %s: %s\n", group[0].Outcome, describeSizes(group), describeCases(group))
		if q := group[0].Inequality; q != nil {
			fmt.Fprintf(w, "  %12s  %v\n", "", q)
		}
	}
	for _, note := range notes {
		fmt.Fprintf(w, "  %-12s  %s\n", "note", note)
	}
	if fmt.Fprintln(w); failures != nil {
		writeSmallest(w, failures)
	}
}

// isOfScript reports whether a member of a script has failed.
func isOfScript(r verify.Result) bool { return r.Witness != nil && r.Parameters != nil }

// writeSmallest draws the failure with the fewest variables.
func writeSmallest(w io.Writer, failures []verify.Result) {
	r := slices.MinFunc(failures, func(a, b verify.Result) int {
		return a.Inequality.Space().Dimension() - b.Inequality.Space().Dimension()
	})
	fmt.Fprintf(w, "The smallest counterexample has M = %d, N = %d:\n%s.\n\n%s\n", r.M, r.N, r.Reason, atlas.Triangles(*r.Inequality))
	if r.Counterexample == nil {
		return
	}
	a := make(caa.Assignment, r.N)
	for j, symbol := range r.Counterexample {
		a[j] = symbol - 1
	}
	verdict.DrawCounterexample(w, *r.Inequality, a)
	fmt.Fprintln(w)
}

func describeCases(group []verify.Result) string {
	if first := group[0]; first.Outcome != verify.Holds {
		return strings.Replace(first.Reason, fmt.Sprintf("at M = %d, N = %d ", first.M, first.N), "", 1)
	}
	cases, checked := new(big.Int), int64(0)
	for _, r := range group {
		cases.Add(cases, r.Cases)
		checked += int64(r.Checked)
	}
	switch {
	case cases.Cmp(big.NewInt(checked)) != 0:
		return fmt.Sprintf("%v cases, by symmetry from %d", cases, checked)
	case checked == 1:
		return "1 case"
	}
	return fmt.Sprintf("%d cases", checked)
}

// describeSizes writes sizes that come in order as rectangles: "M 2, N 2..5; M 3..4, N 2".
func describeSizes(group []verify.Result) string {
	var ms []int
	ns := map[int][]int{}
	for _, r := range group {
		ms, ns[r.M] = append(ms, r.M), append(ns[r.M], r.N)
	}
	var rectangles []string
	for ms = slices.Compact(ms); len(ms) > 0; {
		alike := 1
		for alike < len(ms) && slices.Equal(ns[ms[alike]], ns[ms[0]]) {
			alike++
		}
		rectangles = append(rectangles, fmt.Sprintf("M %s, N %s", option.AsRanges(ms[:alike]), option.AsRanges(ns[ms[0]])))
		ms = ms[alike:]
	}
	return strings.Join(rectangles, "; ")
}
