package relax

import (
	"context"
	"errors"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/internal/search/sweep"
	"github.com/connected-assignment/caa/polytope"
)

// A Root is the LP over all columns, held as a core that pricing extends.
type Root struct {
	*Solver
	State
	// Pass is the sweep with the least bound so far. Its prices have no cuts.
	Pass *sweep.Pass
}

// Subgradient steps: a sweep costs less than a pivot, and larger LPs deserve more of them.
const (
	baseSweeps = 120
	maxSweeps  = 600
)

// NewRoot estimates prices by sweeps. It does not solve the LP yet, and returns nil if ctx ends first.
func NewRoot(ctx context.Context, columns *sweep.Columns) *Root {
	pass := columns.Pass(ctx, columns.EstimatePrices(ctx, min(baseSweeps+min(columns.M, columns.N), maxSweeps)))
	if pass == nil {
		return nil
	}
	return &Root{Solver: NewSolver(columns.Shape), State: NewState(nil, pass.Prices), Pass: pass}
}

// Solve solves the LP over all columns, and reports whether it got there
// before ctx ended.
func (r *Root) Solve(ctx context.Context) bool {
	columns := r.Pass.Columns
	if r.Arcs == nil {
		r.extend(columns.Skips(), r.Pass.Promising(ctx, coreColumns*expectedRows(r.Pass.Shape)), r.Pass.Longest())
	}
	for r.Solver.Solve(ctx, &r.State, 0) && ctx.Err() == nil {
		if r.Prices.Cuts.Len() > 0 {
			if tree, bound := columns.Tree(ctx, &r.Prices); ctx.Err() == nil && (r.isTight(bound) || !r.extend(tree)) {
				return true
			}
			continue
		}
		pass := columns.Pass(ctx, r.Prices.Symbol)
		if pass == nil {
			break
		}
		if pass.Bound < r.Pass.Bound {
			r.Pass = pass
		}
		if r.isTight(pass.Bound) || !r.extend(pass.Promising(ctx, pricedColumns*expectedRows(r.Pass.Shape)), pass.Longest()) {
			return ctx.Err() == nil
		}
	}
	return false
}

// isTight reports whether a bound over all columns is no worse than the core's.
func (r *Root) isTight(bound int64) bool {
	return float64(bound-r.Paths.Bound) <= r.tolerance()*float64(r.Paths.Scale)
}

// extend adds arcs to the core, and reports whether any was new.
func (r *Root) extend(lists ...[]network.Arc) bool {
	shape := r.Pass.Shape
	all := shape.Sorted(append([][]network.Arc{r.Arcs}, lists...)...)
	arcs, first := all[:0], 0
	for _, a := range all {
		if len(arcs) > 0 && arcs[len(arcs)-1].From != a.From {
			first = len(arcs)
		}
		if !holds(arcs[first:], a) {
			arcs = append(arcs, a)
		}
	}
	if len(arcs) == len(r.Arcs) {
		return false
	}
	r.Arcs = arcs
	return true
}

func holds(arcs []network.Arc, a network.Arc) bool {
	for _, b := range arcs {
		if b.Symbol == a.Symbol && b.To == a.To {
			return true
		}
	}
	return false
}

// SolveExactly is Solve followed by a solve with no tie-breaking, so that the value is the LP's own.
func (r *Root) SolveExactly(ctx context.Context) error {
	jitter := r.Jitter
	defer func() { r.Jitter = jitter }()
	for _, r.Jitter = range []float64{jitter, 0} {
		if !r.Solve(ctx) {
			if err := ctx.Err(); err != nil {
				return err
			}
			return errors.New("the simplex method made no headway")
		}
	}
	return nil
}

// Solve returns the optimum of the linear relaxation of formulation X.
func Solve(ctx context.Context, in *caa.Instance) (value float64, x polytope.Point, err error) {
	root := NewRoot(ctx, sweep.NewColumns(in, 0))
	if root == nil {
		return 0, nil, ctx.Err()
	}
	if err := root.SolveExactly(ctx); err != nil {
		return 0, nil, err
	}
	return root.Value(), root.Point(0), nil
}

// Core returns every skip, and so many of the most promising columns for each row.
func (r *Root) Core(ctx context.Context, columnsPerRow int) []network.Arc {
	return r.Pass.Sorted(r.Pass.Skips(), r.Pass.Promising(ctx, columnsPerRow*expectedRows(r.Pass.Shape)))
}
