// Package shapes holds the pricers of instances on graphs: one for rectangles,
// one for subtrees and one for the connected sets of any graph.
//
// Give each position a price of zero or more, and let a shape weigh its gain
// less its positions' prices. No assignment is worth more than all the prices
// together with each symbol's heaviest shape. That holds whatever the prices
// are, and all of it is computed in integers.
package shapes

import (
	"context"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/frontier"
)

const (
	// Impossible is the bound where the rules leave some symbol no shape.
	Impossible = -ceiling
	// ceiling is where sums saturate. Two of them still add up in an int64.
	ceiling = 1<<62 - 1
	// MaxPrice bounds the prices of all positions together, and so every weight.
	MaxPrice = 1 << 59
)

// A Problem is an instance on a graph, with what all its pricers share.
type Problem struct {
	*caa.Instance
	M, N int
	// Scale is the price that is worth one unit of gain.
	Scale int64
	// Total is the sum of each position's largest gain.
	Total int64
	// Forest is nil unless the shapes are the subtrees of a forest.
	Forest *Forest
	// Diagram may be set once, at any time. It then answers the hard queries for connected sets.
	Diagram atomic.Pointer[frontier.Diagram]
}

// NewProblem prepares an instance that has a graph.
func NewProblem(in *caa.Instance) *Problem {
	p := &Problem{Instance: in, M: in.Symbols(), N: in.Positions()}
	largest := make([]int64, p.N)
	for i := range p.M {
		for v, gain := range in.Row(i) {
			largest[v] = max(largest[v], gain)
		}
	}
	for _, gain := range largest {
		p.Total += gain
	}
	p.Scale = 1 << min(24, 57-bits.Len64(uint64(p.Total)))
	if in.Shape() == caa.ShapeConnected {
		p.Forest = newForest(in.Graph())
	}
	return p
}

// Prices are multipliers in units of 1/Scale.
type Prices struct {
	Position []int64
	// Symbol is what a symbol's heaviest shape weighs. A symbol that need not
	// be placed has the empty shape, so only the others' can be negative.
	Symbol []int64
}

// NewPrices returns zero prices.
func (p *Problem) NewPrices() Prices {
	return Prices{Position: make([]int64, p.N), Symbol: make([]int64, p.M)}
}

// Clone returns a copy.
func (p Prices) Clone() Prices { return Prices{slices.Clone(p.Position), slices.Clone(p.Symbol)} }

// CopyFrom overwrites the prices.
func (p Prices) CopyFrom(o Prices) {
	copy(p.Position, o.Position)
	copy(p.Symbol, o.Symbol)
}

// Bound returns the sum of the prices, or something larger if that would overflow.
func (p Prices) Bound() int64 {
	var above, below int64
	for _, list := range [][]int64{p.Position, p.Symbol} {
		for _, price := range list {
			if price == Impossible {
				return Impossible
			}
			above, below = min(above+max(price, 0), ceiling), max(below+min(price, 0), -ceiling)
		}
	}
	if above == ceiling {
		return ceiling
	}
	return above + below
}

// Limit makes the prices small enough that no sum overflows.
func (p Prices) Limit() {
	limit(p.Position, +1)
	limit(p.Symbol, -1)
}

// limit halves prices until those of one sign add up to at most MaxPrice.
func limit(prices []int64, sign int64) {
	for {
		var sum int64
		for _, price := range prices {
			sum = min(sum+max(sign*price, 0), ceiling)
		}
		if sum <= MaxPrice {
			return
		}
		for k := range prices {
			prices[k] /= 2
		}
	}
}

// A Found is told of shapes. Those that are chosen attain the bound together,
// and the others are merely good. It must copy the vertices that it keeps.
type Found func(symbol int, vertices []int32, chosen bool)

// An Effort says how hard to look for connected sets. Other shapes always get an exact answer.
type Effort struct {
	// Steps limits the search for one symbol.
	Steps int
	// Test only asks whether the symbols' prices are high enough, and need not lower them.
	Test bool
	// Threads is how many symbols may be priced at once.
	Threads int
}

// A Pricer finds heaviest shapes. It serves one goroutine.
type Pricer interface {
	// Obey sets the rules for the calls that follow. Call it again after they change.
	Obey(ctx context.Context, rules *Rules)
	// Price completes prices so that their Bound holds. In a forest it starts
	// from the symbols' prices, and elsewhere from the positions'.
	//
	// If the effort is too little, the bound still holds, and exact is false. If ctx ends, nothing holds.
	Price(ctx context.Context, prices Prices, effort Effort, found Found) (exact bool)
	// Improve looks near each symbol's given shapes for some that weigh more
	// than its price. It does nothing where Price is as quick.
	Improve(ctx context.Context, prices Prices, starts [][][]int32, threads int, found Found)
	// Work counts over the pricer's life, in units of about a nanosecond.
	Work() int64
	// Tighten takes prices that Price has completed, and forbids a symbol the
	// positions that it cannot hold without lowering their bound by more than room.
	Tighten(ctx context.Context, prices Prices, room int64)
}

// NewPricer returns the pricer that suits the shapes, or nil if the graph has
// cycles and more than MaxConnected vertices.
func (p *Problem) NewPricer() Pricer {
	if p.Forest != nil {
		return &subtrees{Problem: p}
	}
	if f := p.NewFinder(); f != nil {
		return &eachSymbol{Problem: p, hands: []hand{{f, make([]int64, p.N)}}}
	}
	return nil
}

// A Query asks for the heaviest shape of one symbol.
type Query struct {
	Symbol  int
	Weights []int64
	// A shape lies within Allowed and contains Required. It may be empty if Required is.
	Allowed  Set
	Required []int32
	// Floor is a weight up to which shapes are of no interest, or Impossible.
	Floor int64
	Steps int
}

// A Finder answers queries. It serves one goroutine.
type Finder interface {
	// Heaviest returns a weight that no shape exceeds, or Impossible, and
	// whether the chosen shape attains it.
	Heaviest(ctx context.Context, q Query, found Found) (weight int64, exact bool)
	// Narrow takes out of q.Allowed positions that lie in no shape of at least the given weight.
	Narrow(ctx context.Context, q Query, least int64)
	// Improve looks near the given shapes for some that weigh more than q.Floor.
	Improve(ctx context.Context, q Query, starts [][]int32, found Found)
	Work() int64
}

// NewFinder returns the finder of rectangles or of connected sets, or nil if the graph is too large.
func (p *Problem) NewFinder() Finder {
	if p.Shape() == caa.ShapeRectangle {
		return newRectangles(p.Graph())
	}
	if t := toolsFor(p.N); t != nil {
		return t.finder(p)
	}
	return nil
}

// NewAnnealer returns nil unless the shapes are the connected sets of a graph with cycles that is not too large.
func (p *Problem) NewAnnealer() Annealer {
	if t := toolsFor(p.N); t != nil && p.Forest == nil && p.Shape() == caa.ShapeConnected {
		return t.annealer(p)
	}
	return nil
}
