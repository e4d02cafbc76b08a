package decimal

import (
	"fmt"
	"math"
	"strings"
)

// parts is how many steps of a [Remainder] make one unit.
const parts = 1 << 30

// A Remainder bounds the written number less the rounded one, in parts of a unit.
type Remainder struct{ low, high int32 }

func (n Number) remainder(decimals int) Remainder {
	by := int(n.exponent) + decimals
	if by >= 0 && !n.truncated {
		return Remainder{}
	}
	last := math.Pow10(by) * parts // the worth of the last digit
	left, roundedUp := float64(n.digits), false
	if by < 0 && -by <= maxDigits {
		unit := powers[-by]
		rest := n.digits % unit
		if left, roundedUp = float64(rest), rest >= unit/2; roundedUp {
			left = -float64(unit - rest)
		}
	} else if by >= 0 {
		left = 0
	}
	low, high := left*last, left*last
	if n.truncated {
		// Since the digits kept may have ended in zeros, last can be far too large.
		high = min(high+last, high+float64(n.digits)*last*1e-18)
	}
	const slack = 1e-3 // far more than the error of these few operations
	r := Remainder{int32(math.Floor(low - slack)), int32(math.Ceil(min(high, parts) + slack))}
	switch {
	case left == 0 && !n.truncated:
		return Remainder{}
	case roundedUp:
		r.high = min(r.high, 0)
	default:
		r.low = max(r.low, 0)
	}
	if n.negative {
		return Remainder{-r.high, -r.low}
	}
	return r
}

// A Threshold is a least sum, in the units of scaled numbers.
type Threshold struct {
	// Least is the least integer that is enough, or MaxTotal+1 if that is less.
	Least   int64
	nearest int64
	Remainder
}

// ParseThreshold reads a non-negative number, and scales it by 10^decimals.
func ParseThreshold(text string, decimals int) (Threshold, error) {
	n, ok := parseUngrouped(strings.TrimSpace(text), '.')
	if !ok {
		return Threshold{}, fmt.Errorf("%.40q is not a number such as 12 or 0.5", text)
	}
	if n.negative {
		return Threshold{}, fmt.Errorf("%.40q is negative", text)
	}
	t := Threshold{Least: n.scaled(decimals), nearest: n.scaled(decimals)}
	if t.Least <= MaxTotal {
		if t.Remainder = n.remainder(decimals); t.high > 0 {
			t.Least++
		}
	}
	return t, nil
}

// A sum is one of rounded numbers, with bounds on what they dropped.
type sum struct{ value, low, high int64 }

func (s *sum) add(sign, value int64, r Remainder) {
	s.value, s.low, s.high = s.value+sign*value, s.low+sign*int64(r.low), s.high+sign*int64(r.high)
}

// agrees reports whether the written numbers are surely enough just if the rounded ones are.
func (t Threshold) agrees(s sum) bool {
	lead := max(-math.MaxInt32, min(s.value-t.nearest, math.MaxInt32)) * parts
	if s.value >= t.Least {
		return lead+s.low >= int64(t.high)
	}
	return lead+s.high < int64(t.low)
}

// Doubt finds a run of non-negative values that rounding may have moved across the threshold.
//
// Sums grow with the run, so of the runs that end at one place only two need a
// look: the shortest that is enough, and the next shorter.
func (t Threshold) Doubt(values []int64, dropped []Remainder) (first, last int, found bool) {
	if t.Least == 0 {
		return 0, 0, false
	}
	var s sum
	for last := range values {
		s.add(1, values[last], dropped[last])
		for ; s.value >= t.Least; first++ {
			if !t.agrees(s) {
				return first, last, true
			}
			s.add(-1, values[first], dropped[first])
		}
		if first <= last && !t.agrees(s) {
			return first, last, true
		}
	}
	return 0, 0, false
}
