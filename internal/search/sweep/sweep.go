// Package sweep prices all M·P columns of X in time M·N, without writing them
// out: at given symbol prices, the best path ending at each position needs only
// the best start so far of each symbol.
package sweep

import (
	"context"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/polytope"
)

// Columns is every column of an instance that gains at least MinGain, and
// neither starts nor ends on a zero gain: such a column could be trimmed at no loss.
type Columns struct {
	network.Shape
	Instance *caa.Instance
	MinGain  int64
	// Total is the sum of each position's largest gain, a bound on any assignment.
	Total int64
	// BestRow is all positions, for the symbol that gains most from them.
	BestRow network.Arc
}

// NewColumns returns the columns of an instance.
func NewColumns(in *caa.Instance, minGain int64) *Columns {
	largest := make([]int64, in.Positions())
	c := &Columns{Instance: in}
	for i := range in.Symbols() {
		var sum int64
		for j, gain := range in.Row(i) {
			largest[j], sum = max(largest[j], gain), sum+gain
		}
		if sum >= c.BestRow.Gain {
			c.BestRow = network.Arc{Gain: sum, To: int32(in.Positions()), Symbol: int32(i)}
		}
	}
	for _, gain := range largest {
		c.Total += gain
	}
	c.MinGain = min(max(minGain, 1), c.Total+1)
	c.Shape = network.NewShape(polytope.Space{M: in.Symbols(), N: in.Positions()}, c.Total)
	return c
}

// Skips returns the skip arc of every position.
func (c *Columns) Skips() []network.Arc {
	arcs := make([]network.Arc, c.N)
	for j := range arcs {
		arcs[j] = network.Arc{From: int32(j), To: int32(j + 1), Symbol: network.Skip}
	}
	return arcs
}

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
	if p.backward = c.longest(ctx, prices, c.N, -1); ctx.Err() != nil {
		return nil
	}
	return p
}

// forwardPass is enough for the bound and a longest path.
func (c *Columns) forwardPass(ctx context.Context, prices []int64) *Pass {
	p := &Pass{Columns: c, Prices: prices, forward: c.longest(ctx, prices, 0, 1)}
	p.Bound = p.forward[c.N]
	for _, price := range prices {
		p.Bound += price
	}
	return p
}

// A lane is one symbol's state in a sweep.
type lane struct {
	gains []int64
	// open is the longest path that ends in an interval of this symbol with enough gain.
	open int64
	// An interval from start gains pending, too little as yet.
	start   int
	pending int64
}

// longest returns the length of the longest path between origin and each node.
func (c *Columns) longest(ctx context.Context, prices []int64, origin, step int) []int64 {
	lanes := make([]lane, c.M)
	for i := range lanes {
		lanes[i] = lane{gains: c.Instance.Row(i), open: network.Unreachable, start: origin}
	}
	length := make([]int64, c.N+1)
	behind := min(step, 0) // the position that a step from a node crosses is node+behind
	for node := origin; node != c.N-origin && ctx.Err() == nil; node += step {
		best := length[node]
		for i := range lanes {
			l := &lanes[i]
			gain := l.gains[node+behind]
			l.open += gain * c.Scale
			for l.pending += gain; l.pending >= c.MinGain; l.start += step {
				l.open = max(l.open, length[l.start]+l.pending*c.Scale-prices[i])
				l.pending -= l.gains[l.start+behind]
			}
			best = max(best, l.open)
		}
		length[node+step] = best
	}
	return length
}

// A profile is one symbol's columns under a pass. The longest path through the
// column from node a to node b falls short of the longest of all by before[a] + after[b].
type profile struct {
	symbol        int32
	sums          []int64 // of the gains before each node
	before, after []int64
}

// excluded is the shortfall of a column that starts or ends on a zero gain.
const excluded = -network.Unreachable

func (p *Pass) profile(f *profile, symbol int) {
	f.symbol = int32(symbol)
	f.sums, f.before, f.after = reuse.Zeroed(f.sums, p.N+1), reuse.Zeroed(f.before, p.N+1), reuse.Zeroed(f.after, p.N+1)
	base := p.forward[p.N] + p.Prices[symbol]
	var sum int64
	for j, gain := range p.Instance.Row(symbol) {
		before := base - p.forward[j] + sum*p.Scale
		sum += gain
		after := -p.backward[j+1] - sum*p.Scale
		if gain == 0 {
			before, after = excluded, excluded
		}
		f.before[j], f.after[j+1], f.sums[j+1] = before, after, sum
	}
}

func (f *profile) arc(from, to int) network.Arc {
	return network.Arc{Gain: f.sums[to] - f.sums[from], From: int32(from), To: int32(to), Symbol: f.symbol}
}
