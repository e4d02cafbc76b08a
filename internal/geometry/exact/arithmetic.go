package exact

import (
	"cmp"
	"math/big"
)

// BigInt returns n as an Int, which may keep it.
func BigInt(n *big.Int) Int { return intFromBig(n) }

// Add returns n + m.
func (n Int) Add(m Int) Int {
	if n.large == nil && m.large == nil {
		return NewInt(n.small + m.small)
	}
	return intFromBig(new(big.Int).Add(n.Big(), m.Big()))
}

// Mul returns n·m.
func (n Int) Mul(m Int) Int {
	if n.large == nil && m.large == nil && bitLen(n.small)+bitLen(m.small) <= wordBits {
		return Int{small: n.small * m.small}
	}
	return intFromBig(new(big.Int).Mul(n.Big(), m.Big()))
}

// Compare returns −1, 0 or 1 as n is below, at or above m.
func (n Int) Compare(m Int) int {
	if n.large == nil && m.large == nil {
		return cmp.Compare(n.small, m.small)
	}
	return n.Big().Cmp(m.Big())
}
