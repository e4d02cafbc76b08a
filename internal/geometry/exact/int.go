// Package exact is linear algebra over the integers. Numbers live in machine
// words while they fit, and move to math/big, and back, as they grow and shrink.
package exact

import (
	"cmp"
	"math/big"
	"math/bits"
	"strconv"
)

// wordBits is the most bits that a number in a machine word may have. It leaves
// room for one addition.
const wordBits = 62

// An Int is an immutable integer of any size. The zero value is 0.
type Int struct {
	small int64
	large *big.Int // nil if the number has at most wordBits bits
}

// NewInt returns n as an Int.
func NewInt(n int64) Int {
	if bitLen(n) > wordBits {
		return Int{large: big.NewInt(n)}
	}
	return Int{small: n}
}

func intFromBig(n *big.Int) Int {
	if n.BitLen() > wordBits {
		return Int{large: n}
	}
	return Int{small: n.Int64()}
}

// Sign returns −1, 0 or 1.
func (n Int) Sign() int {
	if n.large != nil {
		return n.large.Sign()
	}
	return cmp.Compare(n.small, 0)
}

// Neg returns −n.
func (n Int) Neg() Int {
	if n.large != nil {
		return Int{large: new(big.Int).Neg(n.large)}
	}
	return Int{small: -n.small}
}

// Big returns n, which the caller must not change.
func (n Int) Big() *big.Int {
	if n.large != nil {
		return n.large
	}
	return big.NewInt(n.small)
}

func (n Int) String() string {
	if n.large != nil {
		return n.large.String()
	}
	return strconv.FormatInt(n.small, 10)
}

func (n Int) bitLen() int {
	if n.large != nil {
		return n.large.BitLen()
	}
	return bitLen(n.small)
}

// CompareProducts compares a·b with c·d.
func CompareProducts(a, b, c, d Int) int {
	if max(a.bitLen()+b.bitLen(), c.bitLen()+d.bitLen()) <= wordBits {
		return cmp.Compare(a.small*b.small, c.small*d.small)
	}
	return new(big.Int).Mul(a.Big(), b.Big()).Cmp(new(big.Int).Mul(c.Big(), d.Big()))
}

func bitLen(n int64) int { return bits.Len64(magnitude(n)) }

func magnitude(n int64) uint64 {
	sign := n >> 63
	return uint64((n ^ sign) - sign)
}

func gcd(a, b uint64) uint64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
