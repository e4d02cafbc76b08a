package sweep

import (
	"context"
	"math"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/search/network"
)

const (
	// coreDepth is the number of columns that a choice adds to a core, for each symbol and position.
	coreDepth = 4
	// A list with no more than wholeDepth for each is its own core.
	wholeDepth = 32
	// choiceSpacing is the factor by which the steps from one choice to the next grow.
	choiceSpacing = 2.2
)

// A core stands in for all columns in subgradient steps. Prices move far at first, so
// it takes in more columns often at first, and then ever more seldom.
type core struct {
	*Columns
	isChosen   map[uint64]bool
	steps, due int
	best       *Pass // of those that it chose columns at

	arcs   []coreArc // by their ends
	ends   []int32   // by node: how many arcs end there or before
	length []float64
	last   []int32
}

type coreArc struct {
	gain         float64
	from, symbol int32
}

// bound is like [rough.bound], but may miss columns.
func (c *core) bound(ctx context.Context, prices, uses []float64) float64 {
	if c.steps++; c.steps >= c.due && !c.choose(ctx, prices) {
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

func (c *core) choose(ctx context.Context, prices []float64) bool {
	pass := c.Pass(ctx, c.round(prices))
	if pass == nil {
		return false
	}
	if c.best == nil || pass.Bound < c.best.Bound {
		c.best = pass
	}
	known := len(c.Chosen)
	for _, a := range pass.promisingOfEach(ctx, coreDepth*(c.M+c.N)/c.M) {
		if key := c.Key(a); !c.isChosen[key] {
			c.isChosen[key], c.Chosen = true, append(c.Chosen, a)
		}
	}
	if c.due = int(choiceSpacing*float64(c.steps)) + 2; len(c.Chosen) == known {
		c.due *= 2
	}
	c.load(c.Chosen)
	return true
}

// wholeCore returns a core with every column of a list, which needs no more.
func (c *Columns) wholeCore() *core {
	whole := &core{Columns: c, due: math.MaxInt, ends: make([]int32, c.N+1)}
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
