// Package labels solves a node of the search outright, by dynamic programming
// over (node, set of symbols used), where few symbols compete.
//
// Against the Lagrangian bound, an assignment loses the reduced cost of each of
// its arcs and the price of each symbol that it leaves out. A label whose loss
// passes the bound's slack over the target is dropped. A symbol that a label
// can no longer afford to use is paid for at once and marked as used, so that
// more labels merge. Everything is in integers, and the result is a proof.
package labels

import (
	"context"
	"math/bits"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/search/network"
)

// A label is the best known path to a node among those with one set of symbols.
type label struct {
	used       set
	room, gain int64 // room is the loss that it can still afford
	trail      int32
}

// A footprint is the last arc of a path, and the index of the footprint before it.
type footprint struct {
	arc, previous int32
}

// A Budget limits one run.
type Budget struct {
	Work   int64 // extensions of a label by an arc
	Labels int   // held in memory
	// Width, if positive, keeps only about so many labels at a node. The run is then a heuristic.
	Width int
}

// An Outcome is what a run found.
type Outcome struct {
	// Complete is true if no assignment but Path's, and those no better, reaches the target.
	Complete bool
	Path     []network.Arc // nil if none was found
	Work     int64
}

// A Solver reuses its memory from run to run.
type Solver struct {
	outlook
	paths  *network.Paths
	prices []int64

	at       [][]label // by node index, roughly by falling room
	spare    [][]label
	waiting  []int32 // by node index: arcs yet to be followed
	incoming []int32 // by node index: an arc that ends there, or −1
	sibling  []int32 // by arc: the next with the same end, or −1
	closing  []int32 // the symbols, by their last start
	closed   []int32 // by node index: how many of closing start no more
	opened   int     // how many of opening have had their slot priced
	trail    []footprint

	fresh                   []label
	freshArcs               []int32
	table                   []int32 // a hash table of 1 + an index into fresh
	slotPrice, expiredPrice [maxOpen]int64
}

// Solve looks for the best assignment worth at least target, among the arcs of
// paths, all of which must lie on a path from 0 to N.
func (s *Solver) Solve(ctx context.Context, paths *network.Paths, prices []int64, target int64, budget Budget) Outcome {
	s.paths, s.prices = paths, prices
	slack := paths.Slack(target)
	out := Outcome{Work: int64(len(paths.Arcs)) * 4}
	if !s.survey(paths, max(slack, 0)) {
		return out
	}
	s.link()
	for symbol, first := range s.first {
		if first < 0 && paths.PlaceAll {
			slack = -1
		} else if first < 0 {
			slack -= prices[symbol]
		}
	}
	out.Complete = true
	if slack < 0 {
		return out
	}
	s.at[0], s.trail = []label{{room: slack, trail: -1}}, s.trail[:0]
	for node, held := 1, 1; node < len(s.at); node++ {
		arriving := 0
		for k := s.incoming[node]; k >= 0; k = s.sibling[k] {
			arriving += len(s.at[s.index[paths.Arcs[k].From]])
		}
		s.priceSlots(node)
		s.fresh, s.freshArcs = s.fresh[:0], s.freshArcs[:0]
		s.table = reuse.Zeroed(s.table, 1<<bits.Len(uint(arriving/4+8)))
		for k := s.incoming[node]; k >= 0; k = s.sibling[k] {
			// One node may have thousands of arcs, each from a million labels.
			if out.Work > budget.Work || held+len(s.trail)/4 > budget.Labels || ctx.Err() != nil {
				out.Complete = false
				return out
			}
			out.Work += s.extend(k)
			from := s.index[paths.Arcs[k].From]
			if s.waiting[from]--; s.waiting[from] == 0 {
				held -= len(s.at[from])
				s.spare, s.at[from] = append(s.spare, s.at[from]), nil
			}
		}
		s.settle(node, budget.Width)
		out.Complete = out.Complete && len(s.at[node]) == len(s.fresh)
		out.Work += 2 * int64(len(s.fresh))
		held += len(s.at[node])
	}
	// With cuts, a label's room leaves out their slack, so the last one may fall short of the target.
	if end := s.at[len(s.at)-1]; len(end) > 0 {
		for t := end[0].trail; t >= 0; t = s.trail[t].previous {
			out.Path = append(out.Path, paths.Arcs[s.trail[t].arc])
		}
	}
	return out
}

func (s *Solver) link() {
	nodes, arcs := len(s.verdicts), s.paths.Arcs
	s.at, s.waiting = reuse.Zeroed(s.at, nodes), reuse.Zeroed(s.waiting, nodes)
	s.incoming, s.sibling = reuse.Filled(s.incoming, nodes, -1), reuse.Zeroed(s.sibling, len(arcs))
	s.closing, s.closed, s.opened = s.closing[:0], reuse.Zeroed(s.closed, nodes), 0
	for k, a := range arcs {
		from, to := s.index[a.From], s.index[a.To]
		s.waiting[from]++
		s.sibling[k], s.incoming[to] = s.incoming[to], int32(k)
		if a.Symbol != network.Skip && s.last[a.Symbol] == int32(k) {
			s.closing = append(s.closing, a.Symbol)
		}
		s.closed[from+1] = int32(len(s.closing))
	}
}

