// Package strip draws an assignment in a terminal: a box for each symbol's
// interval, a coloured grid, or the lists of a graph's regions.
package strip

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/text/escape"
)

const (
	mostBoxes    = 400 // beyond this, the middle is left out
	longestName  = 32
	widestColumn = 4 // terminal columns for a position, where there is room
)

// A box is one interval, held or empty.
type box struct {
	name, positions string
	width           int // inside its borders
}

// Draw returns the strip of a connected assignment, wrapped to so many columns.
// A box is as wide as its share of the positions, or as its text if that is wider.
func Draw(in *caa.Instance, a caa.Assignment, columns int) string {
	var text strings.Builder
	all := boxes(in, a, columns)
	if left := len(all) - mostBoxes; left > 1 {
		wrap(&text, all[:mostBoxes/2], columns)
		fmt.Fprintf(&text, "… %d more intervals (--json lists all) …\n", left)
		all = all[len(all)-mostBoxes/2:]
	}
	wrap(&text, all, columns)
	return text.String()
}

func boxes(in *caa.Instance, a caa.Assignment, columns int) []box {
	var all []box
	room := min(columns-1, widestColumn*len(a))
	add := func(name string, q caa.Interval) {
		b := box{name: name, positions: label(in.PositionName(q.First))}
		if q.Len() > 1 {
			b.positions += ".." + label(in.PositionName(q.Last))
		}
		b.width = max(cells(b.name)+2, cells(b.positions), q.Len()*room/len(a)-1)
		all = append(all, b)
	}
	next := 0
	for symbol, q := range a.Blocks() {
		if next < q.First {
			add("", caa.Interval{First: next, Last: q.First - 1})
		}
		add(label(in.SymbolName(symbol)), q)
		next = q.Last + 1
	}
	if next < len(a) {
		add("", caa.Interval{First: next, Last: len(a) - 1})
	}
	return all
}

func wrap(text *strings.Builder, all []box, columns int) {
	for len(all) > 0 {
		count, used := 1, all[0].width+2
		for count < len(all) && used+all[count].width+1 <= columns {
			count, used = count+1, used+all[count].width+1
		}
		drawRow(text, all[:count])
		all = all[count:]
	}
}

func drawRow(text *strings.Builder, row []box) {
	var edges, names, positions []string
	for _, b := range row {
		edges = append(edges, strings.Repeat("─", b.width))
		positions = append(positions, centre(b.positions, b.width))
		if b.name == "" {
			names = append(names, strings.Repeat("░", b.width))
		} else {
			names = append(names, centre(b.name, b.width))
		}
	}
	fmt.Fprintf(text, "┌%s┐\n│%s│\n└%s┘\n %s\n", strings.Join(edges, "┬"), strings.Join(names, "│"),
		strings.Join(edges, "┴"), strings.TrimRight(strings.Join(positions, " "), " "))
}

func centre(text string, columns int) string {
	spare := columns - cells(text)
	return strings.Repeat(" ", spare/2) + text + strings.Repeat(" ", spare-spare/2)
}

// label shortens a long name in the middle, since names differ at either end.
func label(name string) string {
	if letters := []rune(name); len(letters) > longestName {
		name = string(letters[:longestName/2]) + "…" + string(letters[len(letters)-longestName/2+1:])
	}
	return whole(name)
}

// whole makes a name safe and visible.
func whole(name string) string {
	if strings.TrimSpace(name) == "" {
		return strconv.Quote(name)
	}
	return escape.Printable(name)
}

// cells returns how many columns of a terminal printable text takes.
func cells(text string) (count int) {
	for _, letter := range text {
		switch kind := width.LookupRune(letter).Kind(); {
		case unicode.In(letter, unicode.Mn, unicode.Me):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			count += 2
		default:
			count++
		}
	}
	return count
}
