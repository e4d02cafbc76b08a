package adjacency

import (
	"cmp"
	"context"
	"errors"
	"math"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/connected-assignment/caa/internal/geometry/hull"
)

// Options adjust a run. The zero value is ready to use.
type Options struct {
	// Threads is how many work at once; 0 means one for each core.
	Threads int
	// Memory bounds the bytes for hulls and classes; 0 means [hull.DefaultMemory].
	Memory int64
	// Progress, if set, is told the classes done and found, one call at a time.
	Progress func(done, found int)
	// Share, if set, picks the classes to work on. The run then also ends as soon as
	// a descent finds a new class, since others may close that one more cheaply.
	Share func(c *Class) bool
	// Effort, if it is not 0, scales the work that a hull may take before its face is descended into.
	Effort float64
}

const (
	maxThreads = 1024
	maxBudget  = math.MaxInt64 / 16
)

// A run is the state of [Walk.Run]. The walk's lock guards what changes.
type run struct {
	options Options
	threads int
	memory  int64

	changed  *sync.Cond
	waiting  [][]*Class // by the number of points; nil between runs
	lowest   int        // no class with fewer points waits
	visiting int
	// A visit of a class with tooMany points ran over a budget, so larger ones are not tried.
	tooMany    int
	overBudget int64
	// leastBudget rises when the hull of a facet turns out faster than a descent.
	leastBudget int64
}

// budget returns the work that a hull may take, which is about what a descent with so many sections would.
func (w *Walk) budget(sections float64) int64 {
	const forFace, forPoint, forSection = 7e5, 500, 2000
	work := forFace + forPoint*float64(len(w.whole.on)) + forSection*min(sections, manyOpen)
	if !w.anyClosed { // The first facet tends to be the largest, and any small face of it leads to better ones.
		work /= 8
	}
	return 1 + int64(min(cmp.Or(w.options.Effort, 1)*work, maxBudget))
}

// Run closes classes until all are closed or ctx ends, which is no error. It takes those
// with the fewest points first: they cost least, and lead to nearly all the others.
// It returns [hull.ErrTooLarge] if it cannot go on within its memory.
func (w *Walk) Run(ctx context.Context, options Options) error {
	if w.whole.rank == 1 {
		return nil
	}
	w.start(options)
	err := w.work(ctx)
	switch {
	case errors.Is(err, errFull):
		return hull.ErrTooLarge
	case ctx.Err() != nil && !errors.Is(err, ErrNoFacet):
		return nil
	}
	return err
}

// IsLimit reports whether an error only says that time or memory ran out, which leaves a walk sound.
func IsLimit(err error) bool {
	return errors.Is(err, hull.ErrTooLarge) || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// Seed finds a first facet, if no class is known and ctx allows.
func (w *Walk) Seed(ctx context.Context) {
	if _, found := w.Counts(); found > 0 || w.whole.rank == 1 {
		return
	}
	if side, err := w.whole.anyFacet(ctx, w.problem.Positive); err == nil {
		w.insert(w.adding, string(w.adding.FacetKey(side.row, side.on)), side.row, len(side.on), Open)
	}
}

func (w *Walk) start(options Options) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.options, w.memory = options, cmp.Or(options.Memory, hull.DefaultMemory)
	w.threads = min(cmp.Or(max(options.Threads, 0), runtime.GOMAXPROCS(0)), maxThreads)
	if w.problem.WellOrdered && options.Effort == 0 {
		w.leastBudget = maxBudget
	}
	w.waiting, w.overBudget = make([][]*Class, len(w.whole.on)+1), 0
	for _, c := range w.classes {
		w.enqueue(c)
	}
}

func (w *Walk) work(ctx context.Context) error {
	w.Seed(ctx)
	for {
		if err := w.visitSmall(ctx); err != nil {
			return err
		}
		c := w.takeLarge()
		if c == nil || ctx.Err() != nil {
			return ctx.Err()
		}
		err := w.closeLarge(ctx, c)
		w.finish(c, err == nil)
		if err != nil && !errors.Is(err, errNewClass) {
			return err
		} else if err != nil && w.options.Share != nil {
			return nil
		}
	}
}

