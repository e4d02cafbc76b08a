package shapes

import (
	"context"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/frontier"
)

func gridProblem(t *testing.T, rows, columns int) *Problem {
	g, err := caa.NewGrid(rows, columns)
	require.NoError(t, err)
	in, err := caa.NewInstance([][]int64{make([]int64, g.Vertices())})
	require.NoError(t, err)
	in, err = in.OnGraph(g, caa.ShapeConnected)
	require.NoError(t, err)
	return NewProblem(in)
}

func randomQuery(r *rand.Rand, n int) Query {
	q := Query{Allowed: FullSet(n), Floor: Impossible, Steps: 1 << 30}
	for v := range n {
		q.Weights = append(q.Weights, []int64{-r.Int64N(40) - 20, -r.Int64N(40) - 20, r.Int64N(150)}[r.IntN(3)])
		switch r.IntN(30) {
		case 0:
			q.Required = append(q.Required, int32(v))
		case 1, 2:
			q.Allowed.Remove(v)
		}
	}
	return q
}

// These grids are too large for brute force, and need masks of several words. The diagram shares no code with the search.
func TestSearchAndDiagramAgreeOnTheHeaviestSet(t *testing.T) {
	for _, columns := range []int{10, 20, 40} {
		plain, helped := gridProblem(t, 5, columns), gridProblem(t, 5, columns)
		d := frontier.NewDiagram(t.Context(), plain.Graph(), frontier.NewOrder(plain.Graph()).Vertices, 1<<20)
		helped.Diagram.Store(d)
		finders, r := []Finder{plain.NewFinder(), helped.NewFinder()}, rand.New(rand.NewPCG(1, uint64(columns)))
		for range 400 / columns {
			q, want := randomQuery(r, plain.N), int64(Impossible)
			weigh := func(vertices []int32) (weight int64) {
				a := caa.NewAssignment(plain.N)
				for _, v := range vertices {
					a[v], weight = 0, weight+q.Weights[v]
				}
				_, err := plain.Value(a)
				require.NoError(t, err)
				require.Subset(t, vertices, q.Required)
				return weight
			}
			held := setOf[[16]uint64](q.Required)
			best, ok := d.Heaviest(nil, make([]int64, d.Nodes()), func(v int) (int64, bool, bool) { return q.Weights[v], q.Allowed.Has(v), has(held, v) })
			if ok {
				want = weigh(best)
			}
			found := func(_ int, vertices []int32, _ bool) { require.LessOrEqual(t, weigh(vertices), want) }
			for _, f := range finders {
				for _, q.Steps = range []int{0, 300} {
					got, exact := f.Heaviest(t.Context(), q, found)
					require.True(t, got == want || got > want && !exact, "%d is not %d", got, want)
				}
				f.Improve(t.Context(), q, [][]int32{best}, found)
			}
		}
	}
}

func TestAnExactSearchCanBeStopped(t *testing.T) {
	p := gridProblem(t, 40, 40)
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	q := randomQuery(rand.New(rand.NewPCG(1, 1)), p.N)
	q.Required = nil
	p.NewFinder().Heaviest(ctx, q, func(int, []int32, bool) {}) // would run for hours
	require.Error(t, ctx.Err())
}
