package cuts

import (
	"encoding/json"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

// forEachMember visits every family's members at small sizes.
func forEachMember(t *testing.T, visit func(c Cut, space polytope.Space)) {
	for _, name := range Families() {
		seen := 0
		for _, space := range []polytope.Space{{M: 1, N: 3}, {M: 2, N: 5}, {M: 3, N: 3}, {M: 3, N: 5}, {M: 4, N: 4}, {M: 5, N: 2}} {
			members, err := Members(name, space)
			require.NoError(t, err)
			for c := range members {
				seen++
				visit(c, space)
			}
		}
		require.Positive(t, seen, name)
	}
}

func TestEveryCutHoldsAtEveryPoint(t *testing.T) {
	forEachMember(t, func(c Cut, space polytope.Space) {
		require.NoError(t, c.Check(space))
		for a := range space.Assignments() {
			var left int64
			for symbol, q := range a.Blocks() {
				left += c.Coefficient(polytope.Variable{Symbol: symbol, Interval: q})
			}
			if left > c.RightSide() {
				t.Fatalf("%v cuts off %v in %v", c, a, space)
			}
		}
	})
}

func TestCoefficientsNeverFallAsAnIntervalGrows(t *testing.T) {
	forEachMember(t, func(c Cut, space polytope.Space) {
		for _, v := range space.Variables() {
			left, right := v, v
			left.Interval.First = max(0, v.Interval.First-1)
			right.Interval.Last = min(space.N-1, v.Interval.Last+1)
			if own := c.Coefficient(v); own < 0 || own > min(c.Coefficient(left), c.Coefficient(right)) {
				t.Fatalf("%v at %v", c, v)
			}
		}
	})
}

func TestDecodeReadsWhatJSONWrites(t *testing.T) {
	forEachMember(t, func(c Cut, space polytope.Space) {
		text, err := json.Marshal(c)
		require.NoError(t, err)
		back, err := Decode(c.Family(), text)
		require.NoError(t, err)
		require.True(t, Inequality(back, space).Equal(Inequality(c, space)), c)
	})
}

func TestEveryMemberIsRecognizedUnderSymmetryAndScaling(t *testing.T) {
	forEachMember(t, func(c Cut, space polytope.Space) {
		order := append(firstSymbols(space.M)[1:], 0)
		coefficients, rightSide, _ := Inequality(c, space).Mirror().Permute(order).Int64s()
		var total int64
		for k := range coefficients {
			coefficients[k] *= 3
			total += coefficients[k]
		}
		if total == 0 {
			return
		}
		q := polytope.NewInequality(space, polytope.X, coefficients, 3*rightSide)
		found, ok := Recognize(q)
		require.True(t, ok, "%v in %v", c, space)
		require.True(t, Inequality(found, space).Canonical().Equal(q.Canonical()), "%v taken for %v", c, found)
	})
}

func TestSearchWithoutAGuess(t *testing.T) {
	space, blind := polytope.Space{M: 4, N: 5}, family[Window]{members: windows}
	q := Inequality(Window{[]int{1, 3}, caa.Interval{First: 1, Last: 4}}, space)
	found, ok := blind.recognize(q)
	require.True(t, ok)
	assert.Equal(t, "(5.6) with symbols {1,2} and window 1..4", found.String())
	_, ok = blind.recognize(q.WithCoefficient(space.Dimension()-1, big.NewInt(1)))
	assert.False(t, ok)
}

func TestName(t *testing.T) {
	for text, want := range map[string]string{
		"3 x[1,2] >= 0":                          Nonnegativity,
		"z[1,1] + z[2,1] <= 1":                   "5.4",
		"x[1,1] + x[1,2] + x[1,3] + x[2,3] <= 1": "5.4",
		"x[1,1] + x[1,2] + x[1,3] + x[2,3] <= 2": Unknown,
		"x[1,1] + x[1,2] + x[1,3] <= 1":          Unknown,
		"0 <= 0":                                 Unknown,
	} {
		q, err := polytope.Parse(polytope.Space{M: 2, N: 2}, text)
		require.NoError(t, err)
		assert.Equal(t, want, Name(q), text)
	}
}

func TestBuild(t *testing.T) {
	space, window := polytope.Space{M: 4, N: 5}, []caa.Interval{{First: 1, Last: 2}}
	c, err := Build("5.6", space, Parameters{Symbols: []int{3, 0, 1}, Windows: window})
	require.NoError(t, err)
	assert.Equal(t, "(5.6) with symbols {1,2,4} and window 2..3", c.String())
	assert.ErrorContains(t, c.Check(space), "from 1 to 2 symbols, not 3")

	for message, p := range map[string]Parameters{
		"symbol 5 is outside 1..4":           {Symbols: []int{4}, Windows: window},
		"symbol 2 is repeated":               {Symbols: []int{1, 1}, Windows: window},
		"not an interval within 1..5":        {Symbols: []int{1}, Windows: []caa.Interval{{First: 1, Last: 5}}},
		"it takes one symbol and one window": {Symbols: []int{0, 1}, Windows: window},
	} {
		_, err := Build("5.4", space, p)
		assert.ErrorContains(t, err, message)
	}
}
