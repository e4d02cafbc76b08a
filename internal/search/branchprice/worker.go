package branchprice

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa/internal/search/shapes"
	"github.com/connected-assignment/caa/internal/search/tree"
)

// A state is where the work on a node has ended. Its children share it.
type state struct {
	rules *shapes.Rules
	basis
	centre shapes.Prices // those with the least bound
	value  int64         // of the LP
}

// A node is its parent's state and one more decision.
type node struct {
	*state
	decision
	depth int
	bound int64 // times Scale
	proof *proof
}

// Bound implements tree.Node.
func (n *node) Bound() int64 { return n.bound }

// A worker is one thread's means to visit nodes.
type worker struct {
	*Search
	pricer shapes.Pricer
	master *master
	primal *primal

	rules         *shapes.Rules
	centre, trial shapes.Prices
	bound         int64 // of centre
	atRoot        bool
	pricingWork   float64     // of a recent call to the pricer
	starts        [][][]int32 // by symbol: its basic shapes
	annealing
}

func (s *Search) newWorker(number int) *worker {
	return &worker{
		Search: s, pricer: s.NewPricer(), master: newMaster(s.Problem), primal: newPrimal(s.Problem, uint64(number)),
		centre: s.NewPrices(), trial: s.NewPrices(), starts: make([][][]int32, s.M),
	}
}

func (w *worker) isPruned() bool { return w.bound < w.target() }

// enter takes up a node, and prices it as its parent was priced.
func (w *worker) enter(ctx context.Context, from *state, d decision) {
	w.rules = from.rules.Clone()
	if d != (decision{}) {
		w.rules.Decide(d.symbol, d.position, d.answer == yes)
	}
	w.pricer.Obey(ctx, w.rules)
	w.master.resume(&from.basis, w.rules)
	w.centre.CopyFrom(from.centre)
	w.bound = from.centre.Bound()
	w.trial.CopyFrom(from.centre)
	w.price(ctx, shapes.Effort{}, func(symbol int, vertices []int32, _ bool) { w.master.add(symbol, vertices, false) })
	w.master.loaded = len(w.master.columns)
}

func (w *worker) save() *state {
	w.master.purge(spareColumns * w.master.rows())
	return &state{w.rules, w.master.clone(), w.centre.Clone(), w.master.value}
}

func (w *worker) visit(ctx context.Context, n *node) ([]*node, tree.Outcome) {
	if n.bound < w.target() {
		return nil, tree.Visited
	}
	if w.atRoot = n.depth == 0; ctx.Err() != nil || !w.atRoot && !w.Count.Admit() {
		return nil, tree.Stopped
	}
	before := w.work()
	w.enter(ctx, n.state, n.decision)
	if w.atRoot {
		w.solveRoot(ctx)
		w.labels.Lock()
		w.labels.prices = slices.Clone(w.centre.Position)
		w.labels.Unlock()
	} else {
		w.generate(ctx, false)
	}
	if n.proof.note(w.centre); ctx.Err() != nil {
		return nil, tree.Stopped
	}
	w.learn(n)
	var shares []share
	if !w.isPruned() {
		shares = w.master.support()
		w.round(ctx, shares)
	}
	if w.label(ctx); w.isPruned() {
		return nil, tree.Visited
	}
	// A certificate has no way to say why a position was ruled out.
	if !w.Certificate {
		w.pricer.Tighten(ctx, w.centre, w.bound-w.target())
	}
	children := w.branch(ctx, n, shares, int64(probingShare*float64(w.work()-before)))
	if ctx.Err() != nil {
		return nil, tree.Stopped
	}
	return children, tree.Visited
}

func (w *worker) solveRoot(ctx context.Context) {
	if w.LPSolved = w.generate(ctx, true) && ctx.Err() == nil; w.LPSolved && w.master.x != nil {
		w.LPBound = max(min(w.master.optimum(), w.LPBound), float64(w.Value()))
	}
}

// round makes an assignment of some columns, and improves it.
func (w *worker) round(ctx context.Context, shares []share) {
	patience := nodePatience
	if w.atRoot {
		patience = rootPatience
	}
	a := w.primal.assemble(ctx, shares, w.centre)
	if w.offer(a); !w.isPruned() {
		a = w.primal.improve(ctx, a, patience)
		w.offer(a)
		w.anneal(ctx, a)
	}
}
