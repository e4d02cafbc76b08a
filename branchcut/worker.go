package branchcut

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/search/labels"
	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/internal/search/relax"
)

// A worker visits nodes, one at a time.
type worker struct {
	*search
	lp     *relax.Solver
	paths  network.Paths
	labels labels.Solver
	open   []network.Arc

	node                 *node
	number               int64
	labelWork, otherWork int64
	countedWork          int64
	solved               int64 // nodes whose LP it has solved
	polishWork           int64
	labelLimit           float64
	raceWork             int64 // what labels from either end last needed
	mirrored             bool  // whether they won from the right
	candidates           []candidate
	through              []float64
}

func newWorker(s *search) *worker {
	lp := relax.NewSolver(s.columns.Shape)
	if len(s.workers) == 0 {
		lp = s.root.Successor() // fresh memory is a good part of a short run
	}
	return &worker{search: s, lp: lp, paths: network.Paths{Shape: s.columns.Shape}, labelLimit: math.Inf(1)}
}

func (w *worker) work() int64 { return w.lp.Work() + w.labelWork + w.otherWork }

// newWork returns the work since the last call.
func (w *worker) newWork() int64 {
	before := w.countedWork
	w.countedWork = w.work()
	return w.countedWork - before
}

// visit closes a node or returns its children, the more promising last. It
// reports false if a limit came first.
func (w *worker) visit(ctx context.Context, n *node) (children []*node, done bool) {
	if ctx.Err() != nil || !w.count.Admit() {
		return nil, false
	}
	w.node, w.number = n, w.count.Nodes()-1
	if n.depth > 0 && w.Observe != nil {
		w.observe(Step{Kind: Entered, Node: w.number, Parent: n.parent, Decision: n.decision.String()})
	}
	w.open = w.open[:0]
	for k := range n.state.Arcs {
		if !n.decision.closes(&n.state.Arcs[k]) {
			w.open = append(w.open, n.state.Arcs[k])
		}
	}
	w.paths.Find(w.open, &n.state.Prices)
	if n.depth == 0 {
		w.proof.record(n.proof, &n.state.Prices)
	}
	if !w.fix(&w.paths) {
		w.learn(w.paths.Bound)
		return nil, true
	}
	if n.depth == 0 && w.closeByLabels(ctx) {
		return nil, true
	}
	optimal := w.solveWithCuts(ctx)
	defer func() { w.lp.Leeway = 0 }()
	w.solved++
	if ctx.Err() != nil {
		return nil, false
	}
	w.proof.record(n.proof, &n.state.Prices)
	if n.depth == 0 {
		w.rootBound = min(w.rootBound, max(w.inGains(w.lp.Paths.Bound), float64(w.target()-1)))
	}
	if !w.fix(&w.lp.Paths) || w.closeByLabels(ctx) {
		return nil, true
	}
	if optimal {
		if w.closeByParts(ctx) {
			return nil, true
		}
		if c, ok := w.chooseQuestion(ctx); ok && c.splits(w.lp.Paths.Arcs) {
			return w.branch(c), true
		}
	}
	return w.branchAnyhow(), true
}

func (w *worker) inGains(bound int64) float64 {
	if bound < network.Unreachable/2 {
		return math.Inf(-1)
	}
	return float64(bound) / float64(w.columns.Scale)
}

// fix keeps the node's arcs that can reach the target, and reports false if there are none.
func (w *worker) fix(paths *network.Paths) bool {
	target := w.target()
	if paths.Slack(target) < 0 {
		w.observe(Step{Kind: Pruned, Node: w.number, Value: target - 1, Bound: w.inGains(paths.Bound)})
		return false
	}
	w.node.state.Arcs = paths.Survivors(target)
	w.otherWork += 20 * int64(len(paths.Arcs))
	return true
}

// solve solves the node's LP and rounds its point. It reports whether the point is optimal.
func (w *worker) solve(ctx context.Context) bool {
	for target := w.target(); w.lp.Solve(ctx, &w.node.state, target); target = w.target() {
		if w.Observe != nil {
			w.observe(Step{Kind: Relaxed, Node: w.number, Point: w.lp.Point(0), Bound: w.lp.Value()})
		}
		passes := 0
		if cost := 20 * int64(w.columns.M*w.columns.N); (w.polishWork+cost)*20 < w.work() {
			passes, w.polishWork = 2, w.polishWork+cost // local search gets a twentieth of the work
		}
		w.round(ctx, byFlow(w.lp), w.number, passes)
		// A point that the target has overtaken is the optimum of a core that pricing must now extend.
		if now := w.target(); now == target || w.lp.Paths.Slack(now) < 0 || w.lp.Objective() >= float64(now) {
			return true
		}
	}
	return false
}

// byFlow returns the columns of the LP's point, the largest values first.
func byFlow(lp *relax.Solver) []network.Arc {
	type flow struct {
		arc   int
		value float64
	}
	var flows []flow
	for k, a := range lp.Paths.Arcs {
		if value := lp.Flow(k); value > 0 && a.Symbol != network.Skip {
			flows = append(flows, flow{k, value})
		}
	}
	slices.SortFunc(flows, func(a, b flow) int { return cmp.Compare(b.value, a.value) })
	arcs := make([]network.Arc, len(flows))
	for k, f := range flows {
		arcs[k] = lp.Paths.Arcs[f.arc]
	}
	return arcs
}

func (w *worker) branch(c candidate) []*node {
	n := w.node
	children := make([]*node, 2)
	for side := range children {
		children[side] = &node{
			state: n.state, decision: decision{c.question, side == 1}, depth: n.depth + 1, parent: w.number,
			bound: min(n.bound, w.columns.Floor(w.lp.Paths.Bound)), lpBound: w.inGains(w.lp.Paths.Bound), distance: c.distance[side], size: c.size,
		}
	}
	if n.proof != nil {
		children[0].proof, children[1].proof = &certificate.Node{}, &certificate.Node{}
		n.proof.Branch, n.proof.No, n.proof.Yes = c.branch(), children[0].proof, children[1].proof
	}
	if w.Observe != nil {
		w.observe(Step{Kind: Branched, Node: w.number, Decision: children[1].decision.String()})
	}
	if c.fall[0] < c.fall[1] {
		slices.Reverse(children)
	}
	return children
}

// branchAnyhow is for a node whose LP is no guide, since rounding has kept its
// bound above an integral point. It needs no floating point, so the search
// always ends: some decision shrinks both children, or else one path is left.
func (w *worker) branchAnyhow() []*node {
	arcs := w.node.state.Arcs
	for k := range arcs {
		a := &arcs[k]
		for j := a.From; j < a.To && a.Symbol != network.Skip; j++ {
			if q := (question{holds, a.Symbol, j}); q.splits(arcs) {
				return w.branch(candidate{question: q})
			}
		}
	}
	w.offerPath(arcs, w.number)
	free := network.Prices{Symbol: make([]int64, w.columns.M)}
	w.proof.record(w.node.proof, &free)
	w.paths.Find(arcs, &free)
	if w.fix(&w.paths) {
		panic("branchcut: the one path of a node is not an assignment")
	}
	return nil
}
