package cuts

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

func init() {
	register(family[Nested]{build: buildNested, members: nestedCuts, guess: guessNested})
}

// A Nested cut has n positions, bracketed into a tree of windows, and n − 1
// symbols: a window that falls into d parts belongs to d − 1 of them. An interval
// that covers o ≥ 1 of the positions counts o if they lie in one part of its
// symbol's window, and o − 1 otherwise. The total is at most n − 1, as each window
// has one part more than its symbols can serve.
//
// The tree ((1 2) 3) gives the one class at M = N = 3 that Soares 2016 lacks.
// docs/families.md has the proof, and says which trees give facets.
type Nested struct {
	Positions []int          `json:"positions"` // in rising order
	Symbols   []int          `json:"symbols"`
	Windows   []caa.Interval `json:"windows"` // of each symbol
}

// Family returns "nested".
func (Nested) Family() string { return "nested" }

// Coefficient is the number of the positions that v covers, less 1 unless they
// lie in one part of its symbol's window.
func (c Nested) Coefficient(v polytope.Variable) int64 {
	covered := within(c.Positions, v.Interval)
	count := int64(len(covered))
	if k := slices.Index(c.Symbols, v.Symbol); count == 0 || k >= 0 && c.inOnePart(covered, c.Windows[k]) {
		return count
	}
	return count - 1
}

func (c Nested) inOnePart(positions []int, window caa.Interval) bool {
	span := caa.Interval{First: positions[0], Last: positions[len(positions)-1]}
	if len(positions) == 1 {
		return holds(window, span)
	}
	return slices.ContainsFunc(c.Windows, func(part caa.Interval) bool {
		return part != window && holds(window, part) && holds(part, span)
	})
}

// RightSide returns n − 1.
func (c Nested) RightSide() int64 { return int64(len(c.Positions)) - 1 }

// Check requires windows that run from one of the positions to a later one and
// never cross. One holds all the positions, and each that holds t of them holds
// the windows of t − 1 symbols.
func (c Nested) Check(space polytope.Space) error {
	n := len(c.Positions)
	if n < 2 || len(c.Symbols) != n-1 || len(c.Windows) != n-1 {
		return fmt.Errorf("a nested cut needs n ≥ 2 positions and n − 1 symbols with a window each, not %d positions, %d symbols and %d windows",
			n, len(c.Symbols), len(c.Windows))
	}
	err := errors.Join(checkSet("symbol", slices.Sorted(slices.Values(c.Symbols)), space.M), checkSet("position", c.Positions, space.N))
	if err != nil {
		return err
	}
	if root := (caa.Interval{First: c.Positions[0], Last: c.Positions[n-1]}); !slices.Contains(c.Windows, root) {
		return fmt.Errorf("no symbol has the whole window %v", root)
	}
	for _, window := range c.Windows {
		if window.First >= window.Last || !slices.Contains(c.Positions, window.First) || !slices.Contains(c.Positions, window.Last) {
			return fmt.Errorf("the window %v does not run from one of the positions %s to a later one", window, formatSet(c.Positions))
		}
		inside := 0
		for _, other := range c.Windows {
			if holds(window, other) {
				inside++
			} else if window.Overlap(other) > 0 && !holds(other, window) {
				return fmt.Errorf("the windows %v and %v cross", window, other)
			}
		}
		if t := len(within(c.Positions, window)); inside != t-1 {
			return fmt.Errorf("the window %v holds %d of the positions, so it must hold %d of the windows, not %d", window, t, t-1, inside)
		}
	}
	return nil
}

func (c Nested) String() string {
	owners := make([]string, min(len(c.Symbols), len(c.Windows)))
	for k := range owners {
		owners[k] = fmt.Sprintf("%d on %v", c.Symbols[k]+1, c.Windows[k])
	}
	return fmt.Sprintf("nested with positions %s and symbols {%s}", formatSet(c.Positions), strings.Join(owners, ", "))
}

// within returns the members of a sorted list that lie in q.
func within(positions []int, q caa.Interval) []int {
	from, _ := slices.BinarySearch(positions, q.First)
	count, _ := slices.BinarySearch(positions[from:], q.Last+1)
	return positions[from : from+count]
}

func holds(outer, inner caa.Interval) bool {
	return outer.First <= inner.First && inner.Last <= outer.Last
}

func buildNested(p Parameters) (Nested, error) {
	if len(p.Positions) == 0 || len(p.Symbols) == 0 || len(p.Symbols) != len(p.Windows) {
		return Nested{}, errors.New("it takes positions, symbols, and a window for each symbol")
	}
	return Nested{slices.Sorted(slices.Values(p.Positions)), p.Symbols, p.Windows}, nil
}

func nestedCuts(space polytope.Space) iter.Seq[Nested] {
	return func(yield func(Nested) bool) {
		for n := 2; n <= min(space.M+1, space.N); n++ {
			for positions := range choices(space.N, n, false) {
				for windows := range trees(positions) {
					if !yield(Nested{positions, firstSymbols(n - 1), windows}) {
						return
					}
				}
			}
		}
	}
}

// trees yields the windows of each bracketing of some positions, each window as
// often as it has symbols.
func trees(positions []int) iter.Seq[[]caa.Interval] {
	return func(yield func([]caa.Interval) bool) {
		if len(positions) == 1 {
			yield(nil)
			return
		}
		root := caa.Interval{First: positions[0], Last: positions[len(positions)-1]}
		var split func(windows []caa.Interval, rest []int) bool
		split = func(windows []caa.Interval, rest []int) bool {
			if len(rest) == 0 {
				return yield(windows[1:]) // The root was added once for each part.
			}
			for size := 1; size <= min(len(rest), len(positions)-1); size++ {
				for part := range trees(rest[:size]) {
					if !split(slices.Concat([]caa.Interval{root}, windows, part), rest[size:]) {
						return false
					}
				}
			}
			return true
		}
		split(nil, positions)
	}
}

// choices yields each way to choose count of 0..size−1, as a fresh sorted list.
func choices(size, count int, repeats bool) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		var extend func(chosen []int, from int) bool
		extend = func(chosen []int, from int) bool {
			if len(chosen) == count {
				return yield(slices.Clone(chosen))
			}
			for k := from; k < size; k++ {
				next := k + 1
				if repeats {
					next = k
				}
				if !extend(append(chosen, k), next) {
					return false
				}
			}
			return true
		}
		extend(make([]int, 0, count), 0)
	}
}

// guessNested reads the cut off the intervals of one position, on which a symbol
// has a coefficient exactly at the cut's positions within its window.
func guessNested(q polytope.Inequality) []Nested {
	var c Nested
	for symbol := range q.Space().M {
		before := len(c.Positions)
		for j, coefficient := range q.Row(symbol)[:q.Space().N] {
			if coefficient.Sign() != 0 {
				c.Positions = append(c.Positions, j)
			}
		}
		if own := c.Positions[before:]; len(own) > 0 {
			c.Symbols = append(c.Symbols, symbol)
			c.Windows = append(c.Windows, caa.Interval{First: own[0], Last: own[len(own)-1]})
		}
	}
	slices.Sort(c.Positions)
	c.Positions = slices.Compact(c.Positions)
	return []Nested{c}
}
