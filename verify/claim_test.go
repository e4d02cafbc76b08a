package verify

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

func checkOne(t *testing.T, id string, m, n int, options Options) Result {
	t.Helper()
	claims := slices.DeleteFunc(Claims(), func(c Claim) bool { return c.ID != id })
	results, err := Run(t.Context(), claims, Grid(m, m, n, n), options)
	require.NoError(t, err)
	require.Len(t, results, 1)
	return results[0]
}

func TestEveryClaimHoldsSomewhereAndFailsNowhere(t *testing.T) {
	results, err := Run(t.Context(), Claims(), Grid(1, 4, 1, 5), Options{})
	require.NoError(t, err)
	held := map[string]bool{}
	for _, r := range results {
		require.NotEqual(t, Fails, r.Outcome, "%+v", r)
		require.False(t, r.Outcome == Skipped && r.N <= 3, "%+v", r)
		require.Equal(t, r.Outcome == Holds, r.Reason == "")
		if r.Outcome == Holds {
			held[r.Claim] = true
		}
	}
	assert.Len(t, held, len(Claims()))
}

func TestWeakenedHypothesesAreRefuted(t *testing.T) {
	for _, c := range []struct {
		id     string
		m, n   int
		within Outcome
		reason string
	}{
		{"theorem-5.7", 1, 3, OutOfScope, "is not a facet"},
		{"proposition-5.18", 3, 3, Holds, "(5.6) with symbols {1,2,3} and window 1..2 is invalid"},
		{"theorem-5.20", 2, 3, Holds, "is not a facet"},
		{"remark-5.20", 3, 3, Holds, "(5.6) with symbols {1} and window 1..1 is a facet"},
		{"proposition-5.22", 3, 3, OutOfScope, "odd hole"},
		{"theorem-5.23", 3, 3, OutOfScope, "15 of the 45 facets"},
	} {
		assert.Equal(t, c.within, checkOne(t, c.id, c.m, c.n, Options{}).Outcome, c.id)
		r := checkOne(t, c.id, c.m, c.n, Options{IgnoreHypotheses: true})
		assert.Equal(t, Fails, r.Outcome, c.id)
		assert.Contains(t, r.Reason, c.reason)
	}
}

// The claims about all facets have no hypothesis to drop, so they get a false facet.
func TestAFalseFacetIsRefuted(t *testing.T) {
	for id, text := range map[string]string{
		"lemma-5.5":        "x[1,1] - x[2,1] <= 1",
		"lemma-5.6":        "2 x[1,1..2] + x[2,1..2] <= 2",
		"theorem-5.14":     "x[1,1..2] + x[2,1..2] <= 1",
		"observation-5.15": "x[1,1] + x[1,1..2] <= 2",
		"theorem-5.23":     "x[1,1] <= 1",
	} {
		p := &Polytope{Space: polytope.Space{M: 2, N: 2}}
		_, err := p.Facets(t.Context())
		require.NoError(t, err)
		q, err := polytope.Parse(p.Space, text)
		require.NoError(t, err)
		p.facets = append(p.facets, q)
		r, err := Claims()[slices.IndexFunc(Claims(), func(c Claim) bool { return c.ID == id })].run(t.Context(), p)
		require.NoError(t, err)
		assert.Contains(t, r.Reason, "1 of the 11 facets", id)
	}
}

func TestAWrongGraphIsRefuted(t *testing.T) {
	space := polytope.Space{M: 2, N: 2}
	for want, flipped := range map[string]int{"x[1,1..1], x[2,1..1] is not a point": 3, "8 independent sets and 9 points": 4} {
		found, err := compareIndependentSets(t.Context(), space, func(u, v int) bool {
			return space.Variable(u).Conflicts(space.Variable(v)) != (u == 0 && v == flipped)
		})
		require.NoError(t, err)
		assert.Contains(t, found.Refutation, want)
	}
}

func TestSymmetryCoversEveryCase(t *testing.T) {
	space, distinct := polytope.Space{M: 4, N: 5}, map[string]bool{}
	for window := range space.Intervals() {
		for mask := 1; mask < 1<<space.M; mask++ {
			symbols := slices.DeleteFunc([]int{0, 1, 2, 3}, func(i int) bool { return mask>>i&1 == 0 })
			if len(symbols) == 1 || len(symbols) < window.Len() {
				distinct[cuts.Inequality(cuts.Window{Symbols: symbols, Window: window}, space).String()] = true
			}
		}
	}
	r := checkOne(t, "theorem-5.20", space.M, space.N, Options{})
	assert.EqualValues(t, len(distinct), r.Cases.Int64())
	assert.Equal(t, 16, r.Checked)
}

func TestWhatIsNotCheckedNeverHolds(t *testing.T) {
	for _, claim := range thesisClaims() {
		for _, size := range []int{200, 1 << 30} {
			assert.Equal(t, Skipped, checkOne(t, claim.ID, size, size/2, Options{IgnoreHypotheses: true}).Outcome, claim.ID)
		}
	}
	assert.Contains(t, checkOne(t, "theorem-5.20", 16, 30, Options{}).Reason, "classes to judge")
	assert.Equal(t, OutOfScope, checkOne(t, "remark-5.20", 3, 1, Options{}).Outcome)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	results, err := Run(ctx, Claims(), Grid(2, 2, 2, 2), Options{})
	require.NoError(t, err)
	for _, r := range results {
		assert.NotEqual(t, Holds, r.Outcome)
	}

	broken := Claim{Check: func(context.Context, *Polytope) (Finding, error) { return Finding{Checked: 1}, errors.New("broken") }}
	_, err = Run(t.Context(), []Claim{broken}, Grid(2, 2, 2, 2), Options{})
	assert.ErrorContains(t, err, "broken")
}

func TestWindowTableAgreesWithEnumeration(t *testing.T) {
	for _, space := range []polytope.Space{{M: 2, N: 4}, {M: 4, N: 4}} {
		table, err := WindowTable(t.Context(), space)
		require.NoError(t, err)
		for _, cell := range slices.Concat(table...) {
			last := caa.Interval{First: space.N - cell.Length, Last: space.N - 1}
			v, err := Enumeration.Judge(t.Context(), cuts.Inequality(windowCut(cell.Symbols, last), space))
			require.NoError(t, err)
			assert.Equal(t, standing(v.Valid, v.Facet, "invalid"), cell.Verdict)
			// With one position, (5.6) is s times that position's row, whatever s is.
			assert.Equal(t, cell.Thesis == "facet" || cell.Length == 1, v.Facet)
		}
	}
}
