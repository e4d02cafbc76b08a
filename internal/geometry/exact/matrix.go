package exact

import (
	"math/big"
	"math/bits"
	"slices"
)

// FromEntries returns entries as a Vector.
func FromEntries(entries []Int) Vector {
	if slices.ContainsFunc(entries, func(n Int) bool { return n.large != nil }) {
		large := make([]*big.Int, len(entries))
		for k, n := range entries {
			large[k] = n.Big()
		}
		return FromBigs(large)
	}
	small := make([]int64, len(entries))
	for k, n := range entries {
		small[k] = n.small
	}
	return FromInts(small)
}

// Unit returns the vector of some length that is 1 at one place and 0 elsewhere.
func Unit(length, place int) Vector {
	entries := make([]int64, length)
	entries[place] = 1
	return Vector{small: entries, bits: 1}
}

// ZeroOne is [FromInts] for entries that are all 0 or 1.
func ZeroOne(entries []int64) Vector { return Vector{small: entries, bits: 1} }

// Bits returns the number of bits of the largest entry.
func (v Vector) Bits() int { return v.bits }

// Bytes estimates the memory that the entries take.
func (v Vector) Bytes() int { return 8*len(v.small) + (48+v.bits/8)*len(v.large) }

// Norm returns the sum of the sizes of the entries.
func (v Vector) Norm() (norm Int) {
	if v.bits+bits.Len(uint(len(v.small))) <= wordBits {
		for _, n := range v.small {
			norm.small += int64(magnitude(n))
		}
		return norm
	}
	for k := range v.Len() {
		if n := v.At(k); n.Sign() < 0 {
			norm = norm.Add(n.Neg())
		} else {
			norm = norm.Add(n)
		}
	}
	return norm
}

// Products returns the scalar product of each row with v.
func Products(rows []Vector, v Vector) Vector {
	var room [64]Int
	products := room[:0]
	for _, row := range rows {
		products = append(products, row.Dot(v))
	}
	return FromEntries(products)
}

// ProductsOn writes each row's [Vector.DotOn] with v.
func ProductsOn(products []Int, rows []Vector, v Vector, support []int) {
	spare := wordBits - v.bits - bits.Len(uint(len(support)))
	for r := range rows {
		row := &rows[r]
		if row.bits > spare {
			products[r] = row.DotOn(v, support)
			continue
		}
		var sum int64
		entries, other := row.small, v.small[:len(row.small)]
		for _, k := range support {
			sum += entries[k] * other[k]
		}
		products[r] = Int{small: sum}
	}
}

// Sum returns Σ factors[k]·rows[k], divided by the greatest common divisor of its entries.
func Sum(factors Vector, rows []Vector) Vector {
	widest := 1
	for _, row := range rows {
		widest = max(widest, row.bits)
	}
	if max(1, factors.bits)+widest+bits.Len(uint(len(rows))) <= wordBits {
		sum := make([]int64, rows[0].Len())
		for k, factor := range factors.small {
			if factor != 0 {
				for j, n := range rows[k].small[:len(sum)] {
					sum[j] += factor * n
				}
			}
		}
		return reduceInts(sum)
	}
	sum, product := make([]*big.Int, rows[0].Len()), new(big.Int)
	for j := range sum {
		sum[j] = new(big.Int)
	}
	for _, k := range factors.Support() {
		factor := factors.At(k).Big()
		for j, n := range rows[k].Bigs() {
			sum[j].Add(sum[j], product.Mul(factor, n))
		}
	}
	return reduceBigs(sum)
}

// Times returns factor·v.
func (v Vector) Times(factor Int) Vector {
	products := make([]Int, v.Len())
	for k := range products {
		products[k] = v.At(k).Mul(factor)
	}
	return FromEntries(products)
}
