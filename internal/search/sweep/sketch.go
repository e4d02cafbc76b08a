package sweep

import (
	"context"
	"math"
	"slices"

	"github.com/connected-assignment/caa/internal/search/network"
)

// The schedule of [Columns.Sketch]. Prices and steps are shares of the most that
// an average placed symbol can gain.
const (
	sketchSweeps                    = 20
	sketchStart                     = 0.05
	sketchFirstStep, sketchLastStep = 0.044, 0.0033
	sketchOnCourse, sketchOnTurn    = 1.5, 0.5
)

// Sketch is [Columns.Estimate] in a hurry, for a heuristic: a few bold
// steps, with no regard to a minimum gain. It returns the last longest path, on
// which a symbol may stand twice, and a true bound in the instance's units.
func (c *Columns) Sketch(ctx context.Context) (path []network.Arc, bound int64, err error) {
	r := newRough(c)
	level := float64(c.Total) / float64(min(c.M, c.N))
	prices, steps := slices.Repeat([]float64{sketchStart * level}, c.M), slices.Repeat([]float64{sketchFirstStep * level}, c.M)
	uses, direction := make([]float64, c.M), make([]int, c.M)
	decay := math.Pow(sketchLastStep/sketchFirstStep, 1.0/sketchSweeps)
	pace := [3]float64{decay * sketchOnTurn, decay, decay * sketchOnCourse} // a branch here could not be predicted
	least := r.bound(prices, uses)
	for range sketchSweeps - 1 {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		for i, n := range uses {
			excess := min(int(n)-1, maxExcess)
			if prices[i] == 0 {
				excess = max(excess, 0)
			}
			steps[i] *= pace[min(max(excess*direction[i], -1), 1)+1]
			prices[i] = max(0, prices[i]+float64(steps[i]*float64(excess)))
			direction[i] = excess
		}
		least = min(least, r.bound(prices, uses))
	}
	if r.unit >= 1 {
		// The gains were scaled by a whole number, so the sweeps were exact.
		return r.path(c), int64(min(least, float64(c.Total))), nil
	}
	pass := c.Pass(ctx, c.round(prices))
	if pass == nil {
		return nil, 0, ctx.Err()
	}
	return r.path(c), min(pass.Bound/c.Scale, c.Total), nil
}

// path returns the columns of the last sweep's longest path, from right to left.
func (r *rough) path(c *Columns) (path []network.Arc) {
	for a := range r.longest {
		a.Gain, _ = c.Instance.Worth(int(a.Symbol), a.Interval())
		path = append(path, a)
	}
	return path
}
