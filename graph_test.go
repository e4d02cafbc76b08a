package caa_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
)

func TestNewGraphDropsLoopsAndRepeats(t *testing.T) {
	g, err := caa.NewGraph(4, [][2]int{{2, 0}, {0, 2}, {1, 1}, {0, 1}})
	require.NoError(t, err)
	require.Equal(t, [][2]int{{0, 1}, {0, 2}}, g.Edges())
	require.Equal(t, []int{1, 2}, g.Neighbors(0))
	require.Empty(t, g.Neighbors(3))
}

func TestGraphsPastTheirLimitsAreRefused(t *testing.T) {
	_, err := caa.NewGraph(2, [][2]int{{0, 2}})
	require.ErrorContains(t, err, "edge 1 ends at vertex 3")
	_, err = caa.NewGraph(caa.MaxVertices+1, nil)
	require.ErrorContains(t, err, "limit")
	_, err = caa.NewGrid(1<<30, 1<<30)
	require.ErrorContains(t, err, "limit")
	_, err = caa.NewGrid(0, 3)
	require.ErrorContains(t, err, "at least one row")
}

func TestValueOnAGrid(t *testing.T) {
	array, err := caa.NewInstance([][]int64{{1, 2, 3, 4, 5, 6}, slices.Repeat([]int64{10}, 6)})
	require.NoError(t, err)
	grid, err := caa.NewGrid(2, 3)
	require.NoError(t, err)
	for _, c := range []struct {
		shape caa.Shape
		a     caa.Assignment
		value int64
		fault string
	}{
		{caa.ShapeConnected, caa.Assignment{0, 1, 0, 0, 0, 0}, 29, ""},
		{caa.ShapeRectangle, caa.Assignment{0, 1, 0, 0, 0, 0}, 0, "it has 5 of the 6 cells in rows 1..2 and columns 1..3"},
		{caa.ShapeRectangle, caa.Assignment{0, 1, 1, 0, 1, 1}, 45, ""},
		{caa.ShapeConnected, caa.Assignment{-1, -1, 0, 0, -1, -1}, 0, "symbol 1 is not connected: it holds positions 3 and 4"},
		{caa.ShapeConnected, caa.Assignment{2, -1, -1, -1, -1, -1}, 0, "the symbols are 1..2"},
	} {
		in, err := array.OnGraph(grid, c.shape)
		require.NoError(t, err)
		value, err := in.Value(c.a)
		if c.fault != "" {
			require.ErrorContains(t, err, c.fault)
			continue
		}
		require.NoError(t, err)
		require.Equal(t, c.value, value)
		require.NoError(t, in.CheckMinGain(c.a, 5), "a symbol's gain counts over all rows")
		require.Error(t, in.CheckMinGain(c.a, 11))
	}
}

func TestOnGraphRefusesWhatDoesNotFit(t *testing.T) {
	array, err := caa.NewInstance([][]int64{{1, 2, 3}})
	require.NoError(t, err)
	g, err := caa.ReadGraph(strings.NewReader("1 2\n"), caa.GraphOptions{})
	require.NoError(t, err)
	_, err = array.OnGraph(g, caa.ShapeConnected)
	require.ErrorContains(t, err, "the graph has 2 vertices, but each symbol has 3 gains")

	g, err = caa.ReadGraph(strings.NewReader("1 2\n"), caa.GraphOptions{Vertices: 3})
	require.NoError(t, err)
	_, err = array.OnGraph(g, caa.ShapeRectangle)
	require.ErrorContains(t, err, "rectangles need a grid")
	in, err := array.OnGraph(g, caa.ShapeConnected)
	require.NoError(t, err)
	require.False(t, in.IsPlain())
	require.True(t, array.IsPlain())
}
