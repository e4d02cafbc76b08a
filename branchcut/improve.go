package branchcut

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/presolve"
	"github.com/connected-assignment/caa/internal/search/primal"
	"github.com/connected-assignment/caa/internal/search/relax"
)

// The heuristics get a share of the work, any thread that is idle, and one burst once the search has proved long.
const (
	// treeShare is how many times the work of that share the trees get.
	treeShare = 24
	// firstDive is the work, for each squared row, that the trees get before it.
	firstDive = 150
	// The burst starts after about a fifth of a second. It may take the fourth power of the rows
	// over burstDivisor, since larger instances are ever less likely to be proved soon, and
	// ends after so many failures in a row.
	burstStart, burstDivisor, patience = 150_000_000, 1500, 20
)

const (
	// windowColumns is the number of columns for each row that windows choose from.
	windowColumns = 8
	// windowNodes is the most that a window's search may take.
	windowNodes = 8
	// A window starts with so many symbols, and grows while it is solved and brings nothing.
	firstWindow, windowGrowth = 50, 1.04
	// windowsPerDive is the number of windows in a row that must fail before another dive.
	windowsPerDive = 30
	// firstPlunges come before any window.
	firstPlunges = 3
)

// An improver looks for good assignments, which the trees do not do: they see only the very best.
type improver struct {
	mutex    sync.Mutex
	windows  *primal.Windows
	size     float64
	dives    int
	plunges  int
	plunge   *plunge // under way
	failures int
	debt     int64 // the work of the share
	spent    atomic.Int64
}

// improveIfDue takes one step of the heuristics, and reports whether it did. An idle thread needs no budget.
func (w *worker) improveIfDue(ctx context.Context, isIdle bool) bool {
	v, rows := &w.improver, int64(w.root.Rows())
	if w.isSolved() || w.Observe != nil || w.isWindow || ctx.Err() != nil || !v.mutex.TryLock() {
		return false
	}
	defer v.mutex.Unlock()
	done, spent := w.search.work.Load(), v.spent.Load()
	isBurst := done+w.root.Work() > burstStart && v.failures < patience && spent < min(rows*rows, 1<<30)/burstDivisor*min(rows*rows, 1<<30)
	isIdle = isIdle && done > burstStart/16
	if !isIdle && !isBurst && done < firstDive*rows*rows+treeShare*v.debt {
		return false
	}
	best := w.best.Load()
	w.improve(ctx)
	for isBurst && v.plunge != nil && v.plunge.isFirst && ctx.Err() == nil {
		w.improve(ctx) // until it ends, the best assignment is a poor one
	}
	work := w.newWork()
	v.spent.Add(work)
	if w.best.Load() > best {
		v.failures = 0
	}
	if !isIdle && !isBurst {
		v.debt += work
	}
	return true
}

// improve goes on with the plunge under way, or else makes the next attempt.
func (w *worker) improve(ctx context.Context) {
	v := &w.improver
	if v.plunge != nil {
		if !w.plunge(ctx, v.plunge) {
			v.plunge = nil
		}
		return
	}
	v.failures++
	isDiveDue, fitsTrials := v.failures%windowsPerDive == 0, plungeColumns*w.root.Rows() < 2*relax.MaxTrialArcs
	switch a := w.copyIncumbent(); {
	case fitsTrials && (isDiveDue || v.plunges < firstPlunges):
		v.plunge = w.newPlunge(v.plunges)
		v.plunges++
	case a == nil || !fitsTrials && (isDiveDue || v.dives == 0):
		w.dive(ctx)
	default:
		w.solveWindow(ctx, a)
	}
}

// solveWindow frees some symbols of an assignment, and finds their best places among the others.
func (w *worker) solveWindow(ctx context.Context, a caa.Assignment) {
	v := &w.improver
	if v.windows == nil {
		v.windows, v.size = primal.NewWindows(w.columns.Instance, w.root.Core(ctx, windowColumns), w.root.Pass.Shortfall), min(firstWindow, float64(w.columns.M)/3+2)
	}
	arcs, value := v.windows.Open(a, int(v.size))
	w.otherWork += 100*int64(w.columns.M+w.columns.N) + 600*int64(len(arcs))
	part, err := presolve.OfColumns(w.columns.Shape, arcs)
	if err != nil {
		return // it has no columns, or their values pass a table's limit
	}
	inner, err := newRun(Options{Method: w.Method, Cuts: []string{}, Threads: 1, NodeLimit: windowNodes, MinGain: w.MinGain})
	if err != nil {
		panic(err)
	}
	inner.isWindow = true
	s := newSearch(inner, part.Instance)
	s.best.Store(max(s.best.Load(), value))
	s.start(ctx)
	if root := s.root; root != nil {
		s.finish(ctx)
		w.otherWork += s.work.Load() + 3*root.Work()
	}
	switch {
	case s.best.Load() > value:
		part.Restore(s.incumbent, a)
		if w.columns.Instance.IsPlain() {
			primal.Fill(w.columns.Instance, a)
		}
		w.offer(a, 0)
	case s.isSolved():
		v.size = min(v.size*windowGrowth, float64(w.columns.M)*0.6+1)
	case ctx.Err() == nil:
		v.size = max(v.size/1.2, 2)
	}
}
