package explore

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

// A walk is an adjacency decomposition under way. It visits the classes with
// the fewest points first: they cost least, and lead to nearly all the others.
type walk struct {
	*vertices
	progress func(done, found int)

	mutex    sync.Mutex
	changed  *sync.Cond
	classes  map[key]bool // whether each class is done
	done     int
	waiting  [][]key // by the number of points on the facet
	visiting int
}

func newWalk(v *vertices, progress func(done, found int)) *walk {
	w := &walk{vertices: v, progress: progress, classes: map[key]bool{}, waiting: make([][]key, len(v.ones)+1)}
	w.changed = sync.NewCond(&w.mutex)
	return w
}

// seed adds the classes on which the proof of completeness rests. Those that
// need no visit, non-negativity and the position rows, have only 0/1 vertices,
// and the others cut off each such vertex that is not an assignment.
func (w *walk) seed() {
	space, coordinates := w.space, w.coordinates
	add := func(q polytope.Inequality, done bool) { w.record(w.classOf(rowOf(q)), done) }
	for k := range coordinates.Width(space) {
		add(polytope.Nonnegativity(space, coordinates, k), true)
	}
	if coordinates == polytope.X {
		for j := range space.N {
			if space.M > 1 { // Otherwise the symbol's own row implies it.
				add(cuts.Inequality(cuts.Clique{Window: caa.Interval{First: j, Last: j}}, space), true)
			}
		}
		add(cuts.Inequality(cuts.Clique{Window: caa.Interval{Last: space.N - 1}}, space), false)
		return
	}
	for j := range space.N {
		position := make([]int64, coordinates.Dimension(space))
		for i := range space.M {
			position[i*space.N+j] = 1
		}
		add(polytope.NewInequality(space, coordinates, position, 1), true)
	}
	for q := range space.Intervals() {
		for gap := q.First + 1; gap < q.Last; gap++ {
			connected := make([]int64, coordinates.Dimension(space))
			connected[q.First], connected[gap], connected[q.Last] = 1, -1, 1
			add(polytope.NewInequality(space, coordinates, connected, 1), false)
		}
	}
}

// scatter adds facets lifted from random inequalities. They tend to have few
// points, so the walk gets going without first visiting a seed, which has many.
func (w *walk) scatter(ctx context.Context) {
	const tries = 40
	if w.coordinates != polytope.X || w.space.M < 3 || w.space.N < 5 { // Elsewhere the seeds are quick.
		return
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range tries {
		gains := func(v polytope.Variable) int64 { return int64(4*v.Interval.Len() + random.IntN(4)) }
		// These only save time, so one that cannot be had is passed over.
		if q, err := Lift(ctx, w.space.Tabulate(gains, maxEntry)); err == nil && q.RightSide().Cmp(big.NewInt(maxEntry)) < 0 {
			w.record(w.classOf(rowOf(q)), false)
		}
	}
}

// record notes a class unless it is known.
func (w *walk) record(k key, done bool) {
	if _, known := w.classes[k]; known {
		return
	}
	if w.classes[k] = done; done {
		w.done++
		return
	}
	points, _ := w.count(k.row())
	w.waiting[points] = append(w.waiting[points], k)
}

// run visits classes until none is left or ctx ends.
func (w *walk) run(ctx context.Context, threads int) error {
	group, ctx := errgroup.WithContext(ctx)
	for range min(threads, maxThreads) {
		group.Go(func() error {
			for k, ok := w.take(ctx); ok; k, ok = w.take(ctx) {
				neighbours, err := w.neighbours(ctx, k.row())
				w.finish(k, neighbours, err == nil)
				if err != nil && ctx.Err() == nil {
					return err
				}
			}
			return nil
		})
	}
	return group.Wait()
}

const maxThreads = 1024

// take returns the next class to visit, waiting for one if others are at work.
func (w *walk) take(ctx context.Context) (key, bool) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	for ctx.Err() == nil {
		if points := slices.IndexFunc(w.waiting, func(keys []key) bool { return len(keys) > 0 }); points >= 0 {
			k := w.waiting[points][0]
			w.waiting[points] = w.waiting[points][1:]
			w.visiting++
			return k, true
		}
		if w.visiting == 0 {
			break
		}
		w.changed.Wait()
	}
	return "", false
}

// finish ends a visit. A class becomes done in the same step as its neighbours
// become known, so a state that is saved at any moment is sound.
func (w *walk) finish(k key, neighbours []key, done bool) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	defer w.changed.Broadcast()
	w.visiting--
	if !done {
		return
	}
	for _, neighbour := range neighbours {
		w.record(neighbour, false)
	}
	w.classes[k] = true
	w.done++
	if w.progress != nil {
		w.progress(w.done, len(w.classes))
	}
}
