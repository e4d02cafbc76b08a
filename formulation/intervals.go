package formulation

import (
	"slices"
	"sync"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/lp/mip"
	"github.com/connected-assignment/caa/polytope"
)

const xComment = "x_i_a_b is 1 if symbol i holds exactly the positions a..b."

// intervals numbers the variables of X as [polytope.Space] does, and after them
// the y of each pattern. Its tables wait until a model has passed the limit on size.
type intervals struct {
	polytope.Space
	patterns func() []caa.Interval
	sums     func() [][]int64
}

func newIntervals(in *caa.Instance) intervals {
	space := polytope.Space{M: in.Symbols(), N: in.Positions()}
	return intervals{
		Space:    space,
		patterns: sync.OnceValue(func() []caa.Interval { return slices.Collect(space.Intervals()) }),
		sums:     sync.OnceValue(func() [][]int64 { return prefixSums(in) }),
	}
}

// prefixSums returns each symbol's gain before each position.
func prefixSums(in *caa.Instance) [][]int64 {
	sums := make([][]int64, in.Symbols())
	for i := range sums {
		sums[i] = make([]int64, in.Positions()+1)
		for j, gain := range in.Row(i) {
			sums[i][j+1] = sums[i][j] + gain
		}
	}
	return sums
}

func (s intervals) x(symbol, pattern int) int { return symbol*s.Patterns() + pattern }
func (s intervals) y(pattern int) int         { return s.x(s.M, pattern) }

func (s intervals) model(f Formulation) *mip.Model {
	model := &mip.Model{
		Comment:    []string{xComment},
		Variables:  s.Dimension(),
		AppendName: s.appendName,
		Gain:       s.gain,
	}
	switch f {
	case XY:
		model.Groups = []mip.Group{s.symbolRows(), s.patternRows(false), s.conflictRows()}
	case StrongXY:
		model.Groups = []mip.Group{s.symbolRows(), s.patternRows(true), s.positionRows(s.y(0), 1)}
	default:
		model.Groups = []mip.Group{s.symbolRows(), s.positionRows(s.x(0, 0), s.M)}
	}
	if f != X {
		model.Comment = append(model.Comment, "y_a_b is 1 if the interval a..b is in use.")
		model.Variables += s.Patterns()
	}
	model.Binaries = model.Variables
	return model
}

func (s intervals) appendName(to []byte, v int) []byte {
	symbol, q := v/s.Patterns(), s.patterns()[v%s.Patterns()]
	if symbol == s.M {
		return appendName(to, "y", q.First, q.Last)
	}
	return appendName(to, "x", symbol, q.First, q.Last)
}

func (s intervals) gain(v int) int64 {
	symbol, q := v/s.Patterns(), s.patterns()[v%s.Patterns()]
	if symbol == s.M {
		return 0
	}
	return s.sums()[symbol][q.Last+1] - s.sums()[symbol][q.First]
}

// symbolRows is (4.4) and (4.7): a symbol has at most one interval.
func (s intervals) symbolRows() mip.Group {
	return mip.Group{
		Name: "symbol", Count: float64(s.M), Nonzeros: float64(s.Dimension()),
		Rows: rowsOf(s.M, 1, func(terms []mip.Term, i int) []mip.Term {
			for p := range s.Patterns() {
				terms = append(terms, plus(s.x(i, p)))
			}
			return terms
		}),
	}
}

// positionRows is (4.5) over the x of all symbols, or (4.13) over y: at most one
// interval covers a position. It takes so many runs of P variables from first on.
func (s intervals) positionRows(first, runs int) mip.Group {
	return mip.Group{
		Name: "position", Count: float64(s.N), Nonzeros: float64(runs) * choose(s.N+2, 3),
		Rows: rowsOf(s.N, 1, func(terms []mip.Term, j int) []mip.Term {
			for run := range runs {
				for p, q := range s.patterns() {
					if q.Contains(j) {
						terms = append(terms, plus(first+run*s.Patterns()+p))
					}
				}
			}
			return terms
		}),
	}
}

// patternRows is (4.8), or the equations (4.12): an interval that a symbol holds is in use.
func (s intervals) patternRows(equation bool) mip.Group {
	return mip.Group{
		Name: "pattern", Equation: equation, Count: float64(s.Patterns()), Nonzeros: float64(s.Dimension() + s.Patterns()),
		Rows: rowsOf(s.Patterns(), 0, func(terms []mip.Term, p int) []mip.Term {
			for i := range s.M {
				terms = append(terms, plus(s.x(i, p)))
			}
			return append(terms, minus(s.y(p)))
		}),
	}
}

// conflictRows is (4.9): of two intervals that overlap, at most one is in use.
func (s intervals) conflictRows() mip.Group {
	count := choose(s.Patterns(), 2) - choose(s.N+2, 4) // all pairs less the disjoint ones
	return mip.Group{
		Name: "conflict", Count: count, Nonzeros: 2 * count,
		Rows: func(yield func([]mip.Term, int64) bool) {
			var terms []mip.Term
			for p, q := range s.patterns() {
				for earlier, r := range s.patterns()[:p] {
					if q.Overlap(r) == 0 {
						continue
					}
					if terms = append(terms[:0], plus(s.y(earlier)), plus(s.y(p))); !yield(terms, 1) {
						return
					}
				}
			}
		},
	}
}
