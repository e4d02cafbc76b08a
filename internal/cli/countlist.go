package cli

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/text/words"
)

// maxCounts keeps a mistyped range from filling the memory.
const maxCounts = 10_000

// A countList is a flag that takes positive numbers and ranges, such as 2..4,10.
type countList struct {
	target  *[]int
	changed bool
}

func newCountList(target *[]int, defaults ...int) *countList {
	*target = defaults
	return &countList{target: target}
}

func (l *countList) Type() string { return "list" }

func (l *countList) String() string { return words.Commas(*l.target) }

func (l *countList) Set(text string) error {
	if !l.changed {
		*l.target, l.changed = nil, true
	}
	for item := range strings.SplitSeq(text, ",") {
		first, last, ok := parseRange(item)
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

// parseRange reads "2..5", or "3" for 3..3.
func parseRange(text string) (first, last int, ok bool) {
	from, to, isRange := strings.Cut(text, "..")
	if !isRange {
		to = from
	}
	first, firstErr := strconv.Atoi(strings.TrimSpace(from))
	last, lastErr := strconv.Atoi(strings.TrimSpace(to))
	return first, last, firstErr == nil && lastErr == nil
}

// asRanges writes rising numbers as -m and -n read them.
func asRanges(numbers []int) string {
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
