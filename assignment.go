package caa

import (
	"fmt"
	"iter"
	"slices"
)

// Empty stands in an [Assignment] at a position that no symbol holds.
const Empty = -1

// An Assignment gives the symbol that holds each position, or [Empty].
type Assignment []int

// NewAssignment returns the assignment that leaves all positions empty.
func NewAssignment(positions int) Assignment { return slices.Repeat(Assignment{Empty}, positions) }

// Place gives every position of q to a symbol.
func (a Assignment) Place(symbol int, q Interval) {
	for j := q.First; j <= q.Last; j++ {
		a[j] = symbol
	}
}

// Blocks yields each run of one symbol, from left to right.
func (a Assignment) Blocks() iter.Seq2[int, Interval] {
	return func(yield func(int, Interval) bool) {
		first := 0
		for j, symbol := range a {
			if j+1 < len(a) && a[j+1] == symbol {
				continue
			}
			if symbol != Empty && !yield(symbol, Interval{first, j}) {
				return
			}
			first = j + 1
		}
	}
}

// Value returns the total gain of an assignment, or an error that says why it
// is not a connected assignment of this instance.
func (in *Instance) Value(a Assignment) (int64, error) {
	if len(a) != in.positions {
		return 0, fmt.Errorf("the assignment has %d positions, but the instance has %d", len(a), in.positions)
	}
	if in.graph != nil {
		return in.valueOnGraph(a)
	}
	held := make(map[int]Interval, min(in.symbols, in.positions))
	var value int64
	for symbol, q := range a.Blocks() {
		if symbol < 0 || symbol >= in.symbols {
			return 0, fmt.Errorf("position %d holds symbol %d, but the symbols are 1..%d", q.First+1, symbol+1, in.symbols)
		}
		if earlier, ok := held[symbol]; ok {
			return 0, fmt.Errorf("symbol %d is not connected: it holds %v and %v", symbol+1, earlier, q)
		}
		held[symbol] = q
		worth, allowed := in.Worth(symbol, q)
		if !in.allowsLength(q.Len()) {
			return 0, fmt.Errorf("symbol %d holds %v, but the length %d is not allowed", symbol+1, q, q.Len())
		} else if !allowed {
			return 0, fmt.Errorf("symbol %d holds %v, which the table does not list for it", symbol+1, q)
		}
		value += worth
	}
	for symbol := 0; in.placeAll && symbol < in.symbols; symbol++ {
		if _, placed := held[symbol]; !placed {
			return 0, fmt.Errorf("symbol %d is not placed, and every symbol must be", symbol+1)
		}
	}
	return value, nil
}

// CheckMinGain returns an error if a symbol is placed but gains less than
// minGain (Soares 2016, Section 8.2); 0 is no minimum. [Instance.Value] must
// accept the assignment.
func (in *Instance) CheckMinGain(a Assignment, minGain int64) error {
	if in.graph != nil {
		return in.checkMinGainOnGraph(a, minGain)
	}
	for symbol, q := range a.Blocks() {
		if total, _ := in.Worth(symbol, q); minGain > 0 && total < minGain {
			return fmt.Errorf("symbol %d gains %s on %v, less than the minimum gain", symbol+1, in.Format(total), q)
		}
	}
	return nil
}
