package branchcut

import (
	"context"
	"math"
	"sync"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/internal/search/relax"
)

const (
	// A round adds one of (5.4) or (5.6) for so many rows. Other cuts are dense, and come two at a time.
	rowsPerSparseCut = 12
	denseCuts        = 2
	// A cut slows the pivots down as much as so many further rows would.
	sparseBurden, denseBurden = 0.5, 20.0
	// maxCutAge is the number of solves without a price after which a cut leaves the LP.
	maxCutAge = 2
	maxRounds = 30
	// retention is the share of a round's gain that is still there at the leaves below.
	retention = 0.4
	// A family that does not pay is tried again after so many times the work of its last round.
	retryAfter = 200
	// A dense family after the first waits for so much work, for each squared row.
	firstDense = 300
	// lpBurden is by how many times their work the nodes below slow down when they solve LPs for the sake of cuts.
	lpBurden = 2
	// Cuts are strong if they have lowered the root's bound as much as so many branchings.
	strongCuts = 2
)

// A round is what one call of a separator, and the LP after it, has brought and cost.
type round struct {
	fall   float64 // of the bound
	burden float64 // the share by which its cuts slow the pivots down
	work   float64
}

// A record is a running mean of a family's rounds.
type record struct {
	mutex sync.Mutex
	mean  round
	due   int64 // the search's work at which it is tried whatever its mean
}

func (r *record) add(latest round, now int64) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	weight := 0.25
	if r.due == 0 {
		weight = 1
	}
	r.mean.fall += weight * (latest.fall - r.mean.fall)
	r.mean.burden += weight * (latest.burden - r.mean.burden)
	r.mean.work += weight * (latest.work - r.mean.work)
	r.due = now + retryAfter*int64(latest.work)
}

// expected returns the mean round, or one that is sure to be tried.
func (r *record) expected(now int64) round {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if now >= r.due {
		return round{fall: math.Inf(1)}
	}
	return r.mean
}

// solveWithCuts solves the node's LP, and adds rounds of cuts for as long as they should save work.
func (w *worker) solveWithCuts(ctx context.Context) (optimal bool) {
	n, began := w.node, w.work()
	n.state.ChangeCuts(w.columns.Shape, nil, maxCutAge)
	optimal = w.solve(ctx)
	if n.trial != nil {
		lag := w.inGains(w.paths.Bound) - max(w.inGains(w.lp.Paths.Bound), float64(w.target()))
		w.lag.add(round{fall: max(lag, 0), work: float64(w.work()-began) / 4}, w.search.work.Load())
	}
	w.learn(w.lp.Paths.Bound)
	for k := range w.families {
		latest := w.expected(k)
		for count := 0; count < maxRounds && optimal && w.pays(latest, w.slack(&w.lp.Paths)); count++ {
			if latest, optimal = w.cut(ctx, w.families[k]); count == 0 {
				w.record(k).add(latest, w.search.work.Load())
			}
		}
	}
	return optimal
}

// childrenNeedLP reports whether the node's cuts are too strong to drop, or some family's rounds should repay the LPs that they need.
func (w *worker) childrenNeedLP(state *relax.State, usualFall float64) bool {
	if state.Prices.Cuts.Len() > 0 && w.lpBound-w.rootBound > strongCuts*usualFall {
		return true
	}
	slack := max(w.slack(&w.paths)-usualFall, 0)
	for k := range w.families {
		r := w.records[k][1].expected(0)
		r.burden += lpBurden
		if !math.IsInf(r.fall, 1) && w.pays(r, slack) {
			return true
		}
	}
	return w.isSmall()
}

// trusts reports whether a node's trial may stand in for its LP. Now and then it does not, to measure what is lost.
func (w *worker) trusts(n *node) bool {
	return n.trial != nil && n.trial.flows != nil && w.lag.expected(w.search.work.Load()).fall <= w.pseudocosts.usualFall(0)
}

func (w *worker) slack(paths *network.Paths) float64 { return w.inGains(paths.Slack(w.target())) }

// record keeps the root apart, which has more to gain.
func (w *worker) record(family int) *record { return &w.records[family][min(w.node.depth, 1)] }

// expected returns what a family's first round at the node should bring.
func (w *worker) expected(family int) round {
	work, rows := w.search.work.Load(), int64(w.root.Rows())
	if family > 0 && !w.families[family].isSparse() && work < firstDense*rows*rows && !w.isSmall() {
		return round{}
	}
	return w.record(family).expected(work)
}

// pays reports whether a round like the given one should save more than it costs. The tree
// below a node doubles with each fall of the bound that a branching brings.
func (w *worker) pays(r round, slack float64) bool {
	switch {
	case slack < 0 || r.fall <= 0:
		return false
	case w.isSmall() || r.work == 0:
		return true
	}
	step := w.pseudocosts.usualFall(slack)
	below := 2 * math.Exp2(min(slack/step, 20)) * w.nodeWork(0.25)
	left := math.Exp2(-retention*r.fall/step) * (1 + r.burden)
	if r.fall > slack {
		left = min(left, 0.5) // it may well prune the node
	}
	return below*(1-left) > r.work
}

// cut makes one round of a family's cuts.
func (w *worker) cut(ctx context.Context, f *family) (r round, optimal bool) {
	n, rows, began := w.node, w.lp.Rows(), w.work()
	limit, burden := denseCuts, denseBurden
	// Among long columns even a short window meets very many.
	near := len(n.state.Arcs) * int(network.Longest(n.state.Arcs)) / w.columns.N
	if w.otherWork += 200 * int64(rows); !f.isSparse() {
		w.otherWork += 10 * int64(rows*rows)
	} else if near < rows {
		limit, burden = 1+rows/rowsPerSparseCut, sparseBurden
	} else {
		burden, w.otherWork = burden*float64(near)/float64(rows), w.otherWork+200*int64(near)
	}
	if w.Observe != nil {
		limit = 1
	}
	var found []cuts.Cut
	if held := n.state.Prices.Cuts.Len(); float64(held)*burden < float64(rows)+20*denseBurden {
		found = f.separate(ctx, w.lp, limit)
	}
	if optimal = true; len(found) > 0 {
		for _, c := range found {
			w.observe(Step{Kind: Separated, Node: w.number, Cut: c})
		}
		target := w.target()
		bound, slack := w.lp.Paths.Bound, w.lp.Paths.Slack(target)
		w.proof.record(n.proof, &n.state.Prices)
		n.state.Arcs = w.lp.Paths.Survivors(min(target, w.columns.Floor(bound)))
		n.state.ChangeCuts(w.columns.Shape, found, maxCutAge)
		optimal = w.solve(ctx)
		r.fall = w.inGains(min(bound-w.lp.Paths.Bound, 2*slack+w.columns.Scale))
		w.otherWork += 300 * int64(rows)
	}
	r.burden, r.work = burden*float64(len(found))/float64(rows), float64(w.work()-began)
	return r, optimal
}
