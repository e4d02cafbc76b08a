package labels

import (
	"math/bits"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/search/network"
)

// maxOpen is the number of symbols that can have arcs on both sides of a node.
const maxOpen = 128

// A set has a bit for each slot. A symbol holds a slot from its first arc's
// start to its last arc's start.
type set [2]uint64

func single(slot int) (s set) {
	s[slot/64] = 1 << (slot % 64)
	return s
}

func (s set) union(t set) set   { return set{s[0] | t[0], s[1] | t[1]} }
func (s set) without(t set) set { return set{s[0] &^ t[0], s[1] &^ t[1]} }
func (s set) meets(t set) bool  { return s[0]&t[0]|s[1]&t[1] != 0 }

func (s set) sum(values *[maxOpen]int64) (sum int64) {
	for w, word := range s {
		for ; word != 0; word &= word - 1 {
			sum += values[(64*w+bits.TrailingZeros64(word))%maxOpen]
		}
	}
	return sum
}

// levels is the number of classes into which a label's room for loss is sorted.
const levels = 16

// A verdict is what a label with little room can tell about its future.
type verdict struct {
	// needed has the symbols that every affordable completion uses.
	needed set
	// beyond has those that no affordable completion uses.
	beyond set
}

// An outlook is what lies ahead of each node, symbol by symbol.
type outlook struct {
	loss        []int64 // by arc: what taking it adds to a path's shortfall
	first, last []int32 // by symbol: the first and last arc's index, or −1
	slot        []int
	opening     []int32           // the symbols, by their first start
	index       []int32           // of each node among those with arcs
	verdicts    [][levels]verdict // by index
	shift       int               // room>>shift is a level

	with, without []int64 // by node
}

// survey reports false if too many symbols are open at once.
func (o *outlook) survey(p *network.Paths, slack int64) bool {
	o.loss = reuse.Zeroed(o.loss, len(p.Arcs))
	o.first, o.last = reuse.Filled(o.first, p.M, -1), reuse.Filled(o.last, p.M, -1)
	o.index = reuse.Zeroed(o.index, p.N+1)
	var nodes int32
	for k, a := range p.Arcs {
		o.loss[k] = p.Backward[a.From] - p.Weight[k] - p.Backward[a.To]
		if k > 0 && p.Arcs[k-1].From != a.From {
			nodes++
		}
		if o.index[a.From] = nodes; a.Symbol != network.Skip {
			if o.last[a.Symbol] = int32(k); o.first[a.Symbol] < 0 {
				o.first[a.Symbol] = int32(k)
			}
		}
	}
	o.index[p.N] = nodes + 1
	if !o.assignSlots(p) {
		return false
	}
	o.shift = max(0, bits.Len64(uint64(slack))-bits.Len(levels-1))
	o.verdicts = reuse.Zeroed(o.verdicts, int(nodes)+2)
	o.with, o.without = reuse.Zeroed(o.with, p.N+1), reuse.Zeroed(o.without, p.N+1)
	for symbol, first := range o.first {
		if first >= 0 {
			o.judge(p, int32(symbol))
		}
	}
	for v := range o.verdicts {
		for at, level := &o.verdicts[v], levels-2; level >= 0; level-- {
			at[level] = verdict{at[level].needed.union(at[level+1].needed), at[level].beyond.union(at[level+1].beyond)}
		}
	}
	return true
}

func (o *outlook) assignSlots(p *network.Paths) bool {
	o.slot, o.opening = reuse.Zeroed(o.slot, p.M), o.opening[:0]
	var freeFrom [maxOpen]int32
	for k, a := range p.Arcs {
		if a.Symbol == network.Skip || o.first[a.Symbol] != int32(k) {
			continue
		}
		slot := 0
		for slot < maxOpen && freeFrom[slot] > a.From {
			slot++
		}
		if slot == maxOpen {
			return false
		}
		o.opening = append(o.opening, a.Symbol)
		o.slot[a.Symbol], freeFrom[slot] = slot, p.Arcs[o.last[a.Symbol]].From+1
	}
	return true
}

// judge finds, for each node at which a symbol is open, the least loss of a
// completion with the symbol and without it.
func (o *outlook) judge(p *network.Paths, symbol int32) {
	const never = -network.Unreachable
	from, to := p.Arcs[o.first[symbol]].From, p.Arcs[o.last[symbol]].From
	k := int(o.last[symbol])
	for k+1 < len(p.Arcs) && p.Arcs[k+1].From == to {
		k++
	}
	bit := single(o.slot[symbol])
	for k >= 0 && p.Arcs[k].From >= from {
		node, with, without := p.Arcs[k].From, int64(never), int64(never)
		for ; k >= 0 && p.Arcs[k].From == node; k-- {
			switch a := &p.Arcs[k]; {
			case a.Symbol == symbol:
				with = min(with, o.loss[k])
			case a.To > to:
				without = min(without, o.loss[k])
			default:
				with, without = min(with, o.loss[k]+o.with[a.To]), min(without, o.loss[k]+o.without[a.To])
			}
		}
		o.with[node], o.without[node] = with, without
		// A label of a lower level than a loss's own cannot afford it.
		at := &o.verdicts[o.index[node]]
		if level := min(with>>o.shift, levels) - 1; level >= 0 {
			at[level].beyond = at[level].beyond.union(bit)
		}
		if level := min(without>>o.shift, levels) - 1; level >= 0 {
			at[level].needed = at[level].needed.union(bit)
		}
	}
}
