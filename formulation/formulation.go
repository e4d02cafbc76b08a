// Package formulation has the integer programmes of Soares 2016, Chapter 4, and
// two that suit general solvers: their LP bounds, and their models as files for other solvers.
package formulation

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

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
	// It has a form for trees, for rectangles and for any graph.
	Compact Formulation = "compact"
	// Flow is X as a path along the array, with three nonzeros a column. It is
	// not in the thesis, and suits general solvers best where Compact is not defined.
	Flow Formulation = "flow"
)

// All returns the formulations that suit sums of gains, X first. That leaves out [Flow].
func All() []Formulation { return []Formulation{X, Z, XY, StrongXY, Compact} }

// HasIntervals reports whether f has the variables of X, in which cuts are stated.
func (f Formulation) HasIntervals() bool { return f == X || f == XY || f == StrongXY || f == Flow }

// Check returns an error if f is unknown, or is not defined for the instance.
// [X] and [Flow] are defined for every array, and [Compact] for sums of gains
// of any length, also on a graph. The others need an instance that [caa.Instance.IsPlain].
func (f Formulation) Check(in *caa.Instance) error {
	switch {
	case f != Flow && !slices.Contains(All(), f):
		return fmt.Errorf("unknown formulation %q: choose from %v", string(f), append(All(), Flow))
	case in.Graph() != nil && (in.Lengths() != nil || in.PlacesAll()):
		return errors.New("lengths and placing all symbols are for arrays, and the instance is on a graph")
	case in.Graph() != nil && f != Compact:
		return fmt.Errorf("formulation %s is defined only for an array: on a grid or a graph, choose %s", f, Compact)
	case in.IsPlain() || f == X || f == Flow:
		return nil
	case f != Compact:
		return fmt.Errorf("formulation %s is %w: choose %s or %s", f, caa.ErrNotPlain, X, Flow)
	case in.IsTable() || in.Lengths() != nil:
		return fmt.Errorf("formulation %s is defined only for sums of gains, with any length allowed: choose %s or %s", f, X, Flow)
	}
	return nil
}

// smallModel is the number of nonzeros up to which a model is solved as written.
const smallModel = 20_000

// Bound returns the optimum of a formulation's linear relaxation, in floating
// point and in the instance's integer units.
//
// [StrongXY], [Compact] and [Flow] have the bound of [X], the first by Corollary
// 4.2. They are solved as X, or as written if the instance is plain and small.
// A model on a graph is always solved as written. If the LP has no solution, the
// error is branchcut.ErrInfeasible.
func Bound(ctx context.Context, in *caa.Instance, f Formulation) (float64, error) {
	if err := f.Check(in); err != nil {
		return 0, err
	}
	switch {
	case in.Graph() != nil:
		model, err := NewModel(in, f, ModelOptions{})
		if err != nil {
			return 0, err
		}
		return model.program.Relax(ctx)
	case f == Z:
		return boundZ(ctx, in)
	case f == XY:
		return boundXY(ctx, in)
	case f != X && in.IsPlain():
		if model := build(in, f, 0); model.Size().Nonzeros <= smallModel {
			return model.program.Relax(ctx)
		}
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
