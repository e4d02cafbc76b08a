package verify

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/polytope"
)

// judgeTwice takes both routes, requires them to agree, and checks the evidence
// of each against every integer point.
func judgeTwice(t *testing.T, q polytope.Inequality) Verdict {
	t.Helper()
	listed, err := Enumeration.Judge(t.Context(), q)
	require.NoError(t, err)
	walked, err := Paths.Judge(t.Context(), q)
	require.NoError(t, err)
	summary := func(v Verdict) []any { return []any{v.Valid, v.Facet, v.Dimension, v.Maximum.String(), v.Raise != nil} }
	require.Equal(t, summary(listed), summary(walked), "%v", q)
	checkEvidence(t, q, listed)
	checkEvidence(t, q, walked)
	return walked
}

func checkEvidence(t *testing.T, q polytope.Inequality, v Verdict) {
	t.Helper()
	if !v.Valid {
		require.True(t, isConnected(v.Counterexample))
		require.Positive(t, q.LeftSide(v.Counterexample).Cmp(q.RightSide()))
	}
	span := exact.NewSpan(v.PolytopeDimension + 1)
	require.Len(t, v.Points, v.Dimension+1)
	for _, a := range v.Points {
		if !isConnected(a) || q.LeftSide(a).Cmp(q.RightSide()) != 0 || !span.Add(homogeneous(q.Space(), q.Coordinates(), a)) {
			t.Fatalf("%v does not extend the face of %v", a, q)
		}
	}
	require.Equal(t, v.Dimension >= 0 && v.Dimension < v.PolytopeDimension-1, v.Equation != nil)
	if v.Equation != nil {
		for _, a := range v.Points {
			require.Zero(t, v.Equation.LeftSide(a).Cmp(v.Equation.RightSide()))
		}
		both := exact.NewSpan(v.PolytopeDimension)
		require.True(t, both.Add(exact.FromBigs(q.Coefficients())) && both.Add(exact.FromBigs(v.Equation.Coefficients())))
	}
	if v.Raise != nil {
		require.Positive(t, v.Raise.To.Cmp(q.Coefficients()[v.Raise.Variable]))
		for extra, valid := range []bool{true, false} {
			raised := q.WithCoefficient(v.Raise.Variable, plus(v.Raise.To, int64(extra)))
			maximum, _, err := Enumeration.maximize(t.Context(), raised)
			require.NoError(t, err)
			require.Equal(t, valid, maximum.Cmp(q.RightSide()) <= 0)
		}
	}
}

func isConnected(a caa.Assignment) bool {
	seen := map[int]bool{}
	for symbol := range a.Blocks() {
		if seen[symbol] {
			return false
		}
		seen[symbol] = true
	}
	return len(a) > 0
}

func plus(n *big.Int, step int64) *big.Int { return new(big.Int).Add(n, big.NewInt(step)) }

func window(space polytope.Space, symbols []int, first, last int) polytope.Inequality {
	return cuts.Inequality(cuts.Window{Symbols: symbols, Window: caa.Interval{First: first, Last: last}}, space)
}

func TestRoutesAgreeOnRandomInequalities(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	kinds := map[string]int{}
	for range 600 {
		space, c := polytope.Space{M: 1 + r.IntN(4), N: 1 + r.IntN(4)}, polytope.Coordinates(r.IntN(2))
		unit := new(big.Int).Lsh(big.NewInt(1), []uint{0, 0, 60, 90}[r.IntN(4)])
		coefficients, density, low := make([]*big.Int, c.Dimension(space)), r.Float64(), r.Int64N(2)
		for k := range coefficients {
			if coefficients[k] = new(big.Int); r.Float64() < density {
				coefficients[k].Mul(unit, big.NewInt(r.Int64N(3)-low))
			}
		}
		q := polytope.NewBigInequality(space, c, coefficients, new(big.Int))
		maximum, _, err := Maximize(t.Context(), q)
		require.NoError(t, err)
		switch v := judgeTwice(t, q.WithRightSide(plus(maximum, []int64{0, 0, 0, 0, -1, 1}[r.IntN(6)]))); {
		case !v.Valid:
			kinds["invalid"]++
		case v.Facet:
			kinds["facet"]++
		case v.Dimension < 0:
			kinds["empty"]++
		case v.Equation == nil:
			kinds["everything"]++
		default:
			kinds["face"]++
		}
	}
	assert.Len(t, kinds, 5)
}

