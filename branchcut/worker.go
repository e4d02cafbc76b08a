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
	"github.com/connected-assignment/caa/internal/search/sweep"
)

// A worker visits nodes, one at a time.
type worker struct {
	*search
	lp           *relax.Solver
	trials       relax.Trials
	drafts       *sweep.Draft
	paths, check network.Paths
	labels       labels.Solver
	open         []network.Arc

	node                 *node
	number               int64
	labelWork, otherWork int64
	countedWork          int64
	bounded              int64 // nodes for which it has solved an LP or run trials
	polishWork           int64
	labelLimit           float64
	raceWork             int64 // what labels from either end last needed
	mirrored             bool  // whether they won from the right
	candidates           candidates
}

func newWorker(s *search, lp *relax.Solver) *worker {
	paths := network.Paths{Shape: s.columns.Shape}
	return &worker{search: s, lp: lp, paths: paths, check: paths, labelLimit: math.Inf(1)}
}

func (w *worker) work() int64 { return w.lp.Work() + w.trials.Work + w.labelWork + w.otherWork }

// nodeWork is what a node has been taking, labels aside. The root's LP stands in at first.
func (w *worker) nodeWork(rootShare float64) float64 {
	return (rootShare*float64(w.root.Work()) + float64(w.lp.Work()+w.trials.Work)) / float64(w.bounded+1)
}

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
	if n.outline != nil {
		if children, ok := w.visitOutline(ctx); n.outline != nil || !ok {
			return children, ok
		}
	}
	if !w.enter() || n.depth == 0 && w.closeByLabels(ctx) {
		return nil, true
	}
	w.bounded++
	if w.trusts(n) {
		n.state.Prices = n.trial.prices
		bound := w.paths.Bound
		w.offerPath(majority(n.trial.flows), w.number)
		if children, ok := w.closeOrBranch(ctx, n.trial.flows); ok {
			w.learn(bound)
			return children, true
		}
	}
	optimal := w.solveWithCuts(ctx)
	if ctx.Err() != nil {
		return nil, false
	}
	w.proof.record(n.proof, &n.state.Prices)
	if n.depth == 0 {
		w.rootBound = min(w.rootBound, max(w.inGains(w.lp.Paths.Bound), float64(w.target()-1)))
	}
	if !w.fix(&w.lp.Paths) {
		return nil, true
	}
	n.bound, n.trial = min(n.bound, w.columns.Floor(w.lp.Paths.Bound)), nil
	if optimal {
		if children, ok := w.closeOrBranch(ctx, w.lp.Flows()); ok {
			return children, true
		}
	}
	return w.branchAnyhow(), true
}

// enter applies the node's decision, and reports whether its trial's prices, or else its parent's, leave it open.
func (w *worker) enter() bool {
	n := w.node
	w.open = n.decision.filter(w.open[:0], n.state.Arcs)
	prices := &n.state.Prices
	if n.trial != nil {
		// A trial sees only some of the columns, and its prices may be worse on all of them.
		if w.paths.Find(w.open, &n.trial.prices); w.inGains(w.paths.Bound) < n.before+w.pseudocosts.usualFall(0)/2 {
			prices = &n.trial.prices
		} else {
			n.trial = nil
		}
	}
	if n.trial == nil {
		w.paths.Find(w.open, prices)
	}
	w.proof.record(n.proof, prices)
	if !w.fix(&w.paths) {
		w.learn(w.paths.Bound)
		return false
	}
	n.bound = min(n.bound, w.columns.Floor(w.paths.Bound))
	return true
}

// closeOrBranch goes on from a point of the node. It reports false if the point is no guide.
func (w *worker) closeOrBranch(ctx context.Context, flows []network.Flow) (children []*node, ok bool) {
	if w.closeByLabels(ctx) || w.closeByParts(ctx, flows) {
		return nil, true
	}
	return w.branchByTrials(flows)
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
		w.round(ctx, byFlow(w.lp.Flows()), w.number, passes)
		// A point that the target has overtaken is the optimum of a core that pricing must now extend.
		if now := w.target(); now == target || w.lp.Paths.Slack(now) < 0 || w.lp.Objective() >= float64(now) {
			return true
		}
	}
	return false
}

// byFlow returns the columns of the LP's point, the largest values first.
func byFlow(flows []network.Flow) []network.Arc {
	flows = slices.DeleteFunc(slices.Clone(flows), func(f network.Flow) bool { return f.Symbol == network.Skip })
	slices.SortFunc(flows, func(a, b network.Flow) int { return cmp.Compare(b.Value, a.Value) })
	arcs := make([]network.Arc, len(flows))
	for k, f := range flows {
		arcs[k] = f.Arc
	}
	return arcs
}

// majority returns the columns that a point has by more than half, and so cannot clash.
func majority(flows []network.Flow) (arcs []network.Arc) {
	for _, f := range flows {
		if f.Value > 0.5 {
			arcs = append(arcs, f.Arc)
		}
	}
	return arcs
}

// branch returns the children for the answers no and yes, given a state and its bound.
func (w *worker) branch(q question, state relax.State, proof *certificate.Node, bound int64) []*node {
	n := w.node
	children := make([]*node, 2)
	for side, proof := range fork(proof, q) {
		children[side] = &node{
			state: state, decision: decision{q, side == 1}, depth: n.depth + 1, parent: w.number,
			bound: n.bound, before: w.inGains(bound), proof: proof,
		}
	}
	if w.Observe != nil {
		w.observe(Step{Kind: Branched, Node: w.number, Decision: children[1].decision.String()})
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
				return w.branch(q, w.node.state, w.node.proof, w.lp.Paths.Bound)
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
