package explore

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// Errors of [Lift].
var (
	ErrInvalid = errors.New("the inequality is not valid")
	ErrTrivial = errors.New("the inequality has no coefficient other than 0")
)

// Lift strengthens a valid inequality to a facet, which [verify.Judge] has
// proved. The facet holds every point at which q's left side is largest, and a
// facet is returned as it is, but for its scale.
//
// It lowers the right side, then raises each coefficient as far as it goes, the
// short intervals first (Padberg 1973). Where that leaves a smaller face, it
// tilts the inequality about the face until it meets another point. Other orders
// would give other facets.
func Lift(ctx context.Context, q polytope.Inequality) (polytope.Inequality, error) {
	maximum, _, err := verify.Maximize(ctx, q)
	if err != nil {
		return polytope.Inequality{}, err
	}
	first := slices.IndexFunc(q.Coefficients(), func(c *big.Int) bool { return c.Sign() != 0 })
	switch {
	case maximum.Cmp(q.RightSide()) > 0:
		return polytope.Inequality{}, ErrInvalid
	case first < 0:
		return polytope.Inequality{}, ErrTrivial
	case maximum.Sign() == 0: // No coefficient is positive, and raising them all would leave 0 ≤ 0.
		q = polytope.Nonnegativity(q.Space(), q.Coordinates(), first)
	default:
		if q, err = raiseAll(ctx, q.WithRightSide(maximum).Primitive()); err != nil {
			return polytope.Inequality{}, err
		}
	}
	for dimension := -1; ; {
		verdict, err := verify.Judge(ctx, q)
		switch {
		case err != nil:
			return polytope.Inequality{}, err
		case verdict.Facet:
			return q.Primitive(), nil
		case verdict.Dimension <= dimension:
			return polytope.Inequality{}, fmt.Errorf("lifting made no headway at %v", q)
		}
		dimension = verdict.Dimension
		if q, err = tilt(ctx, q, *verdict.Equation); err != nil {
			return polytope.Inequality{}, err
		}
	}
}

// tilt adds to q as much of an equation of its face as keeps it valid, by
// Newton's method: it steps back to each point that the last try cuts off.
func tilt(ctx context.Context, q, equation polytope.Inequality) (polytope.Inequality, error) {
	cutOff, err := violator(ctx, equation)
	if err == nil && cutOff == nil {
		equation = combine(big.NewInt(-1), equation, new(big.Int), q)
		cutOff, err = violator(ctx, equation)
	}
	tilted := q
	for err == nil && cutOff != nil {
		tilted = combine(slack(q, cutOff), equation, new(big.Int).Neg(slack(equation, cutOff)), q)
		cutOff, err = violator(ctx, tilted)
	}
	return tilted, err
}

// violator returns an assignment that violates q the most, or nil if q is valid.
func violator(ctx context.Context, q polytope.Inequality) (caa.Assignment, error) {
	maximum, best, err := verify.Maximize(ctx, q)
	if err != nil || maximum.Cmp(q.RightSide()) <= 0 {
		return nil, err
	}
	return best, nil
}

func slack(q polytope.Inequality, a caa.Assignment) *big.Int {
	return new(big.Int).Sub(q.RightSide(), q.LeftSide(a))
}

// combine returns a·p + b·q in lowest terms.
func combine(a *big.Int, p polytope.Inequality, b *big.Int, q polytope.Inequality) polytope.Inequality {
	sum := func(x, y *big.Int) *big.Int {
		return new(big.Int).Add(new(big.Int).Mul(a, x), new(big.Int).Mul(b, y))
	}
	coefficients := make([]*big.Int, len(p.Coefficients()))
	for k := range coefficients {
		coefficients[k] = sum(p.Coefficients()[k], q.Coefficients()[k])
	}
	return polytope.NewBigInequality(p.Space(), p.Coordinates(), coefficients, sum(p.RightSide(), q.RightSide())).Primitive()
}

// Embed writes q in a space with at least as many symbols and positions, where
// its position j becomes positions[j]; nil leaves them in place. The variables
// that it gains have coefficient 0, so a valid inequality stays valid, and [Lift]
// then carries a facet to a facet with the same coefficients on the old variables.
func Embed(q polytope.Inequality, to polytope.Space, positions []int) (polytope.Inequality, error) {
	from, coordinates := q.Space(), q.Coordinates()
	if err := to.Check(); err != nil {
		return polytope.Inequality{}, err
	}
	if to.M < from.M || to.N < from.N {
		return polytope.Inequality{}, fmt.Errorf("the size M = %d, N = %d does not hold M = %d, N = %d", to.M, to.N, from.M, from.N)
	}
	if positions == nil {
		positions = upTo(from.N)
	}
	if len(positions) != from.N {
		return polytope.Inequality{}, fmt.Errorf("each of the %d positions needs a new place, but there are %d", from.N, len(positions))
	}
	for k, j := range positions {
		if j < 0 || j >= to.N || k > 0 && j <= positions[k-1] {
			return polytope.Inequality{}, fmt.Errorf("the new places must rise within 1..%d, and %d does not", to.N, j+1)
		}
	}
	coefficients := slices.Repeat([]*big.Int{new(big.Int)}, coordinates.Dimension(to))
	for symbol := range from.M {
		for place, c := range q.Row(symbol) { // The variables of Z are ordered as the intervals of length 1.
			coefficients[symbol*coordinates.Width(to)+to.Pattern(spread(from.Interval(place), positions))] = c
		}
	}
	return polytope.NewBigInequality(to, coordinates, coefficients, q.RightSide()), nil
}

// spread returns the interval between the new places of q's ends.
func spread(q caa.Interval, positions []int) caa.Interval {
	return caa.Interval{First: positions[q.First], Last: positions[q.Last]}
}

func upTo(n int) []int {
	numbers := make([]int, n)
	for k := range numbers {
		numbers[k] = k
	}
	return numbers
}
