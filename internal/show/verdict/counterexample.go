package verdict

import (
	"fmt"
	"io"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

// DrawCounterexample gives each placed symbol a row, with what it adds to the left side.
func DrawCounterexample(w io.Writer, q polytope.Inequality, a caa.Assignment) {
	drawBlocks(w, q.Space().M, a, caa.Interval{Last: len(a) - 1}, func(v polytope.Variable) string {
		alone := caa.NewAssignment(len(a))
		alone.Place(v.Symbol, v.Interval)
		terms := q.Coordinates().Names(q.Space(), q.Coordinates().AppendOnes(nil, q.Space(), alone))
		return fmt.Sprintf("%v from %s", q.LeftSide(alone), strings.Join(terms, " "))
	})
}

// DrawInvalid draws the counterexample to a cut over the cut's positions, if a screen can hold them.
func DrawInvalid(w io.Writer, e *cuts.InvalidError) {
	const widest = 60
	positions, shown := e.Cut.Positions, caa.Interval{Last: e.Space.N - 1}
	if shown.Len() > widest/3 && len(positions) > 0 {
		shown = caa.Interval{First: positions[0], Last: positions[len(positions)-1]}
	}
	if shown.Len() <= widest {
		drawBlocks(w, e.Space.M, e.Counterexample, shown, func(v polytope.Variable) string {
			return fmt.Sprintf("%d from %v", e.Cut.Coefficient(v), v)
		})
	}
}

func drawBlocks(w io.Writer, m int, a caa.Assignment, shown caa.Interval, note func(polytope.Variable) string) {
	name, column := len(fmt.Sprint("symbol ", m)), len(fmt.Sprint(shown.Last+1))+1
	fmt.Fprintf(w, "  %-*s ", name, "position")
	for j := shown.First; j <= shown.Last; j++ {
		fmt.Fprintf(w, "%*d", column, j+1)
	}
	fmt.Fprintln(w)
	for symbol, q := range a.Blocks() {
		gap := strings.Repeat(" ", column-1) + "·"
		bar := strings.Repeat(gap, q.First-shown.First) + " " + strings.Repeat("█", column*q.Len()-1) + strings.Repeat(gap, shown.Last-q.Last)
		fmt.Fprintf(w, "  %-*s %s   %s\n", name, fmt.Sprint("symbol ", symbol+1), bar, note(polytope.Variable{Symbol: symbol, Interval: q}))
	}
}
