package formulation

import (
	"fmt"
	"iter"
	"slices"
	"sync"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/lp/mip"
	"github.com/connected-assignment/caa/polytope"
)

// rectangles is [Compact] for rectangles. A strip is an interval of the grid's
// shorter side, and so an array along the longer one. There is a z and a start
// for each symbol, strip and place along it, and a symbol starts once in all.
type rectangles struct {
	*caa.Instance
	across polytope.Space // the shorter side
	length int            // of the longer one
	tall   bool           // the strips are of columns, not of rows
	// strips waits until a model has passed the limit on size.
	strips func() []caa.Interval
}

func newRectangles(in *caa.Instance) rectangles {
	rows, columns := in.Graph().Grid()
	across := polytope.Space{M: in.Symbols(), N: min(rows, columns)}
	strips := sync.OnceValue(func() []caa.Interval { return slices.Collect(across.Intervals()) })
	return rectangles{in, across, max(rows, columns), rows > columns, strips}
}

// count returns the number of z. The starts come after them.
func (r rectangles) count() int { return r.across.Dimension() * r.length }

func (r rectangles) decode(z int) (symbol int, strip caa.Interval, place int) {
	return z / r.length / r.across.Patterns(), r.strips()[z/r.length%r.across.Patterns()], z % r.length
}

// cells yields the positions that a z stands for.
func (r rectangles) cells(z int) iter.Seq2[int, int] {
	return func(yield func(symbol, position int) bool) {
		symbol, strip, place := r.decode(z)
		for k := strip.First; k <= strip.Last; k++ {
			position := k*r.length + place
			if r.tall {
				position = place*r.across.N + k
			}
			if !yield(symbol, position) {
				return
			}
		}
	}
}

func (r rectangles) variables(yield func(int, polytope.Variable) bool) {
	for z := range r.count() {
		for symbol, j := range r.cells(z) {
			if !yield(z, polytope.Variable{Symbol: symbol, Interval: caa.Interval{First: j, Last: j}}) {
				return
			}
		}
	}
}

func (r rectangles) appendName(to []byte, v int) []byte {
	symbol, strip, place := r.decode(v % r.count())
	return appendName(to, [...]string{"z", "start"}[v/r.count()], symbol, strip.First, strip.Last, place)
}

func (r rectangles) gain(v int) (sum int64) {
	if v < r.count() {
		for symbol, j := range r.cells(v) {
			sum += r.Gain(symbol, j)
		}
	}
	return sum
}

func (r rectangles) model() *mip.Model {
	across, along := "row", "column"
	if r.tall {
		across, along = along, across
	}
	count, own := r.count(), r.count()/r.Symbols()
	return &mip.Model{
		Comment: []string{
			fmt.Sprintf("z_i_a_b_k is 1 if symbol i holds exactly the %ss a..b of %s k.", across, along),
			"start_i_a_b_k is 1 if its rectangle starts there.",
		},
		Variables: 2 * count, Binaries: count, AppendName: r.appendName, Gain: r.gain,
		Groups: []mip.Group{r.positionRows(), {
			Name: "rise", Count: float64(count), Nonzeros: float64(3*count - r.across.Dimension()),
			Rows: rowsOf(count, 0, func(terms []mip.Term, z int) []mip.Term {
				if terms = append(terms, plus(z)); z%r.length > 0 {
					terms = append(terms, minus(z-1))
				}
				return append(terms, minus(count+z))
			}),
		}, {
			Name: "symbol", Count: float64(r.Symbols()), Nonzeros: float64(count),
			Rows: rowsOf(r.Symbols(), 1, func(terms []mip.Term, i int) []mip.Term {
				for z := range own {
					terms = append(terms, plus(count+i*own+z))
				}
				return terms
			}),
		}},
	}
}

func (r rectangles) positionRows() mip.Group {
	return mip.Group{
		Name: "position", Count: float64(r.Positions()), Nonzeros: float64(r.Symbols()*r.length) * choose(r.across.N+2, 3),
		Rows: rowsOf(r.Positions(), 1, func(terms []mip.Term, j int) []mip.Term {
			k, place := j/r.length, j%r.length
			if r.tall {
				k, place = j%r.across.N, j/r.across.N
			}
			for index, v := range r.across.Variables() {
				if v.Interval.Contains(k) {
					terms = append(terms, plus(index*r.length+place))
				}
			}
			return terms
		}),
	}
}
