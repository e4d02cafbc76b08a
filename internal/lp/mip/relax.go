package mip

import (
	"context"

	"github.com/connected-assignment/caa/internal/lp/simplex"
)

// Relax solves the linear relaxation with every row written out.
func (m *Model) Relax(ctx context.Context) (float64, error) {
	program := simplex.NewProgram()
	for v := range m.Variables {
		program.AddColumn(float64(m.Gain(v)), 1)
	}
	for r := range m.rows() {
		program.AddRow(entries(r.terms, 1), float64(r.rightSide))
		if r.Equation {
			program.AddRow(entries(r.terms, -1), -float64(r.rightSide))
		}
	}
	if err := program.Solve(ctx); err != nil {
		return 0, err
	}
	return program.Value(), nil
}

func entries(terms []Term, sign int64) []simplex.Entry {
	row := make([]simplex.Entry, len(terms))
	for k, term := range terms {
		row[k] = simplex.Entry{Index: term.Variable, Value: float64(sign * term.Coefficient)}
	}
	return row
}
