package cuts

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

func init() {
	register(family[ZeroHalf]{build: buildZeroHalf, members: zeroHalves, guess: guessZeroHalf})
}

// A ZeroHalf cut is half the sum of some symbols' rows (4.4) and some
// positions' rows (4.5), rounded down on both sides.
type ZeroHalf struct {
	Symbols   []int `json:"symbols"`   // in rising order
	Positions []int `json:"positions"` // in rising order
}

// Family returns "zero-half".
func (ZeroHalf) Family() string { return "zero-half" }

// Coefficient is half the number of the chosen rows that hold v, rounded down.
func (c ZeroHalf) Coefficient(v polytope.Variable) int64 {
	from, _ := slices.BinarySearch(c.Positions, v.Interval.First)
	rows, _ := slices.BinarySearch(c.Positions[from:], v.Interval.Last+1)
	if _, chosen := slices.BinarySearch(c.Symbols, v.Symbol); chosen {
		rows++
	}
	return int64(rows / 2)
}

// RightSide is half the number of rows, rounded down.
func (c ZeroHalf) RightSide() int64 { return int64(len(c.Symbols)+len(c.Positions)) / 2 }

// Check requires an odd number of distinct rows: an even number cuts nothing off.
func (c ZeroHalf) Check(space polytope.Space) error {
	if rows := len(c.Symbols) + len(c.Positions); rows%2 == 0 {
		return fmt.Errorf("a zero-half cut needs an odd number of symbols and positions, not %d", rows)
	}
	return errors.Join(checkSet("symbol", c.Symbols, space.M), checkSet("position", c.Positions, space.N))
}

func (c ZeroHalf) String() string {
	return fmt.Sprintf("zero-half with symbols %s and positions %s", formatSet(c.Symbols), formatSet(c.Positions))
}

func buildZeroHalf(p Parameters) (ZeroHalf, error) {
	if len(p.Positions) == 0 || len(p.Windows) > 0 {
		return ZeroHalf{}, errors.New("it takes symbols and positions")
	}
	return ZeroHalf{slices.Sorted(slices.Values(p.Symbols)), slices.Sorted(slices.Values(p.Positions))}, nil
}

func zeroHalves(space polytope.Space) iter.Seq[ZeroHalf] {
	return func(yield func(ZeroHalf) bool) {
		var extend func(positions []int, from int) bool
		extend = func(positions []int, from int) bool {
			for s := 1 - len(positions)%2; s <= space.M; s += 2 {
				if !yield(ZeroHalf{firstSymbols(s), positions}) {
					return false
				}
			}
			for j := from; j < space.N; j++ {
				if !extend(append(slices.Clip(positions), j), j+1) {
					return false
				}
			}
			return true
		}
		extend(nil, 0)
	}
}

// guessZeroHalf finds the positions at the ends of the shortest intervals that
// have a coefficient: single positions for a chosen symbol, else neighbouring pairs.
func guessZeroHalf(q polytope.Inequality) []ZeroHalf {
	space, leader := q.Space(), 0
	symbols, _, ok := singlePositions(q)
	if ok {
		leader = symbols[0]
	}
	has := func(first, last int) bool {
		return first <= last && q.Row(leader)[space.Pattern(caa.Interval{First: first, Last: last})].Sign() != 0
	}
	var positions []int
	for p := range space.Intervals() {
		if has(p.First, p.Last) && !has(p.First+1, p.Last) && !has(p.First, p.Last-1) {
			positions = append(positions, p.First, p.Last)
		}
	}
	if len(positions) == 0 {
		return nil
	}
	slices.Sort(positions)
	return []ZeroHalf{{symbols, slices.Compact(positions)}}
}
