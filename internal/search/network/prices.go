package network

import (
	"math"
)

// Prices are Lagrange multipliers, in units of 1/Scale.
type Prices struct {
	Symbol []int64
	Cuts   CutSet
	Cut    []int64 // in the order of Cuts.At; of its parity form for a zero-half cut
}

// priceBudget bounds all that prices can add to a path, so that no sum overflows.
const priceBudget = 1 << 58

// Round returns integer prices near the given ones, which are in units of
// 1/Scale and are added to base. Any non-negative prices give a true bound, so
// whatever is negative, not a number, or too large is simply cut back.
func (s Shape) Round(base Prices, symbol, cut []float64) Prices {
	p := Prices{Symbol: addRounded(base.Symbol, symbol, s.PlaceAll), Cuts: base.Cuts, Cut: addRounded(base.Cut, cut, false)}
	total, least := 0.0, int64(0)
	for _, price := range p.Symbol {
		total, least = total+math.Abs(float64(price)), min(least, price)
	}
	total -= float64(least) * float64(s.N) // a path can collect a negative price at every position
	for k, price := range p.Cut {
		total += float64(price) * float64(s.reach(p.Cuts, k))
	}
	if total > priceBudget {
		divisor := int64(total/priceBudget) + 1
		for _, prices := range [][]int64{p.Symbol, p.Cut} {
			for k := range prices {
				prices[k] /= divisor
			}
		}
	}
	return p
}

func addRounded(base []int64, changes []float64, signed bool) []int64 {
	sums := make([]int64, len(base))
	for k, change := range changes {
		if sum := base[k] + Nearest(change); sum > 0 || signed {
			sums[k] = sum
		}
	}
	return sums
}

// Nearest rounds x to an integer of at most the price budget's size, and NaN to zero.
func Nearest(x float64) int64 {
	switch {
	case x > 0:
		return int64(min(x, priceBudget) + 0.5)
	case x < 0:
		return int64(max(x, -priceBudget) - 0.5)
	}
	return 0
}

// reach bounds how many times a cut's price can count in a bound or in one weight.
func (s Shape) reach(set CutSet, k int) int64 {
	if k < len(set.Parity) {
		return int64(len(set.Parity[k].Symbols) + len(set.Parity[k].Positions))
	}
	return 2 * set.At(k).RightSide() // a valid cut has no larger coefficient
}

// Constant returns the part of the bound that is not the path.
func (p *Prices) Constant() int64 {
	var sum int64
	for _, price := range p.Symbol {
		sum += price
	}
	for k, c := range p.Cuts.Parity {
		sum += p.Cut[k] * int64(len(c.Symbols)-1)
	}
	for k, c := range p.Cuts.General {
		sum += p.Cut[len(p.Cuts.Parity)+k] * c.RightSide()
	}
	return sum
}

// Weigh sets the weight of each of a sorted list of arcs: its gain less what it pays for its symbol and the cuts.
func (s Shape) Weigh(weights []int64, arcs []Arc, p *Prices) {
	weights = weights[:len(arcs)]
	charge := append(make([]int64, 1, s.M+1), p.Symbol...) // by Symbol+1
	for k, c := range p.Cuts.Parity {
		for _, i := range c.Symbols {
			charge[i+1] += p.Cut[k]
		}
	}
	for k := range arcs {
		weights[k] = arcs[k].Gain*s.Scale - charge[arcs[k].Symbol+1]
	}
	var refund [256]int64
	for g := range p.Cuts.Planes {
		if plane := p.Cuts.Planes[g]; SubsetSums(&refund, p.Cut[8*g:len(p.Cuts.Parity)]) {
			for k := range arcs {
				weights[k] += refund[plane.Odd(&arcs[k])]
			}
		}
	}
	var longest int32
	for g := range p.Cuts.General {
		c, price := &p.Cuts.General[g], p.Cut[len(p.Cuts.Parity)+g]
		if price == 0 {
			continue
		}
		if longest == 0 {
			longest = Longest(arcs)
		}
		for k, end := c.Near(len(arcs), func(k int) int32 { return arcs[k].From }, longest); k < end; k++ {
			weights[k] -= price * c.Of(&arcs[k])
		}
	}
}

// Longest returns the most positions that one of the arcs covers.
func Longest(arcs []Arc) (length int32) {
	for k := range arcs {
		length = max(length, arcs[k].To-arcs[k].From)
	}
	return length
}
