package experiment

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A table is plain text in cells. Its first row is the header, and its first
// column names the rows.
type table struct {
	title string
	rows  [][]string
}

// aligned escapes the cells and pads each column to one width.
func (t table) aligned(escape func(string) string) [][]string {
	rows, widths := make([][]string, len(t.rows)), make([]int, len(t.rows[0]))
	for r, row := range t.rows {
		for c, cell := range row {
			rows[r] = append(rows[r], escape(cell))
			widths[c] = max(widths[c], utf8.RuneCountInString(rows[r][c]), len("--:"))
		}
	}
	for _, row := range rows {
		for c, cell := range row {
			padding := strings.Repeat(" ", widths[c]-utf8.RuneCountInString(cell))
			if row[c] = padding + cell; c == 0 {
				row[c] = cell + padding
			}
		}
	}
	return rows
}

// A figure is one way to show a method's statistics in a cell.
type figure func(Statistics) string

func meanRatio(s Statistics) string { return ratio(s.Ratio.Mean) }

func ratioInterval(s Statistics) string {
	if s.Ratio.Margin == nil {
		return meanRatio(s)
	}
	return meanRatio(s) + " ± " + ratio(*s.Ratio.Margin)
}

func meanTime(s Statistics) string { return milliseconds(s.Seconds.Mean) }

func meanNodes(s Statistics) string { return strconv.FormatFloat(s.Nodes.Mean, 'f', 1, 64) }

func ratio(r float64) string { return strconv.FormatFloat(r, 'f', 4, 64) }

// milliseconds shows three significant digits, down to a microsecond.
func milliseconds(seconds float64) string {
	ms := max(1000*seconds, 0.001)
	return strconv.FormatFloat(ms, 'f', min(3, max(0, 2-int(math.Floor(math.Log10(ms))))), 64)
}

func headerRow(corner string, methods []Statistics) []string {
	row := []string{corner}
	for _, s := range methods {
		row = append(row, s.Method)
	}
	return row
}

func (show figure) row(name string, methods []Statistics) []string {
	row := []string{name}
	for _, s := range methods {
		if s.Runs == 0 {
			row = append(row, "-")
		} else {
			row = append(row, show(s))
		}
	}
	return row
}

// tables are a group's share of the report, laid out as Tables 7.2, A.8 and 7.4 are.
func (g Group) tables() []table {
	tables := []table{g.byCell("Ratio to "+yardstick(g.Unproved), ratioInterval), g.byCell("Mean time in ms", meanTime)}
	if slices.ContainsFunc(g.Overall, func(s Statistics) bool { return s.Nodes.Max > 0 }) {
		tables = append(tables, g.searches().byCell("Mean nodes", meanNodes))
	}
	count := func(part int, s Statistics) string { return fmt.Sprintf("%d of %d", part, s.Runs) }
	overall := table{"Over all instances (" + g.title() + ")", [][]string{headerRow("", g.Overall)}}
	for _, line := range []struct {
		name string
		figure
	}{
		{"Mean ratio to " + yardstick(g.Unproved), ratioInterval},
		{"Least ratio", func(s Statistics) string { return ratio(s.Ratio.Min) }},
		{"Greatest ratio", func(s Statistics) string { return ratio(s.Ratio.Max) }},
		{"Optimum reached", func(s Statistics) string { return count(s.Optimal, s) }},
		{"Optimum proved", func(s Statistics) string { return count(s.Proved, s) }},
		{"Mean time, ms", meanTime},
		{"Least time, ms", func(s Statistics) string { return milliseconds(s.Seconds.Min) }},
		{"Greatest time, ms", func(s Statistics) string { return milliseconds(s.Seconds.Max) }},
	} {
		overall.rows = append(overall.rows, line.row(line.name, g.Overall))
	}
	return append(tables, overall)
}

// searches returns the group with only the methods that count nodes.
func (g Group) searches() Group {
	keep := func(all []Statistics) (kept []Statistics) {
		for k, s := range all {
			if g.Overall[k].Nodes.Max > 0 {
				kept = append(kept, s)
			}
		}
		return kept
	}
	part := Group{Class: g.Class, N: g.N, Overall: keep(g.Overall)}
	for _, cell := range g.Cells {
		part.Cells = append(part.Cells, Cell{cell.File, cell.Size, keep(cell.Methods)})
	}
	return part
}

func (g Group) byCell(title string, show figure) table {
	corner := "M"
	if g.Class == "" {
		corner = "File"
	}
	t := table{title + " (" + g.title() + ")", [][]string{headerRow(corner, g.Overall)}}
	for k, cell := range g.Cells {
		name := strconv.Itoa(cell.M)
		if cell.File != "" {
			name = fmt.Sprintf("%d. %s", k+1, cell.File) // the plots go by this number
		}
		t.rows = append(t.rows, show.row(name, cell.Methods))
	}
	return t
}

// digest has a row for each group.
func (s Summary) digest() []table {
	over := func(title string, show figure) table {
		t := table{title, [][]string{headerRow("", s.Groups[0].Overall)}}
		for _, g := range s.Groups {
			t.rows = append(t.rows, show.row(g.title(), g.Overall))
		}
		return t
	}
	return []table{over("Mean ratio to "+yardstick(s.Unproved), meanRatio), over("Mean time in ms", meanTime)}
}
