package branchcut

import (
	"context"
	"math"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/search/relax"
	"github.com/connected-assignment/caa/internal/search/sweep"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/separation"
)

// ErrInfeasible is the error of [Bound] where even the relaxation has no solution.
var ErrInfeasible = relax.ErrInfeasible

// A Relaxation is the optimum of an LP over all columns of formulation X.
type Relaxation struct {
	// Bound is in the instance's integers, to the accuracy of floating point.
	Bound float64
	Point polytope.Point
	// Cuts are those in the LP at the end, and Binding those of them with a positive multiplier.
	Cuts, Binding []cuts.Cut
}

// Bound returns the optimum of the linear relaxation of formulation X, once no
// cut of the named families is found, by exact separation where there is one.
// Zero-half cuts have none and never quite run out, so their rounds end once
// twenty of them have given less than 1% of the fall so far.
// If ctx ends first, it returns the last optimum, if any, with ctx's error.
//
// On a graph, X has a column for each symbol and shape. There are then no cuts, and no Point.
func Bound(ctx context.Context, in *caa.Instance, families []string) (Relaxation, error) {
	return BoundWith(ctx, in, families, nil)
}

// BoundWith is [Bound] with families of your own as well, as in Options.Separators.
// The rounds of a [separation.List] end as those of zero-half cuts do.
func BoundWith(ctx context.Context, in *caa.Instance, families []string, separators map[string]separation.Separator) (Relaxation, error) {
	if in.Graph() != nil {
		return boundOnGraph(ctx, in, Options{Cuts: families, Separators: separators})
	}
	active, err := newFamilies(families, separation.Exact, separators)
	if err != nil {
		return Relaxation{}, err
	}
	root := relax.NewRoot(ctx, sweep.NewColumns(in, 0))
	if root == nil {
		return Relaxation{}, ctx.Err()
	}
	ctx, fault := watch(ctx, active)
	relaxation, err := tighten(ctx, root, active, math.MaxInt, nil)
	if err := fault(); err != nil {
		return Relaxation{}, err
	}
	return relaxation, err
}

// tighten adds cuts to the LP over all columns until none is found, or for so many rounds.
func tighten(ctx context.Context, root *relax.Root, families []*family, rounds int, observe func(Step)) (Relaxation, error) {
	var last Relaxation
	perRound := 30
	if observe != nil {
		perRound = 1
	}
	var bounds []float64
	for stalled := 0; ; rounds-- {
		if err := root.SolveExactly(ctx); err != nil {
			return last, err
		}
		// Cuts are dropped only while the bound falls, so that they cannot come and go for ever.
		maxAge := 3
		if stalled++; root.Value() < last.Bound-1e-9*math.Abs(last.Bound) {
			stalled = 0
		} else if stalled > 1 {
			maxAge = math.MaxInt
		}
		last = Relaxation{Bound: root.Value(), Point: root.Point(0)}
		for k := range root.Prices.Cuts.Len() {
			last.Cuts = append(last.Cuts, root.Prices.Cuts.At(k))
			if float64(root.Prices.Cut[k]) > 1e-6*float64(root.Paths.Scale) {
				last.Binding = append(last.Binding, last.Cuts[k])
			}
		}
		if observe != nil {
			observe(Step{Kind: Relaxed, Point: last.Point, Bound: last.Bound})
		}
		if bounds = append(bounds, last.Bound); hasTailedOff(bounds) {
			families = slices.DeleteFunc(slices.Clone(families), func(f *family) bool { return f.endless })
		}
		var found []cuts.Cut
		for k := 0; k < len(families) && len(found) == 0 && rounds > 0; k++ {
			found = families[k].separate(ctx, root.Solver, perRound)
		}
		if len(found) == 0 {
			return last, ctx.Err()
		}
		if observe != nil {
			observe(Step{Kind: Separated, Cut: found[0]})
		}
		root.ChangeCuts(root.Paths.Shape, found, maxAge)
	}
}

func hasTailedOff(bounds []float64) bool {
	const rounds, share = 20, 0.01
	now := len(bounds) - 1
	return now >= 2*rounds && bounds[now-rounds]-bounds[now] <= share*(bounds[0]-bounds[now])
}
