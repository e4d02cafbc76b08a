package heuristics

import (
	"context"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/relax"
	"github.com/connected-assignment/caa/internal/search/sweep"
)

// supportTolerance is the least value of a variable that is not the LP's noise.
const supportTolerance = 1e-7

// fromRelaxation makes H3 or H4 of its way to round the relaxation of X. Where
// the relaxation has several optima, the result depends on which is found.
func fromRelaxation(round func(*problem, []offer) caa.Assignment) func(context.Context, *problem) (caa.Assignment, error) {
	return func(ctx context.Context, p *problem) (caa.Assignment, error) {
		root := relax.NewRoot(ctx, sweep.NewColumns(p.Instance, 0))
		if root == nil {
			return nil, ctx.Err()
		}
		err := root.SolveExactly(ctx)
		p.bound = new(min(root.Pass.Total, root.Pass.Bound/root.Pass.Scale)) // in integers, unlike the LP's value
		if err != nil {
			return nil, err
		}
		var support []offer
		for _, entry := range root.Point(0) {
			if entry.Value > supportTolerance {
				support = append(support, p.offer(entry.Symbol, entry.Interval))
			}
		}
		return round(p, support), nil
	}
}
