package branchcut

import (
	"context"

	"github.com/connected-assignment/caa/internal/labels"
)

const (
	// maxLabels keeps a worker's labels within about 400 MB.
	maxLabels = 4_000_000
	// labelCost is the work of one extension of a label, in the simplex's units.
	labelCost = 12
)

// The budget of labels under Auto, in extensions for each arc of the node.
const (
	nodeLabelWork = 15.0
	rootLabelWork = 30.0
)

// closeByLabels tries to solve the node outright.
func (w *worker) closeByLabels(ctx context.Context) bool {
	n := w.node
	if w.Method == BranchCut {
		return false
	}
	size := float64(len(n.state.Arcs))
	// Labels gain on the LP as intervals grow long: few symbols then compete for many boundaries.
	thinness := min(max(1, float64(w.columns.N)/float64(4*w.columns.M)), 20)
	budget := labels.Budget{Work: int64(nodeLabelWork * thinness * size), Labels: maxLabels}
	if n.depth == 0 {
		budget.Work = int64(rootLabelWork * thinness * size)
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
