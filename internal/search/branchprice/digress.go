package branchprice

import (
	"context"
	"slices"
	"sync"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/frontier"
	"github.com/connected-assignment/caa/internal/search/shapes"
)

// Annealing and labels run beside the tree, in ever longer runs, each within a
// share of the work that the tree has had. Work is counted, in units of about a
// nanosecond, so that a run on one thread repeats exactly.

// work is what the worker has spent on bounds.
func (w *worker) work() int64 { return w.pricer.Work() + w.master.solver.Work }

// credit includes a guess at one pricing, which on a long, narrow graph takes longer than building the diagram.
func (w *worker) credit() float64 {
	if w.Forest != nil || w.Shape() != caa.ShapeConnected {
		return float64(w.work())
	}
	return w.Tuning.Start + float64(w.work()) + float64(w.M)*float64(w.N*w.N)
}

// digress gives both their turn while the root's LP is still being solved.
func (w *worker) digress(ctx context.Context) {
	if w.nextAnnealing() > 0 {
		w.round(ctx, w.master.support())
	}
	w.label(ctx)
}

// annealing is a worker's account of the moves that it has tried.
type annealing struct {
	annealer      shapes.Annealer
	moves, length int64 // in all, and in the last run
}

// nextAnnealing returns the number of moves in the next run, or 0 if it is not yet due.
func (w *worker) nextAnnealing() int64 {
	const moveWork = 100
	length := min(max(w.length*3/2, 200*int64(w.N)), 20_000*int64(w.N))
	if w.isPruned() || float64((w.moves+length)*moveWork) > w.Tuning.Annealing*w.credit() {
		return 0
	}
	return length
}

func (w *worker) anneal(ctx context.Context, a caa.Assignment) {
	length := w.nextAnnealing()
	if length == 0 {
		return
	}
	if w.length == 0 {
		w.annealer = w.NewAnnealer()
	}
	if w.moves, w.length = w.moves+length, length; w.annealer != nil {
		w.annealer.Anneal(ctx, a, length, w.primal.random)
		w.offer(a)
	}
}

// labelling is the state of the dynamic programme, which speaks of the root. One worker at a time has it.
type labelling struct {
	sync.Mutex
	prices      []int64 // the root's, once it is done
	proved      []int64 // those of the run that was complete
	order       *frontier.Order
	diagram     *frontier.Diagram
	width       int
	spent, next float64 // the work so far, and a guess at that of the next run
	over        bool
}

// The limits of the dynamic programme keep it within about a gigabyte.
const (
	maxStates = 1 << 25 // times M
	maxLabels = 1 << 26
	maxLayer  = 1 << 23 // times M
)

// label runs the dynamic programme if that is due, and ends the search if it is complete.
func (w *worker) label(ctx context.Context) {
	const stateWork, labelWork, firstWidth, widening = 250, 25, 64, 4
	l := &w.labels
	if w.Forest != nil || w.Shape() != caa.ShapeConnected || w.M > frontier.MaxSymbols || w.isSolved() || !l.TryLock() {
		return
	}
	defer l.Unlock()
	// Branching does well where the LP has closed nearly all of the gap that the largest gains leave.
	upper := w.upper.Load()
	share := min(w.Tuning.Labels*float64(upper-w.Value())/float64(w.Total-upper+1), maxLabelShare)
	isDue := func() bool { return !l.over && l.spent+l.next < share*w.credit() }
	if isDue() && l.order == nil {
		l.order, l.width = frontier.NewOrder(w.Graph()), firstWidth
		if l.over = l.order == nil || l.order.States*float64(w.M) > maxStates; !l.over {
			l.next = stateWork * l.order.States
		}
	}
	if isDue() && l.diagram == nil {
		l.diagram, l.spent = frontier.NewDiagram(ctx, w.Graph(), l.order.Vertices, maxStates/max(w.M, 4)), l.next
		l.over, l.next = l.diagram == nil, 0
		w.Diagram.Store(l.diagram)
	}
	if !isDue() || w.stop == nil {
		return
	}
	prices := l.prices
	if w.atRoot {
		prices = slices.Clone(w.centre.Position)
	}
	outcome := l.diagram.Search(ctx, frontier.Task{Instance: w.Instance, Scale: w.Scale, Target: w.target(), Prices: prices, Width: l.width})
	if outcome.Assignment != nil {
		w.offer(outcome.Assignment)
	}
	if outcome.Complete && worth(w.Problem, outcome.Assignment) <= w.Value() {
		l.proved, l.over, w.ByLabels = prices, true, true
		w.upper.Store(w.Value())
		w.stop()
		return
	}
	work := float64(outcome.Labels) * labelWork * float64(w.M)
	widest := min(maxLabels/w.N, maxLayer/max(w.M, 4))
	l.spent, l.next = l.spent+work+2*float64(w.M*l.diagram.Nodes()), widening*work
	l.width, l.over = min(widening*l.width, widest), l.width == widest
}
