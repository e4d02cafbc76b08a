package frontier

import (
	"context"
	"math/bits"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/lp/reuse"
)

// MaxSymbols is the most symbols that a search takes.
const MaxSymbols = 32

// A Task asks for the best assignment that is worth at least Target/Scale.
type Task struct {
	*caa.Instance
	Scale, Target int64
	// Prices are those of the positions. Any will do that are not negative, and add up to at most 2^57.
	Prices []int64
	// Width limits the labels kept at a vertex. Past twice as many, those with the lower bounds are dropped.
	Width int
}

// An Outcome is what a search has found.
type Outcome struct {
	// Assignment is nil if none has reached the target.
	Assignment caa.Assignment
	// Complete is true if no label was dropped, so that there is no better one.
	Complete bool
	Labels   int64
}

// A label is the best assignment of the decided vertices that leads each symbol to a given node.
// Its bound is its gain so far, the prices of the vertices to come, and the most weight that each symbol could add alone.
type label struct {
	bound int64
	hash  uint32
	// origin is the label before it, times choices, plus the symbol that took the vertex, plus one.
	origin uint32
}

const choices = 2 * MaxSymbols

// A layer is the labels at one vertex, with M nodes for each.
type layer struct {
	labels []label
	nodes  []int32
}

type search struct {
	*Diagram
	Task
	Outcome
	m         int
	rest      [][]int64 // by symbol and node
	now, next layer
	slots     []int32 // a hash table of next's labels, from 1
	floor     int64   // the least bound that is kept
}

// Search runs all symbols through the diagram at once.
func (d *Diagram) Search(ctx context.Context, task Task) Outcome {
	s := &search{Diagram: d, Task: task, m: task.Symbols(), Outcome: Outcome{Complete: true}}
	var first label
	for _, price := range task.Prices {
		first.bound += price
	}
	for i := 0; i < s.m && ctx.Err() == nil; i++ {
		s.rest = append(s.rest, make([]int64, d.Nodes()))
		d.weigh(s.rest[i], func(v int) (int64, bool, bool) { return s.weight(i, v), true, false })
		first.bound += s.rest[i][root]
	}
	s.now = layer{[]label{first}, slices.Repeat([]int32{root}, s.m)}
	origins := make([][]uint32, len(d.order))
	for k, v := range d.order {
		if s.extend(ctx, v); ctx.Err() != nil {
			return Outcome{Labels: s.Labels}
		}
		s.now, s.next, origins[k] = s.next, s.now, make([]uint32, len(s.next.labels))
		for j, l := range s.now.labels {
			origins[k][j] = l.origin
		}
	}
	if len(s.now.labels) > 0 {
		s.Assignment = s.trace(origins)
	}
	return s.Outcome
}

func (s *search) weight(symbol, v int) int64 { return s.Gain(symbol, v)*s.Scale - s.Prices[v] }

func (s *search) trace(origins [][]uint32) caa.Assignment {
	a, at := make(caa.Assignment, len(s.order)), 0
	for j, l := range s.now.labels {
		if l.bound > s.now.labels[at].bound {
			at = j
		}
	}
	for k, v := range slices.Backward(s.order) {
		at, a[v] = int(origins[k][at]/choices), int(origins[k][at]%choices)-1
	}
	return a
}

// extend makes the next layer by giving a vertex to each symbol in turn.
func (s *search) extend(ctx context.Context, v int) {
	s.next, s.floor = layer{s.next.labels[:0], s.next.nodes[:0]}, s.Target
	s.index(2 * len(s.now.labels))
	var weights [MaxSymbols]int64
	for i := range s.m {
		weights[i] = s.weight(i, v)
	}
	left := make([]int32, s.m)
	for j, l := range s.now.labels {
		if j%1024 == 0 && ctx.Err() != nil {
			return
		}
		// bound supposes that all symbols leave the vertex out, and lacks the share of those that cannot.
		nodes, bound, needy := s.now.nodes[j*s.m:][:s.m], l.bound, uint64(0)
		for i, node := range nodes {
			left[i] = s.Diagram.next[node][0]
			if bound -= s.rest[i][node]; s.rest[i][left[i]] < hopeless/2 {
				needy |= 1 << i
			} else {
				bound += s.rest[i][left[i]]
			}
		}
		if empty := bound - s.Prices[v]; needy == 0 && !s.spans && empty >= s.floor {
			s.add(label{bound: empty, origin: uint32(j * choices)}, left)
		}
		for i, node := range nodes {
			if needy&^(1<<i) != 0 {
				continue
			}
			out, in := left[i], s.Diagram.next[node][1]
			with := bound + weights[i] + s.rest[i][in]
			if needy == 0 {
				with -= s.rest[i][out]
			}
			if with >= s.floor && s.rest[i][in] > hopeless/2 {
				left[i] = in
				s.add(label{bound: with, origin: uint32(j*choices + i + 1)}, left)
				left[i] = out
			}
		}
	}
	s.Labels += int64(len(s.now.labels))
}

func (s *search) add(l label, nodes []int32) {
	var hash uint64
	for _, node := range nodes {
		hash = (hash + uint64(node)) * 0x9e3779b97f4a7c15
	}
	l.hash = uint32(hash >> 32)
	slot := s.slot(l.hash)
	for ; s.slots[slot] != 0; slot = (slot + 1) & (len(s.slots) - 1) {
		j := int(s.slots[slot] - 1)
		if old := &s.next.labels[j]; old.hash == l.hash && slices.Equal(s.next.nodes[j*s.m:][:s.m], nodes) {
			if l.bound > old.bound {
				*old = l
			}
			return
		}
	}
	s.next.labels, s.next.nodes = append(s.next.labels, l), append(s.next.nodes, nodes...)
	count := len(s.next.labels)
	if s.slots[slot] = int32(count); count > 2*s.Width {
		s.thin()
	} else if 2*count > len(s.slots) {
		s.index(2 * count)
	}
}

func (s *search) slot(hash uint32) int { return int(uint64(hash) * uint64(len(s.slots)) >> 32) }

// index makes the hash table afresh, with room for so many labels.
func (s *search) index(room int) {
	s.slots = reuse.Zeroed(s.slots, 2<<bits.Len(uint(room)))
	for j, l := range s.next.labels {
		slot := s.slot(l.hash)
		for s.slots[slot] != 0 {
			slot = (slot + 1) & (len(s.slots) - 1)
		}
		s.slots[slot] = int32(j + 1)
	}
}

// thin drops about half of the next layer, and raises the floor above what it drops.
func (s *search) thin() {
	const samples = 255
	bounds := make([]int64, samples)
	for k := range bounds {
		bounds[k] = s.next.labels[k*len(s.next.labels)/samples].bound
	}
	slices.Sort(bounds)
	s.floor, s.Complete = bounds[samples/2]+1, false
	kept := 0
	for j, l := range s.next.labels {
		if l.bound >= s.floor {
			s.next.labels[kept] = l
			copy(s.next.nodes[kept*s.m:], s.next.nodes[j*s.m:][:s.m])
			kept++
		}
	}
	s.next = layer{s.next.labels[:kept], s.next.nodes[:kept*s.m]}
	s.index(2 * s.Width)
}
