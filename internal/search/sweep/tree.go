package sweep

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/search/network"
)

// Tree prices all columns when cuts have prices too. It returns the last arc of
// a longest path to each node, and the bound, which is void if ctx has ended.
//
// Cuts spoil the sweep's recurrence, so columns are weighed one by one. But the
// cuts can add no more to a weight than the zero-half cuts' prices, and that
// rules out most of them at a glance.
func (c *Columns) Tree(ctx context.Context, prices *network.Prices) (tree []network.Arc, bound int64) {
	var refund int64
	for _, price := range prices.Cut[:len(prices.Cuts.Parity)] {
		refund += price
	}
	forward := make([]int64, c.N+1)
	scan := c.Scan(prices.Symbol, forward)
	var arcs []network.Arc
	var weights []int64
	for to := 1; to <= c.N && ctx.Err() == nil; to++ {
		arcs = append(arcs[:0], network.Arc{From: int32(to - 1), To: int32(to), Symbol: network.Skip})
		// A skip never weighs less than nothing, so a column must beat the path to the node before.
		arcs = append(arcs, scan(forward[to-1]-refund)...)
		slices.SortStableFunc(arcs, func(a, b network.Arc) int { return int(a.From - b.From) })
		weights = reuse.Zeroed(weights, len(arcs))
		c.Weigh(weights, arcs, prices)
		last := slices.IndexFunc(arcs, func(a network.Arc) bool { return a.Symbol == network.Skip })
		for k, a := range arcs {
			if length := forward[a.From] + weights[k]; length > forward[to] {
				forward[to], last = length, k
			}
		}
		tree = append(tree, arcs[last])
	}
	return tree, prices.Constant() + forward[c.N]
}
