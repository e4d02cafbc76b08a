package explore

import (
	"context"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// A raiser gives each variable of a valid inequality in turn its largest valid
// coefficient. In X that is mostly the coefficient of a shorter interval, which
// one of the tight points met so far shows without a call to the oracle.
type raiser struct {
	space        polytope.Space
	coordinates  polytope.Coordinates
	coefficients []*big.Int
	rightSide    *big.Int
	tight        []caa.Assignment
}

func raiseAll(ctx context.Context, q polytope.Inequality) (polytope.Inequality, error) {
	r := raiser{space: q.Space(), coordinates: q.Coordinates(), coefficients: slices.Clone(q.Coefficients()), rightSide: q.RightSide()}
	width := r.coordinates.Width(r.space)
	for place := range width {
		for k := place; k < len(r.coefficients) && ctx.Err() == nil; k += width {
			if r.coordinates == polytope.X && r.inherit(k) {
				continue
			}
			if err := r.raise(ctx, k); err != nil {
				return polytope.Inequality{}, err
			}
		}
	}
	return r.inequality(), ctx.Err()
}

func (r *raiser) inequality() polytope.Inequality {
	return polytope.NewBigInequality(r.space, r.coordinates, r.coefficients, r.rightSide)
}

// raise asks the oracle how much the rest of an assignment can add to variable k.
func (r *raiser) raise(ctx context.Context, k int) error {
	// With more than the right side as its coefficient, the variable is 1 at every maximum.
	lure := new(big.Int).Add(r.rightSide, big.NewInt(1))
	r.coefficients[k] = lure
	maximum, best, err := verify.Maximize(ctx, r.inequality())
	if err != nil {
		return err
	}
	rest := new(big.Int).Sub(maximum, lure)
	r.coefficients[k], r.tight = rest.Sub(r.rightSide, rest), append(r.tight, best)
	return nil
}

// inherit raises variable k to its two longest subintervals, which is always
// valid, and reports whether it then lies in a tight point.
func (r *raiser) inherit(k int) bool {
	v := r.space.Variable(k)
	if q := v.Interval; q.Len() > 1 {
		r.coefficients[k] = slices.MaxFunc([]*big.Int{
			r.coefficients[k], r.coefficient(v.Symbol, q.First+1, q.Last), r.coefficient(v.Symbol, q.First, q.Last-1),
		}, (*big.Int).Cmp)
	}
	return slices.ContainsFunc(r.tight, func(a caa.Assignment) bool { return r.leftSideWith(v, a).Cmp(r.rightSide) == 0 })
}

// leftSideWith forces v into an assignment, whose other intervals give way.
func (r *raiser) leftSideWith(v polytope.Variable, a caa.Assignment) *big.Int {
	sum := new(big.Int).Set(r.coefficients[r.space.Index(v)])
	for symbol, q := range a.Blocks() {
		switch {
		case symbol == v.Symbol:
		case q.First < v.Interval.First:
			sum.Add(sum, r.coefficient(symbol, q.First, min(q.Last, v.Interval.First-1)))
		case q.Last > v.Interval.Last:
			sum.Add(sum, r.coefficient(symbol, max(q.First, v.Interval.Last+1), q.Last))
		}
	}
	return sum
}

func (r *raiser) coefficient(symbol, first, last int) *big.Int {
	return r.coefficients[r.space.Index(polytope.Variable{Symbol: symbol, Interval: caa.Interval{First: first, Last: last}})]
}
