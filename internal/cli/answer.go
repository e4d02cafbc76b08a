package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/internal/show/regions"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/internal/text/escape"
)

// An answer is what solve prints. A method with no search leaves Result.Cuts nil.
type answer struct {
	branchcut.Result
	in      *caa.Instance
	input   caa.Input
	elapsed time.Duration
	// claimedBy is the other program, if any, whose word the status and the bound are.
	claimedBy string
}

type answerSummary struct {
	Status     branchcut.Status `json:"status"`
	Value      *json.Number     `json:"value"` // null if no assignment is known
	Bound      *json.Number     `json:"bound"`
	ClaimedBy  string           `json:"claimed_by,omitempty"`
	Assignment []int            `json:"assignment"`
	Names      []string         `json:"names,omitempty"`
	Nodes      int64            `json:"nodes"`
	LabelNodes int64            `json:"label_nodes"`
	Cuts       map[string]int   `json:"cuts"`
	LPBound    json.Number      `json:"lp_bound,omitempty"`
	LPSolved   bool             `json:"lp_solved"`
	RootBound  json.Number      `json:"root_bound,omitempty"`
	// Recolorings and Recolor are for colours, and Subsequence for a string.
	Recolorings *int             `json:"recolorings,omitempty"`
	Recolor     []regions.Change `json:"recolor,omitzero"`
	Subsequence string           `json:"subsequence,omitempty"`
	Seconds     float64          `json:"seconds"`
}

func (a answer) summary() answerSummary {
	s := answerSummary{
		Status:    a.Status,
		ClaimedBy: a.claimedBy, Names: a.names(), Nodes: a.Nodes, LabelNodes: a.LabelNodes,
		Cuts: map[string]int{}, LPSolved: a.LPSolved, Seconds: a.elapsed.Round(time.Microsecond).Seconds(),
	}
	if a.Status == branchcut.Infeasible {
		maps.Copy(s.Cuts, a.Cuts)
		return s
	}
	s.Bound = new(json.Number(a.in.Format(a.Bound)))
	if a.Cuts != nil {
		s.Cuts, s.LPBound, s.RootBound = a.Cuts, formatBound(a.in, a.LPBound), formatBound(a.in, a.RootBound)
	}
	if a.Assignment == nil {
		return s
	}
	s.Value, s.Assignment = new(json.Number(a.in.Format(a.Value))), verdict.Numbers(a.Assignment)
	switch a.input {
	case caa.InputColors:
		s.Recolor = regions.Changes(a.in, a.Assignment)
		s.Recolorings = new(len(s.Recolor))
	case caa.InputString:
		var kept strings.Builder
		for j, symbol := range a.Assignment {
			if symbol != caa.Empty && a.in.Gain(symbol, j) > 0 {
				kept.WriteString(a.in.SymbolName(symbol))
			}
		}
		s.Subsequence = kept.String()
	case caa.InputMatrix, caa.InputIntervals, caa.InputLong:
	}
	return s
}

// names returns the symbols' names, or nil if they are just their numbers.
func (a answer) names() []string {
	names, named := make([]string, a.in.Symbols()), false
	for i := range names {
		names[i] = a.in.SymbolName(i)
		named = named || names[i] != strconv.Itoa(i+1)
	}
	if !named {
		return nil
	}
	return names
}

func (a answer) print(command *cobra.Command) {
	out, s := command.OutOrStdout(), a.summary()
	switch {
	case a.Status == branchcut.Infeasible:
		fmt.Fprintln(out, "infeasible: no assignment exists")
	case a.Assignment == nil:
		fmt.Fprintf(out, "%s: no assignment found, bound %s\n", a.Status, *s.Bound)
	case a.Status == branchcut.Optimal:
		fmt.Fprintf(out, "optimal: value %s\n", *s.Value)
	default:
		fmt.Fprintf(out, "%s: value %s, bound %s, gap %s\n", s.Status, *s.Value, *s.Bound, formatGap(a.Value, a.Bound))
	}
	if a.Assignment != nil {
		printStrip(command, a.in, a.input, a.Assignment)
	}
	line := func(label, format string, args ...any) {
		fmt.Fprintf(out, "%-12s %s\n", label, fmt.Sprintf(format, args...))
	}
	if a.claimedBy != "" {
		line("claimed by", "%s, in floating point; caa checks only an assignment and its value", a.claimedBy)
	}
	if s.Recolorings != nil {
		line("recolorings", "%d", *s.Recolorings)
	}
	if s.Subsequence != "" {
		line("subsequence", "%s", escape.Printable(s.Subsequence))
	}
	hasCuts := a.in.Graph() == nil || len(a.Cuts) > 0 // Of the graphs, only a path has any.
	if s.LPBound != "" {
		line("LP bound", "%s%s", map[bool]string{false: "at most "}[a.LPSolved], s.LPBound)
	}
	if s.LPBound != "" && hasCuts {
		line("root bound", "%s", s.RootBound)
	}
	if a.Cuts != nil && hasCuts {
		line("cuts", "%s", formatCuts(a.Cuts))
	}
	if a.Cuts != nil {
		line("nodes", "%d%s", a.Nodes, map[bool]string{true: fmt.Sprintf(", %d closed by labels", a.LabelNodes)}[a.LabelNodes > 0])
	}
	line("time", "%.3f s", s.Seconds)
}

func formatGap(value, bound int64) string {
	return fmt.Sprintf("%.3g%%", 100*float64(bound-value)/float64(max(bound, -value, 1)))
}

func formatCuts(counts map[string]int) string {
	if len(counts) == 0 {
		return "none"
	}
	var items []string
	for _, family := range slices.Sorted(maps.Keys(counts)) {
		items = append(items, fmt.Sprintf("%s: %d", family, counts[family]))
	}
	return strings.Join(items, ", ")
}

// progressLog returns a reporter that prints a line when the value or the bound moves, and now and then besides.
func progressLog(w io.Writer, in *caa.Instance) func(branchcut.Progress) {
	const layout = "%8s %10s %8s %14s %14s %10s %7s\n"
	var last branchcut.Progress
	return func(p branchcut.Progress) {
		if last.Elapsed == 0 {
			fmt.Fprintf(w, layout, "time", "nodes", "cuts", "value", "bound", "gap", "done")
		} else if p.Value == last.Value && p.Bound == last.Bound && p.Elapsed-last.Elapsed < 5*time.Second {
			return
		}
		last = p
		value, gap := in.Format(p.Value), formatGap(p.Value, p.Bound)
		if p.Unplaced {
			value, gap = "none", ""
		}
		fmt.Fprintf(w, layout, p.Elapsed.Round(time.Second), fmt.Sprint(p.Nodes), fmt.Sprint(p.Cuts), value, in.Format(p.Bound), gap, fmt.Sprintf("%.1f%%", 100*p.Done))
	}
}
