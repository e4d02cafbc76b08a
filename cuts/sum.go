package cuts

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/polytope"
)

func init() {
	register(family[CliqueSum]{build: buildCliqueSum, members: smallestCliqueSums, guess: guessCliqueSum, broad: true})
}

// maxDivisor keeps a divisor from an untrusted certificate within reason.
const maxDivisor = 1 << 20

// A CliqueSum is a sum of cliques (5.4), divided by Divisor and rounded down on
// both sides: a mod-k cut (Caprara, Fischetti and Letchford 2000) over all the
// cliques, where a [ZeroHalf] cut has only the rows of formulation X to draw on.
// Positions and cliques may repeat.
type CliqueSum struct {
	Divisor int `json:"divisor"`
	// Positions, in order, are the cliques whose window is one position.
	Positions []int    `json:"positions"`
	Cliques   []Clique `json:"cliques"`
}

// Family returns "clique-sum".
func (CliqueSum) Family() string { return "clique-sum" }

// Coefficient is the number of the cliques that hold v, divided and rounded down.
func (c CliqueSum) Coefficient(v polytope.Variable) int64 {
	count := int64(len(within(c.Positions, v.Interval)))
	for _, clique := range c.Cliques {
		count += clique.Coefficient(v)
	}
	return count / int64(c.Divisor)
}

// RightSide is the number of cliques, divided and rounded down.
func (c CliqueSum) RightSide() int64 { return int64((len(c.Positions) + len(c.Cliques)) / c.Divisor) }

// Check requires one clique less than a multiple of the divisor, so that rounding
// takes off all it can.
func (c CliqueSum) Check(space polytope.Space) error {
	if c.Divisor < 2 || c.Divisor > maxDivisor {
		return fmt.Errorf("the divisor must be from 2 to %d, not %d", maxDivisor, c.Divisor)
	}
	if count := len(c.Positions) + len(c.Cliques); (count+1)%c.Divisor != 0 {
		return fmt.Errorf("the positions and cliques must number one less than a multiple of %d, not %d", c.Divisor, count)
	}
	err := checkSet("position", slices.Compact(slices.Clone(c.Positions)), space.N)
	for _, clique := range c.Cliques {
		err = errors.Join(err, clique.Check(space))
	}
	return err
}

func (c CliqueSum) String() string {
	names := make([]string, len(c.Cliques))
	for k, clique := range c.Cliques {
		names[k] = fmt.Sprintf("%d on %v", clique.Symbol+1, clique.Window)
	}
	return fmt.Sprintf("clique-sum over %d with positions %s and symbols {%s}", c.Divisor, formatSet(c.Positions), strings.Join(names, ", "))
}

// NewCliqueSum returns the cut of a list of cliques, in which it finds the positions.
func NewCliqueSum(divisor int, cliques []Clique) CliqueSum {
	c := CliqueSum{Divisor: divisor, Positions: []int{}, Cliques: []Clique{}}
	for _, clique := range cliques {
		if clique.Window.Len() == 1 {
			c.Positions = append(c.Positions, clique.Window.First)
		} else {
			c.Cliques = append(c.Cliques, clique)
		}
	}
	slices.Sort(c.Positions)
	return c
}

func buildCliqueSum(p Parameters) (CliqueSum, error) {
	if len(p.Symbols) == 0 || len(p.Symbols) != len(p.Windows) {
		return CliqueSum{}, errors.New("it takes positions, symbols, and a window for each symbol, and halves their sum")
	}
	c := CliqueSum{Divisor: 2, Positions: slices.Sorted(slices.Values(p.Positions))}
	for k, symbol := range p.Symbols {
		c.Cliques = append(c.Cliques, Clique{symbol, p.Windows[k]})
	}
	return c, nil
}

// smallestCliqueSums yields the halved sums of three cliques. The family has no end.
func smallestCliqueSums(space polytope.Space) iter.Seq[CliqueSum] {
	return func(yield func(CliqueSum) bool) {
		for patterns := range choices(space.Patterns(), 3, true) {
			for _, symbols := range [][3]int{{0, 0, 0}, {0, 0, 1}, {0, 1, 0}, {0, 1, 1}, {0, 1, 2}} {
				var cliques []Clique
				for k, pattern := range patterns {
					cliques = append(cliques, Clique{symbols[k], space.Interval(pattern)})
				}
				if slices.Max(symbols[:]) < space.M && !yield(NewCliqueSum(2, cliques)) {
					return
				}
			}
		}
	}
}
