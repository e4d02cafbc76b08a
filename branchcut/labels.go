package branchcut

import (
	"context"

	"github.com/connected-assignment/caa/internal/search/labels"
	"github.com/connected-assignment/caa/internal/search/network"
)

const (
	// maxLabels keeps a worker's labels within about 400 MB.
	maxLabels = 4_000_000
	// labelCost is the work of one extension of a label, in the simplex's units.
	labelCost = 16
)

// Auto tries labels where few symbols compete at a position: there are few in all, or their intervals are long.
const (
	fewSymbols    = 40
	longIntervals = 8
)

// Under Auto, labels get so many times the work that a node's LP has been taking.
const (
	nodeLabelShare = 0.5
	rootLabelShare = 1.0
)

// isSequencing reports whether the instance is to order a few long jobs. Its LP has a row for
// each position and takes far longer than labels do, and prices are exact enough without it.
func (s *search) isSequencing() bool {
	c := s.columns
	return s.Method != BranchCut && c.HasExactPrices() && c.N >= 2*longIntervals*c.M
}

// closeByLabels tries to solve the node outright.
func (w *worker) closeByLabels(ctx context.Context) bool {
	n := w.node
	crowded := w.columns.M > fewSymbols && w.columns.N < longIntervals*w.columns.M
	if w.Method == BranchCut || w.Method != Labels && crowded {
		return false
	}
	if n.depth == 0 && w.isSequencing() && n.state.Prices.Cuts.Len() == 0 {
		return w.closeFromEitherEnd(ctx)
	}
	size := float64(len(n.state.Arcs))
	nodeWork := w.nodeWork(1) / labelCost
	work := int64(nodeLabelShare * nodeWork)
	if n.depth == 0 {
		work = int64(rootLabelShare * nodeWork)
	}
	if w.Method == Labels && n.depth == 0 {
		work = 5 * maxLabels
	} else if size > w.labelLimit {
		w.labelLimit *= 1.002
		return false
	}
	if !w.runLabels(ctx, work, false) {
		w.labelLimit = min(w.labelLimit, size*1.05) * 0.95
		return false
	}
	w.labelLimit = max(w.labelLimit, size*1.05)
	return true
}

// closeFromEitherEnd lets the two directions race. Where many orders tie at one end,
// labels from that end list them all, and labels from the other hardly get there.
func (w *worker) closeFromEitherEnd(ctx context.Context) bool {
	for w.raceWork = max(w.raceWork, maxLabels/4); w.raceWork <= 64*maxLabels && ctx.Err() == nil; w.raceWork *= 4 {
		if w.runLabels(ctx, w.raceWork, w.mirrored) {
			return true
		}
		if w.runLabels(ctx, w.raceWork/2, !w.mirrored) {
			w.mirrored = !w.mirrored
			return true
		}
	}
	return false
}

// runLabels reports whether labels closed the node within so much work. Mirrored, they go from right to left.
func (w *worker) runLabels(ctx context.Context, work int64, mirrored bool) bool {
	n := w.node
	orient := func(arcs []network.Arc) []network.Arc {
		if mirrored {
			return w.columns.Mirror(arcs)
		}
		return arcs
	}
	w.paths.Find(orient(n.state.Arcs), &n.state.Prices)
	out := w.labels.Solve(ctx, &w.paths, n.state.Prices.Symbol, w.target(), labels.Budget{Work: work, Labels: maxLabels})
	w.labelWork += labelCost * out.Work
	if out.Path != nil {
		w.offerPath(orient(out.Path), w.number)
	}
	if out.Complete {
		w.labelNodes.Add(1)
		if n.proof != nil {
			n.proof.Labels, n.proof.Mirrored = true, mirrored
		}
	}
	return out.Complete
}
