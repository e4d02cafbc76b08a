package corridor

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/search/network"
)

// maxLabels keeps a pass within about 400 MB.
const maxLabels = 8_000_000

// A memory has a bit for each home that a node lies within.
type memory struct {
	used uint64
	// spared has the symbols that a wildcard has forgotten: they may be used, and need not be.
	spared uint64
}

// A label is the longest path to a node, at the prices, among those with one memory.
type label struct {
	memory
	length int64
	// The path is that of an earlier label, and then a column of a symbol, a skip or a wildcard.
	previous, symbol int32
}

const wildcard = network.Skip - 1

// A walk is the state of one pass.
type walk struct {
	labels     []label // by node, and then by falling length
	start      []int32 // by node: its first label
	top, floor []int64 // by node: the greatest length, and the wildcard's
	table      []int32 // a hash table of 1 + an index into labels, for the node at hand
	work       int64
}

// A lead is a label, and by how much it falls short of the bound of the prices alone.
type lead struct {
	loss  int64
	label int32
}

// run finds the labels of all nodes, and reports whether it got to the end.
func (c *Corridor) run(ctx context.Context, limit int64) bool {
	p := c.prices
	c.top, c.floor, c.start = make([]int64, p.N+1), make([]int64, p.N+1), reuse.Zeroed(c.start, p.N+2)
	var first label
	for _, i := range c.closing[:c.closed[0]] {
		first.length -= c.price[i] - c.away[i]
	}
	c.labels, c.top[0], c.start[1] = append(c.labels[:0], first), first.length, 1
	least := c.away
	if c.isWhole {
		least = c.price
	}
	scan, best := p.Scan(least, c.top), slices.Repeat([]lead{{loss: -network.Unreachable}}, p.N+1)
	for to := 1; to <= p.N; to++ {
		if c.work > limit || len(c.labels) > maxLabels || ctx.Err() != nil {
			return false
		}
		// The best label before this node leads as far as its next column is likely to reach.
		latest := lead{p.Needed(to-1) - c.top[to-1], c.start[to-1]}
		for j := to; j <= max(to, int(c.onward[to-1])); j++ {
			if latest.loss <= best[j].loss {
				best[j] = latest
			}
		}
		c.floor[to] = max(p.Needed(to)-best[to].loss-c.depth[to], -1<<59)
		c.table = reuse.Zeroed(c.table, 64)
		c.extend(&network.Arc{From: int32(to - 1), To: int32(to), Symbol: network.Skip})
		arcs := scan(c.floor[to])
		for k := range arcs {
			c.extend(&arcs[k])
		}
		c.labels = append(c.labels, label{memory{spared: c.live[to]}, c.floor[to], best[to].label, wildcard})
		fresh := c.labels[c.start[to]:]
		slices.SortFunc(fresh, func(a, b label) int { return cmp.Compare(b.length, a.length) })
		c.top[to], c.start[to+1] = fresh[0].length, int32(len(c.labels))
		c.work += int64(4*len(fresh) + len(arcs) + 4)
	}
	return true
}

// extend follows an arc from each label at its start.
func (c *Corridor) extend(a *network.Arc) {
	p := c.prices
	weight, isHome := a.Gain*p.Scale, a.Symbol != network.Skip && c.isHome(a)
	var own, barred uint64
	if isHome {
		weight, own = weight-c.price[a.Symbol], c.bit[a.Symbol]&c.live[a.To]
		if c.span[a.Symbol][0] < int(a.From) {
			barred = c.bit[a.Symbol]
		}
	} else if a.Symbol != network.Skip {
		weight -= c.away[a.Symbol]
	}
	if c.top[a.From]+weight <= c.floor[a.To] {
		return
	}
	// Homes that end along the arc charge for a symbol that was not used, and give up their bits.
	var ended, charged uint64
	var charge [slots]int64
	for _, i := range c.closing[c.closed[a.From]:c.closed[a.To]] {
		isLive, isUsed := c.span[i][0] < int(a.From), isHome && i == a.Symbol
		if isLive {
			ended |= c.bit[i]
		}
		if rest := c.price[i] - c.away[i]; !isUsed && isLive && c.bit[i] != 0 {
			charged, charge[bits.TrailingZeros64(c.bit[i])] = charged|c.bit[i], rest
		} else if !isUsed {
			weight -= rest
		}
	}
	for k, floor := c.start[a.From], c.floor[a.To]; k < c.start[a.From+1]; k++ {
		l := &c.labels[k]
		length := l.length + weight
		if c.work++; length <= floor {
			return
		}
		for owed := charged &^ (l.used | l.spared); owed != 0; owed &= owed - 1 {
			length -= charge[bits.TrailingZeros64(owed)%slots]
		}
		if length > floor && l.used&barred == 0 {
			c.offer(label{memory{l.used&^ended | own, l.spared &^ (ended | own)}, length, k, a.Symbol}, c.start[a.To])
		}
	}
}

// offer adds a label to the node at hand, whose labels start at first, unless one with the same memory is as long.
func (w *walk) offer(l label, first int32) {
	place := w.find(l.memory)
	if k := w.table[place]; k > 0 {
		if l.length > w.labels[k-1].length {
			w.labels[k-1] = l
		}
		return
	}
	w.labels = append(w.labels, l)
	w.table[place] = int32(len(w.labels))
	if 2*(len(w.labels)-int(first)) > len(w.table) {
		w.table = reuse.Zeroed(w.table, 4*len(w.table))
		for k := first; int(k) < len(w.labels); k++ {
			w.table[w.find(w.labels[k].memory)] = k + 1
		}
	}
}

func (w *walk) find(m memory) int {
	const odd = 0x9e3779b97f4a7c15
	hash := (m.used ^ bits.RotateLeft64(m.spared*odd, 32)) * odd
	place := int(hash >> (bits.LeadingZeros64(uint64(len(w.table))) + 1))
	for w.table[place] > 0 && w.labels[w.table[place]-1].memory != m {
		place = (place + 1) & (len(w.table) - 1)
	}
	return place
}

// bestPath returns the columns of the best path, and the nodes of its wildcards, from right to left.
func (c *Corridor) bestPath() (path []network.Arc, wildcards []int32) {
	to := int32(c.prices.N)
	for l := c.labels[c.start[to]]; to > 0; l = c.labels[l.previous] {
		from := to
		for c.start[from] > l.previous {
			from--
		}
		if l.symbol == wildcard {
			wildcards = append(wildcards, to)
		} else if l.symbol != network.Skip {
			a := network.Arc{From: from, To: to, Symbol: l.symbol}
			a.Gain, _ = c.prices.Instance.Worth(int(a.Symbol), a.Interval())
			path = append(path, a)
		}
		to = from
	}
	return path, wildcards
}
