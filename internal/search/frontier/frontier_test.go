package frontier

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
)

func countPaths(d *Diagram) int64 {
	paths := make([]int64, d.Nodes())
	for node := d.Nodes() - 1; node >= root; node-- {
		if paths[node] = 1; node < int(d.first[len(d.order)]) {
			paths[node] = paths[d.next[node][0]] + paths[d.next[node][1]]
		}
	}
	return paths[root]
}

// These are the known numbers of connected sets in an n × n grid.
func TestTheDiagramHasEachConnectedSetOnce(t *testing.T) {
	for k, sets := range []int64{1, 13, 218, 11506, 2301877, 1732082741} {
		grid, err := caa.NewGrid(k+1, k+1)
		require.NoError(t, err)
		listed, err := caa.NewGraph(grid.Vertices(), grid.Edges())
		require.NoError(t, err)
		for _, g := range []*caa.Graph{grid, listed} {
			require.Equal(t, 1+sets, countPaths(NewDiagram(t.Context(), g, NewOrder(g).Vertices, 1<<20)))
		}
	}
}

func TestAWideGraphHasNoOrder(t *testing.T) {
	g, err := caa.NewGrid(maxWidth+1, 40)
	require.NoError(t, err)
	require.Nil(t, NewOrder(g))
}

func TestANarrowSearchSaysThatItIsNotComplete(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	g, err := caa.NewGrid(4, 5)
	require.NoError(t, err)
	rows := make([][]int64, 3)
	for i := range rows {
		for range g.Vertices() {
			rows[i] = append(rows[i], r.Int64N(100))
		}
	}
	in, err := caa.NewInstance(rows)
	require.NoError(t, err)
	in, err = in.OnGraph(g, caa.ShapeConnected)
	require.NoError(t, err)
	d := NewDiagram(t.Context(), g, NewOrder(g).Vertices, 1<<20)
	task := Task{Instance: in, Scale: 1, Prices: make([]int64, g.Vertices()), Width: 1 << 20}
	best := d.Search(t.Context(), task)
	require.True(t, best.Complete)
	optimum, err := in.Value(best.Assignment)
	require.NoError(t, err)
	for _, target := range []int64{optimum, optimum + 1} {
		task.Target = target
		require.Equal(t, target == optimum, d.Search(t.Context(), task).Assignment != nil)
	}
	task.Target, task.Width = 0, 4
	require.False(t, d.Search(t.Context(), task).Complete)
}
