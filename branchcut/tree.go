package branchcut

import (
	"context"

	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/search/relax"
	"github.com/connected-assignment/caa/internal/search/tree"
)

// queuedArcs keeps the nodes that wait for their turn within about 250 MB.
const queuedArcs = 10_000_000

// A node is its parent's columns and prices, and one more decision. It owns nothing, so any worker can take it.
type node struct {
	state    relax.State
	decision decision
	outline  *outline // in place of the state
	trial    *trial   // of the decision, if there was one
	depth    int
	parent   int64
	bound    int64   // the least so far on the way down, rounded down
	before   float64 // the bound at the parent's prices
	proof    *certificate.Node
}

func (n *node) Bound() int64 { return n.bound }

// searchTree looks for the best assignment that reaches the target, and lowers
// the bound by what it proves. It leaves the root's LP solved, and reports false if a limit came first.
func (s *search) searchTree(ctx context.Context, root *node) bool {
	root.bound, root.proof = s.upper.Load(), s.newProofRoot(s.root.Pass.Prices)
	t := &tree.Tree[*node]{}
	if s.Observe == nil {
		// The best bounds go first, so that the bound falls steadily, but only for the top of the tree:
		// going deep finds the optimum sooner. A node has far fewer arcs than the root.
		t.Capacity = min(int(s.count.Nodes())/4, queuedArcs/(len(root.state.Arcs)/16+4*s.root.Rows()+1))
		t.Idle = func(ctx context.Context, thread int) bool { return s.workers[thread].improveIfDue(ctx, true) }
	}
	lowerUpper := func() int64 {
		open, _ := t.Bound()
		bound := max(open, s.target()-1)
		s.lowerUpper(bound)
		return bound
	}
	visitors := make([]tree.Visitor[*node], len(s.workers))
	for k, w := range s.workers {
		visitors[k] = func(ctx context.Context, n *node) ([]*node, tree.Outcome) {
			lowerUpper()
			s.ladder.estimate(s.work.Load(), t.Done(), s.best.Load())
			return w.visitInTree(ctx, n)
		}
	}
	complete := t.Search(ctx, []*node{root}, visitors)
	if bound := lowerUpper(); complete {
		s.proof.keep(root.proof, bound)
	}
	return complete
}

func (w *worker) visitInTree(ctx context.Context, n *node) ([]*node, tree.Outcome) {
	if n.depth > 0 {
		w.improveIfDue(ctx, false)
	}
	children, done := w.visit(ctx, n)
	w.search.work.Add(w.newWork())
	switch {
	case !done:
		return nil, tree.Stopped
	case w.isSolved() && !w.Certificate && w.Observe == nil:
		// A certificate needs every leaf, even once the bound of an earlier tree is met.
		return children, tree.Enough
	}
	return children, tree.Visited
}
