// Package formulation has the integer programmes of Soares 2016, Chapter 4, and
// a compact one: their LP bounds, and their models as files for other solvers.
package formulation

import (
	"context"
	"fmt"
	"math"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/lp/simplex"
	"github.com/connected-assignment/caa/internal/search/relax"
)

// A Formulation is one way to state the problem as an integer programme.
type Formulation string

// The formulations, by their names on the command line.
const (
	// X has a variable for each symbol and interval (Section 4.2).
	X Formulation = "x"
	// Z has a variable for each symbol and position (Section 4.1).
	Z Formulation = "z"
	// XY adds to X a variable for each interval, and forbids overlaps pair by pair (Section 4.3).
	XY Formulation = "xy"
	// StrongXY forbids them position by position (Section 4.4.2).
	StrongXY Formulation = "xy-strong"
	// Compact adds to Z's variables one that marks where a symbol starts, and
	// allows one start. It is not in the thesis, and suits general solvers best.
	Compact Formulation = "compact"
)

// All returns the formulations, X first.
func All() []Formulation { return []Formulation{X, Z, XY, StrongXY, Compact} }

// HasIntervals reports whether f has the variables of X, in which cuts are stated.
func (f Formulation) HasIntervals() bool { return f == X || f == XY || f == StrongXY }

func (f Formulation) unknown() error {
	return fmt.Errorf("unknown formulation %q: choose from %v", string(f), All())
}

// smallModel is the number of nonzeros up to which a model is solved as written.
const smallModel = 20_000

// Bound returns the optimum of a formulation's linear relaxation, in floating
// point and in the instance's integer units.
//
// [StrongXY] and [Compact] have the bound of [X], the first by Corollary 4.2.
// They are solved as written while they are small, and as X beyond that.
func Bound(ctx context.Context, in *caa.Instance, f Formulation) (float64, error) {
	switch f {
	case Z:
		return boundZ(ctx, in)
	case XY:
		return boundXY(ctx, in)
	case StrongXY, Compact:
		if size, _ := SizeOf(in, f); size.Nonzeros <= smallModel {
			return build(in, f).Relax(ctx)
		}
	case X:
	default:
		return 0, f.unknown()
	}
	value, _, err := relax.Solve(ctx, in)
	return value, err
}

// tolerance is the violation below which a row is not generated.
const tolerance = 1e-8

// withMargin returns the gain that a variable must pass to beat a price.
func withMargin(price float64) float64 { return price + 1e-11*(1+math.Abs(price)) }

// grow solves a programme again and again, until neither separate has a row
// to add nor price a column.
func grow(ctx context.Context, program *simplex.Program, separate, price func() bool) (float64, error) {
	for price() {
		for more := true; more; more = separate() {
			if err := program.Solve(ctx); err != nil {
				return 0, err
			}
		}
	}
	return program.Value(), nil
}
