package cli

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/polytope"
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
		rectangles = append(rectangles, fmt.Sprintf("M %s, N %s", asRanges(ms[:alike]), asRanges(ns[ms[0]])))
		ms = ms[alike:]
	}
	return strings.Join(rectangles, "; ")
}

// asRanges writes rising numbers as -m and -n read them.
func asRanges(numbers []int) string {
	var text []byte
	for k, n := range numbers {
		continues := k > 0 && numbers[k-1] == n-1
		switch {
		case !continues:
			text = strconv.AppendInt(append(text, ','), int64(n), 10)
		case k+1 == len(numbers) || numbers[k+1] != n+1:
			text = strconv.AppendInt(append(text, ".."...), int64(n), 10)
		}
	}
	return string(text[1:])
}

type windowTable struct {
	M    int                   `json:"m"`
	N    int                   `json:"n"`
	Rows [][]verify.WindowCell `json:"rows"`
}

// showLimits is caa verify --limits. Its counterexamples contradict nothing that
// the thesis says, so it succeeds.
func (f *verifyFlags) showLimits(ctx context.Context, command *cobra.Command) error {
	if !command.Flags().Changed(flagN) {
		f.ns = f.ns[len(f.ns)-1:]
	}
	var tables []windowTable
	for _, space := range f.sizes() {
		if err := space.Check(); err != nil {
			return badInput(err)
		}
		rows, err := verify.WindowTable(ctx, space)
		if err != nil {
			return err
		}
		tables = append(tables, windowTable{space.M, space.N, rows})
	}
	claims, err := chooseClaims("proposition-5.22", "theorem-5.23")
	if err != nil {
		return err
	}
	results, err := verify.Run(ctx, claims, []polytope.Space{{M: 3, N: 3}}, verify.Options{IgnoreHypotheses: true})
	if err != nil {
		return err
	}
	if f.asJSON {
		return printJSON(command, map[string]any{"tables": tables, "counterexamples": results})
	}
	w := command.OutOrStdout()
	fmt.Fprint(w, "Inequality (5.6) for s symbols and every window p. \"valid\" means valid and no facet.\n"+
		"A star marks what neither Theorem 5.20 nor Proposition 5.18 promises.\n\n")
	for _, table := range tables {
		table.write(w)
	}
	fmt.Fprint(w, "Without \"M = 2 or N = 2\":\n\n")
	for k, claim := range claims {
		writeClaim(w, claim, results[k:k+1])
	}
	return nil
}

func (t windowTable) write(w io.Writer) {
	line := fmt.Sprintf("%-16s", fmt.Sprintf("M = %d, N = %d", t.M, t.N))
	for length := range t.N {
		line += fmt.Sprintf("|p| = %-4d", length+1)
	}
	for s, row := range t.Rows {
		fmt.Fprintln(w, strings.TrimRight(line, " "))
		line = fmt.Sprintf("  s = %-10d", s+1)
		for _, cell := range row {
			if cell.Verdict != cell.Thesis {
				cell.Verdict += "*"
			}
			line += fmt.Sprintf("%-10s", cell.Verdict)
		}
	}
	fmt.Fprintf(w, "%s\n\n", strings.TrimRight(line, " "))
}
