package branchcut

import (
	"context"
	"sync"

	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/search/relax"
)

// A node is its parent's solved LP and one more decision. It owns nothing, so any worker can take it.
type node struct {
	state    relax.State
	decision decision
	depth    int
	parent   int64
	bound    int64   // the parent's, rounded down
	lpBound  float64 // the parent's
	distance float64 // of the parent's point from the decision
	proof    *certificate.Node
}

// A stack holds the open nodes of a depth-first search.
type stack struct {
	mutex   sync.Mutex
	changed sync.Cond
	open    []*node
	busy    int // workers that may yet add nodes
	stopped bool
}

// take waits for a node, and returns nil once there will be none.
func (t *stack) take() *node {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for len(t.open) == 0 && t.busy > 0 && !t.stopped {
		t.changed.Wait()
	}
	if len(t.open) == 0 || t.stopped {
		return nil
	}
	n := t.open[len(t.open)-1]
	t.open[len(t.open)-1], t.open, t.busy = nil, t.open[:len(t.open)-1], t.busy+1
	return n
}

// replace ends a node by adding what is left of it: its children, or itself if the search must stop.
func (t *stack) replace(left []*node, stop bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.open, t.busy, t.stopped = append(t.open, left...), t.busy-1, t.stopped || stop
	t.changed.Broadcast()
}

// searchTree looks for the best assignment that reaches the target, and lowers
// the bound by what it proves. It returns the root's solved LP.
func (s *search) searchTree(ctx context.Context, state relax.State) relax.State {
	root := &node{state: state, bound: s.upper.Load(), proof: s.newProofRoot(s.root.Pass.Prices)}
	children, done := s.workers[0].visit(ctx, root)
	t := &stack{open: children}
	t.changed.L = &t.mutex
	if !done {
		return state
	}
	if len(children) > 0 {
		s.lowerUpper(max(children[0].bound, s.target()-1))
		var group sync.WaitGroup
		for _, w := range s.workers[1:] {
			group.Go(func() { w.drain(ctx, t) })
		}
		s.workers[0].drain(ctx, t)
		group.Wait()
	}
	bound := s.target() - 1
	for _, n := range t.open {
		bound = max(bound, n.bound)
	}
	s.lowerUpper(bound)
	if len(t.open) == 0 {
		s.proof.keep(root.proof, bound)
	}
	return root.state
}

func (w *worker) drain(ctx context.Context, t *stack) {
	for n := t.take(); n != nil; n = t.take() {
		children, done := w.visit(ctx, n)
		if !done {
			children = []*node{n}
		}
		// A certificate needs every leaf, even once the bound of an earlier tree is met.
		t.replace(children, !done || w.isSolved() && !w.Certificate && w.Observe == nil)
	}
}
