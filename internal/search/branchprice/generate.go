package branchprice

import (
	"context"
	"math"

	"github.com/connected-assignment/caa/internal/search/shapes"
)

// price evaluates the trial prices, and makes them the centre if their bound is no worse.
func (w *worker) price(ctx context.Context, effort int, found shapes.Found) (exact bool) {
	if w.Forest == nil {
		for v := range w.trial.Position {
			if !w.master.contested.Has(v) {
				w.trial.Position[v] = 0
			}
		}
	}
	exact = w.pricer.Price(ctx, w.trial, effort, found)
	if bound := w.trial.Bound(); bound <= w.bound && ctx.Err() == nil {
		w.centre.CopyFrom(w.trial)
		if w.bound = bound; w.atRoot {
			w.LPBound = float64(bound) / float64(w.Scale)
			w.upper.Store(min(w.upper.Load(), bound/w.Scale))
		}
	}
	return exact
}

// generate adds columns until the node is pruned, or its LP is solved so
// nearly that it will not be. With toTheEnd it solves the LP, and reports that.
func (w *worker) generate(ctx context.Context, toTheEnd bool) (solved bool) {
	m, effort := w.master, firstEffort
	m.x = nil
	if w.isPruned() {
		return false
	}
	penalty := min(2*(w.bound-w.target())+w.Scale, shapes.MaxPrice)
	w.penalise(penalty)
	for ctx.Err() == nil && !w.isPruned() && m.solve(ctx, w.bound-w.target()) {
		if m.value >= w.target()-w.Scale/2 && !m.unmet && w.isIntegral() {
			w.offer(w.primal.assemble(ctx, m.support(), w.centre))
		}
		share := early
		if toTheEnd {
			share = 0
		}
		doubt := float64(w.bound - m.value)
		if solved = doubt <= 1e-5*m.unit; !m.unmet && m.value >= w.target() && (solved || doubt <= share*float64(m.value-w.target())) {
			return solved
		}
		if float64(len(m.columns)) > manyColumns*float64(m.rows())+50 {
			m.purge(int(spareColumns * float64(m.rows())))
		}
		added, exact := w.addColumns(ctx, effort)
		switch {
		case added || w.isPruned():
		case !exact:
			effort = min(8*effort, math.MaxInt32/8)
		case m.unmet && penalty < shapes.MaxPrice/int64(8*w.M):
			penalty *= 4
			w.penalise(penalty)
		case m.unit > 64*float64(max(w.bound-w.target(), w.Scale)): // solve again, in a finer unit
		default:
			m.solve(ctx, w.bound-w.target())
			return !m.unmet
		}
	}
	if !w.isPruned() {
		m.x = nil
	}
	return float64(w.bound-m.value) <= 1e-5*m.unit
}

// penalise lets the LP leave out a symbol that must be placed, at a loss of so much.
func (w *worker) penalise(penalty int64) {
	for i := range w.M {
		if w.master.shortfall[i] = 0; len(w.rules.Required(i)) > 0 {
			w.master.shortfall[i] = max(w.centre.Symbol[i]-penalty, -shapes.MaxPrice)
		}
	}
	w.master.stale = true
}

func (w *worker) isIntegral() bool {
	for _, x := range w.master.x {
		if x > whole && x < 1-whole {
			return false
		}
	}
	return true
}

// addColumns prices between the centre and the LP's duals, which swing widely
// (Wentges 1997). It moves towards the duals until it finds a gainful column.
func (w *worker) addColumns(ctx context.Context, effort int) (added, exact bool) {
	found := func(symbol int, vertices []int32, _ bool) { added = w.master.add(symbol, vertices, true) || added }
	for step := 1 - smoothing; ctx.Err() == nil && !w.isPruned(); step = min(2*step, 1) {
		blend(w.trial.Position, w.centre.Position, w.master.duals.Position, step)
		blend(w.trial.Symbol, w.centre.Symbol, w.master.duals.Symbol, step)
		if exact = w.price(ctx, effort, found); added || step == 1 {
			break
		}
	}
	return added, exact
}

// blend sets prices to those a share of the way between two others.
func blend(prices, from, to []int64, share float64) {
	for k := range prices {
		prices[k] = to[k] - int64((1-share)*float64(to[k]-from[k]))
	}
}
