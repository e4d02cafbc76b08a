package sweep

import (
	"math"
	"slices"

	"github.com/connected-assignment/caa/internal/lp/vector"
	"github.com/connected-assignment/caa/internal/search/network"
)

const (
	// priceLimit keeps every number of a rough sweep within an int32.
	priceLimit = 1 << 29
	// stageLength is the number of positions after which a lane may pass to another symbol.
	stageLength = 32
)

// rough is an instance rounded to int32, position by position, for the vector kernel.
// Symbols that gain in different stages of the array may share a lane.
type rough struct {
	unit   float64 // of one of the instance's gains
	length int     // of a stage
	// symbols has each lane's symbol, by stage. An empty lane has M.
	symbols            [][]int32
	gains, entry, open []int32
	charge             []int32 // by symbol: its price, negated
	rise, holder       []int32 // by position
}

// newRough gives each symbol a lane of its own.
func newRough(c *Columns) *rough {
	return newRoughOn(c, c.N, slices.Repeat([]span{{0, 1}}, c.M))
}

// newSparseRough leaves out the stages in which a symbol has only slight gains, if that saves most of the work.
func newSparseRough(c *Columns) *rough {
	stages, cells := make([]span, c.M), 0
	for i, own := range c.source.(sums).withoutSlightGains() {
		stages[i] = span{own.from / stageLength, (own.to + stageLength - 1) / stageLength}
		if cells += (stages[i].to - stages[i].from) * stageLength; 4*cells > c.M*c.N {
			return newRough(c)
		}
	}
	return newRoughOn(c, stageLength, stages)
}

// newRoughOn has each symbol only in its stages.
func newRoughOn(c *Columns, length int, stages []span) *rough {
	order, lanes := make([]int, c.M), make([]int, c.M)
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, k int) int { return stages[i].from - stages[k].from })
	count := (c.N + length - 1) / length
	freed, width := make([][]int, count+1), 0 // the lanes that come free at each stage
	var free []int
	for k, stage := 0, 0; k < c.M; k++ {
		i := order[k]
		for ; stage <= stages[i].from; stage++ {
			free = append(free, freed[stage]...)
		}
		if len(free) == 0 {
			free, width = append(free, width), width+1
		}
		lanes[i], free = free[len(free)-1], free[:len(free)-1]
		freed[stages[i].to] = append(freed[stages[i].to], lanes[i])
	}
	width = (width + vector.Lanes - 1) / vector.Lanes * vector.Lanes
	r := &rough{
		unit: priceLimit / float64(c.Total+1), length: length,
		symbols: slices.Collect(slices.Chunk(slices.Repeat([]int32{int32(c.M)}, width*count), width)),
		gains:   make([]int32, width*c.N), entry: make([]int32, width), open: make([]int32, width),
		charge: make([]int32, c.M+1), rise: make([]int32, c.N), holder: make([]int32, c.N),
	}
	if r.unit > 1 {
		r.unit = math.Floor(r.unit) // so that ties stay ties
	}
	for i, lane := range lanes {
		for stage := stages[i].from; stage < stages[i].to; stage++ {
			r.symbols[stage][lane] = int32(i)
		}
		first := stages[i].from * length
		for j, gain := range c.Instance.Row(i)[first:min(stages[i].to*length, c.N)] {
			r.gains[(first+j)*width+lane] = int32(float64(gain) * r.unit)
		}
	}
	return r
}

// bound returns the Lagrangian bound in the instance's units, and counts each symbol's uses.
func (r *rough) bound(prices, uses []float64) float64 {
	var sum int64
	charge, entry, open, unit := r.charge, r.entry, r.open, r.unit
	for i, price := range prices {
		charge[i] = -int32(min(int64(price*unit), priceLimit))
		sum -= int64(charge[i])
	}
	for stage, symbols := range r.symbols {
		first, end := stage*r.length, min((stage+1)*r.length, len(r.rise))
		for lane, i := range symbols {
			if entry[lane] = charge[i]; stage > 0 && r.symbols[stage-1][lane] == i {
				open[lane] -= r.rise[first-1]
			} else {
				open[lane] = charge[i]
			}
		}
		vector.Sweep(r.gains[first*len(symbols):end*len(symbols)], entry, open, r.rise[first:end], r.holder[first:end])
	}
	clear(uses)
	for a := range r.longest {
		uses[a.Symbol]++
	}
	for _, rise := range r.rise {
		sum += int64(rise)
	}
	return float64(sum) / r.unit
}

// longest yields the columns of the last sweep's longest path, from right to left and without their gains.
func (r *rough) longest(yield func(network.Arc) bool) {
	gains, rise, width, stage := r.gains, r.rise, len(r.entry), len(r.symbols)-1
	for j := len(rise) - 1; j >= 0; j-- {
		if rise[j] == 0 {
			continue
		}
		for j < stage*r.length {
			stage--
		}
		// The interval starts where what it gains beyond the best path has paid its price.
		lane := int(r.holder[j])
		a := network.Arc{To: int32(j + 1), Symbol: r.symbols[stage][lane]}
		for surplus := r.charge[a.Symbol]; ; j-- {
			if surplus += gains[j*width+lane] - rise[j]; surplus == 0 {
				break
			}
		}
		if a.From = int32(j); !yield(a) {
			return
		}
	}
}
