package separation

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/lp/simplex"
	"github.com/connected-assignment/caa/polytope"
)

// randomVertex maximises a random function, with no structure along the
// positions, over the cliques (5.4). It is often fractional.
func randomVertex(t *testing.T, space polytope.Space, random *rand.Rand) polytope.Point {
	program := simplex.NewProgram()
	for _, v := range space.Variables() {
		program.AddColumn(float64(v.Interval.Len())+random.Float64(), 1)
	}
	for _, c := range space.Variables() {
		var row []simplex.Entry
		for k, v := range space.Variables() {
			if (cuts.Clique{Symbol: c.Symbol, Window: c.Interval}).Coefficient(v) > 0 {
				row = append(row, simplex.Entry{Index: k, Value: 1})
			}
		}
		program.AddRow(row, 1)
	}
	require.NoError(t, program.Solve(t.Context()))
	var x polytope.Point
	for k, v := range space.Variables() {
		if value := program.Primal(k); value > 1e-9 {
			x = append(x, polytope.Entry{Variable: v, Value: value})
		}
	}
	return x
}

// violatesSomeNestedCut tries every nested cut with every order of three symbols.
func violatesSomeNestedCut(t *testing.T, space polytope.Space, x polytope.Point) bool {
	members, err := cuts.Members("nested", space)
	require.NoError(t, err)
	for c := range members {
		for _, order := range [][]int{{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}} {
			renamed := c.(cuts.Nested)
			if renamed.Symbols = order[:len(renamed.Symbols)]; cuts.Violation(renamed, x) > minNestedViolation {
				return true
			}
		}
	}
	return false
}

func TestFurtherFamiliesAgainstBruteForce(t *testing.T) {
	space, random := polytope.Space{M: 3, N: 6}, rand.New(rand.NewPCG(6, 6))
	violating, halved := 0, 0
	for range 500 {
		x := randomVertex(t, space, random)
		found := map[string]bool{}
		for _, family := range []string{"nested", "clique-sum"} {
			for _, effort := range []Effort{Heuristic, Exact} {
				separator, err := New(family, effort)
				require.NoError(t, err)
				for _, c := range separator.Separate(t.Context(), space, x) {
					require.NoError(t, c.Check(space))
					require.Greater(t, cuts.Violation(c, x), minViolation/2, c)
					found[family] = true
				}
			}
		}
		require.Equal(t, violatesSomeNestedCut(t, space, x), found["nested"], x)
		if found["nested"] {
			if violating++; found["clique-sum"] {
				halved++
			}
		}
	}
	require.Greater(t, violating, 20)
	require.Greater(t, halved, violating*9/10) // With three symbols, most nested cuts are clique sums.
}
