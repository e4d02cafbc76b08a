package benchmark

import (
	"fmt"
	"slices"

	"github.com/connected-assignment/caa/internal/show/chart"
	"github.com/connected-assignment/caa/internal/text/escape"
)

// A plot gathers time against N, a line for each series.
type plot []*plotLine

type plotLine struct {
	series
	shapes []Shape
	chart.Series
}

func (p *plot) add(to series, shape Shape, own, peer []timing) {
	k := slices.IndexFunc(*p, func(l *plotLine) bool { return l.series == to })
	if k < 0 {
		k, *p = len(*p), append(*p, &plotLine{series: to})
	}
	line := (*p)[k]
	line.shapes = append(line.shapes, shape)
	line.Points, line.Beside = withPoint(line.Points, shape.N, own), withPoint(line.Beside, shape.N, peer)
}

// withPoint adds no point that is only the time limit again: a flat line would look like a result.
func withPoint(points []chart.Point, n int, runs []timing) []chart.Point {
	stoppedBefore := slices.ContainsFunc(points, func(p chart.Point) bool { return p.AtLeast && p.X < n })
	if len(runs) > 0 && (!stoppedBefore || slices.ContainsFunc(runs, func(t timing) bool { return !t.stopped })) {
		points = append(points, chart.Point{X: n, Y: meanSeconds(runs), AtLeast: anyStopped(runs)})
		slices.SortStableFunc(points, func(a, b chart.Point) int { return a.X - b.X })
	}
	return points
}

func (p plot) chart(withPeers bool) *chart.Chart {
	c := &chart.Chart{
		Title: "Time to prove an optimum", XLabel: "Positions, N", YLabel: "Seconds, geometric mean", LogX: true, LogY: true,
		AtLeastName: "stopped at the time limit",
	}
	if withPeers {
		c.PointsName, c.BesideName = "caa", "the fastest peer"
	}
	for _, line := range p {
		line.Name = escape.Printable(line.class) + line.symbols()
		c.Series = append(c.Series, line.Series)
	}
	return c
}

// symbols says how M goes with N along a line, if that is simple.
func (l *plotLine) symbols() string {
	first := l.shapes[0]
	if !slices.ContainsFunc(l.shapes, func(s Shape) bool { return s.M != first.M }) {
		return fmt.Sprintf(", M = %d", first.M)
	}
	if !slices.ContainsFunc(l.shapes, func(s Shape) bool { return s.M*first.N != s.N*first.M }) {
		return fmt.Sprintf(", M = %.3g N", float64(first.M)/float64(first.N))
	}
	return ""
}
