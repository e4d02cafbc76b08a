package figure

import (
	"context"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/show/regions"
)

// awkwardMaps are a grid, a tree and a cycle, on which symbols and vertices have awkward names.
func awkwardMaps(t *testing.T) (all []*regions.Map) {
	gains := []string{",1,0,0,1\n", ",0,1,0,0\n", ",0,0,1,0\n"}
	file := "user,a,b,c,d\n"
	for k, name := range awkwardNames {
		file += name + gains[k]
	}
	in, err := caa.Read(strings.NewReader(file), caa.ReadOptions{})
	require.NoError(t, err)
	square, _ := caa.NewGrid(2, 2)
	star, _ := caa.NewGraph(4, [][2]int{{0, 1}, {1, 2}, {1, 3}})
	cycle, _ := caa.NewGraph(4, square.Edges())
	for _, g := range []*caa.Graph{square, star, cycle} {
		g, err := g.WithNames(append([]string{"$"}, awkwardNames...))
		require.NoError(t, err)
		placed, err := in.OnGraph(g, caa.ShapeConnected)
		require.NoError(t, err)
		all = append(all, regions.New(placed, caa.Assignment{0, 1, 2, 1}, true))
	}
	return all
}

// colouredMap lets each symbol grow from a random vertex for a while. A vertex was given its symbol, but for some.
func colouredMap(t *testing.T, r *rand.Rand, g *caa.Graph, symbols int, recolored float64, leavesOnly bool) *regions.Map {
	n := g.Vertices()
	a, queue := caa.NewAssignment(n), r.Perm(n)[:min(n, symbols)]
	for symbol, v := range queue {
		a[v] = symbol
	}
	for k, end := 0, n/2+r.IntN(n); k < min(len(queue), end); k++ {
		for _, u := range g.Neighbors(queue[k]) {
			if a[u] == caa.Empty {
				a[u], queue = a[queue[k]], append(queue, u)
			}
		}
	}
	rows := make([][]int64, symbols)
	for symbol := range rows {
		rows[symbol] = make([]int64, n)
	}
	for v, symbol := range a {
		if r.Float64() < recolored {
			symbol = r.IntN(symbols)
		}
		if symbol != caa.Empty && (!leavesOnly || len(g.Neighbors(v)) == 1 && v < n-1) {
			rows[symbol][v] = 1
		}
	}
	in, err := caa.NewInstance(rows)
	require.NoError(t, err)
	in, err = in.OnGraph(g, caa.ShapeConnected)
	require.NoError(t, err)
	_, err = in.Value(a)
	require.NoError(t, err)
	return regions.New(in, a, true)
}

// randomForest hangs each vertex from one of the next few, or now and then from none.
func randomForest(t *testing.T, r *rand.Rand, n, reach, cuts, chords int) *caa.Graph {
	var edges [][2]int
	for v := range n - 1 {
		if r.IntN(n) >= cuts {
			edges = append(edges, [2]int{v, v + 1 + r.IntN(min(reach, n-1-v))})
		}
	}
	for range chords {
		edges = append(edges, [2]int{r.IntN(n), r.IntN(n)})
	}
	g, err := caa.NewGraph(n, edges)
	require.NoError(t, err)
	return g
}

func TestFoldingLosesNoVertexAndKeepsRegionsConnected(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 1))
		m := colouredMap(t, r, randomForest(t, r, 1+r.IntN(150), 1+r.IntN(20), r.IntN(3), 0), 1+r.IntN(6), 0.1, seed%2 == 0)
		f := rootForest(m)
		counts := func(v int) bool { return !f.onLeaves || f.isLeaf[v] }
		type tally struct{ vertices, recolored, tops int }
		add := func(to map[int]tally, symbol, vertices int, recolored, isTop bool) {
			one := map[bool]int{true: 1}
			sum := to[symbol]
			to[symbol] = tally{sum.vertices + vertices, sum.recolored + one[recolored], sum.tops + one[isTop && symbol != caa.Empty]}
		}
		want := map[int]tally{caa.Empty: {}}
		for v, symbol := range m.Assignment {
			add(want, symbol, map[bool]int{true: 1}[counts(v)], m.IsRecolored(v), m.Regions[max(symbol, 0)].Vertices[0] == v)
		}
		for how := range foldRecolored + 1 {
			got, twigs := map[int]tally{caa.Empty: {}}, f.fold(how)
			for k, twig := range twigs {
				require.Less(t, twig.parent, k)
				isTop := twig.parent < 0 || twigs[twig.parent].symbol != twig.symbol
				if twig.hidden == 0 {
					add(got, twig.symbol, map[bool]int{true: 1}[counts(twig.vertex)], m.IsRecolored(twig.vertex), isTop)
					continue
				}
				require.True(t, how == foldRecolored || twig.recolored == 0)
				for j := range twig.hidden {
					add(got, twig.symbol, 1, j < twig.recolored, isTop)
				}
			}
			require.Equal(t, want, got, "seed %d, folding %d", seed, how)
		}
	}
}

func TestEverythingIsOnThePage(t *testing.T) {
	for seed := range uint64(90) {
		r := rand.New(rand.NewPCG(seed, 2))
		g := randomForest(t, r, 1+r.IntN(90), 1+r.IntN(20), r.IntN(3), int(seed%3)*r.IntN(40))
		if seed%3 == 2 {
			g, _ = caa.NewGrid(1+r.IntN(40), 1+r.IntN(40))
		}
		d, err := Regions(t.Context(), colouredMap(t, r, g, 1+r.IntN(14), 0.1, seed%2 == 0), false, "")
		require.NoError(t, err)
		textsOf(t, d)
		var discs []point
		for _, s := range d.shapes {
			var points []point
			switch s := s.(type) {
			case dot:
				if points = []point{s.centre}; s.radius == 12.5 {
					require.False(t, slices.ContainsFunc(discs, func(p point) bool { return distance(p, s.centre) < 2*s.radius }), "seed %d", seed)
					discs = append(discs, s.centre)
				}
			case label:
				points = []point{s.at}
			case path:
				points = slices.Concat(s.pieces...)
			}
			for _, p := range points {
				require.True(t, 0 <= p.x && p.x <= d.width && 0 <= p.y && p.y <= d.height, "seed %d: %v", seed, s)
			}
		}
	}
}

func TestLargeTreesAndGraphsFitAPage(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 3))
	const n = 100_000
	for _, g := range []*caa.Graph{randomForest(t, r, n, 1, 0, 0), randomForest(t, r, n, 2, 0, 0), randomForest(t, r, n, n, 0, 0), randomForest(t, r, n, 9, 0, 99)} {
		m := colouredMap(t, r, g, 5, 0.2, false)
		d, err := Regions(t.Context(), m, false, "")
		require.NoError(t, err)
		assert.Less(t, max(d.width, d.height), 1000.0)
		_, err = Regions(t.Context(), m, true, "")
		assert.ErrorIs(t, err, ErrTooLarge)
	}
}

func TestAPictureBeyondTeXIsRefusedInTikZAlone(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 4))
	d, err := Regions(t.Context(), colouredMap(t, r, randomForest(t, r, 4000, 4000, 0, 0), 3, 0, false), true, "")
	require.NoError(t, err)
	assert.NoError(t, d.WriteSVG(io.Discard))
	assert.ErrorIs(t, d.WriteTikZ(io.Discard), ErrTooLarge)
}

func TestLayoutStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Regions(ctx, awkwardMaps(t)[2], false, "")
	assert.ErrorIs(t, err, context.Canceled)
}
