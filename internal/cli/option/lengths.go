package option

import (
	"fmt"
	"strings"

	"github.com/connected-assignment/caa/internal/study/generate"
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
			for _, length := range generate.LTELengths(n) {
				allowed[length] = true
			}
			continue
		}
		for length := first; length <= min(last, n); length++ {
			allowed[length] = true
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
