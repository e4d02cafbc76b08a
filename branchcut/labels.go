package branchcut

import (
	"context"

	"github.com/connected-assignment/caa/internal/search/labels"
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

// closeByLabels tries to solve the node outright.
func (w *worker) closeByLabels(ctx context.Context) bool {
	n := w.node
	crowded := w.columns.M > fewSymbols && w.columns.N < longIntervals*w.columns.M
	if w.Method == BranchCut || w.Method != Labels && crowded {
		return false
	}
	size := float64(len(n.state.Arcs))
	nodeWork := float64(w.root.Work()+w.lp.Work()) / float64(w.solved+1) / labelCost
	budget := labels.Budget{Work: int64(nodeLabelShare * nodeWork), Labels: maxLabels}
	if n.depth == 0 {
		budget.Work = int64(rootLabelShare * nodeWork)
	}
	if w.Method == Labels && n.depth == 0 {
		budget.Work = 5 * maxLabels
	} else if size > w.labelLimit {
		w.labelLimit *= 1.002
		return false
	}
	w.paths.Find(n.state.Arcs, &n.state.Prices)
	out := w.labels.Solve(ctx, &w.paths, n.state.Prices.Symbol, w.target(), budget)
	w.labelWork += labelCost * out.Work
	if out.Path != nil {
		w.round(ctx, out.Path, w.number, 0)
	}
	if !out.Complete {
		w.labelLimit = min(w.labelLimit, size*1.05) * 0.95
		return false
	}
	w.labelLimit = max(w.labelLimit, size*1.05)
	w.labelNodes.Add(1)
	if n.proof != nil {
		n.proof.Labels = true
	}
	return true
}
