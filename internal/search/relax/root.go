package relax

import (
	"context"
	"errors"
	"math"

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

	infeasible bool
}

// Subgradient steps: a sweep costs less than a pivot, and larger LPs deserve more of them.
const (
	baseSweeps = 120
	maxSweeps  = 600
)

// NewRoot estimates prices by sweeps. It does not solve the LP yet, and may return nil if ctx ends first.
func NewRoot(ctx context.Context, columns *sweep.Columns) *Root {
	pass := columns.Estimate(ctx, min(baseSweeps+min(columns.M, columns.N), maxSweeps))
	if pass == nil {
		return nil
	}
	r := &Root{Solver: NewSolver(columns.Shape), State: NewState(nil, pass.Prices), Pass: pass}
	r.penalty = 1 + float64(columns.Total-columns.Least)/float64(16*columns.M)
	return r
}

// Solve solves the LP over all columns, and reports whether it got there
// before ctx ended, or the LP proved infeasible.
func (r *Root) Solve(ctx context.Context) bool {
	columns := r.Pass.Columns
	if r.Arcs == nil {
		r.extend(columns.Skips(), r.Pass.Promising(ctx, coreColumns*expectedRows(r.Pass.Shape)), r.Pass.Longest(), columns.Required())
	}
	for !r.IsInfeasible() && r.Solver.Solve(ctx, &r.State, NoTarget) && ctx.Err() == nil {
		var bound int64
		var grown bool
		if r.Prices.Cuts.Len() > 0 {
			var tree []network.Arc
			tree, bound = columns.Tree(ctx, &r.Prices)
			grown = ctx.Err() == nil && !r.isTight(bound) && r.extend(tree)
		} else if pass := columns.Pass(ctx, r.Prices.Symbol); pass != nil {
			if bound = pass.Bound; bound < r.Pass.Bound {
				r.Pass = pass
			}
			grown = !r.isTight(bound) && r.price(ctx, pass)
		}
		if ctx.Err() != nil {
			break
		}
		r.infeasible = columns.Floor(bound) < columns.Least
		if !grown && !r.leavesOutSymbol() {
			return !r.infeasible
		}
		if !grown {
			if r.penalty *= penaltyGrowth; r.penalty*float64(columns.Scale) > math.MaxInt64 {
				break // no price can be so low
			}
		}
	}
	return false
}

// price extends the core by the best columns of a pass, and reports whether any was new. A poor core leaves
// some symbol far too cheap, and the path then has it on thousands of short columns, each a row more for
// the LP. So prices nearer to the best ones come first.
func (r *Root) price(ctx context.Context, pass *sweep.Pass) bool {
	path, rows := pass.Longest(), expectedRows(pass.Shape)
	if len(path) > rows {
		if nearer := pass.Toward(ctx, r.Pass); nearer != nil && r.price(ctx, nearer) {
			return true
		}
	}
	return r.extend(pass.Promising(ctx, pricedColumns*rows), path)
}

// IsInfeasible reports whether prices have proved that there is no assignment.
func (r *Root) IsInfeasible() bool {
	return r.infeasible || r.Pass.Floor(r.Pass.Bound) < r.Pass.Least || r.Pass.Total < r.Pass.Least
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

// ErrInfeasible is the error for an LP that has no solution.
var ErrInfeasible = errors.New("no assignment exists")

// SolveExactly is Solve followed by a solve with no tie-breaking, so that the value is the LP's own.
func (r *Root) SolveExactly(ctx context.Context) error {
	jitter := r.Jitter
	defer func() { r.Jitter = jitter }()
	for _, r.Jitter = range []float64{jitter, 0} {
		if !r.Solve(ctx) {
			if err := ctx.Err(); err != nil {
				return err
			} else if r.IsInfeasible() {
				return ErrInfeasible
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
	return r.Pass.Core(ctx, columnsPerRow*expectedRows(r.Pass.Shape))
}
