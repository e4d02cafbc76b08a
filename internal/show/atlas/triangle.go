package atlas

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/polytope"
)

// lineWidth is where a row of triangles wraps.
const lineWidth = 100

// A triangle is the coefficients of a run of like symbols: a level for each
// length of interval, each from left to right. In Z there is one level.
type triangle struct {
	label  string
	levels [][]*big.Int
}

func trianglesOf(q polytope.Inequality) []triangle {
	var triangles []triangle
	for first, last := 0, 0; first < q.Space().M; first = last {
		for last < q.Space().M && slices.CompareFunc(q.Row(first), q.Row(last), (*big.Int).Cmp) == 0 {
			last++
		}
		t := triangle{label: fmt.Sprint("symbol ", last)}
		if last-first > 1 {
			t.label = fmt.Sprintf("symbols %d..%d", first+1, last)
		}
		for rest, width := q.Row(first), q.Space().N; len(rest) > 0; rest, width = rest[width:], width-1 {
			t.levels = append(t.levels, rest[:width])
		}
		triangles = append(triangles, t)
	}
	return triangles
}

// Triangles draws q with a triangle for each symbol. As in the figures, the base
// has the single positions, and each number stands above the two intervals that it joins.
func Triangles(q polytope.Inequality) string { return sideBySide(q, trianglesOf(q)) }

func cellWidth(q polytope.Inequality) int {
	cell := 2
	for _, c := range q.Coefficients() {
		cell = max(cell, (len(c.String())+2)/2*2)
	}
	return cell
}

// sideBySide draws blocks of levels from the bottom up, each centred on the lowest.
func sideBySide(q polytope.Inequality, blocks []triangle) string {
	cell := cellWidth(q)
	var text strings.Builder
	var lines []string
	flush := func() {
		for _, line := range lines {
			fmt.Fprintln(&text, strings.TrimRight(line, " "))
		}
		lines = nil
	}
	for _, t := range blocks {
		width := max(cell*len(t.levels[0]), len(t.label)+cell-1) + 3
		if lines != nil && len(lines[0])+width > lineWidth {
			flush()
		}
		if lines == nil {
			lines = slices.Repeat([]string{" "}, 1+len(t.levels))
		}
		lines[0] += fmt.Sprintf("%-*s", width, strings.Repeat(" ", cell-1)+t.label)
		for k, level := range t.levels {
			line := strings.Repeat(" ", (len(t.levels[0])-len(level))*cell/2)
			for _, c := range level {
				line += fmt.Sprintf("%*s", cell, dotted(c, "."))
			}
			lines[len(t.levels)-k] += fmt.Sprintf("%-*s", width, line)
		}
	}
	lines[len(lines)-1] += fmt.Sprint("<= ", q.RightSide())
	flush()
	return text.String()
}

// dotted writes a zero as a dot, which lets the pattern stand out.
func dotted(c *big.Int, dot string) string {
	if c.Sign() == 0 {
		return dot
	}
	return c.String()
}
