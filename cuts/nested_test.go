package cuts

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

func TestNestedExplainsTheClassThatTheThesisLacks(t *testing.T) {
	for m := 3; m <= 6; m++ {
		coefficients := slices.Concat([]int64{1, 1, 1, 2, 1, 2, 1, 1, 0, 1, 1, 2}, slices.Repeat([]int64{0, 0, 0, 1, 1, 2}, m-2))
		c, ok := Recognize(polytope.NewInequality(polytope.Space{M: m, N: 3}, polytope.X, coefficients, 2))
		require.True(t, ok)
		assert.Equal(t, "nested with positions {1,2,3} and symbols {1 on 1..3, 2 on 1..2}", c.String())
	}
}

func TestTreesAreCountedByTheLittleSchroederNumbers(t *testing.T) {
	for n, want := range []int{1, 1, 3, 11, 45, 197} {
		assert.Len(t, slices.Collect(trees(firstSymbols(n+1))), want)
	}
}

// Certificates trust Check, so whatever it lets through must be valid.
func TestWhateverNestedCheckAcceptsIsValid(t *testing.T) {
	space, random := polytope.Space{M: 4, N: 5}, rand.New(rand.NewPCG(3, 3))
	accepted := 0
	for range 60000 {
		var c Nested
		for j := range space.N {
			if random.IntN(4) > 0 {
				c.Positions = append(c.Positions, j)
			}
		}
		for range len(c.Positions) - random.IntN(3) {
			c.Symbols = append(c.Symbols, random.IntN(space.M))
			c.Windows = append(c.Windows, space.Interval(random.IntN(space.Patterns())))
		}
		if c.Check(space) != nil {
			continue
		}
		accepted++
		q := Inequality(c, space)
		for a := range space.Assignments() {
			if q.LeftSide(a).Int64() > c.RightSide() {
				t.Fatalf("%v cuts off %v", c, a)
			}
		}
	}
	require.Greater(t, accepted, 50)
}

func TestCheckNamesTheFault(t *testing.T) {
	window := func(first, last int) caa.Interval { return caa.Interval{First: first - 1, Last: last - 1} }
	four, three := firstSymbols(4), firstSymbols(3)
	for want, c := range map[string]Cut{
		"1..2 and 2..3 cross":                 Nested{four, three, []caa.Interval{window(1, 4), window(1, 2), window(2, 3)}},
		"must hold 1 of the windows, not 2":   Nested{four, three, []caa.Interval{window(1, 4), window(1, 2), window(1, 2)}},
		"no symbol has the whole window":      Nested{three, []int{0, 1}, []caa.Interval{window(1, 2), window(1, 2)}},
		"symbol 1 is repeated":                Nested{three, []int{0, 0}, []caa.Interval{window(1, 3), window(1, 2)}},
		"divisor must be from 2":              CliqueSum{},
		"one less than a multiple of 3":       CliqueSum{Divisor: 3, Positions: three},
		"position 1 is repeated or out of or": CliqueSum{Divisor: 2, Positions: []int{0, 1, 0}},
		"symbol 9 is outside":                 CliqueSum{Divisor: 2, Cliques: []Clique{{8, window(1, 2)}}},
	} {
		assert.ErrorContains(t, c.Check(polytope.Space{M: 4, N: 4}), want)
	}
}

func TestRandomCliqueSumsAreValidAndRecognized(t *testing.T) {
	space, random := polytope.Space{M: 3, N: 4}, rand.New(rand.NewPCG(4, 4))
	for trial := range 300 {
		divisor := 2 + trial%2
		cliques := make([]Clique, divisor*(2+random.IntN(3))-1)
		for k := range cliques {
			cliques[k] = Clique{random.IntN(space.M), space.Interval(random.IntN(space.Patterns()))}
		}
		c := NewCliqueSum(divisor, cliques)
		require.NoError(t, c.Check(space))
		q := Inequality(c, space)
		for a := range space.Assignments() {
			require.LessOrEqual(t, q.LeftSide(a).Int64(), c.RightSide())
		}
		if q.Equal(q.Primitive()) {
			_, ok := Recognize(q)
			require.True(t, ok, c)
		}
	}
}
