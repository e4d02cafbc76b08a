package gainfile

import "fmt"

// ParseThreshold reads a non-negative number, and returns the least integer
// that is at least 10^decimals times it, or MaxTotal+1 if that is less.
func ParseThreshold(text string, decimals int) (int64, error) {
	n, ok := parseUngrouped(trim(text), '.')
	if !ok {
		return 0, fmt.Errorf("%s is not a number such as 12 or 0.5", quote(text))
	}
	if n.negative {
		return 0, fmt.Errorf("%s is negative", quote(text))
	}
	by := n.exponent + decimals
	roundUp := n.truncated || by < 0 // the last digit is never 0
	for ; by < 0 && n.digits != 0; by++ {
		n.digits /= 10
	}
	value := shift(n.digits, max(by, 0))
	if roundUp && value <= MaxTotal {
		value++
	}
	return value, nil
}
