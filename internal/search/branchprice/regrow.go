package branchprice

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/search/shapes"
)

// Regrowing is a local search for connected sets. It draws a spanning forest in
// which each symbol's set is connected, and an anchor in each set. The best
// assignment on that forest in which every symbol holds its anchor takes one
// pass to find, and is no worse than the one at hand.

// regrowth is the memory of that search.
type regrowth struct {
	order, parent []int32 // of the forest, parents first
	inner, outer  [][2]int32
	anchor, count []int32 // by symbol
	anchored      []int32 // by vertex: the symbol whose anchor it is, or −1
	// margin has a row for each vertex: how much better its subtree does if a
	// symbol holds it than it does on its own.
	margin []int64
	// below lists the symbols with an anchor in a vertex's subtree that can reach the vertex.
	below  [][]int32
	top    []int32
	result caa.Assignment
}

const unreachable = -4 * shapes.MaxPrice

// drawForest grows trees by random edges, those within a symbol's set first.
func (h *primal) drawForest(ctx context.Context) {
	if h.Forest != nil {
		h.order, h.parent = h.Forest.Order, h.Forest.Parent
		return
	}
	const unseen = -2
	h.inner, h.outer = h.inner[:0], h.outer[:0]
	h.order, h.parent = h.order[:0], reuse.Filled(h.parent, h.N, unseen)
	offset := h.random.IntN(h.N)
	for k := range h.N {
		h.outer = append(h.outer, [2]int32{-1, int32((k + offset) % h.N)})
		for len(h.inner)+len(h.outer) > 0 {
			edges := &h.inner
			if len(h.inner) == 0 {
				edges = &h.outer
			}
			at, last := h.random.IntN(len(*edges)), len(*edges)-1
			from, v := (*edges)[at][0], (*edges)[at][1]
			(*edges)[at], *edges = (*edges)[last], (*edges)[:last]
			if h.parent[v] != unseen {
				continue
			}
			if h.order, h.parent[v] = append(h.order, v), from; len(h.order)%4096 == 0 && ctx.Err() != nil {
				return
			}
			for _, u := range h.Graph().Neighbors(int(v)) {
				switch edge := [2]int32{v, int32(u)}; {
				case h.parent[u] != unseen:
				case h.a[u] == h.a[v]:
					h.inner = append(h.inner, edge)
				default:
					h.outer = append(h.outer, edge)
				}
			}
		}
	}
}

// drawAnchors takes a vertex of each set, one with a gain if it can. A symbol
// without a set gets a vertex at which it gains more than the holder, which may do harm.
func (h *primal) drawAnchors(newcomers int) {
	h.anchor, h.count = reuse.Filled(h.anchor, h.M, -1), reuse.Zeroed(h.count, h.M)
	h.anchored = reuse.Filled(h.anchored, h.N, -1)
	for v, i := range h.a {
		if i == caa.Empty || h.Gain(i, v) == 0 {
			continue
		}
		if h.count[i]++; h.random.Int32N(h.count[i]) == 0 {
			h.anchor[i] = int32(v)
		}
	}
	for i, v := range h.anchor {
		if v >= 0 {
			h.anchored[v] = int32(i)
		}
	}
	offset := h.random.IntN(h.M)
	for k := 0; k < h.M && newcomers > 0; k++ {
		i, most := (k+offset)%h.M, int64(0)
		if h.anchor[i] >= 0 {
			continue
		}
		first := h.random.IntN(h.N)
		for j := range h.N {
			v := (first + j) % h.N
			rise := h.Gain(i, v)
			if h.a[v] != caa.Empty {
				rise -= h.Gain(h.a[v], v)
			}
			if rise > most && h.anchored[v] < 0 {
				h.anchor[i], most = int32(v), rise
			}
		}
		if h.anchor[i] >= 0 {
			h.anchored[h.anchor[i]] = int32(i)
			newcomers--
		}
	}
}

// regrow replaces the assignment, which is worth value, by one that is no worse.
func (h *primal) regrow(ctx context.Context, value int64) {
	if h.drawForest(ctx); ctx.Err() != nil {
		return
	}
	h.drawAnchors([]int{0, 1, h.M}[h.random.IntN(3)])
	h.margin, h.top = reuse.Zeroed(h.margin, h.M*h.N), reuse.Zeroed(h.top, h.N)
	if h.below == nil {
		h.below, h.result = make([][]int32, h.N), make(caa.Assignment, h.N)
	}
	for v := range h.below {
		h.below[v] = h.below[v][:0]
	}
	for i := range h.M {
		if ctx.Err() != nil {
			return
		}
		for v, gain := range h.Row(i) {
			h.margin[v*h.M+i] = gain
		}
	}
	var total int64
	for k, v := range slices.Backward(h.order) {
		if k%1024 == 1023 && ctx.Err() != nil {
			return
		}
		total += h.rise(v)
	}
	if total < value {
		return
	}
	for _, v := range h.order {
		h.result[v] = int(h.top[v])
		if parent := h.parent[v]; parent >= 0 && h.result[parent] != caa.Empty {
			if i := h.result[parent]; h.margin[int(v)*h.M+i] >= 0 || slices.Contains(h.below[v], int32(i)) {
				h.result[v] = i
			}
		}
	}
	copy(h.a, h.result)
}

// rise returns what a vertex adds to the best of its children's subtrees, and passes its margins up.
func (h *primal) rise(v int32) (rise int64) {
	margin := h.margin[int(v)*h.M:][:h.M]
	h.top[v] = caa.Empty
	if own := h.anchored[v]; own >= 0 {
		rise, h.top[v], h.below[v] = margin[own], own, append(h.below[v][:0], own)
		for i := range margin {
			margin[i] = unreachable
		}
		margin[own] = rise
	}
	for _, i := range h.below[v] {
		if margin[i] > rise {
			rise, h.top[v] = margin[i], i
		}
	}
	for i := range margin {
		margin[i] -= rise
	}
	if parent := h.parent[v]; parent >= 0 {
		above := h.margin[int(parent)*h.M:][:len(margin)]
		for i, m := range margin {
			above[i] += max(m, 0)
		}
		for _, i := range h.below[v] {
			above[i] += margin[i]
		}
		h.below[parent] = append(h.below[parent], h.below[v]...)
	}
	return rise
}
