// Package verify is the exact judge of inequalities, of the claims of Soares
// 2016, chapter 5, and of the solver's certificates. No verdict rests on
// floating point, or on any of the solver's code.
package verify

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/polytope"
)

// ErrTooLarge is wrapped by the error, with an estimate, that refuses a request
// before any work is done.
var ErrTooLarge = errors.New("too large")

// A Verdict says whether an inequality is valid and whether it is a facet, with
// the evidence.
type Verdict struct {
	Valid, Facet bool
	// Dimension is that of the face where the inequality is tight: −1 if the face
	// is empty, or if the inequality is invalid and so has none.
	Dimension         int
	PolytopeDimension int
	// Maximum is the largest value of the left side.
	Maximum *big.Int
	// Counterexample attains Maximum, if the inequality is invalid.
	Counterexample caa.Assignment
	// Points are Dimension+1 affinely independent assignments on the face.
	Points []caa.Assignment
	// Equation is set if the face is not empty and is smaller than a facet. Its two
	// sides are equal all over the face, and it is no multiple of the inequality.
	Equation *polytope.Inequality
	// Raise is set if such a face never uses some variable.
	Raise *Raise
}

// A Raise is a coefficient that can grow with the inequality staying valid.
type Raise struct {
	Variable int      // the variable's index
	To       *big.Int // the largest valid coefficient
}

// A Route is a way to a verdict. The routes share neither their search nor
// their linear algebra, so that each can check the other.
type Route int

const (
	// Cheapest takes whichever of the other routes is less work.
	Cheapest Route = iota
	// Enumeration visits every integer point.
	Enumeration
	// Paths is a dynamic programme over positions and used symbols, which lists no
	// points. Its work grows as 2^M · M · N² if all rows differ. Symbols with equal
	// rows are only counted, so a few kinds of row are judged for any M.
	Paths
)

// A search is one route's work on one inequality.
type search interface {
	// maximize returns the largest left side, and an assignment that attains it.
	maximize(ctx context.Context) (*big.Int, caa.Assignment, error)
	// span returns a largest affinely independent set of the assignments that
	// attain the maximum, which must equal the right side, and if the face has
	// two or more independent equations (a, b), a·x + b = 0, two of them.
	// It may stop at rank points.
	span(ctx context.Context, rank int) ([]caa.Assignment, []exact.Vector, error)
}

// pollInterval is the number of small steps between two looks at a context.
const pollInterval = 1 << 12

// Judge decides whether q is valid and whether it is a facet, by the cheapest
// route. It fails only with [ErrTooLarge], or when ctx ends.
func Judge(ctx context.Context, q polytope.Inequality) (Verdict, error) {
	return Cheapest.Judge(ctx, q)
}

// Maximize returns the largest value of q's left side over the polytope, and an
// assignment that attains it. It fails as [Judge] does.
func Maximize(ctx context.Context, q polytope.Inequality) (*big.Int, caa.Assignment, error) {
	return Cheapest.maximize(ctx, q)
}

func (r Route) maximize(ctx context.Context, q polytope.Inequality) (*big.Int, caa.Assignment, error) {
	r, _, err := r.choose(q)
	if err != nil {
		return nil, nil, err
	}
	return r.start(q).maximize(ctx)
}

// Judge is the function [Judge] by a chosen route.
func (r Route) Judge(ctx context.Context, q polytope.Inequality) (Verdict, error) {
	r, _, err := r.choose(q)
	if err != nil {
		return Verdict{}, err
	}
	s := r.start(q)
	maximum, best, err := s.maximize(ctx)
	if err != nil {
		return Verdict{}, err
	}
	// The origin and the unit vectors are points, in X and in Z (Proposition 5.3).
	v := Verdict{Valid: true, Dimension: -1, PolytopeDimension: len(q.Coefficients()), Maximum: maximum}
	switch maximum.Cmp(q.RightSide()) {
	case 1:
		v.Valid, v.Counterexample = false, best
		return v, nil
	case -1:
		return v, nil
	}
	rank := v.PolytopeDimension
	if !slices.ContainsFunc(q.Coefficients(), func(c *big.Int) bool { return c.Sign() != 0 }) {
		rank++ // Only 0 ≤ 0 is tight everywhere.
	}
	points, equations, err := s.span(ctx, rank)
	if err != nil {
		return Verdict{}, err
	}
	v.Points, v.Dimension, v.Facet = points, len(points)-1, len(points) == v.PolytopeDimension
	if len(points) < v.PolytopeDimension {
		v.Equation = secondEquation(q, equations)
		if v.Raise, err = r.raise(ctx, q, points); err != nil {
			return Verdict{}, err
		}
	}
	return v, nil
}

