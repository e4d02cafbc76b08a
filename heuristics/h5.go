package heuristics

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/connected-assignment/caa"
)

const (
	lagrangianIterations = 200 // γ
	firstStepScale       = 2.0 // ε
	stepPatience         = 10  // iterations without a lower L(λ) before ε is halved

	// maxLagrangianPositions keeps the two numbers for each pattern within 200 MB.
	maxLagrangianPositions = 5000
)

// lagrangian is H5, Algorithm 8: subgradient steps on formulation XY with its
// linking rows (4.8) relaxed, and at each step a matching of the symbols to the
// patterns that y chose.
//
// The thesis gives no parameters. We start λ at each pattern's largest gain,
// where L(λ) is the leaders' total, take LB to be the best value so far, and use
// the constants above. Each matching is filled by [problem.fill] before it is
// valued. The steps end early when L(λ) leaves no room for a better value.
func lagrangian(ctx context.Context, p *problem) (caa.Assignment, error) {
	if p.Positions() > maxLagrangianPositions {
		return nil, fmt.Errorf("%w: it has %d positions, and a multiplier for every interval is kept only up to %d",
			ErrTooLarge, p.Positions(), maxLagrangianPositions)
	}
	d, err := newPatternPrices(ctx, p)
	if err != nil {
		return nil, err
	}
	var best caa.Assignment
	bestValue, lowest := int64(-1), math.Inf(1)
	scale, stalled := firstStepScale, 0
	for range lagrangianIterations {
		x, symbolsValue, err := d.choosePerSymbol(ctx)
		if err != nil {
			return best, err
		}
		y, patternsValue := d.chooseDisjoint()
		a, err := d.match(ctx, y)
		if err != nil {
			return best, err
		}
		if value := p.total(p.fill(a)); value > bestValue {
			best, bestValue = a, value
		}
		relaxed := symbolsValue + patternsValue
		if relaxed < lowest {
			lowest, stalled = relaxed, 0
		} else if stalled++; stalled == stepPatience {
			scale, stalled = scale/2, 0
		}
		if lowest < float64(bestValue+1) {
			break
		}
		d.step(x, y, scale*(relaxed-float64(bestValue)))
	}
	return best, nil
}

// patternPrices holds λ. Its tables are indexed by last position, then first.
type patternPrices struct {
	sums    runningSums
	price   [][]float64
	topGain [][]float64 // the most that any symbol gains on the pattern
}

func newPatternPrices(ctx context.Context, p *problem) (*patternPrices, error) {
	sums, err := p.runningSums(ctx)
	if err != nil {
		return nil, err
	}
	d := &patternPrices{sums: sums}
	largest := make([]int64, p.Positions())
	for last := range p.Positions() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		clear(largest)
		for _, before := range sums {
			through := before[last+1]
			for first, skipped := range before[:last+1] {
				largest[first] = max(largest[first], through-skipped)
			}
		}
		top := make([]float64, last+1)
		for first := range top {
			top[first] = float64(largest[first])
		}
		d.topGain, d.price = append(d.topGain, top), append(d.price, slices.Clone(top))
	}
	return d, nil
}

// choosePerSymbol solves (P1): each symbol takes its most profitable pattern, if
// any. Only the few patterns priced below their top gain can be profitable.
func (d *patternPrices) choosePerSymbol(ctx context.Context) (x []caa.Interval, value float64, err error) {
	var cheap []caa.Interval
	for last, prices := range d.price {
		for first, top := range d.topGain[last] {
			if prices[first] < top {
				cheap = append(cheap, caa.Interval{First: first, Last: last})
			}
		}
	}
	for i := range d.sums {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		var best caa.Interval
		var bestProfit float64
		for _, q := range cheap {
			if profit := float64(d.sums.over(i, q)) - d.price[q.Last][q.First]; profit > bestProfit {
				best, bestProfit = q, profit
			}
		}
		if bestProfit > 0 {
			x, value = append(x, best), value+bestProfit
		}
	}
	return x, value, nil
}

// chooseDisjoint solves (P2): the disjoint patterns of the largest total price.
// As no price is negative they can cover the array. Ties go to longer patterns.
func (d *patternPrices) chooseDisjoint() (y []caa.Interval, value float64) {
	n := len(d.price)
	before, start := make([]float64, n+1), make([]int, n)
	for last, prices := range d.price {
		best := -1.0
		for first, price := range prices {
			if total := before[first] + price; total > best {
				best, start[last] = total, first
			}
		}
		before[last+1] = best
	}
	for last := n - 1; last >= 0; last = start[last] - 1 {
		y = append(y, caa.Interval{First: start[last], Last: last})
	}
	return y, before[n]
}

// match is Algorithm 9.
func (d *patternPrices) match(ctx context.Context, y []caa.Interval) (caa.Assignment, error) {
	symbols, err := heaviestMatching(ctx, len(y), len(d.sums), func(k, i int) int64 { return d.sums.over(i, y[k]) })
	a := caa.NewAssignment(len(d.price))
	for k, symbol := range symbols {
		if symbol != unmatched {
			a.Place(symbol, y[k])
		}
	}
	return a, err
}

// step is (6.5) to (6.7), where reach is ε·(L(λ) − LB).
func (d *patternPrices) step(x, y []caa.Interval, reach float64) {
	subgradient := make(map[caa.Interval]int, len(x)+len(y))
	for _, q := range y {
		subgradient[q]++
	}
	for _, q := range x {
		subgradient[q]--
	}
	norm := 0
	for _, g := range subgradient {
		norm += g * g
	}
	length := reach / float64(max(norm, 1))
	for q, g := range subgradient {
		// The conversion forbids a fused multiply-add, which would round differently on arm64.
		d.price[q.Last][q.First] = max(0, d.price[q.Last][q.First]-float64(length*float64(g)))
	}
}
