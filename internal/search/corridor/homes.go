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
	shortShare = 0.28
	// With more bargains than this, even looking at them would take longer than the trees.
	bargainsPerGain = 8
)

// homes says where each symbol is remembered.
type homes struct {
	// A column is at home if it ends after span[0], and by span[1]. A home may be empty.
	span [][2]int
	// price is that of a column at home, and away of the others. A symbol that is not used at home pays the difference.
	price, away []int64
	tolls       []toll
	// isWhole is true if every column is at home.
	isWhole bool
	width   int // of a home, on average

	bit     []uint64 // by symbol
	live    []uint64 // by node: the homes that it lies within
	closing []int32  // the symbols, by the ends of their homes
	closed  []int32  // by node: how many of closing end there or before
}

// settleIn chooses the homes, and reports whether they are short enough.
func (h *homes) settleIn(ctx context.Context, p *sweep.Pass, byPrices bool) bool {
	h.span, h.price, h.away, h.tolls, h.isWhole = p.Ends(true), slices.Clone(p.Prices), make([]int64, p.M), make([]toll, p.M), true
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
	var mean int64
	for _, price := range p.Prices {
		mean += price / int64(p.M)
	}
	for i, price := range p.Prices {
		h.away[i], h.tolls[i].step = min(price, max(price/2, mean/4)), float64(max(mean/32, p.Scale/2))
	}
	if h.span, h.isWhole = p.Ends(false), false; !h.areShort(p.N) {
		if clear(h.span); !byPrices {
			return false
		}
	}
	// A home must hold the columns that would be bargains at the lower price, and their like.
	total, left := 0, max(bargainsPerGain*p.M*p.N, 1<<22)
	p.Bargains(ctx, h.away, func(a network.Arc) bool {
		total, left = total+h.include(a), left-1
		return total <= mostSpanned(p.M, p.N) && left > 0
	})
	if left == 0 || !h.areShort(p.N) {
		return false
	}
	for i, span := range h.span {
		if margin := 1 + max(h.width-(span[1]-span[0]), h.width/4)/4; span[0] < span[1] {
			h.span[i] = [2]int{max(span[0]-margin, 0), min(span[1]+margin, p.N)}
		}
	}
	return true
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

// A toll steers a symbol's away price to where the best path uses the symbol once. A home that
// spans the array would do that for certain, but each one doubles the labels.
type toll struct {
	step      float64
	direction int
	changes   int
}

// maxChanges is how often an away price is changed before the home grows instead.
const maxChanges = 8

// mend deals with the symbols that a path uses twice, or is credited for and does not use.
func (h *homes) mend(path []network.Arc, wildcards []int32) (changed bool) {
	uses := make([][]network.Arc, len(h.span))
	for _, a := range path {
		uses[a.Symbol] = append(uses[a.Symbol], a)
	}
	for i, arcs := range uses {
		isNear := func(node int32) bool { return h.span[i][0]-h.width <= int(node) && int(node) <= h.span[i][1]+h.width }
		isFar := func(a network.Arc) bool { return !isNear(a.To) }
		switch hasPatience := h.tolls[i].changes < maxChanges; {
		case len(arcs) > 1 && hasPatience && slices.ContainsFunc(arcs, isFar):
			h.steer(i, +1)
		case len(arcs) > 1:
			for _, a := range arcs {
				changed = h.include(a) > 0 || changed
			}
			continue
		case len(arcs) == 1 || h.away[i] <= 0 || slices.ContainsFunc(wildcards, isNear): // near one, the path is no guide
			continue
		case hasPatience && h.tolls[i].changes > 0:
			h.steer(i, -1)
		default:
			h.away[i] = 0
		}
		changed = true
	}
	return changed
}

func (h *homes) steer(symbol, direction int) {
	t := &h.tolls[symbol]
	switch t.direction {
	case direction:
		t.step *= 1.5
	case -direction:
		t.step /= 2
	}
	t.direction, t.changes = direction, t.changes+1
	h.away[symbol] = max(0, h.away[symbol]+int64(direction)*int64(t.step))
	h.price[symbol] = max(h.price[symbol], h.away[symbol])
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
