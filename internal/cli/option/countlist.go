package option

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/text/words"
)

// maxCounts keeps a mistyped range from filling the memory.
const maxCounts = 10_000

// A CountList is a flag that takes positive numbers and ranges, such as 2..4,10.
type CountList struct {
	target  *[]int
	changed bool
}

// NewCountList returns a list that the first use of its flag empties of the defaults.
func NewCountList(target *[]int, defaults ...int) *CountList {
	*target = defaults
	return &CountList{target: target}
}

// Type implements pflag.Value.
func (l *CountList) Type() string { return "list" }

func (l *CountList) String() string { return words.Commas(*l.target) }

// Set implements pflag.Value.
func (l *CountList) Set(text string) error {
	if !l.changed {
		*l.target, l.changed = nil, true
	}
	for item := range strings.SplitSeq(text, ",") {
		first, last, ok := ParseRange(item)
		if !ok || first < 1 || last < first {
			return fmt.Errorf("%q is not a positive number or a range such as 2..5", item)
		}
		if last-first >= maxCounts-len(*l.target) {
			return fmt.Errorf("that is more than %d numbers", maxCounts)
		}
		for k := range last - first + 1 {
			*l.target = append(*l.target, first+k)
		}
	}
	return nil
}

// ParseRange reads "2..5", or "3" for 3..3.
func ParseRange(text string) (first, last int, ok bool) {
	from, to, isRange := strings.Cut(text, "..")
	if !isRange {
		to = from
	}
	first, firstErr := strconv.Atoi(strings.TrimSpace(from))
	last, lastErr := strconv.Atoi(strings.TrimSpace(to))
	return first, last, firstErr == nil && lastErr == nil
}

// AsRanges writes rising numbers as -m and -n read them.
func AsRanges(numbers []int) string {
	var text []byte
	for k, n := range numbers {
		continues := k > 0 && numbers[k-1] == n-1
		switch {
		case !continues:
			text = strconv.AppendInt(append(text, ','), int64(n), 10)
		case k+1 == len(numbers) || numbers[k+1] != n+1:
			text = strconv.AppendInt(append(text, ".."...), int64(n), 10)
		}
	}
	return string(text[1:])
}
