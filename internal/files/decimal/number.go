// Package decimal reads numbers as people write them, and scales them to
// integers without a detour through floating point.
package decimal

import (
	"math"
	"strconv"
	"strings"
)

const (
	// maxDigits is how many significant digits a uint64 always holds.
	maxDigits = 19
	// floatDigits is how many significant digits survive a float64.
	floatDigits = 15
	// maxExponent lies far beyond any gain, and keeps exponents within an int16.
	maxExponent = 9999
)

// A Number is ±digits·10^exponent, where digits does not end in 0.
type Number struct {
	digits uint64
	form
}

type form struct {
	exponent  int16
	negative  bool
	truncated bool // it had more than maxDigits significant digits
}

// Negative reports whether the number is below zero.
func (n Number) Negative() bool { return n.negative }

// Int returns the number, if it is an integer within ±[MaxTotal].
func (n Number) Int() (int64, bool) {
	value := n.scaled(0)
	return value, n.exponent >= 0 && max(value, -value) <= MaxTotal
}

// Float returns about the number's value.
func (n Number) Float() float64 {
	value := float64(n.digits) * math.Pow10(int(n.exponent))
	if n.negative {
		return -value
	}
	return value
}

// Unit returns the worth of the number's last decimal, or 1 for an integer.
func (n Number) Unit() float64 { return math.Pow10(min(int(n.exponent), 0)) }

// Parse reads a decimal with the given mark, an optional exponent, and optional
// separators between groups of three digits. A float64 that was printed with
// too many digits, such as 1.000000000000000056e-01, is read as the 0.1 it stands for.
func Parse(text string, mark byte) (Number, bool) {
	n, ok := parseUngrouped(text, mark)
	if !ok {
		n, ok = parseUngrouped(ungroup(text, mark), mark)
	}
	if n.digits >= powers[floatDigits] && !n.truncated {
		if short := n.shortened(); n.prints(short) {
			return short, ok
		}
	}
	return n, ok
}

func parseUngrouped(text string, mark byte) (n Number, ok bool) {
	text, n.negative = cutSign(text)
	significant, exponent, afterMark, at := 0, 0, false, 0
	for ; at < len(text); at++ {
		digit := text[at] - '0'
		if digit > 9 {
			if text[at] != mark || afterMark {
				break
			}
			afterMark = true
			continue
		}
		ok = true
		if significant == maxDigits {
			n.truncated = n.truncated || digit != 0
			exponent++
		} else if n.digits = 10*n.digits + uint64(digit); n.digits != 0 {
			significant++
		}
		if afterMark {
			exponent--
		}
	}
	if at < len(text) {
		if !ok || text[at]|0x20 != 'e' {
			return Number{}, false
		}
		written, err := strconv.ParseInt(text[at+1:], 10, 32)
		if err != nil {
			return Number{}, false
		}
		exponent += int(written)
	}
	if n.digits == 0 {
		return Number{}, ok
	}
	return n.normal(exponent), true
}

// normal gives non-zero digits an exponent, and moves their last zeros into it.
func (n Number) normal(exponent int) Number {
	for n.digits%10 == 0 {
		n.digits, exponent = n.digits/10, exponent+1
	}
	n.exponent = int16(max(-maxExponent, min(exponent, maxExponent)))
	return n
}

// length returns the number of significant digits, of a number that has at least floatDigits.
func (n Number) length() int {
	length := floatDigits
	for length < maxDigits && n.digits >= powers[length] {
		length++
	}
	return length
}

// shortened rounds a longer number to floatDigits.
func (n Number) shortened() Number {
	extra := n.length() - floatDigits
	n.digits, n.truncated = (n.digits+powers[extra]/2)/powers[extra], false
	return n.normal(int(n.exponent) + extra)
}

// prints reports whether n is what a program prints for the float64 nearest to short.
func (n Number) prints(short Number) bool {
	exact := short.digits * powers[min(short.exponent-n.exponent, maxDigits)]
	if max(exact, n.digits)-min(exact, n.digits) > 1+n.digits>>53 {
		return false
	}
	value, _ := strconv.ParseFloat(strconv.FormatUint(short.digits, 10)+"e"+strconv.Itoa(int(short.exponent)), 64)
	printed, _ := parseUngrouped(strconv.FormatFloat(value, 'e', n.length()-1, 64), '.')
	return printed.digits == n.digits && printed.exponent == n.exponent
}

func cutSign(text string) (rest string, negative bool) {
	switch {
	case text == "" || text[0]-'0' <= 9:
		return text, false
	case text[0] == '-':
		return text[1:], true
	case text[0] == '+':
		return text[1:], false
	}
	return strings.CutPrefix(text, "−")
}

// ungroup turns "1,234.5" into "1234.5". It returns "" unless the groups are regular.
func ungroup(text string, mark byte) string {
	unsigned, _ := cutSign(text)
	whole, _, _ := strings.Cut(unsigned, string(mark))
	for _, separator := range []string{string(otherMark(mark)), " ", "\u00a0", "\u202f", "\u2009", "'", "’"} {
		lead, rest, found := strings.Cut(whole, separator)
		if !found {
			continue
		}
		if len(lead) > 3 || !IsDigits(lead) || lead[0] == '0' {
			return ""
		}
		for group := range strings.SplitSeq(rest, separator) {
			if len(group) != 3 || !IsDigits(group) {
				return ""
			}
		}
		return strings.Replace(text, separator, "", strings.Count(whole, separator))
	}
	return ""
}

func otherMark(mark byte) byte { return '.' + ',' - mark }

// IsDigits reports whether a cell has digits and nothing else.
func IsDigits(text string) bool {
	for k := range len(text) {
		if text[k]-'0' > 9 {
			return false
		}
	}
	return text != ""
}

// IsNumber reports whether a cell is a number with either decimal mark.
func IsNumber(cell string) bool {
	if _, ok := parseUngrouped(cell, '.'); ok {
		return true
	}
	if unsigned, _ := cutSign(cell); unsigned == "" || unsigned[0]-'0' > 9 && unsigned[0] != ',' {
		return false
	}
	_, point := Parse(cell, '.')
	_, comma := Parse(cell, ',')
	return point || comma
}

// Integer reads a cell that is a whole number, even if written as 3.0 or 3,0.
func Integer(cell string) (int64, bool) {
	n, ok := parseUngrouped(cell, '.')
	if !ok {
		n, ok = parseUngrouped(cell, ',')
	}
	value, whole := n.Int()
	return value, ok && whole
}