func (r Route) start(q polytope.Inequality) search {
	if r == Enumeration {
		return enumeration{q}
	}
	return newPaths(q)
}

// choose resolves Cheapest, and refuses an inequality that is beyond the route. It also estimates the work.
func (r Route) choose(q polytope.Inequality) (Route, float64, error) {
	space := q.Space()
	if err := checkSize(space); err != nil {
		return r, 0, err
	}
	paths, pathsErr := pathsWork(kindsOf(q), space.N)
	points, pointsErr := enumerationWork(space)
	if r == Cheapest {
		if pathsErr != nil && pointsErr != nil {
			return r, 0, tooLarge(space, fmt.Errorf("%w; %w", pathsErr, pointsErr))
		}
		// A point costs enumeration about as much as sixteen arcs cost the other route.
		if r = Paths; pathsErr != nil || pointsErr == nil && points < paths/16 {
			r = Enumeration
		}
	}
	if r == Paths {
		return r, paths, tooLarge(space, pathsErr)
	}
	return r, points * float64(space.Dimension()), tooLarge(space, pointsErr)
}

func checkSize(space polytope.Space) error {
	if err := space.Check(); err != nil {
		return err
	}
	if cells := float64(space.Dimension()) * float64(space.N); cells > maxEvidence {
		return fmt.Errorf("%w: at M = %d, N = %d the points that span a face have %.2g entries, and the limit is %.0g",
			ErrTooLarge, space.M, space.N, cells, maxEvidence)
	}
	return nil
}

// maxEvidence bounds the memory that a verdict's points take.
const maxEvidence = 5e7

func tooLarge(space polytope.Space, estimate error) error {
	if estimate == nil {
		return nil
	}
	return fmt.Errorf("%w: at M = %d, N = %d %w", ErrTooLarge, space.M, space.N, estimate)
}

// secondEquation picks, of two independent equations, one that is not q's own.
func secondEquation(q polytope.Inequality, equations []exact.Vector) *polytope.Inequality {
	own := q.Primitive()
	written := func(equation exact.Vector) polytope.Inequality {
		numbers := equation.Bigs()
		last := len(numbers) - 1
		return polytope.NewBigInequality(q.Space(), q.Coordinates(), numbers[:last], new(big.Int).Neg(numbers[last]))
	}
	chosen := equations[0]
	if written(chosen).Equal(own) || written(chosen.Neg()).Equal(own) {
		chosen = equations[1]
	}
	if chosen.At(chosen.Support()[0]).Sign() < 0 {
		chosen = chosen.Neg()
	}
	return new(written(chosen))
}

// raise finds a variable that is 0 at all the points that span q's face, and
// the largest coefficient that it can have.
func (r Route) raise(ctx context.Context, q polytope.Inequality, points []caa.Assignment) (*Raise, error) {
	used := make([]bool, len(q.Coefficients()))
	for _, a := range points {
		for _, k := range q.Coordinates().AppendOnes(nil, q.Space(), a) {
			used[k] = true
		}
	}
	unused := slices.Index(used, false)
	if unused < 0 {
		return nil, nil
	}
	// With the right side as its coefficient the variable alone is tight, so the
	// maximum is attained where it is 1, and the excess is what must come off.
	maximum, _, err := r.maximize(ctx, q.WithCoefficient(unused, q.RightSide()))
	if err != nil {
		return nil, err
	}
	excess := new(big.Int).Sub(maximum, q.RightSide())
	return &Raise{unused, excess.Sub(q.RightSide(), excess)}, nil
}
