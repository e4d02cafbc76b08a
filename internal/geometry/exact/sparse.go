package exact

import (
	"cmp"
	"math/big"
	"slices"
)

// A SparseSpan is a [Span] of sparse 0/1 rows. It keeps its basis of the null
// space sparse too, so that thousands of columns cost little when the rows say
// mostly that one entry is zero or that two are equal.
type SparseSpan struct {
	at       [][]sparseEntry // for each column, the basis vectors that are not zero there
	support  [][]int         // for each basis vector, columns that include its nonzeros; nil once dropped
	products []Int           // scratch, for each basis vector; zero between calls
	touched  []int
	merged   []bool
}

type sparseEntry struct {
	vector int
	value  Int
}

// NewSparseSpan returns the span of no rows.
func NewSparseSpan(columns int) *SparseSpan {
	s := &SparseSpan{
		at:       make([][]sparseEntry, columns),
		support:  make([][]int, columns),
		products: make([]Int, columns),
		merged:   make([]bool, columns),
	}
	for j := range columns {
		s.at[j], s.support[j] = []sparseEntry{{j, NewInt(1)}}, []int{j}
	}
	return s
}

// Add extends the span by the row that is 1 in these columns and 0 elsewhere,
// and reports whether the rank rose.
func (s *SparseSpan) Add(ones []int) bool {
	s.touched = s.touched[:0]
	for _, j := range ones {
		for _, e := range s.at[j] {
			if s.products[e.vector].Sign() == 0 {
				s.touched = append(s.touched, e.vector)
			}
			s.products[e.vector] = s.products[e.vector].Add(e.value)
		}
	}
	changed := slices.DeleteFunc(s.touched, func(b int) bool { return s.products[b].Sign() == 0 })
	if len(changed) == 0 {
		return false
	}
	slices.Sort(changed)
	changed = slices.Compact(changed)
	// A pivot of ±1 scales nothing, and a short one fills in little.
	pivot := slices.MinFunc(changed, func(a, b int) int {
		return cmp.Or(cmp.Compare(s.products[a].bitLen(), s.products[b].bitLen()),
			cmp.Compare(len(s.support[a]), len(s.support[b])), cmp.Compare(b, a))
	})
	s.eliminate(pivot, slices.DeleteFunc(changed, func(b int) bool { return b == pivot }))
	return true
}

// eliminate makes the other vectors orthogonal to the new row, and drops the pivot.
func (s *SparseSpan) eliminate(pivot int, others []int) {
	height, sign := s.products[pivot], NewInt(-1)
	if height.Sign() < 0 {
		height, sign = height.Neg(), NewInt(1)
	}
	s.products[pivot] = Int{}
	scaled := height.bitLen() > 1
	if scaled {
		for _, b := range others {
			s.forEach(b, func(_ int, value *Int) { *value = value.Mul(height) })
		}
	}
	for _, j := range s.support[pivot] {
		if k := s.find(j, pivot); k >= 0 {
			factor := s.at[j][k].value.Mul(sign)
			s.at[j][k].value = Int{}
			s.addProducts(j, factor, others)
		}
	}
	s.support[pivot] = nil
	for _, b := range others {
		if s.products[b] = (Int{}); scaled {
			s.reduce(b)
		}
	}
}

// addProducts adds factor times its product to each vector's entry in column j.
func (s *SparseSpan) addProducts(j int, factor Int, vectors []int) {
	column := s.at[j]
	for k, e := range column {
		if product := s.products[e.vector]; product.Sign() != 0 {
			column[k].value, s.merged[e.vector] = e.value.Add(factor.Mul(product)), true
		}
	}
	for _, b := range vectors {
		if !s.merged[b] {
			column, s.support[b] = append(column, sparseEntry{b, factor.Mul(s.products[b])}), append(s.support[b], j)
		}
		s.merged[b] = false
	}
	s.at[j] = slices.DeleteFunc(column, func(e sparseEntry) bool { return e.value.Sign() == 0 })
}

func (s *SparseSpan) find(j, vector int) int {
	return slices.IndexFunc(s.at[j], func(e sparseEntry) bool { return e.vector == vector })
}

// forEach visits the nonzeros of a basis vector, once each.
func (s *SparseSpan) forEach(vector int, visit func(j int, value *Int)) {
	slices.Sort(s.support[vector])
	s.support[vector] = slices.Compact(s.support[vector])
	for _, j := range s.support[vector] {
		if k := s.find(j, vector); k >= 0 {
			visit(j, &s.at[j][k].value)
		}
	}
}

// reduce divides a basis vector by the greatest common divisor of its entries.
func (s *SparseSpan) reduce(vector int) {
	divisor := new(big.Int)
	s.forEach(vector, func(_ int, value *Int) { divisor.GCD(nil, nil, divisor, value.Big()) })
	if divisor.BitLen() > 1 {
		s.forEach(vector, func(_ int, value *Int) { *value = intFromBig(new(big.Int).Quo(value.Big(), divisor)) })
	}
}

// NullVectors returns the sparsest vectors, at most limit, of a basis of the
// vectors orthogonal to every row.
func (s *SparseSpan) NullVectors(limit int) []Vector {
	nonzeros := make([]int, len(s.at))
	for _, column := range s.at {
		for _, e := range column {
			nonzeros[e.vector]++
		}
	}
	var basis []int
	for b, count := range nonzeros {
		if count > 0 {
			basis = append(basis, b)
		}
	}
	slices.SortStableFunc(basis, func(a, b int) int { return nonzeros[a] - nonzeros[b] })
	vectors := make([]Vector, min(limit, len(basis)))
	for k := range vectors {
		entries := slices.Repeat([]*big.Int{new(big.Int)}, len(s.at))
		s.forEach(basis[k], func(j int, value *Int) { entries[j] = value.Big() })
		vectors[k] = FromBigs(entries).Primitive()
	}
	return vectors
}
