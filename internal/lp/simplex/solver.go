// Package simplex is a dual simplex method for
//
//	maximise c·x  subject to  A·x = b,  0 ≤ x ≤ upper.
//
// Every variable is boxed, so any set of columns is a warm start: a nonbasic
// variable goes to the bound that its reduced cost asks for, and each row that
// the set leaves uncovered gets an artificial variable, fixed at zero. That is
// how rows and columns come and go: load the changed problem with the old basis.
//
// Artificial variables cost nothing, so their rows start at price zero. A caller
// that knows good prices subtracts them from c, which also keeps the numbers small.
//
// The results are floating point. They suggest, and never prove.
package simplex

import (
	"github.com/connected-assignment/caa/internal/lp/reuse"
)

// An Entry is a nonzero of a row or a column.
type Entry struct {
	Index int
	Value float64
}

// A Matrix is A, in whatever form suits its structure.
type Matrix interface {
	// Column appends the nonzeros of a column, each row at most once.
	Column(j int, into []Entry) []Entry
	// Price sets products to y·A.
	Price(y, products []float64)
}

// A Problem is a linear programme. The solver changes Gain and Upper.
type Problem struct {
	Matrix
	Gain, Upper []float64 // by column
	RightSide   []float64 // by row
	// Noise is the size of a reduced cost that the caller does not care about.
	Noise float64
}

// A Basic is a column of a basis, with the squared norm of its row of the
// inverse, which steepest edge needs. An estimate will do, and 1 is a fair one.
type Basic struct {
	Column int
	Weight float64
}

// artificial stands in the basis for a row's artificial variable.
const artificial = -1

// A Solver holds one problem at a time, and reuses its memory for the next.
type Solver struct {
	Problem
	state
	factors factors
	saved   state
	// Pivots and Work count over the solver's life. A unit of work is about one multiplication.
	Pivots, Work int64
	// WorkLimit, if positive, ends a solve once Work has passed it.
	WorkLimit int64

	pivotRow, ratios       []float64 // by column
	inverse, entering, tau []float64 // by row
	flips                  []int
	entries                []Entry
	start                  []Basic
	stalled                int
}

// state is what a pivot changes.
type state struct {
	objective float64
	// By row.
	basis                        []int
	value, ceiling, weight, dual []float64
	// By column.
	loss []float64 // the reduced cost, y·a − c
	side []float64 // +1 at zero, −1 at the upper bound, 0 if basic or fixed
}

func (s *state) copyFrom(o *state) {
	s.objective = o.objective
	s.basis = append(s.basis[:0], o.basis...)
	s.value, s.ceiling = append(s.value[:0], o.value...), append(s.ceiling[:0], o.ceiling...)
	s.weight, s.dual = append(s.weight[:0], o.weight...), append(s.dual[:0], o.dual...)
	s.loss, s.side = append(s.loss[:0], o.loss...), append(s.side[:0], o.side...)
}

// Load makes p the current problem, starting from as many of the given columns
// as are independent.
func (s *Solver) Load(p Problem, start []Basic) {
	s.Problem = p
	rows, columns := len(p.RightSide), len(p.Gain)
	for _, v := range []*[]float64{&s.value, &s.ceiling, &s.weight, &s.dual, &s.inverse, &s.entering, &s.tau} {
		*v = reuse.Zeroed(*v, rows)
	}
	s.loss, s.pivotRow = reuse.Zeroed(s.loss, columns), reuse.Zeroed(s.pivotRow, columns)
	s.side, s.ratios = reuse.Zeroed(s.side, columns), reuse.Zeroed(s.ratios, columns)
	s.stalled = 0
	s.factorize(start, nil)
	s.computeDuals()
	for j, loss := range s.loss {
		if loss < -p.Noise && s.side[j] != 0 {
			s.side[j] = -1
		}
	}
	s.computeValues()
}

// refresh factorises afresh, and recomputes what rounding has worn.
func (s *Solver) refresh() {
	s.start = s.Basis(s.start[:0])
	var pinned []int // an artificial variable in another row would move the duals
	for i, j := range s.basis {
		if j == artificial {
			pinned = append(pinned, i)
		}
	}
	s.factorize(s.start, pinned)
	s.computeDuals()
	s.computeValues()
}

func (s *Solver) factorize(start []Basic, pinned []int) {
	rows := len(s.RightSide)
	rowOf := s.factors.factorize(rows, len(start), func(k int, into []Entry) []Entry {
		return s.Column(start[k].Column, into)
	}, pinned)
	s.Work += 20 * int64(s.factors.size())
	for j, side := range s.side {
		if side == 0 && s.Upper[j] > 0 {
			s.side[j] = 1
		}
	}
	s.basis, s.weight = reuse.Filled(s.basis, rows, artificial), reuse.Filled(s.weight, rows, 1)
	clear(s.ceiling)
	for k, b := range start {
		if i := rowOf[k]; i >= 0 {
			s.basis[i], s.weight[i], s.ceiling[i], s.side[b.Column] = b.Column, b.Weight, s.Upper[b.Column], 0
		}
	}
}

func (s *Solver) computeDuals() {
	clear(s.dual)
	for i, j := range s.basis {
		if j != artificial {
			s.dual[i] = s.Gain[j]
		}
	}
	s.factors.solveTransposed(s.dual)
	s.Price(s.dual, s.loss)
	for j, gain := range s.Gain {
		s.loss[j] -= gain
	}
}

// computeValues sets the basic values and the objective. A reduced cost left
// with the wrong sign is rounding or noise, and is shifted into the gain.
func (s *Solver) computeValues() {
	copy(s.value, s.RightSide)
	s.objective = 0
	for j, side := range s.side {
		if side*s.loss[j] < 0 {
			s.Gain[j] += s.loss[j]
			s.loss[j] = 0
		}
		if side < 0 {
			s.addColumn(s.value, j, -s.Upper[j])
			s.objective -= s.loss[j] * s.Upper[j]
		}
	}
	s.factors.solveOne(s.value)
	for i, b := range s.RightSide {
		s.objective += s.dual[i] * b
	}
}

func (s *Solver) addColumn(to []float64, j int, factor float64) {
	s.entries = s.Column(j, s.entries[:0])
	for _, entry := range s.entries {
		to[entry.Index] += factor * entry.Value
	}
}

// Basis appends the basic columns, for a later [Solver.Load].
func (s *Solver) Basis(into []Basic) []Basic {
	for i, j := range s.basis {
		if j != artificial {
			into = append(into, Basic{j, s.weight[i]})
		}
	}
	return into
}

// Objective returns the value of the dual solution, a bound on c·x.
func (s *Solver) Objective() float64 { return s.objective }

// Duals returns the price of each row. The caller must not change them.
func (s *Solver) Duals() []float64 { return s.dual }

// Primal returns the value of each column, in the memory of old.
func (s *Solver) Primal(old []float64) []float64 {
	x := reuse.Zeroed(old, len(s.side))
	for j, side := range s.side {
		if side < 0 {
			x[j] = s.Upper[j]
		}
	}
	for i, j := range s.basis {
		if j != artificial && s.value[i] > feasibility {
			x[j] = min(s.value[i], s.ceiling[i])
		}
	}
	return x
}
