// Package network sees formulation X as a path problem, and bounds it in integers.
//
// Node j is the boundary before position j. A column is an arc from the start
// of its interval to past its end, and an empty position is a skip arc. An
// assignment is then a path from 0 to N that uses no symbol twice. With a price
// on each symbol and cut, the longest path bounds every assignment. That bound
// is exact for any non-negative prices (of any sign for symbols that must be
// placed), and nothing else prunes or fixes.
package network

import (
	"math/bits"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/lp/simplex"
	"github.com/connected-assignment/caa/polytope"
)

// Skip is the symbol of an arc that leaves one position empty.
const Skip = -1

// An Arc is a column of X, or a skip. Lists of arcs are sorted by From.
type Arc struct {
	Gain             int64
	From, To, Symbol int32
	// Basis is the arc's steepest-edge weight in the last LP's basis, or 0.
	Basis float32
}

// Interval returns the positions that a covers.
func (a Arc) Interval() caa.Interval { return caa.Interval{First: int(a.From), Last: int(a.To) - 1} }

// Variable returns the column of an arc that is no skip.
func (a Arc) Variable() polytope.Variable {
	return polytope.Variable{Symbol: int(a.Symbol), Interval: a.Interval()}
}

// Key identifies a among the arcs of its shape.
func (s Shape) Key(a Arc) uint64 {
	nodes := uint64(s.N + 1)
	return (uint64(a.Symbol+1)*nodes+uint64(a.From))*nodes + uint64(a.To)
}

// Rank orders arcs by shortfall, with ties broken evenly and always the same way.
func (s Shape) Rank(a Arc, shortfall int64) int64 {
	return shortfall + int64(simplex.Jitter(s.Key(a))*float64(s.Scale)/64)
}

// A Shape is the size of an instance, and the unit of its prices.
type Shape struct {
	polytope.Space
	// Scale is the price of one unit of gain, a power of two.
	Scale int64
	// PlaceAll makes each symbol's row an equation, whose price may be negative.
	PlaceAll bool
}

// NewShape returns the finest scale that leaves room in an int64, given the sum
// of each position's largest gain.
func NewShape(space polytope.Space, total int64) Shape {
	return Shape{Space: space, Scale: 1 << min(max(50-bits.Len64(uint64(total)), 6), 30)}
}

// Floor returns the largest value that a bound allows.
func (s Shape) Floor(bound int64) int64 { return bound >> bits.TrailingZeros64(uint64(s.Scale)) }

// Sorted returns the arcs of all the lists in the order of From, keeping the order of ties.
func (s Shape) Sorted(lists ...[]Arc) []Arc {
	next := make([]int32, s.N+1)
	for _, arcs := range lists {
		for _, a := range arcs {
			next[a.From+1]++
		}
	}
	for j := range s.N {
		next[j+1] += next[j]
	}
	sorted := make([]Arc, next[s.N])
	for _, arcs := range lists {
		for _, a := range arcs {
			sorted[next[a.From]] = a
			next[a.From]++
		}
	}
	return sorted
}

// Mirror returns the arcs with left and right exchanged.
func (s Shape) Mirror(arcs []Arc) []Arc {
	mirrored := make([]Arc, len(arcs))
	for k, a := range arcs {
		mirrored[k] = Arc{Gain: a.Gain, From: int32(s.N) - a.To, To: int32(s.N) - a.From, Symbol: a.Symbol}
	}
	return s.Sorted(mirrored)
}
