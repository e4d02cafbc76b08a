package branchcut

import (
	"context"
	"errors"
	"math"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/connected-assignment/caa/internal/search/branchprice"
	"github.com/connected-assignment/caa/internal/search/tree"
)

// A run is what the searches of all parts of an instance share.
type run struct {
	Options
	families   []*family
	certain    int64 // the gain that presolve took out of the parts
	searches   []*search
	onGraph    *branchprice.Search // in place of searches
	count      tree.Count
	labelNodes atomic.Int64
	// isWindow is true for a heuristic's search of a small part of an assignment.
	isWindow bool
}

func newRun(options Options) (*run, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	if options.Cuts == nil {
		options.Cuts = DefaultCuts()
	}
	if options.Threads == 0 {
		options.Threads = runtime.GOMAXPROCS(0)
	}
	if options.Observe != nil {
		options.Threads, options.Method = 1, BranchCut
	}
	families, err := newFamilies(options.Cuts, options.Separation, options.Separators)
	return &run{Options: options, families: families, count: tree.Count{Limit: options.NodeLimit}}, err
}

func (r *run) observe(step Step) {
	if r.Observe != nil {
		r.Observe(step)
	}
}

// reportProgress calls Options.Progress until stop is called.
func (r *run) reportProgress() (stop func()) {
	if r.Progress == nil {
		return func() {}
	}
	var mutex sync.Mutex
	var timer *time.Timer
	began, stopped := time.Now(), false
	mutex.Lock()
	defer mutex.Unlock()
	timer = time.AfterFunc(time.Second, func() {
		mutex.Lock()
		defer mutex.Unlock()
		if !stopped {
			r.Progress(r.progress(time.Since(began)))
			timer.Reset(time.Second)
		}
	})
	return func() {
		mutex.Lock()
		defer mutex.Unlock()
		stopped = true
		timer.Stop()
	}
}

func (r *run) progress(elapsed time.Duration) Progress {
	p := Progress{Elapsed: elapsed, Nodes: r.count.Nodes(), Value: r.certain, Bound: r.certain}
	for _, f := range r.families {
		p.Cuts += int(f.added.Load())
	}
	for _, s := range r.searches {
		p.Value += s.best.Load()
		p.Bound += s.bound()
		p.Unplaced = p.Unplaced || s.best.Load() < s.columns.Least
		done := math.Float64frombits(s.ladder.done.Load())
		if s.isSolved() {
			done = 1
		}
		p.Done += done / float64(len(r.searches))
	}
	if p.Unplaced {
		p.Value = 0
	}
	if s := r.onGraph; s != nil {
		p.Value, p.Bound, p.Done = s.Value(), s.Bound(), s.Done()
	}
	return p
}

// result adds up the parts. Its status is what stopped the run, if it is not optimal.
func (r *run) result(ctx context.Context) Result {
	result := Result{Status: Feasible, LPSolved: true, Nodes: r.count.Nodes(), LabelNodes: r.labelNodes.Load(), Cuts: map[string]int{}}
	result.Bound, result.LPBound, result.RootBound = r.certain, float64(r.certain), float64(r.certain)
	switch {
	case r.count.Refused():
		result.Status = NodeLimit
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		result.Status = TimeLimit
	case ctx.Err() != nil:
		result.Status = Interrupted
	}
	for _, f := range r.families {
		result.Cuts[f.Name] = int(f.added.Load())
	}
	for _, s := range r.searches {
		result.Bound += s.bound()
		result.LPBound += s.lpBound
		result.RootBound += max(min(s.rootBound, s.lpBound), float64(s.best.Load()))
		result.LPSolved = result.LPSolved && s.lpSolved
	}
	return result
}
