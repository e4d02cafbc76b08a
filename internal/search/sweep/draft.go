package sweep

import (
	"context"

	"github.com/connected-assignment/caa/internal/search/network"
)

const (
	// roughBonus is the bonus of a hold, in a rough sweep's units.
	roughBonus = priceLimit / 4
	// draftLevel is the share of the largest price that the steps are scaled to.
	draftLevel = 0.3
)

// A Draft estimates the LP over all the columns that obey some holds. It is rough, and only suggests prices and points.
type Draft struct {
	columns *Columns
	rough   *rough
}

// NewDraft returns a draft for one thread.
func (c *Columns) NewDraft() *Draft { return &Draft{c, newRough(c)} }

// Descend takes so many subgradient steps from some prices. It returns the best prices, their bound in gains,
// and the mean of the last paths, without their gains.
func (d *Draft) Descend(ctx context.Context, holds []Hold, start []int64, steps int) (found []int64, bound float64, flows []network.Flow) {
	c, r, held := d.columns, d.rough, outermost(holds)
	prices, paid := make([]float64, c.M), 0.0
	for i, price := range start {
		prices[i] = float64(price) / float64(c.Scale)
	}
	for i, positions := range held {
		prices[i] = -roughBonus / 2 / r.unit
		for _, j := range positions {
			defer d.add(i, j, roughBonus)()
			prices[i], paid = prices[i]+roughBonus/r.unit, paid+roughBonus/r.unit
		}
	}
	for _, h := range holds {
		if !h.Yes {
			defer d.add(h.Symbol, h.Position, -roughBonus)()
		}
	}
	counted, left := steps/3, steps
	c.descend(ctx, func(prices, uses []float64) float64 {
		value := r.bound(prices, uses) - paid
		if left--; left < counted {
			for a := range r.longest {
				flows = append(flows, network.Flow{Arc: a, Value: 1 / float64(counted)})
			}
		}
		return value
	}, prices, draftLevel*c.Level, steps, steps)
	if bound = r.bound(prices, make([]float64, c.M)) - paid; left > 0 {
		flows = flows[:0] // the steps have ended early, at an optimal assignment
		for a := range r.longest {
			flows = append(flows, network.Flow{Arc: a, Value: 1})
		}
	}
	for i := range held {
		prices[i] = 0
	}
	return c.round(prices), bound, merged(c.Shape, flows)
}

// add changes one of the rough gains, and returns what undoes that.
func (d *Draft) add(symbol, position, change int32) (undo func()) {
	gain := &d.rough.gains[int(position)*len(d.rough.entry)+int(symbol)]
	old := *gain
	*gain = max(old+change, -roughBonus)
	return func() { *gain = old }
}

// merged adds up the flows on each arc.
func merged(shape network.Shape, flows []network.Flow) (sums []network.Flow) {
	places := map[uint64]int{}
	for _, f := range flows {
		if k, ok := places[shape.Key(f.Arc)]; ok {
			sums[k].Value += f.Value
		} else {
			places[shape.Key(f.Arc)], sums = len(sums), append(sums, f)
		}
	}
	return sums
}
