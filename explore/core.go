package explore

import (
	"math/big"
	"slices"

	"github.com/connected-assignment/caa/polytope"
)

// core returns the canonical form of a facet in X without what does not shape
// it: the positions that it ignores, and all but one of the like symbols that
// have no coefficient on a single position. Facets of different sizes can then be
// seen to be one pattern. It also reports whether some ignored position lay
// between two that were kept.
func core(q polytope.Inequality) (pattern polytope.Inequality, spreadOut bool) {
	q = q.Canonical() // Like rows are now neighbours, and those without single positions come last.
	for m := q.Space().M; m > 2 && isBystander(q, m-1); m-- {
		q = restrict(q, m-1, upTo(q.Space().N))
	}
	kept := slices.DeleteFunc(upTo(q.Space().N), func(j int) bool { return ignores(q, j) })
	return restrict(q, q.Space().M, kept).Canonical(), kept[len(kept)-1]-kept[0] >= len(kept)
}

func isBystander(q polytope.Inequality, symbol int) bool {
	return !slices.ContainsFunc(q.Row(symbol)[:q.Space().N], func(c *big.Int) bool { return c.Sign() != 0 }) &&
		slices.CompareFunc(q.Row(symbol), q.Row(symbol-1), (*big.Int).Cmp) == 0
}

// ignores reports whether no interval gains by starting or ending at a position.
func ignores(q polytope.Inequality, position int) bool {
	space := q.Space()
	for k, v := range space.Variables() {
		switch position {
		case v.Interval.First:
			v.Interval.First++
		case v.Interval.Last:
			v.Interval.Last--
		}
		without := new(big.Int)
		if v.Interval.Len() > 0 {
			without = q.Coefficients()[space.Index(v)]
		}
		if without.Cmp(q.Coefficients()[k]) != 0 {
			return false
		}
	}
	return true
}

// restrict keeps the first symbols and the given positions.
func restrict(q polytope.Inequality, symbols int, positions []int) polytope.Inequality {
	smaller := polytope.Space{M: symbols, N: len(positions)}
	coefficients := make([]*big.Int, smaller.Dimension())
	for k, v := range smaller.Variables() {
		coefficients[k] = q.Row(v.Symbol)[q.Space().Pattern(spread(v.Interval, positions))]
	}
	return polytope.NewBigInequality(smaller, polytope.X, coefficients, q.RightSide())
}
