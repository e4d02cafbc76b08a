// Package cuts holds the families of valid inequalities, one a file. Their cuts
// are held by their parameters, and any other cut as a [Written] one.
package cuts

import (
	"fmt"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

// A Cut is the inequality Σ Coefficient(v)·v ≤ RightSide().
//
// Coefficients are non-negative, and never fall when an interval grows: the
// solver relies on both when it prices the columns that it has not written out.
// A cut's exported fields are its parameters, and certificates store them as JSON.
//
// None of this is asked of a type from outside this package. The solver writes
// such a cut out, judges it, and uses the copy: see [Write].
type Cut interface {
	// Family returns the name that the command line uses, such as "5.6".
	Family() string
	Coefficient(v polytope.Variable) int64
	RightSide() int64
	// Check returns nil only if the parameters meet the hypotheses under which
	// the family is proved valid in the space. The certificate checker trusts it.
	Check(space polytope.Space) error
	// String describes the cut by its parameters, as people count.
	String() string
}

// Violation returns by how much the left side of c exceeds its right side at x.
func Violation(c Cut, x polytope.Point) float64 {
	excess := -float64(c.RightSide())
	for _, e := range x {
		if e.Value != 0 {
			excess += e.Value * float64(c.Coefficient(e.Variable))
		}
	}
	return excess
}

// Inequality writes c out, with a coefficient for every variable of the space.
func Inequality(c Cut, space polytope.Space) polytope.Inequality {
	return space.Tabulate(c.Coefficient, c.RightSide())
}

// firstSymbols returns the symbols 0..count-1, which stand for any such number
// of symbols up to symmetry.
func firstSymbols(count int) []int {
	symbols := make([]int, count)
	for i := range symbols {
		symbols[i] = i
	}
	return symbols
}

// checkSet requires members to rise strictly within 0..size-1.
func checkSet(what string, members []int, size int) error {
	for k, member := range members {
		if member < 0 || member >= size {
			return fmt.Errorf("%s %d is outside 1..%d", what, member+1, size)
		}
		if k > 0 && member <= members[k-1] {
			return fmt.Errorf("%s %d is repeated or out of order", what, member+1)
		}
	}
	return nil
}

func checkWindow(window caa.Interval, space polytope.Space) error {
	if window.First < 0 || window.First > window.Last || window.Last >= space.N {
		return fmt.Errorf("the window %v is not an interval within 1..%d", window, space.N)
	}
	return nil
}

// formatSet writes members as people count, such as "{1,3}".
func formatSet(members []int) string {
	text := []byte{'{'}
	for k, member := range members {
		if k > 0 {
			text = append(text, ',')
		}
		text = fmt.Append(text, member+1)
	}
	return string(text) + "}"
}
