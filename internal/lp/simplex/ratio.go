package simplex

import (
	"math"

	"github.com/connected-assignment/caa/internal/lp/vector"
)

// optimality is the room that each reduced cost is given in the ratio test. It
// is divided by the pivot, so among ties the largest pivot wins.
const optimality = 1e-10

// A move is the outcome of a ratio test.
type move struct {
	column int     // enters the basis; −1 if the dual is unbounded
	step   float64 // of the duals
	fall   float64 // of the objective
	slope  float64 // of the objective past the step
}

// chooseColumn is the ratio test, with bound flipping: a column whose whole
// range cannot mend the leaving variable goes to its other bound, into s.flips,
// and the step runs on past it.
func (s *Solver) chooseColumn(direction, excess float64) move {
	s.flips = s.flips[:0]
	m := move{column: -1, slope: excess}
	for {
		least := vector.Ratios(s.ratios, s.pivotRow, s.side, s.loss, -direction, minPivot, optimality)
		j := vector.NextAtMost(s.ratios, 0, least)
		if j < 0 || math.IsInf(least, 1) {
			break
		}
		rate := math.Abs(s.pivotRow[j])
		step := max(m.step, s.side[j]*s.loss[j]/rate)
		m.fall += (step - m.step) * m.slope
		m.step = step
		if rate*s.Upper[j] >= m.slope-feasibility || len(s.flips) == maxFlips {
			m.column = j
			break
		}
		m.slope -= rate * s.Upper[j]
		s.flips, s.side[j] = append(s.flips, j), -s.side[j] // which takes it out of the next pass
	}
	for _, j := range s.flips {
		s.side[j] = -s.side[j]
	}
	return m
}
