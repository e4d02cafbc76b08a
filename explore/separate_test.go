package explore

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/polytope"
)

func inBothSpaces(t *testing.T, test func(space polytope.Space, c polytope.Coordinates, facets []string, random *rand.Rand)) {
	for _, c := range []polytope.Coordinates{polytope.X, polytope.Z} {
		d := describe(t, 3, 4, c)
		test(d.space, c, allFacets(d), rand.New(rand.NewPCG(5, 5)))
	}
}

func written(q polytope.Inequality) string { return rowOf(q).String() }

func requireMixture(t *testing.T, space polytope.Space, c polytope.Coordinates, point []*big.Rat, mixture []Share) {
	total, mean := new(big.Rat), make([]big.Rat, len(point))
	for _, share := range mixture {
		require.Positive(t, share.Weight.Sign())
		total.Add(total, share.Weight)
		for _, k := range c.AppendOnes(nil, space, share.Assignment) {
			mean[k].Add(&mean[k], share.Weight)
		}
	}
	require.Equal(t, "1", total.RatString())
	for k, x := range point {
		require.True(t, x == nil && mean[k].Sign() == 0 || x != nil && x.Cmp(&mean[k]) == 0)
	}
}

// Each answer carries its own proof: a mixture that adds up, or a facet of the hull that is violated.
func TestSeparateProvesEitherAnswer(t *testing.T) {
	inBothSpaces(t, func(space polytope.Space, c polytope.Coordinates, facets []string, random *rand.Rand) {
		inside := 0
		for range 200 {
			point := make([]*big.Rat, c.Dimension(space))
			for range 4 + random.IntN(11) {
				point[random.IntN(len(point))] = big.NewRat(1, 2+random.Int64N(4))
			}
			s, err := Separate(t.Context(), space, c, point)
			require.NoError(t, err)
			if s.Inside {
				inside++
				requireMixture(t, space, c, point, s.Mixture)
				continue
			}
			require.Contains(t, facets, written(s.Facet))
			left := 0.0
			for k, x := range point {
				if x != nil {
					value, _ := x.Float64()
					left += value * float64(s.Facet.Coefficients()[k].Int64())
				}
			}
			violation, _ := s.Violation.Float64()
			require.Positive(t, violation)
			require.InDelta(t, left-float64(s.Facet.RightSide().Int64()), violation, 1e-9)
		}
		require.True(t, 10 < inside && inside < 190, inside)
	})
}

// Just beyond the centre of a facet, no other facet is violated.
func TestSeparateFindsEveryFacet(t *testing.T) {
	d := describe(t, 3, 4, polytope.X)
	for q := range d.Classes() {
		sums, count := make([]int64, d.space.Dimension()), int64(0)
		for a := range d.space.Assignments() {
			if slack(q, a).Sign() == 0 {
				count++
				for _, k := range polytope.X.AppendOnes(nil, d.space, a) {
					sums[k]++
				}
			}
		}
		for _, nudge := range []int64{0, 1} {
			point := make([]*big.Rat, len(sums))
			for k := range point {
				point[k] = big.NewRat(sums[k]<<50+nudge*q.Coefficients()[k].Int64(), count<<50)
			}
			s, err := Separate(t.Context(), d.space, polytope.X, point)
			require.NoError(t, err)
			require.Equal(t, nudge == 0, s.Inside)
			require.True(t, s.Inside || s.Facet.Equal(q), q)
		}
	}
}

func TestLiftEndsOnAFacetThatHoldsTheFace(t *testing.T) {
	inBothSpaces(t, func(space polytope.Space, c polytope.Coordinates, facets []string, random *rand.Rand) {
		for range 60 {
			coefficients := make([]int64, c.Dimension(space))
			for range 1 + random.IntN(20) {
				coefficients[random.IntN(len(coefficients))] = []int64{-2, -1, 1, 2, 3, 7}[random.IntN(6)]
			}
			q := polytope.NewInequality(space, c, coefficients, 100)
			facet, err := Lift(t.Context(), q)
			require.NoError(t, err)
			require.Contains(t, facets, written(facet))
			best, err := violator(t.Context(), q.WithRightSide(big.NewInt(-1)))
			require.NoError(t, err)
			for a := range space.Assignments() {
				if q.LeftSide(a).Cmp(q.LeftSide(best)) == 0 {
					require.Zero(t, slack(facet, a).Sign(), "%v to %v", q, facet)
				}
			}
		}
	})
}

