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

// listed has a variable x for each entry of an instance, so an interval that is
// forbidden, or gains too little, needs no row. After them come the e of [Flow].
type listed struct {
	*caa.Instance
	// entries waits until a model has passed the limit on size.
	entries func() []caa.Entry
	census
}

// A census counts entries, the positions in them, and those that end the array.
type census struct{ count, cells, ending float64 }

func newListed(in *caa.Instance, minGain int64) listed {
	s := listed{Instance: in}
	s.entries = sync.OnceValue(func() []caa.Entry {
		entries := make([]caa.Entry, 0, int(s.count))
		for e := range in.Entries() {
			if minGain <= 0 || e.Value >= minGain {
				entries = append(entries, e)
			}
		}
		return entries
	})
	if !in.IsTable() {
		if s.census = censusOfSums(in); minGain <= 0 || s.count > caa.MaxEntries {
			return s
		}
	}
	s.census = census{}
	for _, e := range s.entries() {
		s.count, s.cells = s.count+1, s.cells+float64(e.Interval.Len())
		if e.Interval.Last == in.Positions()-1 {
			s.ending++
		}
	}
	return s
}

func censusOfSums(in *caa.Instance) (c census) {
	m, n, lengths := float64(in.Symbols()), in.Positions(), in.Lengths()
	if lengths == nil {
		return census{m * choose(n+1, 2), m * choose(n+2, 3), m * float64(n)}
	}
	for _, length := range lengths {
		places := m * float64(n-length+1)
		c = census{c.count + places, c.cells + places*float64(length), c.ending + m}
	}
	return c
}

func (s listed) check(f Formulation) error {
	if s.count > caa.MaxEntries {
		return fmt.Errorf("formulation %s of this instance has %.0f intervals, past the limit of %d", f, s.count, caa.MaxEntries)
	} else if s.count == 0 && f == X {
		return fmt.Errorf("no interval is allowed, so formulation %s has no variables: choose %s", f, Flow)
	}
	return nil
}

func (s listed) model(f Formulation) *mip.Model {
	intervals := int(s.count)
	model := &mip.Model{
		Comment:   []string{xComment},
		Variables: intervals,
		Binaries:  intervals,
		AppendName: func(to []byte, v int) []byte {
			if v >= intervals {
				return appendName(to, "e", v-intervals)
			}
			e := s.entries()[v]
			return appendName(to, "x", e.Symbol, e.Interval.First, e.Interval.Last)
		},
		Gain: func(v int) int64 {
			if v >= intervals {
				return 0
			}
			return s.entries()[v].Value
		},
	}
	if f == X {
		model.Groups = []mip.Group{s.symbolRows(), s.positionRows()}
		return model
	}
	model.Comment = append(model.Comment, "e_j is 1 if position j is empty.")
	model.Variables, model.RowsImplyBounds = intervals+s.Positions(), true
	model.Binaries = max(1, intervals) // with none, solvers answer as for an LP
	model.Groups = []mip.Group{s.boundaryRows(), s.symbolRows()}
	return model
}

func (s listed) variables() iter.Seq2[int, polytope.Variable] {
	return func(yield func(int, polytope.Variable) bool) {
		for index, e := range s.entries() {
			if !yield(index, polytope.Variable{Symbol: e.Symbol, Interval: e.Interval}) {
				return
			}
		}
	}
}

// symbolRows is (4.4), with equations if every symbol must be placed.
func (s listed) symbolRows() mip.Group {
	return mip.Group{
		Name: "symbol", Equation: s.PlacesAll(), Count: float64(s.Symbols()), Nonzeros: s.count,
		Rows: rowsOf(s.Symbols(), 1, func(terms []mip.Term, i int) []mip.Term {
			entries := s.entries()
			x, _ := slices.BinarySearchFunc(entries, i, func(e caa.Entry, i int) int { return e.Symbol - i })
			for ; x < len(entries) && entries[x].Symbol == i; x++ {
				terms = append(terms, plus(x))
			}
			return terms
		}),
	}
}

// at returns the variables that start, and those that end, at each boundary.
// Boundary j lies before position j.
func (s listed) at() (starting, ending [][]int32) {
	starting, ending = make([][]int32, s.Positions()+1), make([][]int32, s.Positions()+1)
	for x, e := range s.entries() {
		first, end := e.Interval.First, e.Interval.Last+1
		starting[first], ending[end] = append(starting[first], int32(x)), append(ending[end], int32(x))
	}
	return starting, ending
}

// positionRows is (4.5).
func (s listed) positionRows() mip.Group {
	return mip.Group{
		Name: "position", Count: float64(s.Positions()), Nonzeros: s.cells,
		Rows: func(yield func([]mip.Term, int64) bool) {
			starting, _ := s.at()
			var terms []mip.Term
			for j := range s.Positions() {
				terms = slices.DeleteFunc(terms, func(t mip.Term) bool { return s.entries()[t.Variable].Interval.Last < j })
				for _, x := range starting[j] {
					terms = append(terms, plus(int(x)))
				}
				if !yield(terms, 1) {
					return
				}
			}
		},
	}
}

// boundaryRows send one unit of flow along the array. The last boundary's row follows from the others.
func (s listed) boundaryRows() mip.Group {
	n, e := s.Positions(), int(s.count)
	return mip.Group{
		Name: "boundary", Equation: true, Count: float64(n), Nonzeros: 2*s.count - s.ending + float64(2*n-1),
		Rows: func(yield func([]mip.Term, int64) bool) {
			starting, ending := s.at()
			var terms []mip.Term
			for j := range n {
				var supply int64 = 1
				if terms = append(terms[:0], plus(e+j)); j > 0 {
					terms, supply = append(terms, minus(e+j-1)), 0
				}
				for _, x := range starting[j] {
					terms = append(terms, plus(int(x)))
				}
				for _, x := range ending[j] {
					terms = append(terms, minus(int(x)))
				}
				if !yield(terms, supply) {
					return
				}
			}
		},
	}
}
