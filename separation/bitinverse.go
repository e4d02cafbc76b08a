package separation

import "math/bits"

// A bitInverse is Gauss-Jordan elimination modulo 2, kept as the sums of rows
// that it has formed. It is stored by original row, so that what becomes of a
// sparse column is the XOR of a few bit vectors.
type bitInverse struct {
	words   int
	bits    []uint64 // for each original row, the sums that hold it
	pivoted []uint64
	column  []uint64
}

func newBitInverse(rows int) *bitInverse {
	words := (rows + 63) / 64
	b := &bitInverse{words, make([]uint64, rows*words), make([]uint64, words), make([]uint64, words)}
	for row := range rows {
		b.bits[row*words+row/64] = 1 << (row % 64)
	}
	return b
}

// holds reports whether a sum holds an original row.
func (b *bitInverse) holds(sum, row int) bool { return b.bits[row*b.words+sum/64]>>(sum%64)&1 == 1 }

// apply returns the sums in which a column with ones in the given rows is odd,
// ignoring negative rows. The result lasts until the next call.
func (b *bitInverse) apply(rows []int32) []uint64 {
	clear(b.column)
	for _, row := range rows {
		if row >= 0 {
			xor(b.column, b.bits[int(row)*b.words:])
		}
	}
	return b.column
}

// pivot leaves a column odd in one sum only, if a sum that is not yet a pivot allows it.
func (b *bitInverse) pivot(rows []int32) {
	column := b.apply(rows)
	for w, word := range column {
		free := word &^ b.pivoted[w]
		if free == 0 {
			continue
		}
		bit := uint64(1) << bits.TrailingZeros64(free)
		b.pivoted[w] |= bit
		column[w] &^= bit
		for k := w; k < len(b.bits); k += b.words {
			if b.bits[k]&bit != 0 {
				xor(b.bits[k-w:][:b.words], column)
			}
		}
		return
	}
}

func xor(into, from []uint64) {
	for k, word := range from[:len(into)] {
		into[k] ^= word
	}
}
