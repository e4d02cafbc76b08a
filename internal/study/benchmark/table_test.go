package benchmark

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/show/chart"
)

func TestRaceTable(t *testing.T) {
	table := Table{Suite: "peers", About: "About"}
	table.add(raceCells(sized("a|b\x1b", 2, 3), []race{
		{timing{seconds: 0.01, memory: memory{5e6, true}}, timing{seconds: 0.1, memory: memory{bytes: 50e6}}, "cbc"},
		{timing{seconds: 0.04}, timing{seconds: 40, stopped: true}, ""},
	})...)
	var text strings.Builder
	table.WriteMarkdown(&text)
	assert.Equal(t, `## peers

About.

| Class     |   M |   N | Instances | caa, s | Peer, s | Ratio | Least | Fastest peer | caa, MB | Peer, MB |
| --------- | --: | --: | --------: | -----: | ------: | ----: | ----: | ------------ | ------: | -------: |
| a\|b\\x1b |   2 |   3 |         2 | 0.0200 |  ≥ 2.00 | ≥ 100 |  10.0 | cbc 1        |  ≤ 5.00 |     50.0 |

`, text.String())
	encoded, err := json.Marshal(table)
	require.NoError(t, err)
	assert.Contains(t, string(encoded), `"ratio_is":"lower-bound"`)
}

func TestRunsMustAgree(t *testing.T) {
	b, s := &bench{table: &Table{}}, &sample{name: "one", upper: 100}
	b.agree(s, "a", 10, 14)
	b.agree(s, "b", 13, 13)
	assert.Empty(t, b.table.Disagreements)
	b.agree(s, "c", 12, 12)
	b.agree(s, "d", 14, 20)
	assert.Len(t, b.table.Disagreements, 2)
}

func TestInfeasibleRunsMustAgree(t *testing.T) {
	b, s := &bench{table: &Table{}}, &sample{name: "one", lower: noAssignment, upper: 100, decimals: 2}
	b.agree(s, "a", noAssignment, -3)
	b.agree(s, "b", noAssignment, noAssignment)
	assert.Empty(t, b.table.Disagreements)
	value, err := s.parse("-0.5")
	require.NoError(t, err)
	b.agree(s, "c", value, -3)
	assert.Equal(t, []string{"one: c finds the optimum in -50..-3, but earlier runs it infeasible"}, b.table.Disagreements)
}

func TestALineDoesNotRunAlongTheTimeLimit(t *testing.T) {
	stopped := timing{seconds: 1, stopped: true}
	points := withPoint(withPoint(nil, 10, []timing{stopped}), 20, []timing{stopped})
	assert.Len(t, points, 1)
	assert.Len(t, withPoint(points, 30, []timing{stopped, {seconds: 0.5}}), 2)
}

func TestPlotHasALineForEachSeries(t *testing.T) {
	shapes := []Shape{sized("lte", 8, 40), sized("lte", 20, 40), sized("lte", 8, 20), sized("lte", 10, 20)}
	var lines plot
	for k, s := range seriesOf(shapes) {
		lines.add(s, shapes[k], []timing{{seconds: 1}}, []timing{{seconds: 1, stopped: true}}[:k/3])
	}
	points := []chart.Point{{X: 20, Y: 1}, {X: 40, Y: 1}}
	assert.Equal(t, []chart.Series{
		{Name: "lte, M = 8", Points: points},
		{Name: "lte, M = 0.5 N", Points: points, Beside: []chart.Point{{X: 20, Y: 1, AtLeast: true}}},
	}, lines.chart(true).Series)
}
