package separation

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

func init() {
	separators[cuts.ZeroHalf{}.Family()] = func(effort Effort) Separator { return zeroHalf{effort} }
}

// zeroHalf separates zero-half cuts, which is NP-hard in general (Caprara and
// Fischetti 1996), by Gaussian elimination modulo 2.
//
// An odd set of rows gives a cut that is violated by half of 1 − w, where w
// adds up the slacks of those rows and the columns that lie in an odd number of
// them. So elimination clears the largest values first. Whatever freedom is
// left then goes to clearing the hints, which makes the cut deep where the LP
// is about to move. A thorough search repeats with the order shaken, since a
// wider choice of cuts takes the bound further in fewer rounds.
type zeroHalf struct {
	effort Effort
}

// A cut is ranked by its violation over the weight of the hints that it leaves
// odd. That weight starts at hintFloor, and a hint's share falls by a factor of
// e^hintDecay over as many hints as there are rows.
const (
	hintFloor = 0.1
	hintDecay = 6.0
)

// maxParityRows keeps the elimination's square matrix within about 100 MB.
const maxParityRows = 16000

func (z zeroHalf) Separate(ctx context.Context, space polytope.Space, x polytope.Point) []cuts.Cut {
	system := newParitySystem(space, x)
	if system.rows() > maxParityRows {
		return nil
	}
	found := system.violatedCuts(ctx)
	if z.effort == Exact {
		const minShakes, maxShakes = 10, 30
		random := rand.New(rand.NewPCG(uint64(len(x)), 0))
		for try := 0; (try < minShakes || try < maxShakes && len(found) == 0) && ctx.Err() == nil; try++ {
			system.order(func(value float64) float64 { return value * (0.2 + random.Float64()) })
			found = append(found, system.violatedCuts(ctx)...)
		}
		found = distinct(found)
	}
	return mostViolated(found)
}

// A paritySystem has a row for each symbol of a point, and one for each
// boundary at which an interval starts or ends: the sum of the position rows
// on its two sides. Each column then lies in at most three rows.
type paritySystem struct {
	boundaries, symbols []int
	columns             []parityColumn
	positive            int // columns with a value; hints follow them
}

type parityColumn struct {
	rows        [3]int32 // −1 for none
	value, rank float64
}

func (p *paritySystem) rows() int { return len(p.boundaries) + len(p.symbols) }

func newParitySystem(space polytope.Space, x polytope.Point) *paritySystem {
	p := &paritySystem{}
	boundaryRow, symbolRow := make([]int32, space.N+1), make([]int32, space.M)
	for _, e := range x {
		boundaryRow[e.Interval.First], boundaryRow[e.Interval.Last+1], symbolRow[e.Symbol] = 1, 1, 1
	}
	p.boundaries = number(boundaryRow, 0)
	p.symbols = number(symbolRow, len(p.boundaries))

	var hints []parityColumn
	load := make([]float64, p.rows()) // of a symbol, or its change at a boundary
	for _, e := range x {
		c := parityColumn{rows: [3]int32{boundaryRow[e.Interval.First], boundaryRow[e.Interval.Last+1], symbolRow[e.Symbol]}, value: e.Value}
		if e.Value == 0 {
			hints = append(hints, c)
			continue
		}
		p.columns = append(p.columns, c)
		load[c.rows[0]] += e.Value
		load[c.rows[1]] -= e.Value
		load[c.rows[2]] += e.Value
	}
	covered := 0.0
	for row := range int32(p.rows()) {
		slack := parityColumn{rows: [3]int32{row, -1, -1}, value: 1 - load[row]}
		if int(row) < len(p.boundaries) {
			covered += load[row]
			slack = parityColumn{rows: [3]int32{row, row + 1, -1}, value: 1 - covered}
		}
		if slack.value > minViolation && int(row) != len(p.boundaries)-1 {
			p.columns = append(p.columns, slack)
		}
	}
	p.positive, p.columns = len(p.columns), append(p.columns, hints...)
	p.order(func(value float64) float64 { return value })
	return p
}

// number replaces each nonzero mark by its rank from first, and returns their indices.
func number(marks []int32, first int) (indices []int) {
	for k, mark := range marks {
		if mark != 0 {
			marks[k], indices = int32(first+len(indices)), append(indices, k)
		}
	}
	return indices
}

func (p *paritySystem) order(rank func(value float64) float64) {
	positive := p.columns[:p.positive]
	for k := range positive {
		positive[k].rank = rank(positive[k].value)
	}
	slices.SortFunc(positive, func(a, b parityColumn) int { return cmp.Compare(b.rank, a.rank) })
}

// violatedCuts eliminates, and reads a cut off each row sum that is odd and light.
func (p *paritySystem) violatedCuts(ctx context.Context) []violated {
	inverse := newBitInverse(p.rows())
	for k, c := range p.columns {
		if k%256 == 0 && ctx.Err() != nil {
			return nil
		}
		inverse.pivot(c.rows[:])
	}
	// A sum has an odd right side if it has an odd number of the symbols and the two outer boundaries.
	rightSide := []int32{0, int32(len(p.boundaries) - 1)}
	for k := range p.symbols {
		rightSide = append(rightSide, int32(len(p.boundaries)+k))
	}
	odd := slices.Clone(inverse.apply(rightSide))
	weight, hintWeight := make([]float64, p.rows()), make([]float64, p.rows())
	for k, c := range p.columns {
		totals, value := weight, c.value
		if k >= p.positive {
			totals, value = hintWeight, math.Exp(-hintDecay*float64(k-p.positive)/float64(p.rows()))
		}
		for w, word := range inverse.apply(c.rows[:]) {
			for word &= odd[w]; word != 0; word &= word - 1 {
				totals[64*w+bits.TrailingZeros64(word)] += value
			}
		}
	}
	var found []violated
	for sum := range weight {
		if violation := (1 - weight[sum]) / 2; odd[sum/64]>>(sum%64)&1 == 1 && violation > 100*minViolation {
			found = append(found, violated{p.cut(inverse, sum), violation / (hintFloor + hintWeight[sum])})
		}
	}
	return found
}

func (p *paritySystem) cut(inverse *bitInverse, sum int) cuts.ZeroHalf {
	c := cuts.ZeroHalf{Symbols: []int{}, Positions: []int{}}
	for k, boundary := range p.boundaries[1:] {
		if inverse.holds(sum, k) != inverse.holds(sum, k+1) {
			c.Positions = append(c.Positions, boundary-1)
		}
	}
	for k, symbol := range p.symbols {
		if inverse.holds(sum, len(p.boundaries)+k) {
			c.Symbols = append(c.Symbols, symbol)
		}
	}
	return c
}
