package benchmark

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRaceTable(t *testing.T) {
	table := Table{Suite: "peers", About: "About"}
	table.add(raceCells(Shape{"a|b\x1b", 2, 3}, []race{
		{timing{seconds: 0.01, memory: memory{5e6, true}}, timing{seconds: 0.1, memory: memory{bytes: 50e6}}, "cbc"},
		{timing{seconds: 0.04}, timing{seconds: 40, stopped: true}, ""},
	})...)
	var text strings.Builder
	table.WriteMarkdown(&text)
	assert.Equal(t, `## peers

About.

| Class     |   M |   N | Instances | caa, s | Peer, s | Ratio | Least | Faster peer | caa, MB | Peer, MB |
| --------- | --: | --: | --------: | -----: | ------: | ----: | ----: | ----------- | ------: | -------: |
| a\|b\\x1b |   2 |   3 |         2 | 0.0200 |  ≥ 2.00 | ≥ 100 |  10.0 | cbc 1       |  ≤ 5.00 |     50.0 |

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
