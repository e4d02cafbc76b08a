package testcase

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
)

// OnGraph returns a matrix on a grid under either shape, or on a graph that may
// be a forest, have cycles or be disconnected. Its gains reward split symbols.
func OnGraph(t testing.TB, random *rand.Rand) *caa.Instance {
	rows, shape := 1+random.IntN(4), caa.ShapeConnected
	g, err := caa.NewGrid(rows, 9/rows-random.IntN(2))
	if kind := random.IntN(4); kind == 0 {
		shape = caa.ShapeRectangle
	} else if kind > 1 {
		n := g.Vertices()
		edges := make([][2]int, n-1+random.IntN(4)*(kind-2))
		for k := range edges {
			edges[k] = [2]int{random.IntN(min(k+1, n)), (k + 1) % n}
		}
		g, err = caa.NewGraph(n, edges[random.IntN(min(3, len(edges)+1)):])
	}
	require.NoError(t, err)
	gains := make([][]int64, 1+random.IntN(3))
	for i := range gains {
		for range g.Vertices() {
			gains[i] = append(gains[i], random.Int64N(2)*50+random.Int64N(10))
		}
	}
	in, err := caa.NewInstance(gains)
	require.NoError(t, err)
	in, err = in.OnGraph(g, shape)
	require.NoError(t, err)
	return in
}

// optimumOnGraph tries every set for each symbol in turn, and asks Value which are shapes.
func optimumOnGraph(in *caa.Instance) int64 {
	all := 1<<in.Positions() - 1
	best := make([]int64, all+1) // within each set of positions
	for symbol := range in.Symbols() {
		worth := make([]int64, all+1)
		for set := range worth {
			a := caa.NewAssignment(in.Positions())
			for v := range a {
				if set>>v&1 == 1 {
					a[v] = symbol
				}
			}
			worth[set], _ = in.Value(a) // 0 if it is no shape
		}
		for within := all; within > 0; within-- {
			for set := within; set > 0; set = (set - 1) & within {
				best[within] = max(best[within], best[within&^set]+worth[set])
			}
		}
	}
	return best[all]
}
