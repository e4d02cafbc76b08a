package option

import (
	"fmt"
	"strings"
)

// Lengths is the value of --lengths: numbers, ranges and "lte". It is empty if not given.
type Lengths string

const lteLengths = "lte"

// Type implements pflag.Value.
func (l *Lengths) Type() string   { return "list" }
func (l *Lengths) String() string { return string(*l) }

// Set implements pflag.Value. A second use adds to the first.
func (l *Lengths) Set(text string) error {
	text = strings.ToLower(text)
	for item := range strings.SplitSeq(text, ",") {
		if first, last, ok := ParseRange(item); strings.TrimSpace(item) != lteLengths && (!ok || first < 1 || last < first) {
			return fmt.Errorf("%q is not a positive number, a range such as 2..5, or %s", item, lteLengths)
		}
	}
	*l = Lengths(strings.TrimPrefix(string(*l)+","+text, ","))
	return nil
}

// UpTo returns the lengths that are at most n, in rising order.
func (l Lengths) UpTo(n int) []int {
	allowed := make([]bool, n+1)
	for item := range strings.SplitSeq(string(l), ",") {
		first, last, isRange := ParseRange(item)
		if !isRange {
			first, last = 1, n
		}
		for length := first; length <= min(last, n); length++ {
			allowed[length] = allowed[length] || isRange || hasOnlySmallFactors(length)
		}
	}
	var lengths []int
	for length, ok := range allowed {
		if ok {
			lengths = append(lengths, length)
		}
	}
	return lengths
}

// hasOnlySmallFactors is LTE's rule for the uplink, which keeps its Fourier transforms cheap.
func hasOnlySmallFactors(n int) bool {
	for _, prime := range [...]int{2, 3, 5} {
		for n%prime == 0 {
			n /= prime
		}
	}
	return n == 1
}
