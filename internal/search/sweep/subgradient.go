package sweep

import (
	"context"
	"math"
	"slices"

	"github.com/connected-assignment/caa/internal/lp/vector"
	"github.com/connected-assignment/caa/internal/search/network"
)

func (c *Columns) round(prices []float64) []int64 {
	scaled := make([]float64, c.M)
	vector.AddScaled(scaled, float64(c.Scale), prices)
	return c.Round(network.Prices{Symbol: make([]int64, c.M)}, scaled, nil).Symbol
}

// The schedule of the subgradient method. Steps are shares of the common price.
const (
	firstStep, lastStep = 0.3, 0.0015
	// memory is the weight of the old direction in the new, which damps zigzags.
	memory = 0.75
	// A symbol's own step grows while its price keeps its course, and shrinks
	// when it turns: the prices of one instance can differ by orders of magnitude.
	onCourse, onTurn, maxPace = 1.12, 0.9, 100
	maxExcess                 = 10
)

// An estimator finds a longest path at some prices. It returns the bound, and counts each symbol's uses.
type estimator func(prices, uses []float64) float64

// Estimate returns a pass at symbol prices near the LP's. If ctx ends first, it
// returns the best pass that it has made on the way, if any.
func (c *Columns) Estimate(ctx context.Context, sweeps int) *Pass {
	core := &core{Columns: c, isChosen: map[uint64]bool{}}
	byCore := func(prices, uses []float64) float64 { return core.bound(ctx, prices, uses) }
	prices := make([]float64, c.M)
	l, isList := c.source.(list)
	switch {
	case c.HasExactPrices():
		prices = c.dilate(ctx)
	case isList && l.count <= wholeDepth*(c.M+c.N):
		core = c.wholeCore()
		c.descend(ctx, byCore, prices, c.commonPrice(ctx, byCore, prices), sweeps, sweeps)
	case c.Instance.IsTable():
		// A core's bound can be too low while the prices still move far, so only the last steps compete.
		c.descend(ctx, byCore, prices, c.commonPrice(ctx, byCore, prices), sweeps, sweeps/4)
	default:
		// The vector kernel knows no rules, but its prices are a good start under them.
		plain := c
		if isList {
			plain = &Columns{Shape: c.Shape, Instance: c.Instance}
			plain.useSums()
		}
		quick := newSparseRough(plain).bound
		level := c.commonPrice(ctx, quick, prices)
		if c.descend(ctx, quick, prices, level, sweeps, sweeps); isList || c.MinGain != 1 || c.PlaceAll {
			c.descend(ctx, byCore, prices, level/2, sweeps, sweeps/4)
		}
	}
	if pass := c.Pass(ctx, c.round(prices)); pass != nil && (core.best == nil || pass.Bound <= core.best.Bound) {
		return pass
	}
	return core.best
}

// descend takes so many subgradient steps, scaled to a level of prices, and leaves the best prices of the
// last few. A symbol's price rises if the longest path uses it more than once, and falls if not at all.
func (c *Columns) descend(ctx context.Context, bound estimator, prices []float64, level float64, sweeps, lastFew int) {
	uses, step, lowest := make([]float64, c.M), firstStep*level, 0.0
	if c.PlaceAll {
		lowest = math.Inf(-1)
	}
	decay := math.Pow(lastStep/firstStep, 1/float64(sweeps))
	direction, pace := make([]float64, c.M), slices.Repeat([]float64{1}, c.M)
	best, least := make([]float64, c.M), math.Inf(1)
	if !c.PlaceAll {
		least = float64(c.Total) // the bound without prices
	}
	for moved := true; moved && sweeps > 0 && ctx.Err() == nil; sweeps-- {
		moved = false // and if it stays so, the path is an optimal assignment
		if value := bound(prices, uses); value < least {
			if copy(best, prices); sweeps <= lastFew {
				least = value
			}
		}
		for i, n := range uses {
			excess := min(n-1, maxExcess)
			if prices[i] == lowest {
				excess = max(excess, 0)
			}
			moved = moved || excess != 0
			if course := excess * direction[i]; course > 0 && pace[i] < maxPace {
				pace[i] *= onCourse
			} else if course < 0 {
				pace[i] *= onTurn
			}
			direction[i] = memory*direction[i] + (1-memory)*excess
			prices[i] = max(lowest, prices[i]+step*pace[i]*direction[i])
		}
		step *= decay
	}
	copy(prices, best)
}

// commonPrice sets all prices to about the one at which the path has as many
// intervals as there are symbols, and returns the size of price that matters.
func (c *Columns) commonPrice(ctx context.Context, bound estimator, prices []float64) float64 {
	uses, high := make([]float64, c.M), c.Level
	low := high / 1024
	for range 6 {
		middle := math.Sqrt(low * high)
		for i := range prices {
			prices[i] = middle
		}
		if ctx.Err() != nil {
			break
		}
		bound(prices, uses)
		intervals := 0.0
		for _, n := range uses {
			intervals += n
		}
		if intervals > 0.8*float64(min(c.M, c.N)) {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}
