// Package corridor solves long arrays on which few symbols compete at any one
// place, in time that adds up along the array.
//
// Labels that are pruned against one target are hardly pruned at all on such an
// array, for the gap to the bound is the sum of the gaps of all its stretches. So
// here each node has a floor of its own, a certain depth below the best label
// nearby. All labels under the floor are replaced by one wildcard at the floor,
// which remembers nothing and so is at least as good as any of them. A pass is
// therefore a bound. If its best path goes through no wildcard it is an optimum,
// and otherwise the floor is lowered where it does.
//
// A label remembers a symbol only along the symbol's home. Columns away from
// home are charged a price and forgotten, as in a Lagrangian bound, and a home
// grows, or that price does, when the best path abuses this.
package corridor

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/internal/search/sweep"
)

const (
	// guideColumns is the number of columns, for each symbol and position, that set the first depth.
	guideColumns = 2
	// deepening is the factor by which the depth grows around a wildcard that has won.
	deepening = 1.6
)

// A Corridor holds what its passes have learnt about where to look closely.
type Corridor struct {
	prices *sweep.Pass
	homes
	depth []int64 // by node
	// onward has, for each node, the end of its most promising column.
	onward []int32
	// isSpent is true once a pass would only repeat the last.
	isSpent bool
	walk
}

// New returns nil if too many symbols compete at one place. With byPrices it also takes an
// instance in which symbols gain everywhere, if only the prices keep each near one place.
func New(ctx context.Context, prices *sweep.Pass, byPrices bool) *Corridor {
	c := &Corridor{prices: prices}
	if !c.settleIn(ctx, prices, byPrices) {
		return nil
	}
	c.onward = make([]int32, prices.N+1)
	least, depth := make([]int64, prices.N+1), prices.Scale
	for _, a := range prices.Promising(ctx, guideColumns*(prices.M+prices.N)) {
		shortfall := prices.Shortfall(&a)
		if depth = max(depth, shortfall); c.onward[a.From] == 0 || shortfall < least[a.From] {
			c.onward[a.From], least[a.From] = a.To, shortfall
		}
	}
	c.depth = slices.Repeat([]int64{depth}, prices.N+1)
	return c
}

// An Outcome is what a pass found.
type Outcome struct {
	// Bound is at least the value of any assignment, and Proof says why at the symbols' Prices.
	Bound  int64
	Prices []int64
	Proof  *certificate.Corridor
	// Path has the columns of the best path, from right to left. They may overlap, and repeat a symbol.
	Path []network.Arc
	// IsClose is true if Path has no wildcard, and so is worth repairing with care.
	IsClose bool
}

// Work returns the number of extensions of a label so far, or the like.
func (c *Corridor) Work() int64 { return c.work }

// Pass goes along the array once, and prepares a stronger pass. It reports false
// if ctx ends, Work passes limit, the labels outgrow their memory, or there is no stronger pass.
func (c *Corridor) Pass(ctx context.Context, limit int64) (Outcome, bool) {
	if c.isSpent || !c.assignSlots(c.prices.N) || !c.run(ctx, limit) {
		return Outcome{}, false
	}
	bound := c.top[c.prices.N]
	for _, price := range c.price {
		bound += price
	}
	proof := &certificate.Corridor{Floors: c.floor, Homes: slices.Clone(c.span), Away: slices.Clone(c.away)}
	prices := slices.Clone(c.price)
	path, wildcards := c.bestPath()
	deepened, grown := c.deepen(wildcards), c.mend(path, wildcards)
	c.isSpent = !deepened && !grown
	return Outcome{c.prices.Floor(bound), prices, proof, path, len(wildcards) == 0}, true
}

// deepen lowers the floor around the wildcards, which are listed from right to left.
func (c *Corridor) deepen(wildcards []int32) (changed bool) {
	const deepest = 1 << 58
	end := len(c.depth)
	for _, node := range wildcards {
		depth := min(int64(deepening*float64(c.depth[node])), deepest)
		if int(node) >= end {
			continue
		}
		changed = changed || depth > c.depth[node]
		first := max(0, int(node)-c.width/2)
		for j := first; j < min(int(node)+c.width/2+1, end); j++ {
			c.depth[j] = max(c.depth[j], depth)
		}
		end = first
	}
	return changed
}
