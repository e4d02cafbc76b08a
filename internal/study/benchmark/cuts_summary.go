package benchmark

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/show/chart"
	"github.com/connected-assignment/caa/internal/study/family"
	"github.com/connected-assignment/caa/internal/text/escape"
	"github.com/connected-assignment/caa/internal/text/words"
)

// cutsPlot draws the means over all instances, a row for each list of cuts.
func cutsPlot(lists []string, trials []trial) chart.Bars {
	plot := chart.Bars{
		Title:  fmt.Sprintf("What cuts do on %s, %d with a gap", words.Count(len(trials), "instance"), len(withGap(trials))),
		Rows:   each(lists, escape.Printable),
		Panels: []chart.Panel{{Heading: "Root gap closed, %", Full: 100}, {Heading: "Nodes"}, {Heading: "Seconds"}},
	}
	for k := range lists {
		for panel, c := range effectCells(trials, k)[:len(plot.Panels)] {
			value, _ := c.value.(float64)
			plot.Panels[panel].Bars = append(plot.Panels[panel].Bars, chart.Bar{Value: value, Label: strings.TrimSpace(string(c.mark) + " " + c.text)})
		}
	}
	return plot
}

// bindingLines has a row for each line of a user's list that holds up some root bound, the busiest first.
func bindingLines(lists []string, trials []trial) (rows []row) {
	for k, list := range lists {
		all := slices.Concat(each(withGap(trials), func(t trial) []family.Line { return t.bounds[k].Lines })...)
		for _, sum := range family.AddUp(all) {
			instances := 0
			for _, l := range all {
				if l.Family == sum.Family && l.Line == sum.Line {
					instances++
				}
			}
			rows = append(rows, row{
				textCell("cuts", "Cuts", list), textCell("family", "List", sum.Family), countCell("line", "Line", sum.Line),
				countCell("binding", "Binding cuts", sum.Cuts), countCell("instances", "Instances", instances),
			})
		}
	}
	return rows
}

func (t *Table) writeBindingLines(w io.Writer) {
	if len(t.Lines) > 0 {
		fmt.Fprint(w, "\nThe inequalities that did the work. A cut is binding if it has a positive multiplier in the last LP of `caa bound`.\n\n")
		(&Table{Rows: t.Lines}).writeRows(w)
	}
}
