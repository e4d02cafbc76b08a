package cuts

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

// WrittenKind is the name under which [Decode] knows a [Written] cut, whatever its family.
const WrittenKind = "written"

// MaxCoefficient bounds the numbers of a [Written] cut, so that no sum of them overflows.
const MaxCoefficient = 1_000_000_000

// A Written cut is held by its coefficients, and so needs no code of its family.
//
// It looks at some positions only. The trace of an interval is those of them that
// it covers, and x[i,q] has the coefficient that i's row gives the trace of q, or
// 0 if that is empty. A row lists the traces in the order of [polytope.Space.Intervals].
type Written struct {
	// Name is the family's, and Origin says which member this is. Neither bears on validity.
	Name   string `json:"name"`
	Origin string `json:"origin"`
	// Line is that of the inequality in its list, if it comes from one.
	Line      int   `json:"line,omitempty"`
	Positions []int `json:"positions"` // in rising order
	Rows      []Row `json:"rows"`
	// Rest is the row of every symbol that Rows does not name.
	Rest  []int64 `json:"rest"`
	Right int64   `json:"right_side"`
}

// A Row is the coefficients that some symbols of a [Written] cut share.
type Row struct {
	Symbols      []int   `json:"symbols"`
	Coefficients []int64 `json:"coefficients"`
}

// Family returns Name.
func (c Written) Family() string { return c.Name }

// Coefficient looks up the trace of v's interval in the row of its symbol.
func (c Written) Coefficient(v polytope.Variable) int64 {
	n := len(c.Positions)
	if n == 0 || v.Interval.Last < c.Positions[0] || v.Interval.First > c.Positions[n-1] {
		return 0
	}
	from, _ := slices.BinarySearch(c.Positions, v.Interval.First)
	count, _ := slices.BinarySearch(c.Positions[from:], v.Interval.Last+1)
	if count == 0 {
		return 0
	}
	trace := polytope.Space{N: n}.Pattern(caa.Interval{First: from, Last: from + count - 1})
	for _, row := range c.Rows {
		if slices.Contains(row.Symbols, v.Symbol) {
			return row.Coefficients[trace]
		}
	}
	return c.Rest[trace]
}

// RightSide returns Right.
func (c Written) RightSide() int64 { return c.Right }

func (c Written) String() string {
	text := c.Name
	if c.Line > 0 {
		text += fmt.Sprintf(" (line %d)", c.Line)
	}
	if c.Origin != "" {
		text += " with " + c.Origin
	}
	return text
}

// Check proves the cut valid, by [Written.Maximize]. If it is not, the error is an [*InvalidError].
func (c Written) Check(space polytope.Space) error {
	if err := c.checkShape(space); err != nil {
		return fmt.Errorf("%v: %w", c, err)
	}
	maximum, best, err := c.Maximize(space)
	if err != nil {
		return fmt.Errorf("%v: %w", c, err)
	}
	if maximum > c.Right {
		return &InvalidError{c, space, best, maximum}
	}
	return nil
}

func (c Written) checkShape(space polytope.Space) error {
	err := errors.Join(checkSet("position", c.Positions, space.N), c.checkRow(c.Rest))
	var named []int
	for _, row := range c.Rows {
		err, named = cmp.Or(err, c.checkRow(row.Coefficients)), append(named, row.Symbols...)
	}
	if c.Right > MaxCoefficient {
		return fmt.Errorf("the right side %d is past the limit of %d", c.Right, MaxCoefficient)
	}
	slices.Sort(named)
	return cmp.Or(err, checkSet("symbol", named, space.M))
}

func (c Written) checkRow(row []int64) error {
	traces := polytope.Space{N: len(c.Positions)}
	if len(row) != traces.Patterns() {
		return fmt.Errorf("a row has %d coefficients, and %d positions need %d", len(row), traces.N, traces.Patterns())
	}
	for q := range traces.Intervals() {
		if a := row[traces.Pattern(q)]; a > MaxCoefficient {
			return fmt.Errorf("the coefficient %d is past the limit of %d", a, MaxCoefficient)
		} else if a < inside(traces, row, q) {
			return errors.New("a coefficient is negative, or falls as its interval grows")
		}
	}
	return nil
}

// inside returns the larger coefficient of q without one of its ends.
func inside(traces polytope.Space, row []int64, q caa.Interval) int64 {
	if q.Len() == 1 {
		return 0
	}
	left := traces.Pattern(caa.Interval{First: q.First, Last: q.Last - 1})
	return max(row[left], row[left+1])
}

// An InvalidError is a cut with an assignment that violates it.
type InvalidError struct {
	Cut            Written
	Space          polytope.Space
	Counterexample caa.Assignment
	LeftSide       int64
}

func (e *InvalidError) Error() string {
	at := ""
	for symbol, q := range e.Counterexample.Blocks() {
		at += polytope.Variable{Symbol: symbol, Interval: q}.String() + " = "
	}
	if at += "1"; at == "1" {
		at = "the empty assignment"
	}
	return fmt.Sprintf("%v is invalid for M = %d, N = %d: at %s its left side is %d > %d", e.Cut, e.Space.M, e.Space.N, at, e.LeftSide, e.Cut.Right)
}
