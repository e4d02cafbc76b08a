package experiment

import (
	"fmt"
	"slices"

	"github.com/connected-assignment/caa/internal/show/chart"
	"github.com/connected-assignment/caa/internal/text/escape"
)

const plotFolder = "plots"

type plot struct {
	name string
	chart.Chart
}

func (p plot) path(extension string) string { return plotFolder + "/" + p.name + extension }

// A column is all the methods at one place along a plot.
type column struct {
	x       int
	methods []Statistics
}

func (s Summary) plots() []plot {
	plots := s.plotsByN()
	for _, g := range s.Groups {
		plots = append(plots, g.plots()...)
	}
	return plots
}

// plots are the counterparts of Figures 7.1 to 7.9.
func (g Group) plots() []plot {
	var columns []column
	for k, cell := range g.Cells {
		if columns = append(columns, column{cell.M, cell.Methods}); g.Class == "" {
			columns[k].x = k + 1
		}
	}
	if g.Class == "" {
		return ratioAndTime("files", g.title(), "File, as numbered in the report", g.Unproved, columns)
	}
	return ratioAndTime(fmt.Sprintf("%s-n%d", g.Class, g.N), g.title(), "Symbols, M", g.Unproved, columns)
}

// plotsByN are the counterparts of Figures 7.10 to 7.12.
func (s Summary) plotsByN() (plots []plot) {
	var columns []column
	for k, g := range s.Groups {
		columns = append(columns, column{g.N, g.Overall})
		if k+1 < len(s.Groups) && s.Groups[k+1].Class == g.Class {
			continue
		}
		if len(columns) > 1 {
			plots = append(plots, ratioAndTime(g.Class, g.Class+", over all M", "Positions, N", s.Unproved, columns)...)
		}
		columns = nil
	}
	return plots
}

// ratioAndTime shows the times on a log scale, where the thesis needs a second
// panel for the fast heuristics.
func ratioAndTime(name, subject, xLabel string, unproved int, columns []column) []plot {
	ratios := chart.Chart{Title: "Ratio to " + yardstick(unproved) + ": " + subject, XLabel: xLabel, YLabel: "Ratio"}
	times := chart.Chart{Title: "Time: " + subject, XLabel: xLabel, YLabel: "Mean time in ms, log scale", LogY: true}
	for method, first := range columns[0].methods {
		ratioLine := chart.Series{Name: escape.Printable(first.Method)}
		timeLine := ratioLine
		for _, c := range slices.DeleteFunc(slices.Clone(columns), func(c column) bool { return c.methods[method].Runs == 0 }) {
			s := c.methods[method]
			point := chart.Point{X: c.x, Y: s.Ratio.Mean}
			if margin := s.Ratio.Margin; margin != nil {
				point.Below, point.Above = min(*margin, point.Y), min(*margin, 1-point.Y) // no ratio lies outside 0..1
				ratios.YLabel = "Mean ratio with its 95% interval"
			}
			ratioLine.Points = append(ratioLine.Points, point)
			timeLine.Points = append(timeLine.Points, chart.Point{X: c.x, Y: 1000 * s.Seconds.Mean})
		}
		ratios.Series, times.Series = append(ratios.Series, ratioLine), append(times.Series, timeLine)
	}
	return []plot{{"ratio-" + name, ratios}, {"time-" + name, times}}
}
