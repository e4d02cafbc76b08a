package exact

import (
	"math/big"
	"slices"
)

// A Field is the integers modulo a prime below 2^28. What is not zero there is not
// zero over the integers, so residues prove independence quickly at any size.
type Field uint64

// FirstField has the largest such prime.
const FirstField Field = 1<<28 - 57

// Next returns the field of the next smaller prime.
func (f Field) Next() Field {
	for f -= 2; !big.NewInt(int64(f)).ProbablyPrime(0); f -= 2 {
	}
	return f
}

// Residues returns the entries of v in the field.
func (f Field) Residues(v Vector) []uint64 {
	residues := make([]uint64, v.Len())
	for k, n := range v.small {
		if magnitude(n) >= uint64(f) {
			n %= int64(f)
		}
		residues[k] = uint64(n + n>>63&int64(f))
	}
	for k, n := range v.large {
		residues[k] = new(big.Int).Mod(n, big.NewInt(int64(f))).Uint64()
	}
	return residues
}

// Dot returns the scalar product of two rows of residues.
func (f Field) Dot(a, b []uint64) (sum uint64) {
	const run = 255 // products that fit a word
	for ; len(a) > run; a, b = a[run:], b[run:] {
		sum += f.Dot(a[:run], b[:run])
	}
	for k, n := range b[:len(a)] {
		sum += a[k] * n
	}
	return sum % uint64(f)
}

// Divide divides a row by a residue other than 0, through Fermat's little theorem.
func (f Field) Divide(row []uint64, divisor uint64) {
	if divisor == 1 {
		return
	}
	inverse := uint64(1)
	for power := f - 2; power > 0; power, divisor = power>>1, divisor*divisor%uint64(f) {
		if power&1 == 1 {
			inverse = inverse * divisor % uint64(f)
		}
	}
	for k := range row {
		row[k] = row[k] * inverse % uint64(f)
	}
}

// Subtract subtracts factor·other from row.
func (f Field) Subtract(row []uint64, factor uint64, other []uint64) {
	if factor == 0 {
		return
	}
	for k, n := range other[:len(row)] {
		if n != 0 {
			row[k] = (row[k] + (uint64(f)-factor)*n) % uint64(f)
		}
	}
}

// A ModularSpan is a span in [FirstField]. Its rank is at most the true one. The
// zero value is the span of no rows.
type ModularSpan struct {
	rows   [][]uint64 // each is 1 at its pivot, and 0 before it and at the pivots of the earlier rows
	pivots []int
}

// Add extends the span by a row, and reports whether the rank rose.
func (s *ModularSpan) Add(v Vector) bool {
	row := FirstField.Residues(v)
	for k, pivot := range s.pivots {
		FirstField.Subtract(row[pivot:], row[pivot], s.rows[k][pivot:])
	}
	pivot := slices.IndexFunc(row, func(n uint64) bool { return n != 0 })
	if pivot < 0 {
		return false
	}
	FirstField.Divide(row[pivot:], row[pivot])
	s.rows, s.pivots = append(s.rows, row), append(s.pivots, pivot)
	return true
}
