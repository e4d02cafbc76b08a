package heuristics

import (
	"cmp"
	"context"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/internal/search/primal"
	"github.com/connected-assignment/caa/internal/search/sweep"
)

// followPrices is our own heuristic, made of the exact solver's parts. Where H4
// solves the relaxation, it only sketches that relaxation's symbol prices. The
// longest path at those prices is nearly an assignment: each symbol keeps its
// best interval on it, and a pass of local search does the rest, or a few more
// if the value is still 2% short of the bound that the prices prove. It takes
// O(MN) time.
func followPrices(ctx context.Context, p *problem) (caa.Assignment, error) {
	path, bound, err := sweep.NewColumns(p.Instance, 0).Sketch(ctx)
	if err != nil {
		return nil, err
	}
	p.bound = &bound
	slices.SortFunc(path, func(x, y network.Arc) int { return cmp.Or(cmp.Compare(y.Gain, x.Gain), int(x.From-y.From)) })
	a := primal.Repair(p.Instance, path, 0)
	if p.total(a) < bound {
		primal.Improve(ctx, p.Instance, a, 1)
	}
	if p.total(a) < bound-bound/50 {
		primal.Improve(ctx, p.Instance, a, 3)
	}
	return a, ctx.Err()
}
