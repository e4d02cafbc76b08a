package verify

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/polytope"
)

// Limits on enumeration. Each tight point becomes a dense row.
const (
	maxPoints           = 1e7
	maxEnumerationCells = 3e9
	maxDenseColumns     = 3000
)

// enumerationWork returns the number of points, and an error if they are too many.
func enumerationWork(space polytope.Space) (float64, error) {
	count, dimension := new(big.Float).SetInt(space.Count()), space.Dimension()
	points, _ := count.Float64()
	if points > maxPoints || points*float64(dimension) > maxEnumerationCells || dimension > maxDenseColumns {
		return points, fmt.Errorf("enumeration would visit %.3g points of dimension %d (limits: %.0g points, dimension %d, %.0g entries)",
			count, dimension, maxPoints, maxDenseColumns, maxEnumerationCells)
	}
	return points, nil
}

// An enumeration is the route [Enumeration]: the definitions, and nothing clever.
type enumeration struct{ q polytope.Inequality }

// visit calls f with every assignment and its left side, until f returns false.
func (e enumeration) visit(ctx context.Context, f func(a caa.Assignment, left *big.Int) bool) error {
	steps := 0
	for a := range e.q.Space().Assignments() {
		if steps++; steps%pollInterval == 0 && ctx.Err() != nil || !f(a, e.q.LeftSide(a)) {
			break
		}
	}
	return ctx.Err()
}

func (e enumeration) maximize(ctx context.Context) (maximum *big.Int, best caa.Assignment, err error) {
	err = e.visit(ctx, func(a caa.Assignment, left *big.Int) bool {
		if maximum == nil || left.Cmp(maximum) > 0 {
			maximum, best = left, slices.Clone(a)
		}
		return true
	})
	return maximum, best, err
}

func (e enumeration) span(ctx context.Context, rank int) (points []caa.Assignment, equations []exact.Vector, err error) {
	span := exact.NewSpan(len(e.q.Coefficients()) + 1)
	err = e.visit(ctx, func(a caa.Assignment, left *big.Int) bool {
		if left.Cmp(e.q.RightSide()) == 0 && span.Add(homogeneous(e.q.Space(), e.q.Coordinates(), a)) {
			points = append(points, slices.Clone(a))
		}
		return len(points) < rank
	})
	equations = span.NullSpace()
	slices.SortStableFunc(equations, func(a, b exact.Vector) int { return len(a.Support()) - len(b.Support()) })
	return points, equations, err
}

// homogeneous returns (x, 1) for the point x of an assignment.
func homogeneous(space polytope.Space, c polytope.Coordinates, a caa.Assignment) exact.Vector {
	row := make([]int64, c.Dimension(space)+1)
	for _, k := range c.AppendOnes([]int{len(row) - 1}, space, a) {
		row[k] = 1
	}
	return exact.FromInts(row)
}
