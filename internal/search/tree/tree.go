// Package tree drives every branch-and-bound search: it keeps the open nodes,
// hands them to threads, and knows the bound and the share done at any moment.
package tree

import (
	"container/heap"
	"context"
	"math"
	"sync"
)

// A Node is a part of the search that any thread can take.
type Node interface {
	// Bound is at least the value of anything below the node, in any unit. It must not change while the node is open.
	Bound() int64
}

// An Outcome says what has become of a visit.
type Outcome int

const (
	// Visited means that the children, if any, are all that is left of the node.
	Visited Outcome = iota
	// Stopped means that a limit came first. The node stays open, and the search ends.
	Stopped
	// Enough is Visited, but ends the search.
	Enough
)

// A Visitor is one thread's work on a node. It returns the more promising children last.
type Visitor[N Node] func(ctx context.Context, n N) ([]N, Outcome)

// A Tree holds the open nodes of a search. Its methods are safe for concurrent use.
type Tree[N Node] struct {
	// Capacity is how many nodes may wait to be taken by best bound. Those past
	// it are taken depth first, which needs little memory.
	Capacity int
	// Plunge, if set, is asked whether a thread should go on with its last child,
	// given the best bound that waits.
	Plunge func(child N, best int64) bool
	// Idle, if set, may give a thread that finds no node some other work, and reports whether
	// it did. Its context ends with the search.
	Idle func(ctx context.Context, thread int) bool

	mutex   sync.Mutex
	changed sync.Cond
	waiting byBound[N]
	stack   []entry[N]
	busy    []int64 // by thread: the bound of its node, or none
	stopped bool
	added   int64
	done    float64
}

// none is the bound of no node.
const none = math.MinInt64

type entry[N Node] struct {
	node         N
	bound, order int64
	share        float64 // of the whole tree, if siblings were equal
}

// Search visits the nodes and all below them, with a thread for each visitor.
// It reports whether no node is left open. On one thread it repeats exactly.
func (t *Tree[N]) Search(ctx context.Context, nodes []N, visitors []Visitor[N]) (complete bool) {
	t.mutex.Lock()
	t.changed.L, t.busy = &t.mutex, make([]int64, len(visitors))
	for k := range t.busy {
		t.busy[k] = none
	}
	t.add(nodes, 1, false)
	t.mutex.Unlock()
	idle, cancel := context.WithCancel(ctx)
	defer cancel()
	drain := func(thread int) {
		defer cancel()
		t.drain(ctx, thread, visitors[thread], func() bool { return t.Idle != nil && t.Idle(idle, thread) })
	}
	var group sync.WaitGroup
	for k := 1; k < len(visitors); k++ {
		group.Go(func() { drain(k) })
	}
	drain(0)
	group.Wait()
	_, open := t.Bound()
	return !open
}

func (t *Tree[N]) drain(ctx context.Context, thread int, visit Visitor[N], idle func() bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for e, ok := t.take(idle); ok; e, ok = t.take(idle) {
		t.busy[thread] = e.bound
		t.mutex.Unlock()
		children, outcome := visit(ctx, e.node)
		t.mutex.Lock()
		t.busy[thread], t.stopped = none, t.stopped || outcome != Visited
		if outcome == Stopped {
			t.stack = append(t.stack, e)
		} else {
			t.add(children, e.share, t.Plunge != nil)
		}
		t.changed.Broadcast()
	}
}

// add shares out a node's part of the tree among its children.
func (t *Tree[N]) add(children []N, share float64, mayPlunge bool) {
	if len(children) == 0 {
		t.done += share
	}
	for k, child := range children {
		t.added++
		e := entry[N]{child, child.Bound(), t.added, share / float64(len(children))}
		if len(t.waiting) >= t.Capacity || mayPlunge && k == len(children)-1 && len(t.waiting) > 0 && t.Plunge(child, t.waiting[0].bound) {
			t.stack = append(t.stack, e)
		} else {
			heap.Push(&t.waiting, e)
		}
	}
}

// take waits for a node, and reports false once there will be none.
func (t *Tree[N]) take(idle func() bool) (e entry[N], ok bool) {
	for mayWork := true; !t.stopped; {
		if last := len(t.stack) - 1; last >= 0 {
			e, t.stack[last], t.stack = t.stack[last], e, t.stack[:last]
			return e, true
		}
		if len(t.waiting) > 0 {
			return heap.Pop(&t.waiting).(entry[N]), true
		}
		if t.busyBound() == none {
			break
		}
		if mayWork {
			t.mutex.Unlock()
			mayWork = idle()
			t.mutex.Lock()
		} else {
			t.changed.Wait()
			mayWork = true
		}
	}
	return e, false
}

func (t *Tree[N]) busyBound() int64 {
	bound := int64(none)
	for _, b := range t.busy {
		bound = max(bound, b)
	}
	return bound
}

// Bound returns the best bound of the open nodes, or false if there is none.
func (t *Tree[N]) Bound() (bound int64, open bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if bound = t.busyBound(); len(t.waiting) > 0 {
		bound = max(bound, t.waiting[0].bound)
	}
	for _, e := range t.stack {
		bound = max(bound, e.bound)
	}
	return bound, bound != none
}

// Done estimates the share of the tree that has been searched, as if the children of each node were equal.
func (t *Tree[N]) Done() float64 {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return min(t.done, 1)
}

// byBound is a heap with the best bound on top, and of equals the newest.
type byBound[N Node] []entry[N]

func (h byBound[N]) Len() int      { return len(h) }
func (h byBound[N]) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *byBound[N]) Push(e any)   { *h = append(*h, e.(entry[N])) }

func (h byBound[N]) Less(i, j int) bool {
	return h[i].bound > h[j].bound || h[i].bound == h[j].bound && h[i].order > h[j].order
}

func (h *byBound[N]) Pop() any {
	last := len(*h) - 1
	e := (*h)[last]
	(*h)[last], *h = entry[N]{}, (*h)[:last]
	return e
}
