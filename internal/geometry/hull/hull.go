// Package hull computes convex hulls exactly, by the double description method
// (Motzkin, Raiffa, Thompson and Thrall 1953; Fukuda and Prodon 1996).
//
// Points and rows are homogeneous, as in cddlib: the point x is a positive
// multiple of (1, x), and the row (b, a) says that b + a·x ≥ 0.
package hull

import (
	"context"
	"errors"
	"slices"

	"github.com/connected-assignment/caa/internal/geometry/exact"
)

// A Hull is a minimal description of the convex hull of some points.
type Hull struct {
	Dimension int // −1 if there are no points
	Equations []exact.Vector
	// Facets has one row of coprime integers for each facet, in lexicographic
	// order. It is unique up to adding equations.
	Facets []exact.Vector
}

// Point returns x in homogeneous form.
func Point(x []int64) exact.Vector { return exact.FromInts(append([]int64{1}, x...)) }

// The errors of a hull that would take more than it may.
var (
	ErrTooLarge   = errors.New("the hull needs more memory than its limit")
	ErrOverBudget = errors.New("the hull needs more work than its budget")
)

// DefaultMemory is the limit in bytes where none is given.
const DefaultMemory = 4 << 30

// rowOverhead is the bytes for each row, besides its entries and its points.
const rowOverhead = 160

// Of returns the hull of points, which may repeat, lie inside, or span less than
// the space. It fails only with [ErrTooLarge], or when ctx ends.
func Of(ctx context.Context, points []exact.Vector) (Hull, error) {
	return Watch(ctx, points, DefaultMemory, nil)
}

// Watch is [Of] within some bytes of memory, and reports the numbers of points and facets after each point.
func Watch(ctx context.Context, points []exact.Vector, memory int64, progress func(points, facets int)) (Hull, error) {
	h, err := build(ctx, slices.SortedFunc(slices.Values(points), exact.Vector.Compare), memory, progress)
	slices.SortFunc(h.Facets, exact.Vector.Compare)
	return h, err
}

// InOrder is [Of] for a caller who knows an order of the points in which the
// hulls of the first ones stay small. It leaves the facets unsorted.
func InOrder(ctx context.Context, points []exact.Vector) (Hull, error) {
	return build(ctx, points, DefaultMemory, nil)
}

func build(ctx context.Context, points []exact.Vector, memory int64, progress func(points, facets int)) (Hull, error) {
	if len(points) == 0 {
		return Hull{Dimension: -1}, nil
	}
	c := NewCone(points[0].Len())
	c.Memory = memory
	for _, point := range points {
		if err := c.Add(ctx, point); err != nil {
			return Hull{}, err
		}
		if progress != nil {
			progress(c.points, len(c.rows))
		}
	}
	h := Hull{Dimension: c.span.Rank() - 1, Equations: c.span.NullSpace()}
	if h.Dimension > 0 {
		h.Facets = c.rows
	}
	return h, nil
}

// Flat returns the dimension and the equations of a hull of one or more points,
// without its facets. If ctx ends, the dimension is a lower bound.
func Flat(ctx context.Context, points []exact.Vector) (Hull, error) {
	var modular exact.ModularSpan
	var basis []exact.Vector
	for _, point := range points {
		if modular.Add(point) {
			basis = append(basis, point)
		}
		if len(basis) == point.Len() {
			return Hull{Dimension: len(basis) - 1}, nil
		} else if ctx.Err() != nil {
			return Hull{Dimension: len(basis) - 1}, ctx.Err()
		}
	}
	span := exact.NewSpan(points[0].Len())
	for _, point := range points {
		if span.Add(point); ctx.Err() != nil {
			return Hull{Dimension: len(basis) - 1}, ctx.Err()
		}
	}
	return Hull{Dimension: span.Rank() - 1, Equations: span.NullSpace()}, nil
}
