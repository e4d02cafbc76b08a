package branchcut

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/internal/search/relax"
	"github.com/connected-assignment/caa/internal/search/sweep"
)

const (
	// A list is vast if it has more than one column for so many gains, and more than so many for each symbol and position.
	cellsPerColumn, vastColumns = 8, 16
	// An outline tries so many questions of at least this size, by so many sweeps for each answer.
	draftQuestions, draftSize, draftSteps = 3, 1.5, 80
	// It branches if the geometric mean of the falls is this share of the slack.
	worthwhileFall = 0.12
)

// An outline is a node at the top of the trees whose columns need not be written out: sweeps over the matrix
// bound it and choose its question. Where a symbol can take very many long intervals, that is far cheaper than
// a list, and it serves every target.
type outline struct {
	trial
	holds    []sweep.Hold
	estimate float64 // of the bound

	mutex     sync.Mutex // guards the draft
	isDrafted bool
	question  question
	children  []*outline // for no and yes, if there is a large question
}

// newOutline returns the outline of the root, given the point of its LP, or nil if the instance allows none.
func (s *search) newOutline(flows []network.Flow) *outline {
	if !s.columns.TakesHolds() || s.isSmall() {
		return nil
	}
	return &outline{trial: trial{network.Prices{Symbol: s.root.Pass.Prices}, flows}, estimate: s.lpBound}
}

// visitOutline prunes the node, branches, or writes out its columns. It reports false if a limit came first.
func (w *worker) visitOutline(ctx context.Context) (children []*node, ok bool) {
	n, o, target := w.node, w.node.outline, w.target()
	pass := w.columns.PassUnder(ctx, o.holds, o.prices.Symbol)
	if w.otherWork += 20 * int64(w.columns.M*w.columns.N); pass == nil {
		return nil, false
	}
	if n.bound = min(n.bound, w.columns.Floor(pass.Bound)); w.columns.Floor(pass.Bound) < target {
		w.proof.record(n.proof, &o.prices)
		return nil, true
	}
	arcs, ok := pass.Survivors(ctx, target, w.vast)
	if !ok && w.isWorthBranching(ctx, o, w.inGains(pass.Bound)-float64(target)) {
		children = w.branch(o.question, relax.State{}, n.proof, pass.Bound)
		children[0].outline, children[1].outline = o.children[0], o.children[1]
		if o.children[0].estimate > o.children[1].estimate {
			slices.Reverse(children)
		}
		return children, true
	}
	if !ok {
		arcs, ok = pass.Survivors(ctx, target, maxColumns)
	}
	n.state, n.trial, n.outline = o.state(arcs), &o.trial, nil
	return nil, ok
}

// state returns the LP over those of the arcs that obey the holds.
func (o *outline) state(arcs []network.Arc) relax.State {
	for _, h := range o.holds {
		arcs = decision{question{holds, h.Symbol, h.Position}, h.Yes}.filter(arcs[:0], arcs)
	}
	return relax.NewState(arcs, o.prices.Symbol)
}

// isWorthBranching reports whether an outline has a question that takes a good part of a slack.
func (w *worker) isWorthBranching(ctx context.Context, o *outline, slack float64) bool {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if !o.isDrafted {
		w.round(ctx, byFlow(o.flows), w.number, 2)
		w.draft(ctx, o)
		if o.isDrafted = ctx.Err() == nil; !o.isDrafted {
			o.children = nil
		}
	}
	product := 1.0
	for _, child := range o.children {
		product *= min(max(o.estimate-child.estimate, 0)/max(slack, 1), 1)
	}
	return o.children != nil && math.Sqrt(product) >= worthwhileFall
}

// draft is strong branching on the longest stretches that the outline's point leaves open.
func (w *worker) draft(ctx context.Context, o *outline) {
	if len(o.holds) == sweep.MaxHolds {
		return
	}
	if w.drafts == nil {
		w.drafts = w.columns.NewDraft()
	}
	w.candidates.list = w.candidates.list[:0]
	w.candidates.findHolders(o.flows, w.columns.Shape)
	open := slices.DeleteFunc(w.candidates.list, func(c candidate) bool { return c.size < draftSize })
	for k, c := range open {
		open[k].score = c.size * c.size * c.distance[0] * c.distance[1]
	}
	best := 0.0
	for range min(draftQuestions, len(open)) {
		c, children, product := &open[highest(open)], make([]*outline, 2), 1.0
		for side := range children {
			child := &outline{holds: append(slices.Clip(o.holds), sweep.Hold{Symbol: c.symbol, Position: c.position, Yes: side == 1})}
			var prices []int64
			prices, child.estimate, child.flows = w.drafts.Descend(ctx, child.holds, o.prices.Symbol, draftSteps)
			child.prices, children[side] = network.Prices{Symbol: prices}, child
			product *= max(o.estimate-child.estimate, 0)
			w.otherWork += draftSteps * int64(w.columns.M*w.columns.N) / 4
		}
		if c.score = -1; product > best {
			best, o.question, o.children = product, c.question, children
		}
	}
}
