package branchcut

import (
	"context"
	"math"
)

const (
	// maxColumns is the most that are written out for one tree.
	maxColumns = 8_000_000
	// firstColumns is the number of columns for each row that the first target should leave.
	firstColumns = 1.5
	// treeGrowth is how many times more work each tree should be than the last.
	treeGrowth = 6.0
)

// lowerTargets guesses a target, writes out the few columns that an assignment of that
// value could use, and searches a tree over them. The tree either finds the
// optimum or proves the target too high, and then the target is lowered. Trees
// grow exponentially as the target falls, so the last one costs most, and it
// has had the benefit of a near-optimal cutoff from its start.
func (s *search) lowerTargets(ctx context.Context, step float64) {
	var last effort
	for range s.Threads {
		s.workers = append(s.workers, newWorker(s))
	}
	state := s.root.State
	for !s.isSolved() && ctx.Err() == nil && !s.count.Refused() {
		s.guess = s.upper.Load() + 1 - int64(math.Ceil(step))
		if s.Observe != nil || float64(s.guess-s.best.Load()) < step/2 {
			s.guess = s.columns.Least
		}
		s.guess = s.target()
		arcs, ok := s.root.Pass.Survivors(ctx, s.guess, maxColumns)
		if !ok {
			if s.guess >= s.upper.Load() {
				s.workers[0].dive(ctx) // an assignment that meets the bound needs no tree
				return
			}
			step /= 4
			continue
		}
		state.SetArcs(s.columns.Shape, arcs)
		work := s.work()
		state = s.searchTree(ctx, state)
		work = s.work() - work
		if s.isDiveDue() {
			s.workers[0].dive(ctx)
		}
		step, last = nextStep(step, last, effort{len(arcs), work}), effort{len(arcs), work}
	}
}

// An effort is the size of a tree's root, and the work that the tree took.
type effort struct {
	columns int
	work    int64
}

// nextStep returns how far to lower the target, supposing the work exponential in the step.
func nextStep(step float64, previous, last effort) float64 {
	switch {
	case previous == effort{}:
		return step
	case last.columns == previous.columns:
		return 8 * step // the gains differ on a larger scale than the step
	}
	growth := max(float64(last.work+1)/float64(previous.work+1), 1.01)
	return max(1, step*min(max(math.Log(treeGrowth)/math.Log(growth), 0.5), 1.5))
}

// firstStep returns how far below the bound to set the first target: as far as
// leaves a few columns for each row.
func (s *search) firstStep() float64 {
	return max(1, s.root.ShortfallOf(int(firstColumns*float64(s.root.Rows()))))
}

func (s *search) work() (sum int64) {
	for _, w := range s.workers {
		sum += w.work()
	}
	return sum
}
