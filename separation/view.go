package separation

import (
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

// A positionSet has its members in rising order, then zeros.
type positionSet [MaxEmbedded]int32

// A fractionalSupport is the fractional columns of a point, seen from one position
// of each stretch in which none of them starts or ends.
type fractionalSupport struct {
	positions []int
	over      map[int]polytope.Point // the columns over each of those positions
	reach     map[int][]int          // the positions under each symbol's columns
}

func newFractionalSupport(space polytope.Space, x polytope.Point) fractionalSupport {
	x = slices.DeleteFunc(slices.Clone(x), func(e polytope.Entry) bool { return e.Value < minViolation || e.Value > 1-minViolation })
	s := fractionalSupport{positions: stretchEnds(space, x), over: map[int]polytope.Point{}, reach: map[int][]int{}}
	for _, e := range x {
		from, _ := slices.BinarySearch(s.positions, e.Interval.First)
		to, _ := slices.BinarySearch(s.positions, e.Interval.Last+1)
		for _, j := range s.positions[from:to] {
			s.over[j], s.reach[e.Symbol] = append(s.over[j], e), append(s.reach[e.Symbol], j)
		}
	}
	for symbol, reach := range s.reach {
		slices.Sort(reach)
		s.reach[symbol] = slices.Compact(reach)
	}
	return s
}

// stretchEnds returns the positions after which a column of x starts, or at which one ends.
func stretchEnds(space polytope.Space, x polytope.Point) []int {
	marks := make([]int32, space.N)
	for _, e := range x {
		marks[max(0, e.Interval.First-1)], marks[e.Interval.Last] = 1, 1
	}
	return number(marks, 0)
}

// grow returns each way to add, to a set of n, a position that shares a symbol with it.
func (s fractionalSupport) grow(sets []positionSet, n int) []positionSet {
	var grown []positionSet
	seen := map[positionSet]bool{}
	for _, set := range sets {
		for _, member := range set[:n] {
			for _, e := range s.over[int(member)] {
				for _, j := range s.reach[e.Symbol] {
					larger := set
					larger[n] = int32(j)
					if slices.Sort(larger[:n+1]); !slices.Contains(set[:n], int32(j)) && !seen[larger] {
						seen[larger], grown = true, append(grown, larger)
					}
				}
			}
		}
	}
	return grown
}

// A view is a point as a set of positions sees it.
type view struct {
	set     positionSet
	symbols []int
	columns []trace
	// waste adds up the slacks of the n positions, and the columns that touch them
	// but for those of the n − 1 heaviest symbols. Strong inequalities give their own rows
	// to few symbols, so a view with little waste is the likeliest to violate one.
	waste float64
}

// A trace is a column of a view. Its symbol is a place in the view's symbols, and its
// pattern that of the positions that it covers.
type trace struct {
	symbol, pattern int
	value           float64
}

// look makes v the view from a set of n positions, reusing its memory.
func (s fractionalSupport) look(v *view, set positionSet, n int) {
	*v = view{set, v.symbols[:0], v.columns[:0], float64(n)}
	weights := make([]float64, 0, 32)
	for place, j := range set[:n] {
		for _, e := range s.over[int(j)] {
			if v.waste -= e.Value; place > 0 && e.Interval.Contains(int(set[place-1])) {
				continue
			}
			symbol := slices.Index(v.symbols, e.Symbol)
			if symbol < 0 {
				symbol, v.symbols, weights = len(v.symbols), append(v.symbols, e.Symbol), append(weights, 0)
			}
			end, _ := slices.BinarySearch(set[:n], int32(e.Interval.Last+1))
			covered := caa.Interval{First: place, Last: end - 1}
			v.columns = append(v.columns, trace{symbol, polytope.Space{N: n}.Pattern(covered), e.Value})
			if v.waste += e.Value; covered.Len() < n {
				weights[symbol] += e.Value
			}
		}
	}
	slices.Sort(weights)
	for _, weight := range weights[max(0, len(weights)-(n-1)):] {
		v.waste -= weight
	}
}
