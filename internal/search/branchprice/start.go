package branchprice

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/shapes"
)

// start finds good prices, columns and an assignment without an LP. It returns
// the root, or nil if there can be no search.
func (w *worker) start(ctx context.Context) *node {
	w.atRoot, w.bound = true, w.Total*w.Scale
	var second []int64
	w.centre, second = largestGains(w.Problem)
	if w.Certificate {
		w.proof = &proof{}
		w.proof.note(w.centre)
	}
	if !w.isPruned() && w.Shape() == caa.ShapeConnected {
		w.offer(w.primal.improve(ctx, w.Assignment(), nodePatience))
	}
	if w.pricer == nil {
		w.offer(w.primal.improve(ctx, w.Assignment(), 1000))
		return nil
	}
	if ctx.Err() != nil {
		return nil
	}
	w.rules = w.NewRules()
	w.pricer.Obey(ctx, w.rules)
	w.master.resume(&basis{slackWeights: make([]float32, w.M+w.N), duals: w.centre}, w.rules)
	if w.Forest == nil {
		w.label(ctx)
		w.guessPrices(ctx, second)
	}
	w.descend(ctx)
	w.proof.note(w.centre)
	w.master.duals.CopyFrom(w.centre)
	w.addIncumbent()
	return &node{state: &state{rules: w.rules, basis: w.master.clone(), centre: w.centre.Clone()}, bound: w.bound, proof: w.proof}
}

// largestGains returns the prices at which no shape weighs anything, and each position's second largest gain.
func largestGains(p *shapes.Problem) (prices shapes.Prices, second []int64) {
	prices, second = p.NewPrices(), make([]int64, p.N)
	largest := prices.Position
	for i := range p.M {
		for v, gain := range p.Row(i) {
			gain *= p.Scale
			largest[v], second[v] = max(largest[v], gain), max(second[v], min(largest[v], gain))
		}
	}
	return prices, second
}

// guessPrices sets the trial prices halfway between each position's two largest gains. Where
// shapes are large beside the noise, the mean gain is nearer the mark, so it tries that way too.
func (w *worker) guessPrices(ctx context.Context, second []int64) {
	high, mean := make([]int64, w.N), make([]int64, w.N)
	blend(high, w.centre.Position, second, 0.5)
	for i := range w.M {
		for v, gain := range w.Row(i) {
			mean[v] += gain * w.Scale / int64(w.M)
		}
	}
	for _, share := range []float64{0, 0.3, 0.6, 0.8, 0.95} {
		before := w.bound
		blend(w.trial.Position, high, mean, share)
		if w.price(ctx, shapes.Effort{}, func(int, []int32, bool) {}); w.bound == before || w.isPruned() {
			break
		}
	}
	copy(w.trial.Position, w.centre.Position)
}

// addIncumbent gives the LP the incumbent's shapes, so that it starts from that value.
func (w *worker) addIncumbent() {
	a, held := w.Assignment(), make([][]int32, w.M)
	for k := range w.N {
		v := int32(k)
		if w.Forest != nil {
			v = w.Forest.Order[k]
		}
		if i := a[v]; i >= 0 && w.rules.Allowed(i).Has(int(v)) {
			held[i] = append(held[i], v)
		}
	}
	for i, vertices := range held {
		if len(vertices) > 0 {
			w.master.add(i, vertices, false)
		}
	}
}

// descend is a subgradient method with momentum. It moves the prices from which
// the pricer starts, and leaves the columns of its last steps in the master.
func (w *worker) descend(ctx context.Context) {
	moved := w.trial.Position
	if w.Forest != nil {
		moved = w.trial.Symbol
	}
	excess, direction := make([]float64, len(moved)), make([]float64, len(moved))
	var chosen []share
	var keep, list bool
	found := func(symbol int, vertices []int32, isChosen bool) {
		if keep {
			w.master.add(symbol, vertices, false)
		}
		if !isChosen {
			return
		}
		if list {
			c := &column{symbol: symbol, vertices: slices.Clone(vertices)}
			chosen = append(chosen, share{column: c})
		}
		if w.Forest != nil {
			excess[symbol]++
			return
		}
		for _, v := range vertices {
			excess[v]++
		}
	}
	size, failures := 1.0, 0
	for step := 0; step < descents && ctx.Err() == nil && !w.isPruned(); step++ {
		for k := range excess {
			excess[k] = -1
		}
		before := w.bound
		keep, list, chosen = step >= descents-keptDescents, step%20 == 19 || step == 0 && w.Shape() == caa.ShapeRectangle, chosen[:0]
		w.price(ctx, shapes.Effort{}, found)
		if list {
			for k, s := range chosen {
				for _, v := range s.vertices {
					chosen[k].x += float64(w.Gain(s.symbol, int(v)))
				}
			}
			slices.SortStableFunc(chosen, func(a, b share) int { return cmp.Compare(b.x, a.x) })
			a := w.primal.assemble(ctx, chosen, w.centre)
			w.offer(w.primal.improve(ctx, a, 3))
			w.label(ctx)
		}
		if failures++; w.bound < before {
			failures = 0
		} else if failures >= 3 {
			size, failures = size*0.7, 0
		}
		var norm float64
		for k := range direction {
			if moved[k] == 0 {
				excess[k] = max(excess[k], 0)
			}
			direction[k] = momentum*direction[k] + (1-momentum)*excess[k]
			norm += excess[k] * excess[k]
		}
		length := size * float64(w.bound-w.Value()*w.Scale) / math.Max(norm, 1)
		for k, d := range direction {
			moved[k] = min(max(moved[k]+toPrice(length*d), 0), shapes.MaxPrice)
		}
	}
}
