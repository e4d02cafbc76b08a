package polytope

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
)

func randomInequality(r *rand.Rand) Inequality {
	s, c := Space{1 + r.IntN(4), 1 + r.IntN(4)}, Coordinates(r.IntN(2))
	coefficients := make([]int64, c.Dimension(s))
	for k := range coefficients {
		if coefficients[k] = r.Int64N(4) - 1; k >= c.Width(s) && r.IntN(8) > 0 {
			coefficients[k] = coefficients[k-c.Width(s)] // so that rows often repeat
		}
	}
	return NewInequality(s, c, coefficients, r.Int64N(5)-1)
}

func TestAssignmentsAreTheCountedPoints(t *testing.T) {
	for s, want := range map[Space]int{{1, 1}: 2, {2, 4}: 51, {4, 2}: 25, {3, 3}: 55, {4, 4}: 413, {5, 4}: 891, {3, 5}: 424} {
		rows := make([][]int64, s.M)
		for i := range rows {
			rows[i] = make([]int64, s.N)
		}
		in, err := caa.NewInstance(rows)
		require.NoError(t, err)
		seen := map[string]bool{}
		for a := range s.Assignments() {
			_, err := in.Value(a)
			require.NoError(t, err)
			require.False(t, seen[fmt.Sprint(a)])
			seen[fmt.Sprint(a)] = true
		}
		assert.Len(t, seen, want)
		assert.EqualValues(t, want, s.Count().Int64())
	}
}

func TestIndicesFollowTheThesis(t *testing.T) {
	s := Space{2, 5}
	for k, v := range s.Variables() {
		require.Equal(t, k, s.Index(v))
		require.Equal(t, v, s.Variable(k))
	}
	assert.Equal(t, "x[2,1..2]", X.Name(s, 20))
	assert.Equal(t, "z[2,3]", Z.Name(s, 7))
}

func TestInXKeepsTheLeftSide(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 50 {
		q := randomInequality(r)
		inX := q.InX()
		for a := range q.Space().Assignments() {
			require.Zero(t, q.LeftSide(a).Cmp(inX.LeftSide(a)))
		}
	}
}

func TestClassIsClosedAndCounted(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		q := randomInequality(r)
		class := map[string]bool{}
		for member := range q.Class() {
			require.False(t, class[member.String()])
			class[member.String()] = true
			require.True(t, member.Canonical().Equal(q.Canonical()))
		}
		require.EqualValues(t, len(class), q.ClassSize().Int64())
		require.True(t, class[q.Permute(r.Perm(q.Space().M)).String()])
		require.True(t, class[q.Mirror().Permute(r.Perm(q.Space().M)).String()])
	}
}

func TestMirror(t *testing.T) {
	for text, want := range map[string]string{"x[2,1..2] <= 1": "x[2,3..4] <= 1", "z[2,2] <= 1": "z[2,3] <= 1"} {
		q, err := Parse(Space{2, 4}, text)
		require.NoError(t, err)
		assert.Equal(t, want, q.Mirror().String())
	}
}

func TestPrimitive(t *testing.T) {
	s := Space{1, 2}
	assert.Equal(t, "2 z[1,1] - 3 z[1,2] <= 0", NewInequality(s, Z, []int64{4, -6}, 0).Primitive().String())
	assert.Equal(t, "0 z[1,1] <= -1", NewInequality(s, Z, []int64{0, 0}, -7).Primitive().String())
	_, _, fits := NewInequality(s, Z, []int64{1, 1}, 1).WithCoefficient(0, new(big.Int).Lsh(big.NewInt(1), 63)).Int64s()
	assert.False(t, fits)
}
