package exact

import (
	"math/big"
	"math/bits"
	"slices"
)

// A Residue is a number modulo the prime 2^61 − 1. What is not zero here is not
// zero over the integers, so residues prove independence quickly at any size.
type Residue uint64

const prime = 1<<61 - 1

// Residue returns n modulo the prime.
func (n Int) Residue() Residue {
	if n.large != nil {
		return Residue(new(big.Int).Mod(n.large, big.NewInt(prime)).Uint64())
	}
	return Residue((n.small%prime + prime) % prime)
}

// Residues returns the entries of v modulo the prime.
func (v Vector) Residues() []Residue {
	residues := make([]Residue, v.Len())
	for k := range residues {
		residues[k] = v.At(k).Residue()
	}
	return residues
}

// Add returns a + b.
func (a Residue) Add(b Residue) Residue { return min(a+b, a+b-prime) }

// Neg returns −a.
func (a Residue) Neg() Residue { return Residue(0).Add(prime - a) }

// Mul returns a·b.
func (a Residue) Mul(b Residue) Residue {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return Residue(high<<3 | low>>61).Add(Residue(low & prime))
}

// Inverse returns 1/a, by Fermat's little theorem.
func (a Residue) Inverse() Residue {
	inverse := Residue(1)
	for power := uint64(prime - 2); power > 0; power, a = power>>1, a.Mul(a) {
		if power&1 == 1 {
			inverse = inverse.Mul(a)
		}
	}
	return inverse
}

// AddMultiple adds factor·other to row.
func AddMultiple(row []Residue, factor Residue, other []Residue) {
	for k, b := range other[:len(row)] {
		row[k] = row[k].Add(factor.Mul(b))
	}
}

// A ModularSpan is a span modulo the prime. Its rank is at most the true one.
// The zero value is the span of no rows.
type ModularSpan struct {
	rows   [][]Residue // each is 1 at its pivot, and 0 before it and at the pivots of the earlier rows
	pivots []int
}

// Add extends the span by a row, and reports whether the rank rose.
func (s *ModularSpan) Add(v Vector) bool {
	if len(s.rows) == v.Len() {
		return false
	}
	row := v.Residues()
	for k, pivot := range s.pivots {
		if row[pivot] != 0 {
			AddMultiple(row[pivot:], row[pivot].Neg(), s.rows[k][pivot:])
		}
	}
	pivot := slices.IndexFunc(row, func(a Residue) bool { return a != 0 })
	if pivot < 0 {
		return false
	}
	inverse := row[pivot].Inverse()
	for k := pivot; k < len(row); k++ {
		row[k] = row[k].Mul(inverse)
	}
	s.rows, s.pivots = append(s.rows, row), append(s.pivots, pivot)
	return true
}

// Rank returns the dimension of the span.
func (s *ModularSpan) Rank() int { return len(s.rows) }
