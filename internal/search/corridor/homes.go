package corridor

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/internal/search/sweep"
)

const (
	// slots is the most homes that may overlap: a label has a bit for each.
	slots = 64
	// A corridor is tried if a node lies in so many homes on average, and a home spans at most this share of the array.
	fewLive    = 32
	shortShare = 0.4
)

// homes says where each symbol is remembered.
type homes struct {
	// A column is at home if it ends after span[0], and by span[1]. A home may be empty.
	span [][2]int
	// away is the price of the other columns. A symbol that is not used at home pays the rest of its price.
	away []int64
	// isWhole is true if every column is at home.
	isWhole bool
	width   int // of a home, on average

	bit     []uint64 // by symbol
	live    []uint64 // by node: the homes that it lies within
	closing []int32  // the symbols, by the ends of their homes
	closed  []int32  // by node: how many of closing end there or before
}

// settleIn chooses the homes, and reports whether they are short enough.
func (h *homes) settleIn(ctx context.Context, p *sweep.Pass) bool {
	h.span, h.away, h.isWhole = p.Ends(), make([]int64, p.M), true
	if p.PlaceAll {
		// To be left out then costs more than any assignment can make up for.
		for i, price := range p.Prices {
			h.away[i] = min(price, -min((p.Total-p.Least+1)*p.Scale, 1<<57/int64(p.N)))
		}
		return h.areShort(p.N)
	}
	if h.areShort(p.N) {
		return true
	}
	// A home must hold the columns that would be bargains at the lower price.
	var mean int64
	for _, price := range p.Prices {
		mean += price / int64(p.M)
	}
	for i, price := range p.Prices {
		h.away[i] = min(price, max(price/2, mean/4))
	}
	clear(h.span)
	h.isWhole = false
	total := 0
	p.Bargains(ctx, h.away, func(a network.Arc) bool {
		total += h.include(a)
		return total <= mostSpanned(p.M, p.N)
	})
	return h.areShort(p.N)
}

func mostSpanned(m, n int) int { return int(min(fewLive, shortShare*float64(m))) * n }

func (h *homes) areShort(n int) bool {
	total := 0
	for _, span := range h.span {
		total += span[1] - span[0]
	}
	h.width = total / len(h.span)
	return total <= mostSpanned(len(h.span), n) && h.assignSlots(n)
}

func (h *homes) isHome(a *network.Arc) bool {
	span := &h.span[a.Symbol]
	return span[0] < int(a.To) && int(a.To) <= span[1]
}

// include widens a home to take a column, and returns by how much.
func (h *homes) include(a network.Arc) int {
	old, span := h.span[a.Symbol], [2]int{int(a.To) - 1, int(a.To)}
	if old[0] < old[1] {
		span = [2]int{min(old[0], span[0]), max(old[1], span[1])}
	}
	h.span[a.Symbol] = span
	return span[1] - span[0] - (old[1] - old[0])
}

// grow mends the homes of the symbols that a path uses twice, and stops crediting those that it does not use.
func (h *homes) grow(path []network.Arc, wildcards []int32) (changed bool) {
	uses := make([][]network.Arc, len(h.span))
	for _, a := range path {
		uses[a.Symbol] = append(uses[a.Symbol], a)
	}
	for i, arcs := range uses {
		// Near a wildcard the path is no guide.
		isNear := func(node int32) bool { return h.span[i][0]-h.width <= int(node) && int(node) <= h.span[i][1]+h.width }
		switch {
		case len(arcs) > 1:
			for _, a := range arcs {
				changed = h.include(a) > 0 || changed
			}
		case len(arcs) == 0 && h.away[i] > 0 && !slices.ContainsFunc(wildcards, isNear):
			h.away[i], changed = 0, true
		}
	}
	return changed
}

// assignSlots gives overlapping homes different bits, and reports whether there are enough.
func (h *homes) assignSlots(n int) bool {
	h.bit, h.live, h.closed = make([]uint64, len(h.span)), make([]uint64, n+1), make([]int32, n+1)
	h.closing = h.closing[:0]
	for i := range h.span {
		h.closing = append(h.closing, int32(i))
	}
	byEnd := func(end int) func(i, k int32) int {
		return func(i, k int32) int { return cmp.Compare(h.span[i][end], h.span[k][end]) }
	}
	slices.SortFunc(h.closing, byEnd(0))
	taken := make([]uint64, n+1)
	for _, i := range h.closing {
		first, last := h.span[i][0]+1, h.span[i][1]
		if h.closed[last]++; first > last {
			continue
		}
		if ^taken[first] == 0 {
			return false
		}
		h.bit[i] = 1 << bits.TrailingZeros64(^taken[first])
		for j := first; j < last; j++ {
			h.live[j], taken[j] = h.live[j]|h.bit[i], taken[j]|h.bit[i]
		}
		taken[last] |= h.bit[i]
	}
	slices.SortFunc(h.closing, byEnd(1))
	for j := range n {
		h.closed[j+1] += h.closed[j]
	}
	return true
}
