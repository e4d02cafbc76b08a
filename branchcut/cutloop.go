package branchcut

import (
	"context"

	"github.com/connected-assignment/caa/cuts"
)

// Cuts make every pivot dearer, so they are kept few.
const (
	cutsPerRound = 2
	maxLPCuts    = 48
	// maxCutAge is the number of solves without a price after which a cut leaves the LP for the pool.
	maxCutAge = 1
	// A node gets another round of cuts while, at the pace of the last rounds, so many would prune it.
	rootHorizon = 2.0
	treeHorizon = 1.0
	// The root's cuts serve a whole tree, so its horizon grows by a round for so many nodes of earlier trees.
	nodesPerRound = 20.0
	maxRounds     = 20
)

// solveWithCuts solves the node's LP, and adds rounds of cuts where they pay.
func (w *worker) solveWithCuts(ctx context.Context) (optimal bool) {
	n := w.node
	w.changeCuts(nil)
	optimal = w.solve(ctx)
	w.learn(w.lp.Paths.Bound)
	horizon, pace := treeHorizon, w.cutPace
	if n.depth == 0 {
		horizon = rootHorizon + float64(w.count.Nodes())/nodesPerRound
	}
	for round := 0; round < maxRounds && optimal && n.state.Prices.Cuts.Len() < maxLPCuts; round++ {
		target := w.target()
		bound, slack := w.lp.Paths.Bound, w.lp.Paths.Slack(target)
		isTrial := n.depth == 0 && round == 0 && pace == 0 // which measures the pace
		if slack < 0 || float64(slack) > horizon*pace && !isTrial {
			break
		}
		found := w.findCuts(ctx)
		if len(found) == 0 {
			break
		}
		w.proof.record(n.proof, &n.state.Prices)
		n.state.Arcs = w.lp.Paths.Survivors(target)
		w.changeCuts(found)
		optimal = w.solve(ctx)
		pace = float64(bound - max(w.lp.Paths.Bound, bound-2*slack))
		if isTrial {
			w.cutPace = pace
		} else {
			w.cutPace += (pace - w.cutPace) / 4
		}
	}
	return optimal
}

func (w *worker) changeCuts(added []cuts.Cut) {
	w.pool.add(w.node.state.ChangeCuts(w.columns.Shape, added, maxCutAge))
}

// findCuts looks in the pool, and then asks the separators that have been worth asking.
func (w *worker) findCuts(ctx context.Context) []cuts.Cut {
	limit := cutsPerRound
	if w.Observe != nil {
		limit = 1
	}
	found := w.pool.take(w.lp.Point(0), limit)
	for _, f := range w.families {
		if len(found) < limit && (f.isFruitful(w.count.Nodes()) || w.isSmall()) {
			found = f.separate(ctx, w.lp, found, limit)
			w.otherWork += 500 * int64(w.lp.Rows())
		}
	}
	for _, c := range found {
		w.observe(Step{Kind: Separated, Node: w.number, Cut: c})
	}
	return found
}
