package strip

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
)

func read(t *testing.T, text string) *caa.Instance {
	in, err := caa.Read(strings.NewReader(text), caa.ReadOptions{})
	require.NoError(t, err)
	return in
}

func TestNamesAndEmptyPositions(t *testing.T) {
	in := read(t, ",a,b,c,d\n東京,1,1,1,1\n\x1b[2J\u202e,1,1,1,1\n")
	assert.Equal(t, `┌───────┬───┬───────────────┐
│ 東京  │░░░│ \x1b[2J\u202e │
└───────┴───┴───────────────┘
  a..b    c         d
`, Draw(in, caa.Assignment{0, 0, caa.Empty, 1}, 80))
}

func TestALongArrayFitsOneRow(t *testing.T) {
	const n = 1_000_000
	in, err := caa.NewInstance([][]int64{make([]int64, n), make([]int64, n)})
	require.NoError(t, err)
	a := caa.NewAssignment(n)
	a.Place(1, caa.Interval{First: 0, Last: n/4 - 1})
	a.Place(0, caa.Interval{First: n / 4, Last: n - 1})
	assert.Equal(t, `┌─────────┬─────────────────────────────┐
│    2    │              1              │
└─────────┴─────────────────────────────┘
 1..250000        250001..1000000
`, Draw(in, a, 41))
}

func TestManySymbolsWrapAndAreCut(t *testing.T) {
	const n = 500
	in := read(t, strings.Repeat(strings.Repeat("1,", n-1)+"1\n", n))
	a := make(caa.Assignment, n)
	for j := range a {
		a[j] = j
	}
	text := Draw(in, a, 60)
	for line := range strings.SplitSeq(text, "\n") {
		assert.LessOrEqual(t, cells(line), 60)
	}
	for _, want := range []string{"│ 1 │", "│ 200 │", "100 more intervals", "│ 301 │", "│ 500 │"} {
		assert.Contains(t, text, want)
	}
}
