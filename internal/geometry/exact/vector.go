package exact

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
)

// A Vector is an immutable row of integers of any size.
type Vector struct {
	small []int64
	large []*big.Int // nil if every entry has at most wordBits bits
	bits  int        // of the largest entry
}

// FromInts returns entries as a Vector, which keeps the slice.
func FromInts(entries []int64) Vector {
	var union uint64
	for _, n := range entries {
		union |= magnitude(n)
	}
	v := Vector{small: entries, bits: bits.Len64(union)}
	if v.bits > wordBits {
		return Vector{large: v.Bigs(), bits: v.bits}
	}
	return v
}

// FromBigs returns entries as a Vector, which may keep the slice.
func FromBigs(entries []*big.Int) Vector {
	var v Vector
	for _, n := range entries {
		v.bits = max(v.bits, n.BitLen())
	}
	if v.bits > wordBits {
		v.large = entries
		return v
	}
	v.small = make([]int64, len(entries))
	for k, n := range entries {
		v.small[k] = n.Int64()
	}
	return v
}

// FromRats returns the positive multiple of entries that has coprime integers.
func FromRats(entries []*big.Rat) Vector {
	multiple, common := big.NewInt(1), new(big.Int)
	for _, r := range entries {
		common.GCD(nil, nil, multiple, r.Denom())
		multiple.Mul(multiple, r.Denom()).Quo(multiple, common)
	}
	scaled := make([]*big.Int, len(entries))
	for k, r := range entries {
		scaled[k] = new(big.Int).Quo(multiple, r.Denom())
		scaled[k].Mul(scaled[k], r.Num())
	}
	return reduceBigs(scaled)
}

// Len returns the number of entries.
func (v Vector) Len() int { return len(v.small) + len(v.large) }

// At returns entry k.
func (v Vector) At(k int) Int {
	if v.large != nil {
		return intFromBig(v.large[k])
	}
	return Int{small: v.small[k]}
}

// Ints returns the entries, which the caller must not change, or false if one
// of them has more than 62 bits.
func (v Vector) Ints() ([]int64, bool) { return v.small, v.large == nil }

// Bigs returns the entries, which the caller must not change.
func (v Vector) Bigs() []*big.Int {
	if v.large != nil {
		return v.large
	}
	entries := make([]*big.Int, len(v.small))
	for k, n := range v.small {
		entries[k] = big.NewInt(n)
	}
	return entries
}

// Neg returns −v.
func (v Vector) Neg() Vector {
	if v.large != nil {
		entries := make([]*big.Int, len(v.large))
		for k, n := range v.large {
			entries[k] = new(big.Int).Neg(n)
		}
		return Vector{large: entries, bits: v.bits}
	}
	entries := make([]int64, len(v.small))
	for k, n := range v.small {
		entries[k] = -n
	}
	return Vector{small: entries, bits: v.bits}
}

// Compare orders vectors lexicographically.
func (v Vector) Compare(w Vector) int {
	if v.large == nil && w.large == nil {
		return slices.Compare(v.small, w.small)
	}
	return slices.CompareFunc(v.Bigs(), w.Bigs(), (*big.Int).Cmp)
}

// String writes the entries with a blank between them.
func (v Vector) String() string { return string(v.Append(nil)) }

// Append appends what [Vector.String] writes.
func (v Vector) Append(text []byte) []byte {
	for k := range v.Len() {
		if k > 0 {
			text = append(text, ' ')
		}
		if v.large != nil {
			text = v.large[k].Append(text, 10)
		} else {
			text = strconv.AppendInt(text, v.small[k], 10)
		}
	}
	return text
}

// Dot returns the scalar product of two vectors of one length.
func (v Vector) Dot(w Vector) Int {
	if v.bits+w.bits+bits.Len(uint(len(v.small))) <= wordBits {
		var sum int64
		other := w.small[:len(v.small)]
		for k, n := range v.small {
			sum += n * other[k]
		}
		return Int{small: sum}
	}
	return v.DotOn(w, w.Support())
}

// Support returns the places of the entries other than zero.
func (v Vector) Support() []int { return v.AppendSupport(make([]int, 0, min(v.Len(), 16))) }

// AppendSupport appends what [Vector.Support] returns.
func (v Vector) AppendSupport(support []int) []int {
	for k, n := range v.small {
		if n != 0 {
			support = append(support, k)
		}
	}
	for k, n := range v.large {
		if n.Sign() != 0 {
			support = append(support, k)
		}
	}
	return support
}

// DotOn is [Vector.Dot] for a sparse w whose support is known.
func (v Vector) DotOn(w Vector, support []int) Int {
	if v.bits+w.bits+bits.Len(uint(len(support))) <= wordBits {
		var sum int64
		for _, k := range support {
			sum += v.small[k] * w.small[k]
		}
		return Int{small: sum}
	}
	sum, product := new(big.Int), new(big.Int)
	for _, k := range support {
		sum.Add(sum, product.Mul(v.At(k).Big(), w.At(k).Big()))
	}
	return intFromBig(sum)
}

// Combine returns a·u + b·v, divided by the greatest common divisor of its entries.
func Combine(a Int, u Vector, b Int, v Vector) Vector { return CombineInto(nil, a, u, b, v) }

// CombineInto is [Combine], and may keep room for the result. Room is nil or as long as u, and may be u's own.
func CombineInto(room []int64, a Int, u Vector, b Int, v Vector) Vector {
	if max(a.bitLen()+u.bits, b.bitLen()+v.bits) <= wordBits && u.large == nil && v.large == nil {
		if room == nil {
			room = make([]int64, len(u.small))
		}
		sum, other := room[:len(u.small)], v.small[:len(u.small)]
		var union, least uint64 = 0, math.MaxUint64 // least is one below the least size other than 0
		for k, n := range u.small {
			sum[k] = a.small*n + b.small*other[k]
			size := magnitude(sum[k])
			union, least = union|size, min(least, size-1)
		}
		if width := bits.Len64(union); least == 0 && width <= wordBits {
			return Vector{small: sum, bits: width}
		}
		return reduceInts(sum)
	}
	sum, product := make([]*big.Int, u.Len()), new(big.Int)
	bigA, bigB := a.Big(), b.Big()
	for k := range sum {
		sum[k] = new(big.Int).Mul(bigA, u.At(k).Big())
		sum[k].Add(sum[k], product.Mul(bigB, v.At(k).Big()))
	}
	return reduceBigs(sum)
}

// Primitive returns v divided by the greatest common divisor of its entries.
func (v Vector) Primitive() Vector { return Combine(NewInt(1), v, Int{}, v) }

func reduceInts(entries []int64) Vector {
	var divisor uint64
	for _, n := range entries {
		if n != 0 {
			if divisor = gcd(magnitude(n), divisor); divisor == 1 {
				break
			}
		}
	}
	if divisor > 1 {
		for k := range entries {
			entries[k] /= int64(divisor)
		}
	}
	return FromInts(entries)
}

func reduceBigs(entries []*big.Int) Vector {
	divisor := new(big.Int)
	for _, n := range entries {
		if divisor.GCD(nil, nil, divisor, n).BitLen() == 1 {
			break
		}
	}
	if divisor.BitLen() > 1 {
		for _, n := range entries {
			n.Quo(n, divisor)
		}
	}
	return FromBigs(entries)
}
