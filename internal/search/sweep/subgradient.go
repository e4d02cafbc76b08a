package sweep

import (
	"context"
	"math"
	"slices"

	"github.com/connected-assignment/caa/internal/lp/vector"
	"github.com/connected-assignment/caa/internal/search/network"
)

// priceLimit keeps every number of a rough sweep within an int32.
const priceLimit = 1 << 29

// rough is an instance rounded to int32, position by position, for the vector kernel.
type rough struct {
	symbols            int
	unit               float64 // of one of the instance's gains
	gains, entry, open []int32
	rise, holder       []int32
}

func newRough(c *Columns) *rough {
	width := (c.M + vector.Lanes - 1) / vector.Lanes * vector.Lanes
	r := &rough{
		symbols: c.M, unit: priceLimit / float64(c.Total+1),
		gains: make([]int32, width*c.N), entry: make([]int32, width), open: make([]int32, width),
		rise: make([]int32, c.N), holder: make([]int32, c.N),
	}
	if r.unit > 1 {
		r.unit = math.Floor(r.unit) // so that ties stay ties
	}
	for i := range c.M {
		for j, gain := range c.Instance.Row(i) {
			r.gains[j*width+i] = int32(float64(gain) * r.unit)
		}
	}
	return r
}

// bound returns the Lagrangian bound in the instance's units, and counts each symbol's uses.
func (r *rough) bound(prices, uses []float64) float64 {
	var sum int64
	for i, price := range prices {
		r.entry[i] = -int32(min(price*r.unit, priceLimit))
		sum -= int64(r.entry[i])
	}
	vector.Sweep(r.gains, r.entry, r.open, r.rise, r.holder)
	clear(uses)
	for j := len(r.rise) - 1; j >= 0; {
		if r.rise[j] == 0 {
			j--
			continue
		}
		// The interval starts where what it gains beyond the best path has paid its price.
		i := r.holder[j]
		uses[i]++
		for surplus := r.entry[i]; ; {
			surplus += r.gains[j*len(r.entry)+int(i)] - r.rise[j]
			sum += int64(r.rise[j])
			if j--; surplus == 0 {
				break
			}
		}
	}
	return float64(sum) / r.unit
}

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

// EstimatePrices returns symbol prices near the LP's, by the given number of
// subgradient steps: a symbol's price rises if the longest path uses it more
// than once, and falls if not at all.
func (c *Columns) EstimatePrices(ctx context.Context, sweeps int) []int64 {
	if c.HasExactPrices() {
		return c.round(c.dilate(ctx))
	}
	bound := c.estimator(ctx)
	prices, uses := make([]float64, c.M), make([]float64, c.M)
	step, lowest := firstStep*c.commonPrice(ctx, bound, prices, uses), 0.0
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
			least = value
			copy(best, prices)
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
	return c.round(best)
}

// estimator returns the fastest way to a longest path: the vector kernel if it applies and
// most gains are not zero, and else a core of the columns.
func (c *Columns) estimator(ctx context.Context) func(prices, uses []float64) float64 {
	if s, ok := c.source.(sums); ok && c.MinGain == 1 && !c.PlaceAll && s.isDense() {
		return newRough(c).bound
	}
	core := &core{Columns: c}
	return func(prices, uses []float64) float64 { return core.bound(ctx, prices, uses) }
}

// commonPrice sets all prices to about the one at which the path has as many
// intervals as there are symbols, and returns the size of price that matters.
func (c *Columns) commonPrice(ctx context.Context, bound func(prices, uses []float64) float64, prices, uses []float64) float64 {
	high := c.Level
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
