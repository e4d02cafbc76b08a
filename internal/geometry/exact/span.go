package exact

import "slices"

// A Span is the linear span of the rows added so far. It is held by a basis of
// its null space, so that a row costs less the fuller the span is.
type Span struct {
	columns int
	null    []Vector // its own, which it changes in place
}

// NewSpan returns the span of no rows, which takes columns² words.
func NewSpan(columns int) *Span {
	s := &Span{columns: columns, null: make([]Vector, columns)}
	entries := make([]int64, columns*columns)
	for k := range s.null {
		s.null[k] = ZeroOne(entries[k*columns:][:columns:columns])
		s.null[k].small[k] = 1
	}
	return s
}

// Add extends the span by row, and reports whether the rank rose.
func (s *Span) Add(row Vector) bool {
	_, rose := s.Extend(row)
	return rose
}

// Extend is [Span.Add], and also returns a vector that is orthogonal to the old
// span and has a positive product with row, if the rank rose.
func (s *Span) Extend(row Vector) (Vector, bool) { return s.extend(row, row.Support()) }

// AddOn is [Span.Add] for a row whose support is known.
func (s *Span) AddOn(row Vector, support []int) { s.extend(row, support) }

func (s *Span) extend(row Vector, support []int) (Vector, bool) {
	first := slices.IndexFunc(s.null, func(v Vector) bool { return v.DotOn(row, support).Sign() != 0 })
	if first < 0 {
		return Vector{}, false
	}
	pivot := s.null[first]
	height := pivot.DotOn(row, support)
	if height.Sign() < 0 {
		pivot, height = pivot.Neg(), height.Neg()
	}
	copy(s.null[1:], s.null[:first]) // The first is mostly near the front.
	s.null = s.null[1:]
	for k := first; k < len(s.null); k++ {
		if product := s.null[k].DotOn(row, support); product.Sign() != 0 {
			s.null[k] = CombineInto(s.null[k].small, height, s.null[k], product.Neg(), pivot)
		}
	}
	return pivot, true
}

// Rank returns the dimension of the span.
func (s *Span) Rank() int { return s.columns - len(s.null) }

// NullSpace returns a basis of the vectors orthogonal to every row, each with
// coprime entries.
func (s *Span) NullSpace() []Vector {
	null := slices.Clone(s.null)
	for k := range null {
		null[k].small = slices.Clone(null[k].small)
	}
	return null
}
