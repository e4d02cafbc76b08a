package cli

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/words"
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
		from, to, isRange := strings.Cut(strings.TrimSpace(item), "..")
		if !isRange {
			to = from
		}
		first, firstErr := strconv.Atoi(from)
		last, lastErr := strconv.Atoi(to)
		if firstErr != nil || lastErr != nil || first < 1 || last < first {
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
