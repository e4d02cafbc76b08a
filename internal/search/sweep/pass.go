package sweep

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa/internal/search/network"
)

// A Pass is the longest paths through all columns, in integers, at some symbol prices.
type Pass struct {
	*Columns
	Prices            []int64
	forward, backward []int64
	// Bound is at least Scale times the value of any assignment.
	Bound int64
}

// Pass sweeps in both directions. It returns nil if ctx ends first.
func (c *Columns) Pass(ctx context.Context, prices []int64) *Pass {
	p := c.forwardPass(ctx, prices)
	if p.backward = c.longest(ctx, prices, true); ctx.Err() != nil {
		return nil
	}
	return p
}

// Toward returns the pass at prices a quarter as far from those of another, or nil if they would be the same or ctx ends first.
func (p *Pass) Toward(ctx context.Context, other *Pass) *Pass {
	prices := slices.Clone(other.Prices)
	for i, price := range p.Prices {
		prices[i] += (price - prices[i]) / 4
	}
	if slices.Equal(prices, other.Prices) {
		return nil
	}
	return p.Pass(ctx, prices)
}

// forwardPass is enough for the bound and a longest path.
func (c *Columns) forwardPass(ctx context.Context, prices []int64) *Pass {
	p := &Pass{Columns: c, Prices: prices, forward: c.longest(ctx, prices, false)}
	p.Bound = p.forward[c.N]
	for _, price := range prices {
		p.Bound += price
	}
	return p
}

// Survivors returns every arc that an assignment worth at least target can use,
// or false if they are more than limit or ctx has ended.
func (p *Pass) Survivors(ctx context.Context, target int64, limit int) ([]network.Arc, bool) {
	slack := p.Bound - target*p.Scale
	var arcs []network.Arc
	for j := range p.N {
		if p.forward[p.N]-p.forward[j]-p.backward[j+1] <= slack {
			arcs = append(arcs, network.Arc{From: int32(j), To: int32(j + 1), Symbol: network.Skip})
		}
	}
	limit += len(arcs)
	p.within(ctx, p, slack, func(a network.Arc) bool {
		arcs = append(arcs, a)
		return len(arcs) <= limit
	})
	if len(arcs) > limit || ctx.Err() != nil {
		return nil, false
	}
	return p.Sorted(arcs), true
}

// Promising returns about count columns of least shortfall. Ties fall evenly.
func (p *Pass) Promising(ctx context.Context, count int) []network.Arc {
	best := shortlist{size: count, threshold: excluded / 2, shape: p.Shape}
	p.nominate(ctx, p, slices.Repeat([]*shortlist{&best}, p.M))
	return best.arcs()
}

// Core returns every skip and about count promising columns, as a sorted list.
func (p *Pass) Core(ctx context.Context, count int) []network.Arc {
	return p.Sorted(p.Skips(), p.Promising(ctx, count))
}

// promisingOfEach returns about count columns of least shortfall for each symbol.
func (p *Pass) promisingOfEach(ctx context.Context, count int) (arcs []network.Arc) {
	lists := make([]*shortlist, p.M)
	for i := range lists {
		lists[i] = &shortlist{size: count, threshold: excluded / 2, shape: p.Shape}
	}
	p.nominate(ctx, p, lists)
	for _, best := range lists {
		arcs = append(arcs, best.arcs()...)
	}
	return arcs
}

// Longest returns the columns of a longest path, from right to left.
func (p *Pass) Longest() []network.Arc {
	var path, spare []network.Arc
	for to := p.N; to > 0; {
		if p.forward[to] == p.forward[to-1] {
			to--
			continue
		}
		a := p.lastColumn(p, to, &spare)
		path, to = append(path, a), int(a.From)
	}
	return path
}

// Shortfall returns how far below Bound an assignment with a column must lie.
func (p *Pass) Shortfall(a *network.Arc) int64 {
	return p.forward[p.N] - p.forward[a.From] - p.weight(a) - p.backward[a.To]
}

// Needed returns the length that a path to a node needs if it is to reach Bound.
func (p *Pass) Needed(node int) int64 { return p.forward[p.N] - p.backward[node] }

// Bargains visits the columns that would raise Bound if they alone had other prices, until visit returns false.
func (p *Pass) Bargains(ctx context.Context, prices []int64, visit func(network.Arc) bool) {
	other := *p
	other.Prices = prices
	p.within(ctx, &other, -1, visit)
}

// weight returns what a column adds to a path.
func (p *Pass) weight(a *network.Arc) int64 { return a.Gain*p.Scale - p.Prices[a.Symbol] }

// BestOfEach returns, of the arcs, each symbol's one of least shortfall.
func (p *Pass) BestOfEach(arcs []network.Arc) []network.Arc {
	best := make([]network.Arc, p.M)
	for k := range arcs {
		if a := &arcs[k]; a.Symbol != network.Skip && (best[a.Symbol].To == 0 || p.Shortfall(a) < p.Shortfall(&best[a.Symbol])) {
			best[a.Symbol] = *a
		}
	}
	return slices.DeleteFunc(best, func(a network.Arc) bool { return a.To == 0 })
}
