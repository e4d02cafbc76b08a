package family

import (
	"cmp"
	"slices"

	"github.com/connected-assignment/caa/cuts"
)

// A Line is an inequality of a list, with a number of its cuts.
type Line struct {
	Family string `json:"family"`
	Line   int    `json:"line"`
	Cuts   int    `json:"cuts"`
}

// Work counts the cuts that come from each line of a list, the busiest line first.
func Work(list []cuts.Cut) []Line {
	var lines []Line
	for _, c := range list {
		if written, ok := c.(cuts.Written); ok && written.Line > 0 {
			lines = append(lines, Line{written.Name, written.Line, 1})
		}
	}
	return AddUp(lines)
}

// AddUp merges the entries for one line, and puts the busiest line first.
func AddUp(lines []Line) (sums []Line) {
	counts := map[Line]int{}
	for _, l := range lines {
		counts[Line{Family: l.Family, Line: l.Line}] += l.Cuts
	}
	for l, count := range counts {
		sums = append(sums, Line{l.Family, l.Line, count})
	}
	slices.SortFunc(sums, func(a, b Line) int { return cmp.Or(b.Cuts-a.Cuts, cmp.Compare(a.Family, b.Family), a.Line-b.Line) })
	return sums
}
