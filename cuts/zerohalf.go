package cuts

import (
	"errors"
	"fmt"
	"slices"

	"github.com/connected-assignment/caa/polytope"
)

func init() { register[ZeroHalf]() }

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
