package cuts

import (
	"errors"
	"fmt"
	"iter"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

func init() { register(family[Clique]{build: buildClique, members: cliques, guess: guessClique}) }

// A Clique is inequality (5.4) of Soares 2016: Symbol cannot touch the window
// while another symbol covers it. It is a facet for M ≥ 2 (Theorem 5.7).
type Clique struct {
	Symbol int          `json:"symbol"`
	Window caa.Interval `json:"window"`
}

// Family returns "5.4".
func (Clique) Family() string { return "5.4" }

// Coefficient is 1 where Symbol touches the window or any symbol covers it.
func (c Clique) Coefficient(v polytope.Variable) int64 {
	overlap := v.Interval.Overlap(c.Window)
	if overlap == c.Window.Len() || overlap > 0 && v.Symbol == c.Symbol {
		return 1
	}
	return 0
}

// RightSide returns 1.
func (Clique) RightSide() int64 { return 1 }

// Check requires the symbol and the window to lie in the space.
func (c Clique) Check(space polytope.Space) error {
	return errors.Join(checkSet("symbol", []int{c.Symbol}, space.M), checkWindow(c.Window, space))
}

func (c Clique) String() string {
	return fmt.Sprintf("(5.4) with symbol %d and window %v", c.Symbol+1, c.Window)
}

func buildClique(p Parameters) (Clique, error) {
	if len(p.Symbols) != 1 || len(p.Windows) != 1 || len(p.Positions) > 0 {
		return Clique{}, errors.New("it takes one symbol and one window")
	}
	return Clique{p.Symbols[0], p.Windows[0]}, nil
}

func cliques(space polytope.Space) iter.Seq[Clique] {
	return func(yield func(Clique) bool) {
		for window := range space.Intervals() {
			if !yield(Clique{0, window}) {
				return
			}
		}
	}
}

func guessClique(q polytope.Inequality) []Clique {
	symbols, window, ok := singlePositions(q)
	if !ok {
		return nil
	}
	return []Clique{{symbols[0], window}}
}
