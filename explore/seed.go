package explore

import (
	"cmp"
	"context"
	"math/rand/v2"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/geometry/adjacency"
	"github.com/connected-assignment/caa/polytope"
)

// seed adds the classes on which the proof of completeness rests. Those that
// need no visit, non-negativity and the position rows, have only 0/1 vertices,
// and the others cut off each such vertex that is not an assignment.
func seed(ctx context.Context, w *adjacency.Walk, space polytope.Space, coordinates polytope.Coordinates) (err error) {
	add := func(q polytope.Inequality, status adjacency.Status) {
		if err = cmp.Or(err, ctx.Err()); err == nil {
			err = w.Add(rowOf(q), status)
		}
	}
	for k := range coordinates.Width(space) {
		add(polytope.Nonnegativity(space, coordinates, k), adjacency.Spared)
	}
	if coordinates == polytope.X {
		for j := range space.N {
			if space.M > 1 { // Otherwise the symbol's own row implies it.
				add(cuts.Inequality(cuts.Clique{Window: caa.Interval{First: j, Last: j}}, space), adjacency.Spared)
			}
		}
		add(cuts.Inequality(cuts.Clique{Window: caa.Interval{Last: space.N - 1}}, space), adjacency.Open)
		return err
	}
	for j := range space.N {
		position := make([]int64, coordinates.Dimension(space))
		for i := range space.M {
			position[i*space.N+j] = 1
		}
		add(polytope.NewInequality(space, coordinates, position, 1), adjacency.Spared)
	}
	for q := range space.Intervals() {
		for gap := q.First + 1; gap < q.Last && err == nil; gap++ {
			connected := make([]int64, coordinates.Dimension(space))
			connected[q.First], connected[gap], connected[q.Last] = 1, -1, 1
			add(polytope.NewInequality(space, coordinates, connected, 1), adjacency.Open)
		}
	}
	return err
}

// scatter adds facets lifted from random inequalities. They tend to have few
// points, so the walk gets going without first visiting a seed, which has many.
func scatter(ctx context.Context, w *adjacency.Walk, space polytope.Space, coordinates polytope.Coordinates) {
	const tries, rightSide = 40, 1 << 24
	if coordinates != polytope.X || space.M < 3 || space.N < 5 { // Elsewhere the seeds are quick.
		return
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range tries {
		gains := func(v polytope.Variable) int64 { return int64(4*v.Interval.Len() + random.IntN(4)) }
		// These only save time, so one that cannot be had is passed over.
		if q, err := Lift(ctx, space.Tabulate(gains, rightSide)); err == nil {
			_ = w.Add(rowOf(q), adjacency.Open)
		}
	}
}
