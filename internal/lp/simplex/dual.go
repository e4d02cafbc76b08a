package simplex

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/connected-assignment/caa/internal/lp/vector"
)

const (
	feasibility = 1e-8 // by how much a value may pass its bound
	// stallLimit is the number of pivots without progress after which ties are broken.
	stallLimit = 100
	// minWeight is a steepest-edge weight so low that only an estimate can sink to it.
	minWeight = 1e-4
	// maxFlips ends a ratio test, in which each flip costs a pass over all columns.
	maxFlips = 200
)

// A Status says why [Solver.Solve] stopped.
type Status int

const (
	// Optimal means that the primal values are feasible.
	Optimal Status = iota
	// Cutoff means that the duals bound the objective below the cutoff, or
	// that there is no feasible point.
	Cutoff
	// Unfinished means that the context or the work ended, or the method made no headway.
	Unfinished
)

// Solve pivots until the problem is solved or its bound falls below cutoff.
func (s *Solver) Solve(ctx context.Context, cutoff float64) Status {
	// Far more than any problem needs, so that cycling cannot hang a caller.
	for range 1000 + 2*len(s.basis) {
		if ctx.Err() != nil || s.IsSpent() {
			break
		}
		if status := s.iterate(updatesFor(len(s.basis))-s.factors.count(), cutoff); status != Unfinished {
			return status
		}
		if s.stalled > stallLimit {
			s.breakTies()
		}
		s.refresh()
	}
	return Unfinished
}

// IsSpent reports whether the work has passed its limit.
func (s *Solver) IsSpent() bool { return s.WorkLimit > 0 && s.Work > s.WorkLimit }

// Probe returns the bound after at most the given number of pivots with some
// columns fixed at zero, and leaves the solver as it was.
func (s *Solver) Probe(closed []int, pivots int, cutoff float64) float64 {
	s.saved.copyFrom(&s.state)
	updates := s.factors.count()
	const closing = 2 // marks the side of a basic column for a moment
	s.flips = s.flips[:0]
	for _, j := range closed {
		if s.side[j] < 0 {
			s.flips = append(s.flips, j)
			s.objective += s.loss[j] * s.Upper[j]
		}
	}
	s.applyFlips()
	for _, j := range closed {
		s.side[j] = closing
	}
	for i, j := range s.basis {
		if j != artificial && s.side[j] == closing {
			s.ceiling[i] = 0
		}
	}
	for _, j := range closed {
		s.side[j] = 0
	}
	bound := cutoff
	if s.iterate(pivots, cutoff) != Cutoff {
		bound = s.objective
	}
	s.state, s.saved = s.saved, s.state
	s.factors.keep(updates, len(s.basis))
	return bound
}

// iterate makes at most the given number of pivots on the current factors.
func (s *Solver) iterate(pivots int, cutoff float64) Status {
	for ; s.objective >= cutoff; pivots-- {
		row := s.chooseRow()
		if row < 0 {
			return Optimal
		}
		if pivots <= 0 {
			return Unfinished
		}
		s.Pivots++
		s.Work += int64(3*len(s.side) + 3*s.factors.size() + 10*len(s.basis))
		s.factors.inverseRow(row, s.inverse)
		s.Price(s.inverse, s.pivotRow)
		direction, excess := 1.0, -s.value[row]
		if excess < 0 {
			direction, excess = -1, s.value[row]-s.ceiling[row]
		}
		move := s.chooseColumn(direction, excess)
		if move.column < 0 {
			if s.factors.count() > 0 && math.IsInf(cutoff, -1) {
				return Unfinished // believe it only from fresh factors
			}
			s.followRay(direction, move, cutoff)
			return Cutoff
		}
		if !s.pivot(row, direction, move) {
			return Unfinished
		}
	}
	return Cutoff
}

// chooseRow returns the row whose variable is furthest out of bounds by dual
// steepest edge (Forrest and Goldfarb 1992), or −1.
func (s *Solver) chooseRow() int {
	if least := vector.Excesses(s.tau, s.value, s.ceiling, s.weight, feasibility); least < 0 {
		return vector.NextAtMost(s.tau, 0, least)
	}
	return -1
}

// followRay moves the duals along an unbounded edge until they pass the cutoff.
func (s *Solver) followRay(direction float64, move move, cutoff float64) {
	if math.IsInf(cutoff, -1) {
		return
	}
	beyond := (max(0, s.objective-move.fall-cutoff) + 1) / move.slope
	vector.AddScaled(s.dual, direction*(move.step+beyond), s.inverse)
	s.objective -= move.fall + beyond*move.slope
}

// pivot exchanges a row's variable for move.column. It reports false, and
// changes nothing, if the updated factors have lost their accuracy.
func (s *Solver) pivot(row int, direction float64, move move) bool {
	j := move.column
	clear(s.entering)
	s.addColumn(s.entering, j, 1)
	copy(s.tau, s.inverse)
	s.factors.solve(s.entering, s.tau)
	pivot := s.entering[row]
	if math.Abs(pivot-s.pivotRow[j]) > 1e-6*math.Abs(pivot) {
		return false
	}
	s.updateWeights(row)
	s.applyFlips()

	if s.side[j]*s.loss[j] < 0 {
		s.Gain[j] += s.loss[j] // the ratio test's tolerance let it pass zero
	}
	vector.AddScaled(s.loss, direction*move.step, s.pivotRow)
	vector.AddScaled(s.dual, direction*move.step, s.inverse)
	s.objective -= move.fall
	if s.stalled++; move.step > 0 {
		s.stalled = 0
	}

	change := s.value[row] / pivot
	if direction < 0 {
		change -= s.ceiling[row] / pivot
	}
	vector.AddScaled(s.value, -change, s.entering)
	if s.side[j] < 0 {
		change += s.Upper[j]
	}
	if s.ceiling[row] > 0 {
		s.side[s.basis[row]] = direction
	}
	s.basis[row], s.value[row], s.ceiling[row], s.side[j], s.loss[j] = j, change, s.Upper[j], 0, 0
	s.factors.add(row, s.entering)
	return true
}

func (s *Solver) updateWeights(row int) {
	norm, pivot := floats.Dot(s.inverse, s.inverse), s.entering[row]
	square := norm / (pivot * pivot)
	vector.Reweigh(s.weight, s.entering, s.tau, square, -2/pivot, minWeight)
	s.weight[row] = square
}

// applyFlips moves each of s.flips to its other bound.
func (s *Solver) applyFlips() {
	if len(s.flips) == 0 {
		return
	}
	clear(s.tau)
	for _, j := range s.flips {
		s.addColumn(s.tau, j, s.side[j]*s.Upper[j])
		s.side[j] = -s.side[j]
	}
	s.factors.solveOne(s.tau)
	vector.AddScaled(s.value, -1, s.tau)
}

// breakTies makes each nonbasic column a little less attractive, by a different amount.
func (s *Solver) breakTies() {
	for j, side := range s.side {
		s.Gain[j] -= side * s.Noise * Jitter(uint64(j)+uint64(s.Pivots)<<32)
	}
	s.stalled = 0
}

// Jitter returns a number in [0, 1) that looks random, but depends on key alone.
func Jitter(key uint64) float64 {
	const odd = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio
	key = (key + 1) * odd
	key = (key ^ key>>32) * odd
	return float64(int64(key>>11)) / (1 << 53)
}
