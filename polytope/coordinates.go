package polytope

import (
	"fmt"

	"github.com/connected-assignment/caa"
)

// Coordinates choose the variables in which an assignment becomes a 0/1 point.
// Variables are indexed by symbol first, so each symbol has a row of them.
type Coordinates int

const (
	// X has x[i,q] for each symbol and interval, indexed by [Space.Index].
	X Coordinates = iota
	// Z has z[i,j], which is 1 when symbol i holds position j, at index i·N + j.
	Z
)

// MaxDimension is the largest M·P for which an [Inequality] is written out.
const MaxDimension = 2_000_000

// Check requires a symbol, a position, and at most [MaxDimension] variables.
func (s Space) Check() error {
	if s.M < 1 || s.N < 1 {
		return fmt.Errorf("the sizes must be at least 1, not M = %d and N = %d", s.M, s.N)
	}
	if variables := float64(s.M) * float64(s.N) * (float64(s.N) + 1) / 2; variables > MaxDimension {
		return fmt.Errorf("at M = %d, N = %d there are %.3g variables, more than the limit of %d", s.M, s.N, variables, MaxDimension)
	}
	return nil
}

// String returns "x" or "z".
func (c Coordinates) String() string {
	if c == Z {
		return "z"
	}
	return "x"
}

// Width returns the number of variables of each symbol.
func (c Coordinates) Width(s Space) int {
	if c == Z {
		return s.N
	}
	return s.Patterns()
}

// Dimension returns the number of variables.
func (c Coordinates) Dimension(s Space) int { return s.M * c.Width(s) }

// Name writes a variable as people count, such as "x[1,2..5]" or "z[1,2]".
func (c Coordinates) Name(s Space, index int) string {
	if c == Z {
		return fmt.Sprintf("z[%d,%d]", index/s.N+1, index%s.N+1)
	}
	return s.Variable(index).String()
}

// Names is [Coordinates.Name] for several variables.
func (c Coordinates) Names(s Space, indices []int) []string {
	names := make([]string, len(indices))
	for k, index := range indices {
		names[k] = c.Name(s, index)
	}
	return names
}

// AppendOnes appends the indices of the variables that are 1 at an assignment,
// from its left end to its right.
func (c Coordinates) AppendOnes(ones []int, s Space, a caa.Assignment) []int {
	for symbol, q := range a.Blocks() {
		if c == X {
			ones = append(ones, s.Index(Variable{symbol, q}))
			continue
		}
		for j := q.First; j <= q.Last; j++ {
			ones = append(ones, symbol*s.N+j)
		}
	}
	return ones
}

// mirror maps each place in a symbol's row to that of its mirror image.
func (c Coordinates) mirror(s Space) []int {
	image := make([]int, 0, c.Width(s))
	for q := range s.Intervals() {
		if len(image) == cap(image) {
			break // The variables of Z are ordered as the intervals of length 1.
		}
		image = append(image, s.Pattern(caa.Interval{First: s.N - 1 - q.Last, Last: s.N - 1 - q.First}))
	}
	return image
}
