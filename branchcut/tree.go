package branchcut

import (
	"context"

	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/search/relax"
	"github.com/connected-assignment/caa/internal/search/tree"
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

func (n *node) Bound() int64 { return n.bound }

// searchTree looks for the best assignment that reaches the target, and lowers
// the bound by what it proves. It returns the root's solved LP.
func (s *search) searchTree(ctx context.Context, state relax.State) relax.State {
	root := &node{state: state, bound: s.upper.Load(), proof: s.newProofRoot(s.root.Pass.Prices)}
	children, done := s.workers[0].visit(ctx, root)
	if !done {
		return state
	}
	t := &tree.Tree[*node]{}
	if len(children) > 0 {
		s.lowerUpper(max(children[0].bound, s.target()-1))
	}
	visitors := make([]tree.Visitor[*node], len(s.workers))
	for k, w := range s.workers {
		visitors[k] = w.visitInTree
	}
	complete := len(children) == 0 || t.Search(ctx, children, visitors)
	open, _ := t.Bound()
	bound := max(s.target()-1, open)
	if s.lowerUpper(bound); complete {
		s.proof.keep(root.proof, bound)
	}
	return root.state
}

func (w *worker) visitInTree(ctx context.Context, n *node) ([]*node, tree.Outcome) {
	children, done := w.visit(ctx, n)
	switch {
	case !done:
		return nil, tree.Stopped
	case w.isSolved() && !w.Certificate && w.Observe == nil:
		// A certificate needs every leaf, even once the bound of an earlier tree is met.
		return children, tree.Enough
	}
	return children, tree.Visited
}
