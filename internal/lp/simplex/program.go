package simplex

import (
	"context"
	"errors"
	"math"
	"slices"
)

// ErrInfeasible is the error of a [Program] that has no feasible point.
var ErrInfeasible = errors.New("the linear programme is infeasible")

// A Program is a general sparse problem, max c·x with rows a·x ≤ b and
// 0 ≤ x ≤ upper, that grows and shrinks between warm-started solves.
type Program struct {
	gain, upper []float64
	weight      []float64 // of each basic column, and 0 for the others
	rows        []programRow
	primal      []float64
	solver      Solver
}

type programRow struct {
	entries           []Entry
	rightSide         float64
	slackWeight, dual float64
}

// NewProgram returns a programme with no columns and no rows.
func NewProgram() *Program { return &Program{} }

// AddColumn adds a variable with a finite upper bound, and returns its index.
func (p *Program) AddColumn(gain, upper float64) int {
	p.gain, p.upper, p.weight = append(p.gain, gain), append(p.upper, upper), append(p.weight, 0)
	return len(p.gain) - 1
}

// AddRow adds entries·x ≤ rightSide, each column at most once, and returns its index.
func (p *Program) AddRow(entries []Entry, rightSide float64) int {
	nonzeros := slices.DeleteFunc(slices.Clone(entries), func(e Entry) bool { return e.Value == 0 })
	p.rows = append(p.rows, programRow{entries: nonzeros, rightSide: rightSide, slackWeight: 1})
	return len(p.rows) - 1
}

// RemoveRows removes the rows that remove picks. The others keep their order.
func (p *Program) RemoveRows(remove func(row int) bool) {
	var kept []programRow
	for i, row := range p.rows {
		if !remove(i) {
			kept = append(kept, row)
		}
	}
	p.rows = kept
}

// Solve finds an optimum, starting from the last basis.
func (p *Program) Solve(ctx context.Context) error {
	largest := 0.0
	for _, gain := range p.gain {
		largest = max(largest, math.Abs(gain))
	}
	unit := math.Ldexp(1, math.Ilogb(max(largest, 1))-10)
	// Ties are broken first, and the true gains then take few pivots.
	if err := p.solve(ctx, unit, 1e-6); err != nil {
		return err
	}
	return p.solve(ctx, unit, 0)
}

func (p *Program) solve(ctx context.Context, unit, jitter float64) error {
	problem, start := p.withSlacks()
	for j := range problem.Gain {
		problem.Gain[j] = problem.Gain[j]/unit - jitter*Jitter(uint64(j))
	}
	p.solver.Load(problem, start)
	switch p.solver.Solve(ctx, math.Inf(-1)) {
	case Cutoff:
		return ErrInfeasible
	case Unfinished:
		if err := ctx.Err(); err != nil {
			return err
		}
		return errors.New("the simplex method made no headway")
	case Optimal:
	}
	p.primal = p.solver.Primal(p.primal)
	weight := make([]float64, len(problem.Gain))
	for _, b := range p.solver.Basis(nil) {
		weight[b.Column] = b.Weight
	}
	copy(p.weight, weight)
	for i, dual := range p.solver.Duals() {
		p.rows[i].slackWeight, p.rows[i].dual = weight[len(p.gain)+i], dual*unit
	}
	return nil
}

// withSlacks returns the programme with equations for rows, and its last basis.
func (p *Program) withSlacks() (Problem, []Basic) {
	matrix := sparseMatrix{columns: make([][]Entry, len(p.gain)+len(p.rows))}
	problem := Problem{Gain: slices.Clone(p.gain), Upper: slices.Clone(p.upper), Noise: 1e-9}
	weights := slices.Clone(p.weight)
	for i, row := range p.rows {
		room := row.rightSide + 1 // more than the slack can reach, so that its bound never binds
		for _, e := range row.entries {
			room += max(0, -e.Value) * p.upper[e.Index]
		}
		entries := append(slices.Clip(row.entries), Entry{len(p.gain) + i, 1})
		for _, e := range entries {
			matrix.columns[e.Index] = append(matrix.columns[e.Index], Entry{i, e.Value})
		}
		matrix.rows = append(matrix.rows, entries)
		problem.Gain, problem.Upper = append(problem.Gain, 0), append(problem.Upper, max(room, 0))
		problem.RightSide, weights = append(problem.RightSide, row.rightSide), append(weights, row.slackWeight)
	}
	problem.Matrix = matrix
	var start []Basic
	for j, weight := range weights {
		if weight > 0 {
			start = append(start, Basic{j, weight})
		}
	}
	return problem, start
}

// Value returns the optimum.
func (p *Program) Value() float64 {
	value := 0.0
	for j, gain := range p.gain {
		value += gain * p.primal[j]
	}
	return value
}

// Primal returns a column's value at the optimum.
func (p *Program) Primal(column int) float64 { return p.primal[column] }

// Dual returns a row's price at the optimum.
func (p *Program) Dual(row int) float64 { return p.rows[row].dual }

type sparseMatrix struct {
	rows, columns [][]Entry
}

func (m sparseMatrix) Column(j int, into []Entry) []Entry { return append(into, m.columns[j]...) }

func (m sparseMatrix) Price(y, products []float64) {
	clear(products)
	for i, price := range y {
		if price != 0 {
			for _, e := range m.rows[i] {
				products[e.Index] += price * e.Value
			}
		}
	}
}
