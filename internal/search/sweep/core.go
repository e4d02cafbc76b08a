package sweep

import (
	"context"
	"math"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/search/network"
)

const (
	// coreDepth is the number of columns in a core, for each symbol and position.
	coreDepth = 8
	// driftShare is how far prices may move before a core is chosen anew, as a share of the
	// largest shortfall in it.
	driftShare = 1.0
)

// A core stands in for all columns while prices stay near those that it was chosen at.
type core struct {
	*Columns
	arcs   []coreArc // by their ends
	ends   []int32   // by node: how many arcs end there or before
	centre []float64
	radius float64
	best   *Pass // of those that it was chosen at

	length []float64
	last   []int32
}

type coreArc struct {
	gain         float64
	from, symbol int32
}

// bound is like [rough.bound], but may miss columns.
func (c *core) bound(ctx context.Context, prices, uses []float64) float64 {
	if c.hasDrifted(prices) && !c.choose(ctx, prices) {
		return math.Inf(1)
	}
	const skip = -1
	c.length, c.last = reuse.Zeroed(c.length, c.N+1), reuse.Zeroed(c.last, c.N+1)
	for to := 1; to <= c.N; to++ {
		best, last := c.length[to-1], int32(skip)
		for k := c.ends[to-1]; k < c.ends[to]; k++ {
			a := &c.arcs[k]
			if length := c.length[a.from] + a.gain - prices[a.symbol]; length > best {
				best, last = length, k
			}
		}
		c.length[to], c.last[to] = best, last
	}
	clear(uses)
	for to := c.N; to > 0; {
		if k := c.last[to]; k == skip {
			to--
		} else {
			uses[c.arcs[k].symbol]++
			to = int(c.arcs[k].from)
		}
	}
	bound := c.length[c.N]
	for _, price := range prices {
		bound += price
	}
	return bound
}

// hasDrifted looks at the mean move, since a few prices always swing widely.
func (c *core) hasDrifted(prices []float64) bool {
	drift := 0.0
	for i, centre := range c.centre {
		drift += (prices[i] - centre) * (prices[i] - centre)
	}
	return c.centre == nil || math.Sqrt(drift/float64(c.M)) > c.radius
}

func (c *core) choose(ctx context.Context, prices []float64) bool {
	pass := c.Pass(ctx, c.round(prices))
	if pass == nil {
		return false
	}
	if c.best == nil || pass.Bound < c.best.Bound {
		c.best = pass
	}
	size := coreDepth * (c.M + c.N)
	arcs := pass.Promising(ctx, size)
	c.centre, c.radius = append(c.centre[:0], prices...), math.Inf(1)
	if _, isList := c.source.(list); !isList || len(arcs) == size {
		var largest int64
		for k := range arcs {
			largest = max(largest, pass.Shortfall(&arcs[k]))
		}
		c.radius = driftShare * float64(largest) / float64(c.Scale)
	}
	c.load(arcs)
	return true
}

// wholeCore returns a core with every column of a table, which never drifts.
func (c *Columns) wholeCore() *core {
	whole := &core{Columns: c, centre: []float64{}, radius: math.Inf(1), ends: make([]int32, c.N+1)}
	for to := 1; to <= c.N; to++ {
		for _, a := range c.source.(list).ending(to, nil) {
			whole.arcs = append(whole.arcs, coreArc{float64(a.Gain), a.From, a.Symbol})
		}
		whole.ends[to] = int32(len(whole.arcs))
	}
	return whole
}

func (c *core) load(arcs []network.Arc) {
	c.ends, c.arcs = reuse.Zeroed(c.ends, c.N+2), reuse.Zeroed(c.arcs, len(arcs))
	for _, a := range arcs {
		c.ends[a.To+1]++
	}
	for to := range c.N + 1 {
		c.ends[to+1] += c.ends[to]
	}
	for _, a := range arcs {
		c.arcs[c.ends[a.To]] = coreArc{float64(a.Gain), a.From, a.Symbol}
		c.ends[a.To]++
	}
}
