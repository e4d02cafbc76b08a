// Package referee checks the proof of a verdict on an inequality, as
// docs/proofs.md describes it. It shares no search and no linear algebra with
// the judge in package verify, which it cannot import.
package referee

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa/internal/certificate"
)

var (
	// ErrRefuted is wrapped by the error for a proof that does not show its verdict.
	ErrRefuted = errors.New("the file is no proof")
	// ErrTooLarge is wrapped by the error for a proof whose check would not fit in memory.
	ErrTooLarge = errors.New("too large")
)

func refute(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrRefuted, fmt.Sprintf(format, args...))
}

// A polytope is all that the check needs to know of one. It need not have full dimension.
type polytope interface {
	variables() int
	// point returns the coordinates of a point as a proof lists it, or why it is none of the polytope's.
	point(listed []int) (vector, error)
	// basis returns a largest set of affinely independent points.
	basis() []vector
	// scale bounds the integers that give a point as a denominator and numerators.
	scale() *big.Int
	// exceeds reports whether some point has a left side above the right side.
	exceeds(context.Context, certificate.Row) (bool, error)
}

// Check returns nil only if the proof's verdict is true.
func Check(ctx context.Context, proof *certificate.Proof) error {
	p, err := polytopeOf(ctx, proof)
	if err != nil {
		return cmp.Or(ctx.Err(), refute("%v", err))
	}
	return check(ctx, p, proof)
}

// polytopeOf refuses keys that its space does not read, as they would suggest another claim than is checked.
func polytopeOf(ctx context.Context, proof *certificate.Proof) (polytope, error) {
	onGraph, onPoints := proof.Space == certificate.OnGraph, proof.Space == certificate.OnPoints
	switch {
	case proof.Edges != nil && !onGraph, proof.Hull != nil && !onPoints, onPoints && (proof.M != 0 || proof.N != 0):
		return nil, fmt.Errorf("it has keys that do not go with the space %.40q", proof.Space)
	case onGraph:
		return newGraphs(proof)
	case onPoints:
		return newCloud(ctx, proof)
	}
	return newArrays(proof)
}

func check(ctx context.Context, p polytope, proof *certificate.Proof) error {
	if !fits(p, &proof.Row) {
		return refute("its inequality needs %d coefficients and a right side", p.variables())
	}
	switch proof.Verdict {
	case certificate.Invalid:
		return checkViolated(p, proof)
	case certificate.Facet:
		if err := checkValid(ctx, p, proof.Row); err != nil {
			return err
		}
		return checkFacet(ctx, p, proof)
	case certificate.Weaker:
		if err := checkValid(ctx, p, proof.Row); err != nil {
			return err
		}
		return checkWeaker(ctx, p, proof)
	}
	return refute("its verdict %.40q is unknown", proof.Verdict)
}

func fits(p polytope, row *certificate.Row) bool {
	return row != nil && row.RightSide != nil && len(row.Coefficients) == p.variables() && !slices.Contains(row.Coefficients, nil)
}

func checkViolated(p polytope, proof *certificate.Proof) error {
	x, err := p.point(proof.Counterexample)
	if err != nil {
		return refute("its counterexample: %v", err)
	}
	if slack(proof.Row, x).Sign() >= 0 {
		return refute("its counterexample satisfies the inequality")
	}
	return nil
}

func checkValid(ctx context.Context, p polytope, row certificate.Row) error {
	violated, err := p.exceeds(ctx, row)
	if violated {
		return refute("the inequality is not valid")
	}
	return err
}

func checkFacet(ctx context.Context, p polytope, proof *certificate.Proof) error {
	basis := p.basis()
	if len(slacks(proof.Row, basis)) == 0 {
		return refute("the inequality is tight on the whole polytope")
	}
	if dimension := len(basis) - 1; dimension == 0 {
		return refute("a single point has no facets")
	} else if len(proof.Points) != dimension {
		return refute("it lists %d points, and a facet needs %d", len(proof.Points), dimension)
	}
	spanned := span{}
	for k, listed := range proof.Points {
		x, err := p.point(listed)
		if err != nil {
			return refute("point %d: %v", k+1, err)
		}
		if slack(proof.Row, x).Sign() != 0 {
			return refute("point %d is not tight", k+1)
		}
		if !spanned.add(x.homogenized()) {
			return refute("point %d is an affine combination of those before it", k+1)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// checkWeaker shows that the face is the whole polytope, or has two independent equations.
func checkWeaker(ctx context.Context, p polytope, proof *certificate.Proof) error {
	basis, spanned := p.basis(), span{}
	if !spanned.add(slacks(proof.Row, basis)) || len(basis) == 1 {
		return nil
	}
	if !fits(p, proof.Equation) {
		return refute("it needs an equation with %d coefficients and a right side", p.variables())
	}
	if !spanned.add(slacks(*proof.Equation, basis)) {
		return refute("its equation is a multiple of the inequality")
	}
	// The equation holds on the face if weight·inequality ± equation is valid. The converse
	// is true for this weight: times a point's denominator, it bounds the equation's error, and off the face the slack is at least 1.
	weight := new(big.Int).Abs(proof.Equation.RightSide)
	for _, c := range proof.Equation.Coefficients {
		weight.Add(weight, new(big.Int).Abs(c))
	}
	weight.Mul(weight, p.scale())
	for _, sign := range []int64{1, -1} {
		violated, err := p.exceeds(ctx, combine(weight, proof.Row, big.NewInt(sign), *proof.Equation))
		if violated {
			return refute("its equation fails at a tight point")
		} else if err != nil {
			return err
		}
	}
	return nil
}

// combine returns s·a + t·b.
func combine(s *big.Int, a certificate.Row, t *big.Int, b certificate.Row) certificate.Row {
	mix := func(x, y *big.Int) *big.Int {
		sum := new(big.Int).Mul(s, x)
		return sum.Add(sum, new(big.Int).Mul(t, y))
	}
	sum := certificate.Row{RightSide: mix(a.RightSide, b.RightSide)}
	for k := range a.Coefficients {
		sum.Coefficients = append(sum.Coefficients, mix(a.Coefficients[k], b.Coefficients[k]))
	}
	return sum
}
