package verify

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"sync"

	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/polytope"
)

// A Polytope is the polytope in X at one size. The claims checked at that size
// share it, so that its hull is computed once.
type Polytope struct {
	polytope.Space
	// IgnoreHypotheses asks a claim to include the cases that its hypotheses exclude.
	IgnoreHypotheses bool

	once   sync.Once
	facets []polytope.Inequality
	err    error

	lister     ClassLister
	listOnce   sync.Once
	classes    []polytope.Inequality
	classesErr error
}

// A ClassLister returns one primitive facet of every class, or nil at a size that it leaves alone.
type ClassLister interface {
	FacetClasses(context.Context, polytope.Space) ([]polytope.Inequality, error)
}

// facetsOrClasses returns every facet or, where that is too large, one of each class.
func (p *Polytope) facetsOrClasses(ctx context.Context) (facets []polytope.Inequality, bySymmetry bool, err error) {
	if facets, err = p.Facets(ctx); p.lister == nil || !errors.Is(err, ErrTooLarge) {
		return facets, false, err
	}
	p.listOnce.Do(func() { p.classes, p.classesErr = p.lister.FacetClasses(ctx, p.Space) })
	if p.classes == nil && p.classesErr == nil {
		return nil, false, err
	}
	return p.classes, true, p.classesErr
}

// Limits on a hull. They are where double description takes a few seconds.
const (
	maxHullPoints    = 2000
	maxHullDimension = 200
)

// Facets returns every facet, in primitive form, by double description from the
// integer points alone: it assumes no symmetry and none of the claims. It fails
// with [ErrTooLarge], or when ctx ends.
func (p *Polytope) Facets(ctx context.Context) ([]polytope.Inequality, error) {
	p.once.Do(func() {
		if p.err = checkHullSize(p.Space); p.err == nil {
			p.facets, p.err = allFacets(ctx, p.Space)
		}
	})
	return p.facets, p.err
}

func checkHullSize(space polytope.Space) error {
	count := space.Count()
	switch {
	case count.Cmp(big.NewInt(maxHullPoints)) > 0 || space.Dimension() > maxHullDimension:
		return tooLarge(space, fmt.Errorf("the hull has %.6g points in dimension %d (limits: %d and %d)",
			new(big.Float).SetInt(count), space.Dimension(), maxHullPoints, maxHullDimension))
	case space.M >= 3 && space.N >= 4 && max(space.M, space.N) > 4:
		return tooLarge(space, fmt.Errorf("the hull of %v points in dimension %d has too many facets", count, space.Dimension()))
	}
	return nil
}

func allFacets(ctx context.Context, space polytope.Space) ([]polytope.Inequality, error) {
	var points []exact.Vector
	for a := range space.Assignments() {
		x := make([]int64, space.Dimension())
		for _, k := range polytope.X.AppendOnes(nil, space, a) {
			x[k] = 1
		}
		points = append(points, hull.Point(x))
	}
	h, err := hull.Of(ctx, points)
	if err != nil {
		return nil, err
	}
	facets := make([]polytope.Inequality, len(h.Facets))
	for k, row := range h.Facets {
		facets[k] = polytope.NewBigInequality(space, polytope.X, row.Neg().Bigs()[1:], row.At(0).Big())
	}
	return facets, nil
}