// visitSmall visits, side by side, the classes whose hulls stay within the budget.
func (w *Walk) visitSmall(ctx context.Context) error {
	// Spared facets are few and large, so most ridges lie on one, and need no turn.
	spared, err := w.sections(ctx, func(c *Class) bool { return c.Status == Spared })
	if err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	for range w.threads {
		group.Go(func() error {
			v := w.newVisitor()
			for c, budget := w.takeSmall(ctx); c != nil; c, budget = w.takeSmall(ctx) {
				f := w.whole.cut(c.Row)
				_, known := sectionsOf(f, spared)
				err := v.visit(ctx, f, known, budget)
				if errors.Is(err, hull.ErrOverBudget) || errors.Is(err, hull.ErrTooLarge) {
					w.giveUp(c, budget)
					continue
				}
				if w.finish(c, err == nil); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return group.Wait()
}

// enqueue needs the lock.
func (w *Walk) enqueue(c *Class) {
	if w.waiting != nil && c.Status == Open && (w.options.Share == nil || w.options.Share(c)) {
		w.waiting[c.Points], w.lowest = append(w.waiting[c.Points], c), min(w.lowest, c.Points)
		w.changed.Signal()
	}
}

// next returns the waiting class with the fewest points, or nil. It needs the lock.
func (w *Walk) next() *Class {
	w.applyBalinski()
	for ; w.lowest < len(w.waiting); w.lowest++ {
		for queue := &w.waiting[w.lowest]; len(*queue) > 0; *queue = (*queue)[1:] {
			if (*queue)[0].Status == Open {
				return (*queue)[0]
			}
		}
	}
	return nil
}

// applyBalinski closes all classes once the open facets are fewer than the dimension,
// since a vertex outside the polytope could lie on open facets only. It needs the lock.
func (w *Walk) applyBalinski() {
	if !w.anyClosed || w.done == len(w.classes) || w.openFacets >= float64(w.whole.rank-1) {
		return
	}
	w.openFacets = 0 // The running sum may have lost digits, so it is made afresh.
	for _, c := range w.classes {
		if c.Status != Closed {
			w.openFacets += c.facets()
		}
	}
	if w.openFacets < float64(w.whole.rank-1) {
		for _, c := range w.classes {
			if c.Status == Open {
				w.setClosed(c)
			}
		}
	}
}

func (w *Walk) take(c *Class) *Class {
	w.waiting[c.Points], w.visiting = w.waiting[c.Points][1:], w.visiting+1
	return c
}

// takeSmall returns the next class to visit and its budget, waiting for one if others are at work.
func (w *Walk) takeSmall(ctx context.Context) (*Class, int64) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	for ctx.Err() == nil {
		budget := max(w.budget(w.openFacets), w.leastBudget)
		if c := w.next(); c != nil && (c.Points < w.tooMany || budget/2 >= w.overBudget) {
			return w.take(c), budget
		} else if w.visiting == 0 {
			break
		}
		w.changed.Wait()
	}
	return nil, 0
}

func (w *Walk) takeLarge() *Class {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if c := w.next(); c != nil {
		return w.take(c)
	}
	return nil
}

func (w *Walk) giveUp(c *Class, budget int64) {
	w.mutex.Lock()
	w.tooMany, w.overBudget = c.Points, budget+1
	w.mutex.Unlock()
	w.finish(c, false)
}

// finish ends the work on a class, which waits again unless it is closed.
func (w *Walk) finish(c *Class, closed bool) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	defer w.changed.Broadcast()
	if w.visiting--; closed && c.Status == Open {
		w.setClosed(c)
		w.report()
	}
	w.enqueue(c)
}

// report needs the lock.
func (w *Walk) report() {
	if w.options.Progress != nil {
		w.options.Progress(w.done, len(w.classes))
	}
}
