package story

import (
	"fmt"
	"io"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/internal/show/figure"
	"github.com/connected-assignment/caa/internal/show/strip"
)

const (
	indent  = "   "
	columns = 80
)

// WriteText tells the scenes in a terminal. It leaves the result's assignment to the caller.
func WriteText(w io.Writer, in *caa.Instance, scenes []Scene) {
	for k, scene := range scenes {
		fmt.Fprintf(w, "%d. %s\n", k+1, scene.Title)
		writeIndented(w, wrap(scene.Text))
		switch scene.Kind {
		case branchcut.Relaxed, branchcut.Separated:
			writeIndented(w, drawPoint(in, scene))
		case branchcut.Improved:
			writeIndented(w, strip.Draw(in, scene.Assignment, columns-len(indent)))
		}
		fmt.Fprintln(w)
	}
}

func writeIndented(w io.Writer, text string) {
	for line := range strings.Lines(text) {
		fmt.Fprintln(w, indent+strings.TrimRight(line, " \n"))
	}
}

func wrap(text string) string {
	var wrapped strings.Builder
	used := 0
	for word := range strings.FieldsSeq(text) {
		if used+len(word) > columns-len(indent) {
			wrapped.WriteByte('\n')
			used = 0
		}
		wrapped.WriteString(word + " ")
		used += len(word) + 1
	}
	return wrapped.String()
}

// drawPoint gives each interval a line. Under a cut it shows those that count.
func drawPoint(in *caa.Instance, scene Scene) string {
	var text strings.Builder
	n := in.Positions()
	cell, gap := 1, "·"
	if n <= 16 {
		cell, gap = 3, " · "
	}
	for _, e := range scene.Point {
		value, shade := figure.Fraction(e.Value), "▒"
		if value == "1" {
			shade = "█"
		}
		if scene.Cut != nil {
			if scene.Cut.Coefficient(e.Variable) == 0 {
				continue
			}
			value += fmt.Sprint(", coefficient ", scene.Cut.Coefficient(e.Variable))
		}
		fmt.Fprintf(&text, "%s%s%s  %v = %s\n", strings.Repeat(gap, e.Interval.First), strings.Repeat(shade, cell*e.Interval.Len()),
			strings.Repeat(gap, n-1-e.Interval.Last), e.Variable, value)
	}
	if scene.Cut != nil {
		text.WriteString("Left side: " + figure.LeftSide(scene.Cut, scene.Point))
	}
	return text.String()
}
