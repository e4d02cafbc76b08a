package exact

// prime is 2³¹ − 1, which reduces by a shift and an addition.
const prime = 1<<31 - 1

// A ModularSpan is a [Span] modulo a prime, whose numbers never grow. Its rank is
// a lower bound on the true rank: it can prove rows independent, never dependent.
type ModularSpan struct {
	// null[j][k] is entry j of vector k in a basis of the null space.
	null     [][]uint32
	nullity  int
	products []uint64
	changed  []int
}

// NewModularSpan returns the span of no rows, which takes 4·columns² bytes.
func NewModularSpan(columns int) *ModularSpan {
	s := &ModularSpan{null: make([][]uint32, columns), nullity: columns, products: make([]uint64, columns)}
	for j := range s.null {
		s.null[j] = make([]uint32, columns)
		s.null[j][j] = 1
	}
	return s
}

// Rank returns the dimension of the span modulo the prime.
func (s *ModularSpan) Rank() int { return len(s.null) - s.nullity }

// Add extends the span by the row that has these values in these columns and
// zero elsewhere, and reports whether the rank rose. Nil values are all 1.
func (s *ModularSpan) Add(columns []int, values []int64) bool {
	products := s.products[:s.nullity]
	clear(products)
	for k, j := range columns {
		entries := s.null[j][:len(products)]
		if values == nil {
			for b, entry := range entries {
				products[b] += uint64(entry)
			}
			continue
		}
		factor := uint64(values[k]%prime + prime)
		for b, entry := range entries {
			products[b] += fold(factor * uint64(entry))
		}
	}
	s.changed = s.changed[:0]
	for b, product := range products {
		if product != 0 {
			if products[b] %= prime; products[b] != 0 {
				s.changed = append(s.changed, b)
			}
		}
	}
	if len(s.changed) == 0 {
		return false
	}
	s.eliminate(s.changed[len(s.changed)-1], s.changed[:len(s.changed)-1])
	return true
}

// eliminate makes the other basis vectors orthogonal to the new row, and drops the pivot.
func (s *ModularSpan) eliminate(pivot int, others []int) {
	scale := prime - inverse(s.products[pivot])
	s.nullity--
	for _, entries := range s.null {
		if entries[pivot] != 0 {
			factor := scale * uint64(entries[pivot]) % prime
			for _, b := range others {
				entries[b] = uint32((uint64(entries[b]) + factor*s.products[b]) % prime)
			}
		}
		entries[pivot] = entries[s.nullity]
	}
}

// fold returns a number below 2³³ that is congruent to n < 2⁶³.
func fold(n uint64) uint64 { return n&prime + n>>31 }

// inverse uses Fermat's little theorem.
func inverse(n uint64) uint64 {
	power := uint64(1)
	for exponent := prime - 2; exponent > 0; exponent >>= 1 {
		if exponent&1 == 1 {
			power = power * n % prime
		}
		n = n * n % prime
	}
	return power
}