// priceSlots brings slotPrice up to a node.
func (s *Solver) priceSlots(node int) {
	for ; s.opened < len(s.opening); s.opened++ {
		symbol := s.opening[s.opened]
		if int(s.index[s.paths.Arcs[s.first[symbol]].From]) > node {
			return
		}
		s.slotPrice[s.slot[symbol]] = s.prices[symbol]
	}
}

// extend follows an arc from each label at its start, and returns the work done.
func (s *Solver) extend(k int32) (work int64) {
	a := &s.paths.Arcs[k]
	from, to := s.index[a.From], s.index[a.To]
	if len(s.at[from]) == 0 {
		return 1
	}
	var own set
	if a.Symbol != network.Skip {
		own = single(s.slot[a.Symbol])
	}
	// Symbols whose last start the arc passes are paid for if unused, and give up their slots.
	var expired set
	loss := s.loss[k]
	for _, symbol := range s.closing[s.closed[from]:s.closed[to]] {
		if s.paths.Arcs[s.first[symbol]].From > a.From {
			if loss += s.prices[symbol]; s.paths.PlaceAll {
				return 1
			}
		} else {
			expired, s.expiredPrice[s.slot[symbol]] = expired.union(single(s.slot[symbol])), s.prices[symbol]
		}
	}
	verdicts := &s.verdicts[to]
	for n := range s.at[from] {
		l := &s.at[from][n]
		if l.room>>s.shift < loss>>s.shift {
			break
		}
		work++
		if l.room < loss || l.used.meets(own) {
			continue
		}
		used := l.used.union(own)
		if s.paths.PlaceAll && expired.without(used) != (set{}) {
			continue
		}
		room := l.room - loss - expired.without(used).sum(&s.expiredPrice)
		used = used.without(expired)
		for room >= 0 {
			v := &verdicts[(room>>s.shift)%levels]
			if used.meets(v.needed) || s.paths.PlaceAll && v.beyond.without(used) != (set{}) {
				break
			}
			paid := v.beyond.without(used).sum(&s.slotPrice)
			if used = used.union(v.beyond); paid == 0 {
				s.offer(label{used, room, l.gain + a.Gain, l.trail}, k)
				break
			}
			room -= paid
		}
	}
	return work + 1
}

// offer adds a label to the node at hand, unless one with the same symbols gains as much.
func (s *Solver) offer(l label, arc int32) {
	place := s.find(l.used)
	if n := s.table[place]; n > 0 {
		if l.gain > s.fresh[n-1].gain {
			s.fresh[n-1], s.freshArcs[n-1] = l, arc
		}
		return
	}
	s.fresh, s.freshArcs = append(s.fresh, l), append(s.freshArcs, arc)
	s.table[place] = int32(len(s.fresh))
	if 2*len(s.fresh) > len(s.table) {
		s.table = reuse.Zeroed(s.table, 4*len(s.table))
		for n := range s.fresh {
			s.table[s.find(s.fresh[n].used)] = int32(n + 1)
		}
	}
}

func (s *Solver) find(used set) int {
	const odd = 0x9e3779b97f4a7c15
	hash := (used[0] ^ bits.RotateLeft64(used[1]*odd, 32)) * odd
	place := int(hash >> (bits.LeadingZeros64(uint64(len(s.table))) + 1))
	for s.table[place] > 0 && s.fresh[s.table[place]-1].used != used {
		place = (place + 1) & (len(s.table) - 1)
	}
	return place
}

// settle moves the fresh labels to a node, by falling level of room.
func (s *Solver) settle(node, width int) {
	var next [levels + 1]int
	for n := range s.fresh {
		next[levels-s.fresh[n].room>>s.shift]++
	}
	for level := range levels {
		next[level+1] += next[level]
	}
	var memory []label
	if n := len(s.spare); n > 0 {
		memory, s.spare = s.spare[n-1], s.spare[:n-1]
	}
	if width <= 0 {
		width = len(s.fresh)
	}
	labels := reuse.Zeroed(memory, min(len(s.fresh), width))
	for n, l := range s.fresh {
		place := &next[levels-1-l.room>>s.shift]
		if *place < len(labels) {
			s.trail = append(s.trail, footprint{s.freshArcs[n], l.trail})
			l.trail = int32(len(s.trail) - 1)
			labels[*place] = l
			*place++
		}
	}
	s.at[node] = labels
}
