package family

import (
	"io"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// These tests hold the theorems of docs/families.md against the judge.

func TestTheConditionOfTheSpreadScriptIsExact(t *testing.T) {
	s, err := Load(t.Context(), "spread.star", example(t, "spread"), io.Discard)
	require.NoError(t, err)
	verdicts := map[bool]int{}
	for m := 2; m <= 5; m++ {
		space := polytope.Space{M: m, N: 7}
		members, err := s.Members(t.Context(), space)
		require.NoError(t, err)
		for _, member := range members {
			q, err := member.Inequality(t.Context(), space)
			require.NoError(t, err)
			v, err := verify.Judge(t.Context(), q)
			require.NoError(t, err)
			claimed, err := member.isClaimedFacet(t.Context(), space)
			require.NoError(t, err)
			require.True(t, v.Valid)
			require.Equal(t, v.Facet, claimed, "M = %d: %v", m, member)
			verdicts[claimed]++
		}
	}
	require.Greater(t, min(verdicts[true], verdicts[false]), 100)
}

// sparesEachSymbol reports whether each symbol is unused in some tight assignment in which no interval holds both gap − 1 and gap.
func sparesEachSymbol(q polytope.Inequality, gap int) bool {
	spared := map[int]bool{}
	for a := range q.Space().Assignments() {
		crosses := gap > 0 && gap < len(a) && a[gap] == a[gap-1] && a[gap] != caa.Empty
		if crosses || q.LeftSide(a).Cmp(q.RightSide()) != 0 {
			continue
		}
		used := map[int]bool{}
		for symbol := range a.Blocks() {
			used[symbol] = true
		}
		for symbol := range q.Space().M {
			if !used[symbol] {
				spared[symbol] = true
			}
		}
	}
	return len(spared) == q.Space().M
}

func TestWhenEmbeddingKeepsAFacet(t *testing.T) {
	verdicts := map[bool]int{}
	for _, small := range []polytope.Space{{M: 2, N: 4}, {M: 3, N: 4}, {M: 4, N: 4}} {
		d, err := explore.Describe(t.Context(), small, polytope.X, explore.Options{})
		require.NoError(t, err)
		for q := range d.Classes() {
			coefficients, right, _ := q.Int64s()
			for gap := 0; gap <= small.N && right > 0; gap++ {
				// Two new positions, gap and gap + 1.
				embedded := polytope.Space{M: small.M, N: small.N + 2}.Tabulate(func(v polytope.Variable) int64 {
					first, last := v.Interval.First, v.Interval.Last
					v.Interval = caa.Interval{First: min(first, max(gap, first-2)), Last: min(last, max(gap-1, last-2))}
					if v.Interval.Len() <= 0 {
						return 0
					}
					return coefficients[small.Index(v)]
				}, right)
				v, err := verify.Judge(t.Context(), embedded)
				require.NoError(t, err)
				require.True(t, v.Valid)
				require.Equal(t, sparesEachSymbol(q, gap), v.Facet, "%v with a gap after %d", q, gap)
				verdicts[v.Facet]++
			}
		}
	}
	t.Log(verdicts)
	require.Greater(t, min(verdicts[true], verdicts[false]), 20)
}
