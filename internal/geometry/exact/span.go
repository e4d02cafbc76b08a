package exact

import "slices"

// A Span is the linear span of the rows added so far. It is held by a basis of
// its null space, so that a row costs less the fuller the span is.
type Span struct {
	columns int
	null    []Vector // its own, which it changes in place
	// The memory of the null space of no rows.
	vectors  []Vector
	entries  []int64
	products []Int
}

// NewSpan returns the span of no rows, which takes columns² words.
func NewSpan(columns int) *Span {
	s := &Span{columns: columns, vectors: make([]Vector, columns), entries: make([]int64, columns*columns), products: make([]Int, columns)}
	s.Clear()
	return s
}

// Clear makes s the span of no rows.
func (s *Span) Clear() {
	clear(s.entries)
	s.null = s.vectors
	for k := range s.null {
		s.null[k] = ZeroOne(s.entries[k*s.columns:][:s.columns:s.columns])
		s.null[k].small[k] = 1
	}
}

// Add extends the span by row, and reports whether the rank rose.
func (s *Span) Add(row Vector) bool {
	_, rose := s.Extend(row, row.Support())
	return rose
}

// Extend is [Span.Add] for a row whose support is known. If the rank rose, it also returns a vector
// that is orthogonal to the old span and has a positive product with row. That lasts until [Span.Clear].
func (s *Span) Extend(row Vector, support []int) (Vector, bool) {
	products := s.products[:len(s.null)]
	ProductsOn(products, s.null, row, support)
	first := slices.IndexFunc(products, func(product Int) bool { return product != Int{} })
	if first < 0 {
		return Vector{}, false
	}
	pivot, height := s.null[first], products[first]
	if height.Sign() < 0 {
		pivot, height = CombineInto(pivot.small, NewInt(-1), pivot, Int{}, pivot), height.Neg()
	}
	for k := first + 1; k < len(s.null); k++ {
		if products[k] != (Int{}) {
			s.null[k] = CombineInto(s.null[k].small, height, s.null[k], products[k].Neg(), pivot)
		}
	}
	copy(s.null[1:], s.null[:first]) // The first is mostly near the front.
	s.null = s.null[1:]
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
