package verify

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
)

// heaviestOf goes through all sets that Value accepts, and reports false if the roles allow none.
func heaviestOf(sets []caa.Assignment, weights []int64, roles []role) (heaviest int64, found bool) {
	for _, a := range sets {
		weight, allowed := int64(0), true
		for v, symbol := range a {
			if symbol == caa.Empty {
				allowed = allowed && roles[v] != required
			} else {
				weight, allowed = weight+weights[v], allowed && roles[v] != forbidden
			}
		}
		if allowed && (!found || weight > heaviest) {
			heaviest, found = weight, true
		}
	}
	return heaviest, found
}

func randomShapes(t *testing.T, r *rand.Rand) (*caa.Instance, []caa.Assignment) {
	const n = 12
	rows := 2 + r.IntN(3)
	g, err := caa.NewGrid(rows, n/rows)
	shape := []caa.Shape{caa.ShapeRectangle, caa.ShapeConnected}[r.IntN(2)]
	if r.IntN(3) > 0 {
		var edges [][2]int
		for v := 1; v < n; v++ {
			edges = append(edges, [2]int{v, r.IntN(v + 1)})
		}
		for range r.IntN(3) * 4 {
			edges = append(edges, [2]int{r.IntN(n), r.IntN(n)})
		}
		shape = caa.ShapeConnected
		g, err = caa.NewGraph(n, edges)
	}
	require.NoError(t, err)
	in, err := caa.NewInstance([][]int64{make([]int64, n)})
	require.NoError(t, err)
	in, err = in.OnGraph(g, shape)
	require.NoError(t, err)
	var sets []caa.Assignment
	for set := 1; set < 1<<n; set++ {
		a := make(caa.Assignment, n)
		for v := range a {
			a[v] = set>>v&1 - 1
		}
		if _, err := in.Value(a); err == nil {
			sets = append(sets, a)
		}
	}
	return in, sets
}

// A judge that errs by one unit either way would accept a forgery, or refute a proof.
func TestForgerFindsNoShapeThatAJudgeMisses(t *testing.T) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 2))
		in, sets := randomShapes(t, r)
		judge := newShapeJudge(in)
		for range 50 {
			weights, roles, rooted := make([]int64, in.Positions()), make([]role, in.Positions()), false
			for v := range weights {
				weights[v] = []int64{-r.Int64N(5), -r.Int64N(5), r.Int64N(9)}[r.IntN(3)]
				if r.IntN(7) == 0 {
					roles[v] = []role{required, forbidden}[r.IntN(2)]
				}
				rooted = rooted || roles[v] == required
			}
			heaviest, found := heaviestOf(sets, weights, roles)
			for _, limit := range []int64{heaviest - 1, heaviest} {
				if limit >= 0 || rooted {
					require.Equal(t, found && heaviest > limit, judge(t.Context(), weights, roles, limit),
						"a forgery was accepted, or a proof refuted: seed %d, %v %v %d", seed, weights, roles, limit)
				}
			}
		}
	}
}
