package cuts

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

func init() { register(family[Window]{build: buildWindow, members: windows, guess: guessWindow}) }

// A Window is inequality (5.6) of Soares 2016, for a set of s symbols and a
// window p. It is valid for 1 ≤ s ≤ |p| (Proposition 5.18), and a facet for
// 2 ≤ s < |p| and M ≥ 3 (Theorem 5.20). With s = 1 it is a [Clique].
type Window struct {
	Symbols []int        `json:"symbols"` // in rising order
	Window  caa.Interval `json:"window"`
}

// Family returns "5.6".
func (Window) Family() string { return "5.6" }

// Coefficient is the overlap with the window less |p| − s, but at least 0, and
// at least 1 where one of the symbols touches the window.
func (c Window) Coefficient(v polytope.Variable) int64 {
	overlap := v.Interval.Overlap(c.Window)
	if overlap == 0 {
		return 0
	}
	if excess := overlap - (c.Window.Len() - len(c.Symbols)); excess > 0 {
		return int64(excess)
	}
	if slices.Contains(c.Symbols, v.Symbol) {
		return 1
	}
	return 0
}

// RightSide returns s.
func (c Window) RightSide() int64 { return int64(len(c.Symbols)) }

// Check requires 1 ≤ s ≤ |p|.
func (c Window) Check(space polytope.Space) error {
	if err := errors.Join(checkSet("symbol", c.Symbols, space.M), checkWindow(c.Window, space)); err != nil {
		return err
	}
	if s := len(c.Symbols); s < 1 || s > c.Window.Len() {
		return fmt.Errorf("the window %v takes from 1 to %d symbols, not %d", c.Window, c.Window.Len(), s)
	}
	return nil
}

func (c Window) String() string {
	return fmt.Sprintf("(5.6) with symbols %s and window %v", formatSet(c.Symbols), c.Window)
}

func buildWindow(p Parameters) (Window, error) {
	if len(p.Symbols) == 0 || len(p.Windows) != 1 || len(p.Positions) > 0 {
		return Window{}, errors.New("it takes symbols and one window")
	}
	return Window{slices.Sorted(slices.Values(p.Symbols)), p.Windows[0]}, nil
}

func windows(space polytope.Space) iter.Seq[Window] {
	return func(yield func(Window) bool) {
		for window := range space.Intervals() {
			for s := 1; s <= min(space.M, window.Len()); s++ {
				if !yield(Window{firstSymbols(s), window}) {
					return
				}
			}
		}
	}
}

func guessWindow(q polytope.Inequality) []Window {
	symbols, window, ok := singlePositions(q)
	if !ok {
		return nil
	}
	// With s = |p| all symbols have the same coefficients, and any s of them do.
	return []Window{{symbols[:min(len(symbols), window.Len())], window}}
}

// singlePositions returns the symbols that have a coefficient on some interval
// of one position, and the span of those positions.
func singlePositions(q polytope.Inequality) (symbols []int, span caa.Interval, ok bool) {
	space := q.Space()
	span = caa.Interval{First: space.N}
	for i := range space.M {
		for j, c := range q.Row(i)[:space.N] {
			if c.Sign() != 0 {
				symbols, span = append(symbols, i), caa.Interval{First: min(span.First, j), Last: max(span.Last, j)}
			}
		}
	}
	return slices.Compact(symbols), span, len(symbols) > 0
}