func TestNoChangeToAFacetGoesUnnoticed(t *testing.T) {
	q := window(polytope.Space{M: 3, N: 4}, []int{0, 2}, 1, 3)
	require.True(t, judgeTwice(t, q).Facet)
	for k, c := range q.Coefficients() {
		assert.False(t, judgeTwice(t, q.WithCoefficient(k, plus(c, 1))).Valid)
		weakened := []*big.Int{plus(c, -1)}
		if c.Sign() > 0 {
			weakened = append(weakened, new(big.Int))
		}
		for _, lower := range weakened {
			v := judgeTwice(t, q.WithCoefficient(k, lower))
			require.True(t, v.Valid && !v.Facet)
			require.NotNil(t, v.Raise)
			if v.Raise.Variable == k { // A variable that always came with k may be named first.
				assert.Zero(t, c.Cmp(v.Raise.To))
			}
		}
	}
}

func TestRoutesAgreeOnEveryFamily(t *testing.T) {
	space := polytope.Space{M: 3, N: 4}
	for _, family := range cuts.Families() {
		members, err := cuts.Members(family, space)
		require.NoError(t, err)
		for c := range members {
			assert.True(t, judgeTwice(t, cuts.Inequality(c, space)).Valid, c)
		}
	}
}

func TestBeyondEnumeration(t *testing.T) {
	space, symbols := polytope.Space{M: 10, N: 20}, []int{1, 2, 4, 6}
	v, err := Judge(t.Context(), window(space, symbols, 5, 14))
	require.NoError(t, err)
	assert.True(t, v.Facet)
	assert.Equal(t, 2099, v.Dimension)

	// This one is the sum of four position rows.
	v, err = Judge(t.Context(), window(space, symbols, 5, 8))
	require.NoError(t, err)
	assert.True(t, v.Valid)
	assert.Equal(t, 2096, v.Dimension)
}

func TestManySymbolsAreEnumerated(t *testing.T) {
	v, err := Judge(t.Context(), window(polytope.Space{M: 70, N: 2}, []int{3}, 0, 1))
	require.NoError(t, err)
	assert.True(t, v.Facet)
}

func TestEqualRowsAreJudgedForManySymbols(t *testing.T) {
	space := polytope.Space{M: 100, N: 8}
	for _, c := range []struct {
		symbols      []int
		valid, facet bool
	}{{[]int{3, 50, 99}, true, true}, {[]int{1, 2, 3, 4, 5}, true, false}, {[]int{1, 2, 3, 4, 5, 6}, false, false}} {
		v, err := Judge(t.Context(), window(space, c.symbols, 1, 5))
		require.NoError(t, err)
		assert.Equal(t, [2]bool{c.valid, c.facet}, [2]bool{v.Valid, v.Facet}, c.symbols)
	}
}

func TestRoutesAgreeWhereRowsRepeat(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 0))
	for range 300 {
		space := polytope.Space{M: 2 + random.IntN(4), N: 1 + random.IntN(4)}
		rows, kindOf := make([]int64, 3*space.Patterns()), make([]int, space.M)
		for k := range rows {
			rows[k] = random.Int64N(3) / 2 * int64(space.Interval(k%space.Patterns()).Len())
		}
		for i := range kindOf {
			kindOf[i] = random.IntN(3) * random.IntN(2)
		}
		q := space.Tabulate(func(v polytope.Variable) int64 {
			return rows[kindOf[v.Symbol]*space.Patterns()+space.Pattern(v.Interval)]
		}, 0)
		maximum, _, err := Enumeration.maximize(t.Context(), q)
		require.NoError(t, err)
		q = q.WithRightSide(maximum)
		want, err := Enumeration.Judge(t.Context(), q)
		require.NoError(t, err)
		got, err := Paths.Judge(t.Context(), q)
		require.NoError(t, err)
		require.Equal(t, want.Dimension, got.Dimension, q)
		checkEvidence(t, q, got)
	}
}

func TestJudgeRefusesAndStops(t *testing.T) {
	allDiffer := polytope.Space{M: 40, N: 40}.Tabulate(func(v polytope.Variable) int64 { return int64(v.Symbol) }, 1)
	_, err := Judge(t.Context(), allDiffer)
	require.ErrorIs(t, err, ErrTooLarge)
	assert.ErrorContains(t, err, "4.51e+13 states")

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, route := range []Route{Enumeration, Paths} {
		_, err = route.Judge(ctx, window(polytope.Space{M: 3, N: 4}, []int{0}, 0, 1))
		assert.ErrorIs(t, err, context.Canceled)
	}
}

func BenchmarkJudge(b *testing.B) {
	for name, last := range map[string]int{"facet": 14, "weaker": 8} {
		q := window(polytope.Space{M: 10, N: 20}, []int{1, 2, 4, 6}, 5, last)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := Judge(b.Context(), q)
				require.NoError(b, err)
			}
		})
	}
}
