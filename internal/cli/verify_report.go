package cli

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/verify"
)

// writeClaim gives one line to all the sizes that have the same outcome for the same reason.
func writeClaim(w io.Writer, claim verify.Claim, results []verify.Result) {
	fmt.Fprintf(w, "%s: %s\n", claim.ID, claim.Statement)
	var groups [][]verify.Result
	var notes []string
	for _, r := range results {
		k := slices.IndexFunc(groups, func(group []verify.Result) bool {
			return r.Outcome != verify.Fails && group[0].Outcome == r.Outcome && group[0].Reason == r.Reason
		})
		if k < 0 {
			k, groups = len(groups), append(groups, nil)
		}
		groups[k] = append(groups[k], r)
		if r.Note != "" && !slices.Contains(notes, r.Note) {
			notes = append(notes, r.Note)
		}
	}
	for _, group := range groups {
		fmt.Fprintf(w, "  %-12s  %s: %s\n", group[0].Outcome, describeSizes(group), describeCases(group))
		if q := group[0].Inequality; q != nil {
			fmt.Fprintf(w, "  %12s  %v\n", "", q)
		}
	}
	for _, note := range notes {
		fmt.Fprintf(w, "  %-12s  %s\n", "note", note)
	}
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
