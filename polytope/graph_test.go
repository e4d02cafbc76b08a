package polytope

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph/topo"
)

func TestGonumFindsTheSameCliques(t *testing.T) {
	for _, s := range []Space{{1, 3}, {2, 2}, {4, 1}, {3, 3}, {3, 4}} {
		g, err := s.Graph()
		require.NoError(t, err)
		var want [][]int
		for _, nodes := range topo.BronKerbosch(g) {
			var clique []int
			for _, node := range nodes {
				clique = append(clique, s.Index(node.(Vertex).Variable))
			}
			want = append(want, slices.Sorted(slices.Values(clique)))
		}
		got, err := g.MaximalCliques(t.Context())
		require.NoError(t, err)
		assert.ElementsMatch(t, want, got)
	}
}

// Figure 5.1 of the thesis has two triangles and seven edges between them.
func TestFigure51(t *testing.T) {
	g, err := Space{2, 2}.Graph()
	require.NoError(t, err)
	assert.Equal(t, []int{6, 13}, []int{g.Order(), g.Size()})
	assert.Nil(t, g.Edge(0, 4))
	assert.Nil(t, g.Edge(0, 6))
	assert.EqualValues(t, 3, g.EdgeBetween(0, 3).ReversedEdge().From().ID())
}

func TestOddHoleAppearsAtThreeByThree(t *testing.T) {
	for s, perfect := range map[Space]bool{{1, 5}: true, {2, 9}: true, {9, 2}: true, {3, 3}: false, {10, 20}: false} {
		g, err := s.Graph()
		require.NoError(t, err)
		hole, err := g.OddHole(t.Context())
		require.NoError(t, err)
		require.Equal(t, perfect, hole == nil, s)
		if !perfect {
			for i, u := range hole.Cycle {
				for j, v := range hole.Cycle[:i] {
					assert.Equal(t, i-j == 1 || i-j == 4, s.Variable(u).Conflicts(s.Variable(v)))
				}
			}
		}
	}
}
