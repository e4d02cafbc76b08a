package branchcut

import (
	"slices"

	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/internal/search/relax"
)

const (
	// A trial takes so many steps, over so many columns for each row. Its first step is this share of a branching's usual fall.
	trialSteps, trialColumns, firstTrialStep = 70, 8, 0.5
	// That step is at least this share of the largest price, or trials would never see more than they have so far.
	leastTrialStep = 0.002
	// stall is the share of the usual fall below which a rough point counts as no guide.
	stall = 0.1
)

// A trial is what subgradient steps have found below a decision.
type trial struct {
	prices network.Prices
	flows  []network.Flow // nil if the node is to solve its LP
}

// branchByTrials is strong branching: pseudocosts choose some questions, and both answers to each get a trial.
// It returns the children, the more promising last, or false if no question is open or brings a fall.
func (w *worker) branchByTrials(flows []network.Flow) ([]*node, bool) {
	n, state := w.node, w.node.state
	if w.paths.Find(state.Arcs, &state.Prices); w.slack(&w.paths) < 0 {
		return nil, true
	}
	usual := w.pseudocosts.usualFall(w.slack(&w.paths))
	needsLP := w.childrenNeedLP(&state, usual)
	if !needsLP && state.Prices.Cuts.Len() > 0 {
		state.ChangeCuts(w.columns.Shape, nil, 0) // trials cannot move their prices
		w.paths.Find(state.Arcs, &state.Prices)
	}
	slack, bound := max(w.slack(&w.paths), 1e-3), w.paths.Bound
	w.candidates.findBoundaries(flows, w.columns.N)
	w.candidates.findHolders(flows, w.columns.Shape)
	w.candidates.dropTwins(w.isTwin)
	w.pseudocosts.estimate(w.candidates.list, slack)
	if !w.trials.Load(&w.paths, state.Prices, max(firstTrialStep*min(usual, slack), leastTrialStep*w.columns.Level), trialColumns*w.root.Rows()) {
		c, ok := w.candidates.takeBest(state.Arcs)
		if !ok {
			return nil, false
		}
		return w.branch(c.question, state, n.proof, bound), true
	}
	tried := w.try(slack)
	if len(tried) == 0 {
		return nil, false
	}
	chosen := highest(tried)
	best, proof := tried[chosen], n.proof
	if n.trial != nil && max(best.fall[0], best.fall[1]) < stall*min(slack, usual) {
		return nil, false
	}
	for k, c := range tried {
		for side, fall := range c.fall {
			if k != chosen && fall > slack && min(best.fall[0], best.fall[1]) <= slack && w.Observe == nil {
				proof = w.refute(decision{c.question, side == 1}, w.trials.Prices(2*k+side), &state, proof)
			}
		}
	}
	children := w.branch(best.question, state, proof, bound)
	for side, child := range children {
		child.trial = &trial{prices: w.trials.Prices(2*chosen + side)}
		if best.fall[side] < slack+usual && !needsLP {
			child.trial.flows = w.trials.Flows(2*chosen + side)
		}
	}
	if best.fall[0] < best.fall[1] {
		slices.Reverse(children)
	}
	return children, true
}

// try runs the trials of the best candidates, and returns those with their falls and scores.
func (w *worker) try(slack float64) (tried []candidate) {
	t := &w.trials
	for len(tried) < relax.MaxTrials/2 {
		c, ok := w.candidates.takeBest(t.Arcs())
		if !ok {
			break
		}
		decision{c.question, false}.applyTo(t, 2*len(tried))
		decision{c.question, true}.applyTo(t, 2*len(tried)+1)
		tried = append(tried, c)
	}
	if len(tried) == 0 {
		return nil
	}
	t.Run(trialSteps)
	// What even the worst trial gains is owed to the steps, and not to its decision.
	least := slack
	for k := range 2 * len(tried) {
		least = min(least, t.Fall(k))
	}
	for k := range tried {
		c := &tried[k]
		c.fall = [2]float64{t.Fall(2 * k), t.Fall(2*k + 1)}
		if c.rate(slack, -min(least, 0)); min(c.fall[0], c.fall[1]) > slack {
			c.score = 1e100 * min(c.fall[0], c.fall[1]) // it should end the search here
		}
	}
	w.pseudocosts.add(tried, slack, least/2)
	return tried
}

// applyTo takes the arcs that the decision rules out from one trial.
func (d decision) applyTo(t *relax.Trials, trial int) {
	arcs := t.Arcs()
	first, end := t.Near(d.position)
	for k := first; k < end; k++ {
		if d.closes(&arcs[k]) {
			t.Close(trial, k)
		}
	}
	for k := 0; k < len(arcs) && d.kind == holds && d.yes; k++ {
		if arcs[k].Symbol == d.symbol && d.closes(&arcs[k]) {
			t.Close(trial, k)
		}
	}
}

// refute gives a state the other answer to a decision, if the prices prove that this one cannot reach
// the target. It returns where the proof goes on.
func (w *worker) refute(d decision, prices network.Prices, state *relax.State, proof *certificate.Node) *certificate.Node {
	w.open = d.filter(w.open[:0], state.Arcs)
	w.otherWork += 20 * int64(len(state.Arcs))
	if w.check.Find(w.open, &prices); w.slack(&w.check) >= 0 {
		return proof
	}
	sides := fork(proof, d.question)
	w.proof.record(sides[d.side()], &prices)
	d.yes = !d.yes
	state.Arcs = d.filter(nil, state.Arcs)
	return sides[d.side()]
}
