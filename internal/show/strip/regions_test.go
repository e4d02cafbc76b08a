package strip

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/show/regions"
)

func colouredGrid(t *testing.T, colours string, rows, columns int, a caa.Assignment) *regions.Map {
	in, err := caa.Read(strings.NewReader(colours), caa.ReadOptions{Input: caa.InputColors, Header: caa.LabelsAbsent, Names: caa.LabelsAbsent})
	require.NoError(t, err)
	g, err := caa.NewGrid(rows, columns)
	require.NoError(t, err)
	in, err = in.OnGraph(g, caa.ShapeConnected)
	require.NoError(t, err)
	return regions.New(in, a, true)
}

func TestAGridSaysTheSameWithAndWithoutColours(t *testing.T) {
	m := colouredGrid(t, "ash,ash,birch,birch,birch,ash", 2, 3, caa.Assignment{0, 0, 1, 0, caa.Empty, 1})
	plain := Screen{Columns: 80}.DrawRegions(m)
	assert.Equal(t, `    1   2   3
  ┌───────┬───┐
1 │ 1   1 │ 2 │
  │   ┌───┤   │
2 │1* │·* │2* │
  └───┴───┴───┘
1 = ash:   3 cells, 2 kept
2 = birch: 2 cells, 1 kept
Recolor 3 cells:
  (2, 1)  birch → ash
  (2, 2)  birch → no color
  (2, 3)  ash   → birch
`, plain)

	coloured := Screen{Columns: 80, Colours: true}.DrawRegions(m)
	assert.Equal(t, plain, regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAllString(coloured, ""))
	backgrounds := regexp.MustCompile(`48;5;\d+`).FindAllString(coloured, -1)
	assert.Len(t, slices.Compact(slices.Sorted(slices.Values(backgrounds))), 2)
}

func TestALargeGridFitsTheScreen(t *testing.T) {
	for _, size := range [][2]int{{3, 30}, {30, 3}, {20, 100}, {300, 300}} {
		n := size[0] * size[1]
		text := Screen{Columns: 60}.DrawRegions(colouredGrid(t, strings.Repeat("x,", n-1)+"x", size[0], size[1], make(caa.Assignment, n)))
		if n < 10_000 {
			assert.Equal(t, n, strings.Count(text, " x"), size)
		}
		assert.Less(t, strings.Count(text, "\n"), 250)
		for line := range strings.Lines(text) {
			assert.LessOrEqual(t, cells(line), 61, size)
		}
	}
}

func TestNamesOnAGraphCannotSteerTheTerminal(t *testing.T) {
	g, err := caa.NewGraph(2, nil)
	require.NoError(t, err)
	g, err = g.WithNames([]string{"a\x1b[2J", "b\nc"})
	require.NoError(t, err)
	in, err := caa.NewInstance([][]int64{{1, 1}})
	require.NoError(t, err)
	in, err = in.OnGraph(g, caa.ShapeConnected)
	require.NoError(t, err)
	a := caa.Assignment{0, caa.Empty}
	assert.Equal(t, "1: 1 vertex, gain 1\n  a\\x1b[2J\n", Screen{Columns: 80}.DrawRegions(regions.New(in, a, false)))
	assert.Contains(t, Screen{Columns: 80}.DrawRegions(regions.New(in, a, true)), "  b\\nc  1 → no color\n")
}
