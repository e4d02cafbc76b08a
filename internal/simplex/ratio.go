package simplex

import "math"

// optimality is how far a reduced cost may pass zero for the sake of a larger pivot.
const optimality = 1e-10

// A candidate is a column whose reduced cost a dual step drives towards zero.
type candidate struct {
	column     int
	rate, loss float64
}

// A move is the outcome of a ratio test.
type move struct {
	column int     // enters the basis; −1 if the dual is unbounded
	step   float64 // of the duals
	fall   float64 // of the objective
	slope  float64 // of the objective past the step
}

// chooseColumn is the ratio test, with Harris's tolerance and bound flipping: a
// column whose whole range cannot mend the leaving variable goes to its other
// bound, into s.flips, and the step runs on past it.
func (s *Solver) chooseColumn(direction, excess float64) move {
	candidates := s.findCandidates(direction)
	s.flips = s.flips[:0]
	m := move{column: -1, slope: excess}
	for len(candidates) > 0 {
		limit := math.Inf(1)
		for _, c := range candidates {
			if c.loss+optimality < limit*c.rate {
				limit = (c.loss + optimality) / c.rate
			}
		}
		limit = max(limit, 0) * (1 + 1e-12)
		reached, steepest, mends := 0, candidate{}, 0.0
		for k, c := range candidates {
			if c.loss <= limit*c.rate {
				candidates[k], candidates[reached] = candidates[reached], c
				reached++
				mends += c.rate * s.Upper[c.column]
				if c.rate > steepest.rate {
					steepest = c
				}
			}
		}
		if reached == 0 {
			break // only a NaN gets here
		}
		step := max(m.step, steepest.loss/steepest.rate)
		m.fall += (step - m.step) * m.slope
		m.step = step
		if mends >= m.slope-feasibility {
			m.column = steepest.column
			break
		}
		m.slope -= mends
		for _, c := range candidates[:reached] {
			s.flips = append(s.flips, c.column)
		}
		candidates = candidates[reached:]
	}
	return m
}

func (s *Solver) findCandidates(direction float64) []candidate {
	side, loss := s.side[:len(s.pivotRow)], s.loss[:len(s.pivotRow)]
	candidates, n := s.candidates, 0
	for j, entry := range s.pivotRow {
		rate := -direction * side[j] * entry
		// Always written, so that the unpredictable test needs no jump.
		candidates[n] = candidate{j, rate, side[j] * loss[j]}
		passed := 0
		if rate > minPivot {
			passed = 1
		}
		n += passed
	}
	return candidates[:n]
}