func TestLiftRefusesWhatItCannotMend(t *testing.T) {
	for text, want := range map[string]error{"x[1,1] + x[2,2] <= 1": ErrInvalid, "0 x[1,1] <= 3": ErrTrivial} {
		q, err := polytope.Parse(polytope.Space{M: 2, N: 2}, text)
		require.NoError(t, err)
		_, err = Lift(t.Context(), q)
		assert.ErrorIs(t, err, want)
	}
}

func TestACarriedFacetKeepsItsCoefficients(t *testing.T) {
	places := []int{1, 2, 4, 5}
	for q := range describe(t, 3, 4, polytope.X).Classes() {
		embedded, err := Embed(q, polytope.Space{M: 4, N: 6}, places)
		require.NoError(t, err)
		lifted, err := Lift(t.Context(), embedded)
		require.NoError(t, err)
		require.True(t, restrict(lifted, 3, places).Equal(q), q)
	}
}

func TestCoreDropsWhatIsIdle(t *testing.T) {
	want := cuts.Inequality(cuts.Window{Symbols: []int{0, 1}, Window: caa.Interval{Last: 2}}, polytope.Space{M: 3, N: 3})
	for last, spreadOut := range map[int]bool{3: false, 5: true} {
		window := caa.Interval{First: 1, Last: last}
		c := cuts.Nested{Positions: []int{1, 2, last}, Symbols: []int{4, 1}, Windows: []caa.Interval{window, window}}
		pattern, spread := core(cuts.Inequality(c, polytope.Space{M: 6, N: 7}))
		assert.True(t, pattern.Equal(want), pattern)
		assert.Equal(t, spreadOut, spread)
	}
}

// The same facets and gaps must come out of a hunt as out of its instances one by one.
func TestHunt(t *testing.T) {
	h := Hunt{Instances: 150, Threads: 2, Families: []string{"5.4"}, Instance: func(k int) (*caa.Instance, error) {
		return generate.Instance("uniform", 4, 6, uint64(k))
	}}
	catches, tried, err := h.Run(t.Context())
	require.NoError(t, err)
	require.Equal(t, h.Instances, tried)
	require.True(t, slices.IsSortedFunc(catches, func(a, b Catch) int { return len(b.Instances) - len(a.Instances) }))
	outside := 0
	for k := range h.Instances {
		p, err := h.probe(t.Context(), k)
		require.NoError(t, err)
		require.False(t, p.Inside && p.Bound > float64(p.Optimum)+1e-6)
		require.True(t, float64(p.Optimum)-1e-6 <= p.Tightened && p.Tightened <= p.Bound+1e-6)
		require.Equal(t, !p.Inside, slices.ContainsFunc(catches, func(c Catch) bool { return slices.Contains(c.Instances, k) }))
		if !p.Inside {
			outside++
			require.NotEqual(t, "5.4", cuts.Name(p.Facet))
		}
	}
	require.Greater(t, outside, 2)

	ctx, cancel := context.WithCancel(t.Context())
	h.Progress = cancel
	_, tried, err = h.Run(ctx)
	require.NoError(t, err)
	require.Less(t, tried, 10)
}

func TestSimplestFraction(t *testing.T) {
	for x, want := range map[float64]string{1: "1", 0.9999999999: "1", 0.33333333334: "1/3", 355.0 / 1130: "71/226"} {
		assert.Equal(t, want, simplestFraction(x).RatString())
	}
}

// Tilting would make up for a raiser that stops short, so it is tested alone.
func TestRaisingPutsEveryVariableInATightPoint(t *testing.T) {
	space, random := polytope.Space{M: 3, N: 5}, rand.New(rand.NewPCG(7, 7))
	for range 30 {
		q := space.Tabulate(func(polytope.Variable) int64 { return max(0, random.Int64N(12)-8) }, 9)
		raised, err := raiseAll(t.Context(), q)
		require.NoError(t, err)
		used := make([]bool, space.Dimension())
		for a := range space.Assignments() {
			sign := slack(raised, a).Sign()
			require.True(t, sign >= 0 && raised.LeftSide(a).Cmp(q.LeftSide(a)) >= 0)
			for _, k := range polytope.X.AppendOnes(nil, space, a) {
				used[k] = used[k] || sign == 0
			}
		}
		require.NotContains(t, used, false)
	}
}
