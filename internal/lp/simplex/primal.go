package simplex

import (
	"context"
	"math"
	"slices"

	"github.com/connected-assignment/caa/internal/lp/vector"
)

// A Growing is a [Solver] that also takes new columns. They leave the point
// feasible, so it brings them in by the primal method, on the factors at hand.
type Growing struct {
	Solver
	reference []float64 // by column: Devex's estimate of its edge's squared length (Harris 1973)
}

// Grow takes the loaded problem with more columns at its end, and solves it.
// The last solve must have been optimal.
func (s *Growing) Grow(ctx context.Context, p Problem) Status {
	old, columns := len(s.side), len(p.Gain)
	s.Problem = p
	for _, v := range []*[]float64{&s.loss, &s.side, &s.pivotRow, &s.ratios} {
		*v = slices.Grow(*v, columns-old)[:columns]
	}
	s.reference = slices.Grow(s.reference[:0], columns)[:columns]
	for j := range s.reference {
		s.reference[j] = 1
	}
	for j := old; j < columns; j++ {
		s.entries, s.side[j], s.loss[j] = s.Column(j, s.entries[:0]), 1, -p.Gain[j]
		for _, entry := range s.entries {
			s.loss[j] += s.dual[entry.Index] * entry.Value
		}
	}
	for range 100 + 20*len(s.basis) {
		j := s.chooseEntering()
		if j < 0 || ctx.Err() != nil {
			break
		}
		if s.factors.count() >= updatesFor(len(s.basis)) || !s.enter(j) {
			if s.factors.count() == 0 {
				break
			}
			s.refreshPrimal()
		}
	}
	// The dual method mends whatever is left, which is mostly nothing.
	if s.chooseEntering() >= 0 {
		s.Load(p, s.Basis(nil))
	}
	return s.Solve(ctx, math.Inf(-1))
}

// chooseEntering returns the column that gains most along its edge, or −1.
func (s *Growing) chooseEntering() int {
	chosen, most := -1, 0.0
	for j, loss := range s.loss {
		if gain := -s.side[j] * loss; gain > s.Noise && gain*gain > most*s.reference[j] {
			chosen, most = j, gain*gain/s.reference[j]
		}
	}
	return chosen
}

// enter moves a column off its bound. It reports false, and changes nothing, if the factors have lost their accuracy.
func (s *Growing) enter(j int) bool {
	clear(s.entering)
	s.addColumn(s.entering, j, 1)
	s.factors.solveOne(s.entering)
	side := s.side[j]
	row, step := s.chooseLeaving(side, s.Upper[j])
	if row >= 0 {
		s.factors.inverseRow(row, s.inverse)
		s.Price(s.inverse, s.pivotRow)
		if math.Abs(s.entering[row]-s.pivotRow[j]) > 1e-6*math.Abs(s.entering[row]) {
			return false
		}
	}
	s.Pivots++
	s.Work += int64(3*len(s.side) + 3*s.factors.size() + 10*len(s.basis))
	s.objective -= side * step * s.loss[j]
	vector.AddScaled(s.value, -side*step, s.entering)
	if row < 0 {
		s.side[j] = -side
		return true
	}
	pivot := s.entering[row]
	change, length := -s.loss[j]/pivot, s.reference[j]/(pivot*pivot)
	vector.AddScaled(s.loss, change, s.pivotRow)
	vector.AddScaled(s.dual, change, s.inverse)
	for k, rate := range s.pivotRow {
		if estimate := rate * rate * length; estimate > s.reference[k] {
			s.reference[k] = estimate
		}
	}
	if leaving := s.basis[row]; s.ceiling[row] > 0 {
		s.side[leaving], s.reference[leaving] = math.Copysign(1, side*pivot), max(length, 1)
	}
	if side < 0 {
		step = s.Upper[j] - step
	}
	s.basis[row], s.value[row], s.ceiling[row], s.weight[row], s.side[j], s.loss[j] = j, step, s.Upper[j], 1, 0, 0
	s.factors.add(row, s.entering)
	return true
}

// chooseLeaving is Harris's ratio test: of the rows that block within the
// tolerance, the one with the largest pivot. The row is −1 if none blocks within limit.
func (s *Growing) chooseLeaving(side, limit float64) (row int, step float64) {
	room := func(i int) (distance, rate float64) {
		if rate = side * s.entering[i]; rate < 0 {
			return s.ceiling[i] - s.value[i], -rate
		}
		return s.value[i], rate
	}
	reach := limit
	for i := range s.entering {
		if distance, rate := room(i); rate > minPivot && distance+feasibility/2 < reach*rate {
			reach = max(distance+feasibility/2, 0) / rate
		}
	}
	row, step = -1, limit
	largest := minPivot
	for i := range s.entering {
		if distance, rate := room(i); rate > largest && distance <= reach*rate {
			row, step, largest = i, max(distance, 0)/rate, rate
		}
	}
	return row, step
}

// refreshPrimal is refresh, but keeps the reduced costs that have the wrong sign.
func (s *Growing) refreshPrimal() {
	s.start = s.Basis(s.start[:0])
	var pinned []int
	for i, j := range s.basis {
		if j == artificial {
			pinned = append(pinned, i)
		}
	}
	s.factorize(s.start, pinned)
	s.computeDuals()
	// With no reduced cost in sight, computeValues shifts none into the gains.
	copy(s.ratios, s.loss)
	clear(s.loss)
	s.computeValues()
	copy(s.loss, s.ratios)
	for j, side := range s.side {
		if side < 0 {
			s.objective -= s.loss[j] * s.Upper[j]
		}
	}
}
