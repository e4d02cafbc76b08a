package vector

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

var usualSchedule = Schedule{Steps: 300, First: 1, Last: 0.03, Forgetting: 0.12, Lookahead: 0.1, Averaging: 0.12, Counted: 100}

func TestDescentAgreesWithPortable(t *testing.T) {
	for seed := range uint64(200) {
		fast, portable := &Descent{}, &Descent{isPortable: true}
		var bounds [][Width]int
		for _, d := range []*Descent{fast, portable} {
			random := rand.New(rand.NewPCG(seed, 3))
			top := []int{3, 500, 1 << 15}[seed%3] // the last saturates
			d.Reset(0, 0)
			symbols := 1 + random.IntN(12)
			for range symbols {
				d.AddSymbol(int16(-random.IntN(top)))
			}
			for node := range 1 + random.IntN(40) {
				for range 1 + random.IntN(5) {
					arc := d.AddArc(max(node-random.IntN(4), 0), random.IntN(symbols+1), int16(-random.IntN(top)))
					d.Weights[arc][random.IntN(Width)] = Closed
				}
				d.AddNode()
			}
			bounds = append(bounds, d.Run(usualSchedule))
		}
		require.Equal(t, bounds[1], bounds[0])
		require.Equal(t, portable.symbols, fast.symbols)
		require.Equal(t, portable.Counts[1:], fast.Counts[1:])
	}
}

// With arcs of one position the problem is a matching, whose least bound is its optimum.
func TestDescentFindsTheValueOfAMatching(t *testing.T) {
	const size = 5
	random := rand.New(rand.NewPCG(4, 4))
	for range 20 {
		d := &Descent{}
		d.Reset(0, 0)
		for range size {
			d.AddSymbol(0)
		}
		for j := range size {
			for symbol := 1; symbol <= size; symbol++ {
				arc := d.AddArc(j, symbol, 0)
				for lane := range Width {
					d.Weights[arc][lane] = int16(-random.IntN(400))
				}
			}
			d.AddNode()
		}
		for lane, bound := range d.Run(usualSchedule) {
			var best func(j, used int) int
			best = func(j, used int) int {
				if j == size {
					return 0
				}
				value := int(Closed)
				for i := range size {
					if used>>i&1 == 0 {
						value = max(value, int(d.Weights[1+j*size+i][lane])+best(j+1, used|1<<i))
					}
				}
				return value
			}
			require.GreaterOrEqual(t, bound, best(0, 0))
			require.LessOrEqual(t, bound, best(0, 0)+10)
		}
	}
}
