// Package polytope describes the space of formulation X (Soares 2016, Section
// 4.2), which has a 0/1 variable for each symbol and interval, and the convex
// hull of the connected assignments in it.
package polytope

import (
	"fmt"
	"iter"

	"github.com/connected-assignment/caa"
)

// A Space is the variables for M symbols and N positions.
type Space struct {
	M, N int
}

// A Variable is x[i,q], which is 1 when symbol i holds exactly the interval q.
type Variable struct {
	Symbol   int
	Interval caa.Interval
}

// String writes v as people count, such as "x[1,2..5]".
func (v Variable) String() string { return fmt.Sprintf("x[%d,%v]", v.Symbol+1, v.Interval) }

// Patterns returns P, the number of intervals.
func (s Space) Patterns() int { return s.N * (s.N + 1) / 2 }

// Dimension returns M·P, the number of variables.
func (s Space) Dimension() int { return s.M * s.Patterns() }

// Intervals yields the patterns in the thesis's order: by length, then by start.
func (s Space) Intervals() iter.Seq[caa.Interval] {
	return func(yield func(caa.Interval) bool) {
		for length := 1; length <= s.N; length++ {
			for first := 0; first+length <= s.N; first++ {
				if !yield(caa.Interval{First: first, Last: first + length - 1}) {
					return
				}
			}
		}
	}
}

// Pattern returns the place of q, from 0, in the order of [Space.Intervals].
func (s Space) Pattern(q caa.Interval) int {
	shorter := q.Len() - 1
	return shorter*s.N - shorter*(shorter-1)/2 + q.First
}

// Interval is the inverse of [Space.Pattern].
func (s Space) Interval(pattern int) caa.Interval {
	length := 1
	for ; pattern > s.N-length && length < s.N; length++ {
		pattern -= s.N - length + 1
	}
	return caa.Interval{First: pattern, Last: pattern + length - 1}
}

// Index returns the place of v among all variables: by symbol, then by pattern.
func (s Space) Index(v Variable) int { return v.Symbol*s.Patterns() + s.Pattern(v.Interval) }

// Variable is the inverse of [Space.Index].
func (s Space) Variable(index int) Variable {
	return Variable{index / s.Patterns(), s.Interval(index % s.Patterns())}
}

// Variables yields every variable with its index, in order.
func (s Space) Variables() iter.Seq2[int, Variable] {
	return func(yield func(int, Variable) bool) {
		index := 0
		for symbol := range s.M {
			for q := range s.Intervals() {
				if !yield(index, Variable{symbol, q}) {
					return
				}
				index++
			}
		}
	}
}
