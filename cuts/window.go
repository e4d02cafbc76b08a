package cuts

import (
	"errors"
	"fmt"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

func init() { register[Window]() }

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
