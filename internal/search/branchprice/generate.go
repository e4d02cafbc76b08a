package branchprice

import (
	"context"
	"math"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/shapes"
)

// price evaluates the trial prices, and makes them the centre if their bound is no worse.
func (w *worker) price(ctx context.Context, effort shapes.Effort, found shapes.Found) (exact bool) {
	if w.Forest == nil {
		for v := range w.trial.Position {
			if !w.master.contested.Has(v) {
				w.trial.Position[v] = 0
			}
		}
	}
	effort.Threads = w.threads()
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
	m, effort, priced := w.master, firstEffort, false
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
		if w.atRoot {
			if w.digress(ctx); w.isPruned() {
				break
			}
		}
		share := early
		if toTheEnd {
			share = 0
		}
		doubt := float64(w.bound - m.value)
		if solved = doubt <= 1e-5*m.unit; !m.unmet && m.value >= w.target() && (solved || doubt <= share*float64(m.value-w.target())) {
			return solved
		}
		if len(m.columns) > manyColumns*m.rows()+50 {
			m.purge(spareColumns * m.rows())
		}
		if w.isPricingDear() {
			if w.guessColumns(ctx) {
				continue
			}
			// No proof is needed of an LP that will not prune. One pricing gives the children a bound.
			if !toTheEnd && !m.unmet && m.value >= w.target() {
				if priced {
					return false
				}
				priced = true
			}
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
	step, test := 1-smoothing, false
	if below := w.target() - 1 - w.Scale>>16; w.isPricingDear() && w.master.value < below {
		// Here the prices just add up to less than the target, so that either the node is pruned or there is a column.
		step, test = max(step, float64(w.bound-below)/float64(w.bound-w.master.value)), true
	}
	for ; ctx.Err() == nil && !w.isPruned(); step = min(2*step, 1) {
		blend(w.trial.Position, w.centre.Position, w.master.duals.Position, step)
		blend(w.trial.Symbol, w.centre.Symbol, w.master.duals.Symbol, step)
		before := w.pricer.Work()
		exact = w.price(ctx, shapes.Effort{Steps: effort, Test: test}, found)
		w.pricingWork += (float64(w.pricer.Work()-before) - w.pricingWork) / 8
		if added || step == 1 || test && !exact {
			break
		}
		test = false
	}
	return added, exact
}

func (w *worker) isPricingDear() bool {
	return w.Forest == nil && w.Shape() == caa.ShapeConnected && w.pricingWork > w.Tuning.Dear*float64(w.M*w.N)
}

// threads says how many may price at once. Below the root, the others have nodes of their own.
func (w *worker) threads() int {
	if w.atRoot && w.pricingWork > w.Tuning.Shared {
		return w.Threads
	}
	return 1
}

// guessColumns looks for gainful columns near the basic ones.
func (w *worker) guessColumns(ctx context.Context) (added bool) {
	m := w.master
	for i := range w.starts {
		w.starts[i] = w.starts[i][:0]
	}
	for j, c := range m.columns {
		if m.weights[j] > 0 {
			w.starts[c.symbol] = append(w.starts[c.symbol], c.vertices)
		}
	}
	w.pricer.Improve(ctx, m.duals, w.starts, w.threads(), func(symbol int, vertices []int32, _ bool) {
		added = m.add(symbol, vertices, true) || added
	})
	return added
}

// blend sets prices to those a share of the way between two others.
func blend(prices, from, to []int64, share float64) {
	for k := range prices {
		prices[k] = to[k] - int64((1-share)*float64(to[k]-from[k]))
	}
}
