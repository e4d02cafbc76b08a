package branchcut

import (
	"context"
	"math"
	"sync/atomic"

	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/internal/search/relax"
)

const (
	// maxColumns is the most that are written out for one tree.
	maxColumns = 8_000_000
	// firstColumns is the number of columns for each row that the first target should leave.
	firstColumns = 1.5
	// treeGrowth is how many times more work each tree should be than the last.
	treeGrowth = 4.0
	// maxStride is the most by which one step of the target may exceed the last.
	maxStride = 2.5
)

// lowerTargets guesses a target, writes out the few columns that an assignment of that
// value could use, and searches a tree over them. The tree either finds the
// optimum or proves the target too high, and then the target is lowered. Trees
// grow exponentially as the target falls, so the last one costs most, and it
// has had the benefit of a near-optimal cutoff from its start.
func (s *search) lowerTargets(ctx context.Context, step float64) {
	s.workers = []*worker{newWorker(s, s.root.Successor())} // fresh memory is a good part of a short run
	for len(s.workers) < s.threads {
		s.workers = append(s.workers, newWorker(s, relax.NewSolver(s.columns.Shape)))
	}
	state := s.root.State
	for !s.isSolved() && ctx.Err() == nil && !s.count.Refused() {
		s.guess = s.upper.Load() + 1 - int64(math.Ceil(step))
		if s.Observe != nil || float64(s.guess-s.best.Load()) < step/2 {
			s.guess = s.columns.Least
		}
		s.guess = s.target()
		root := s.newRoot(ctx, state)
		if root == nil {
			if s.guess >= s.upper.Load() {
				s.workers[0].dive(ctx) // an assignment that meets the bound needs no tree
				return
			}
			step /= 4
			continue
		}
		s.ladder.current = rung{target: s.guess, columns: len(root.state.Arcs)}
		if !s.searchTree(ctx, root) {
			s.outline = nil // if it is the columns of one of its nodes that were too many
			continue
		}
		if root.outline == nil {
			state = root.state
		}
		step = s.ladder.descend(step, s.work.Load())
		s.openCorridor(ctx)
		for s.threads == 1 && s.workers[0].improveIfDue(ctx, false) { // more threads would only wait
		}
	}
}

// newRoot returns the root of the next tree, which starts from the LP of the last, or nil if it has too many columns.
func (s *search) newRoot(ctx context.Context, last relax.State) *node {
	var arcs []network.Arc
	var ok bool
	if pass := s.root.Pass; s.outline != nil {
		arcs, ok = pass.Survivors(ctx, s.guess, s.vast)
		if !ok && s.workers[0].isWorthBranching(ctx, s.outline, float64(pass.Floor(pass.Bound)-s.guess)) {
			return &node{outline: s.outline}
		}
	}
	if !ok {
		arcs, ok = s.root.Pass.Survivors(ctx, s.guess, maxColumns)
	}
	if !ok {
		return nil
	}
	last.SetArcs(s.columns.Shape, arcs)
	return &node{state: last}
}

// A rung is a tree's target, the size of its root, and the work that it took.
type rung struct {
	target  int64
	columns int // or 0 for an outline
	work    int64
}

// A ladder supposes that the work of a tree is exponential in the fall of its target.
type ladder struct {
	last, current rung
	before        int64   // the work of the trees so far
	rate          float64 // of the logarithm of the work
	done          atomic.Uint64
}

// descend ends the current tree, and returns how far to lower the target next.
func (l *ladder) descend(step float64, work int64) float64 {
	previous := l.last
	l.current.work, l.before = work-l.before, work
	switch l.last = l.current; {
	case previous == rung{}:
		return step
	case l.last.columns == previous.columns && previous.columns > 0:
		return 8 * step // the gains differ on a larger scale than the step
	}
	growth := math.Log(max(float64(l.last.work+1)/float64(previous.work+1), 1.01))
	l.rate = growth / float64(max(previous.target-l.last.target, 1))
	return max(1, step*min(max(math.Log(treeGrowth)/growth, 0.5), maxStride))
}

// estimate records the share done of all the work, given that of the current tree,
// as if the best value so far were the optimum.
func (l *ladder) estimate(work int64, share float64, best int64) {
	forecast := func(target int64) float64 {
		return float64(l.last.work) * math.Exp(l.rate*float64(l.last.target-target))
	}
	// The tree's own count takes over from the forecast as it goes on.
	sofar := float64(work - l.before)
	total := sofar + (1-share)*(sofar+(1-share)*forecast(max(l.current.target, best+1)))
	total = max(total, sofar/max(share, 0.01)*min(10*share, 1))
	if l.current.target > best+1 {
		total += total * math.Exp(l.rate*float64(l.current.target-best-1))
	}
	if done := float64(work) / (float64(l.before) + total); done > 0 {
		l.done.Store(math.Float64bits(done))
	}
}

// firstStep returns how far below the bound to set the first target: as far as
// leaves a few columns for each row.
func (s *search) firstStep() float64 {
	return max(1, s.root.ShortfallOf(int(firstColumns*float64(s.root.Rows()))))
}
