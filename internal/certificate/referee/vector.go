package referee

import (
	"maps"
	"math/big"

	"github.com/connected-assignment/caa/internal/certificate"
)

// A vector has the coordinates that are not 0. Its numbers are never changed.
type vector map[int]*big.Rat

// homogenized returns x with a further coordinate 1, so that affine independence becomes linear.
func (x vector) homogenized() vector {
	y := vector{-1: big.NewRat(1, 1)}
	maps.Copy(y, x)
	return y
}

// slack returns the right side less the left side at x.
func slack(row certificate.Row, x vector) *big.Rat {
	rest := new(big.Rat).SetInt(row.RightSide)
	for k, value := range x {
		term := new(big.Rat).SetInt(row.Coefficients[k])
		rest.Sub(rest, term.Mul(term, value))
	}
	return rest
}

// slacks returns the slack at each point.
func slacks(row certificate.Row, points []vector) vector {
	all := vector{}
	for k, x := range points {
		if s := slack(row, x); s.Sign() != 0 {
			all[k] = s
		}
	}
	return all
}

// A span is vectors in echelon form, each under its last coordinate.
type span map[int]vector

// add reports whether x is outside the span, and then widens that. It takes x over.
func (s span) add(x vector) bool {
	for len(x) > 0 {
		last := -1
		for k := range x {
			last = max(last, k)
		}
		pivot, ok := s[last]
		if !ok {
			s[last] = x
			return true
		}
		factor := new(big.Rat).Quo(x[last], pivot[last])
		for k, value := range pivot {
			change := new(big.Rat).Mul(factor, value)
			if change.Neg(change); x[k] != nil {
				change.Add(change, x[k])
			}
			if x[k] = change; change.Sign() == 0 {
				delete(x, k)
			}
		}
	}
	return false
}
