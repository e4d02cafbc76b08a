package sweep

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/connected-assignment/caa/internal/lp/vector"
)

// The constants of Shor's r-algorithm.
const (
	dilation             = 3.0
	longerStep, shorter  = 1.2, 0.95
	stepsBeforeLonger    = 3
	evaluationsPerSymbol = 60
	// maxDilated is the most symbols for which a step, in time M², is worth it.
	maxDilated = 300
)

// HasExactPrices reports whether [Columns.Estimate] comes about as close as the LP does.
func (c *Columns) HasExactPrices() bool {
	return c.PlaceAll && c.M <= maxDilated && c.Instance.IsTable()
}

// dilate finds prices of any sign by Shor's r-algorithm: subgradient
// steps in a space that is stretched across each ridge met. Where every symbol must be placed,
// a small error in the price of a short one makes a path repeat it hundreds of times, and
// plain steps never settle.
func (c *Columns) dilate(ctx context.Context) []float64 {
	m, all := c.M, c.wholeCore()
	prices, uses := make([]float64, m), make([]float64, m)
	best, least := slices.Clone(prices), math.Inf(1)
	left := evaluationsPerSymbol * m
	// evaluate leaves the subgradient, negated, in uses.
	evaluate := func() {
		if value := all.bound(ctx, prices, uses); value < least {
			least = value
			copy(best, prices)
		}
		floats.AddConst(-1, uses)
		left--
	}
	axes := make([][]float64, m) // of the stretched space
	for k := range axes {
		axes[k] = make([]float64, m)
		axes[k][k] = 1
	}
	// along returns v in the stretched space, with length 1, and what that stands for in prices.
	along := func(v []float64) (unit, direction []float64) {
		unit, direction = make([]float64, m), make([]float64, m)
		for k, axis := range axes {
			unit[k] = floats.Dot(axis, v)
		}
		floats.Scale(1/max(floats.Norm(unit, 2), math.SmallestNonzeroFloat64*1e30), unit)
		for k, axis := range axes {
			vector.AddScaled(direction, unit[k], axis)
		}
		return unit, direction
	}
	evaluate()
	for step := c.Level / 4; left > 0 && least >= float64(c.Least) && ctx.Err() == nil; {
		before := slices.Clone(uses)
		_, direction := along(uses)
		if step*floats.Norm(direction, 2) < 1e-4 {
			break
		}
		steps := 0
		for downhill := true; downhill && left > 0 && least >= float64(c.Least); downhill = floats.Dot(direction, uses) > 0 {
			vector.AddScaled(prices, step, direction)
			evaluate()
			if steps++; steps%stepsBeforeLonger == 0 {
				step *= longerStep
			}
		}
		if steps == 1 {
			step *= shorter
		}
		floats.Sub(before, uses)
		ridge, across := along(before)
		for k, axis := range axes {
			vector.AddScaled(axis, (1/dilation-1)*ridge[k], across)
		}
	}
	return best
}
