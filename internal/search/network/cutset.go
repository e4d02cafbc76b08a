package network

import (
	"github.com/connected-assignment/caa/cuts"
)

// A CutSet is a list of cuts, arranged for pricing. It never changes.
//
// A zero-half cut on symbols S and positions T is held in its parity form. Call
// an arc odd if it lies in an odd number of those rows. Adding the rows back
// turns the cut into
//
//	Σ odd arcs + Σ over S of (1 − symbol's arcs) ≥ 1,
//
// which is sparse in a basis, where few arcs are odd. And whether an arc is odd
// is the XOR of a bit of each end and a bit of its symbol, so one byte and one
// table look-up price it in eight cuts at once.
type CutSet struct {
	Parity  []cuts.ZeroHalf
	General []General
	Planes  []Plane // Planes[g] holds Parity[8g:8g+8]
}

// A Plane has a bit for each of eight zero-half cuts.
type Plane struct {
	node   []uint8
	symbol []uint8 // by Symbol+1, so that Skip has an entry
}

// Odd returns the cuts in which a is odd.
func (p *Plane) Odd(a *Arc) uint8 { return p.node[a.From] ^ p.node[a.To] ^ p.symbol[a.Symbol+1] }

// Holding returns the cuts whose S holds a symbol.
func (p *Plane) Holding(symbol int) uint8 { return p.symbol[symbol+1] }

// NewCutSet arranges the cuts. Those of a kind keep their order.
func (s Shape) NewCutSet(list []cuts.Cut) CutSet {
	var set CutSet
	for _, c := range list {
		if parity, ok := c.(cuts.ZeroHalf); ok {
			set.Parity = append(set.Parity, parity)
		} else {
			set.General = append(set.General, s.newGeneral(c))
		}
	}
	for k, c := range set.Parity {
		if k%8 == 0 {
			set.Planes = append(set.Planes, Plane{make([]uint8, s.N+1), make([]uint8, s.M+1)})
		}
		plane, bit := set.Planes[k/8], uint8(1)<<(k%8)
		for _, i := range c.Symbols {
			plane.symbol[i+1] |= bit
		}
		for _, j := range c.Positions {
			plane.node[j+1] |= bit
		}
	}
	for _, plane := range set.Planes {
		for j := range s.N {
			plane.node[j+1] ^= plane.node[j]
		}
	}
	return set
}

// Len returns the number of cuts.
func (c *CutSet) Len() int { return len(c.Parity) + len(c.General) }

// At returns cut k. The zero-half cuts come first.
func (c *CutSet) At(k int) cuts.Cut {
	if k < len(c.Parity) {
		return c.Parity[k]
	}
	return c.General[k-len(c.Parity)].Cut
}

// SubsetSums sets sums[b] to the sum of the values at b's bits, for the first
// eight values, and reports whether any of them is nonzero.
func SubsetSums[T int64 | float64](sums *[256]T, values []T) (nonzero bool) {
	sums[0] = 0
	for bit, value := range values[:min(8, len(values))] {
		nonzero = nonzero || value != 0
		upper := sums[1<<bit:][:1<<bit]
		for b, sum := range sums[:len(upper)] {
			upper[b] = sum + value
		}
	}
	return nonzero
}
