package polytope

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"2 x[1,1..2] + x[2,3..3] <= 2":       "2 x[1,1..2] + x[2,3..3] <= 2",
		"x[1,4]+x[1,1..2]≤2":                 "2 x[1,1..2] <= 2",
		"x[ 2 , 6 ] >= 0":                    "-x[2,1..3] <= 0",
		"1/2 x[1,1] + .25*x[1,2] <= 2/3":     "6 x[1,1..1] + 3 x[1,2..2] <= 8",
		"1 + z[1,1] + -010z[2,3] => z[1,2]":  "-z[1,1] + z[1,2] + 10 z[2,3] <= 1",
		"−x[1,1]\n- x[1,2] <= -1":            "-x[1,1..1] - x[1,2..2] <= -1",
		"99999999999999999999 x[1,1] <= 1.0": "99999999999999999999 x[1,1..1] <= 1",
		"0 <= 1":                             "0 x[1,1..1] <= 1",
	} {
		q, err := Parse(Space{2, 3}, text)
		require.NoError(t, err, text)
		assert.Equal(t, want, q.String())
	}
}

func TestParseNamesTheMistake(t *testing.T) {
	for text, want := range map[string]string{
		"":                        "column 1: expected a number or a variable",
		"x[3,1] <= 1":             "column 3: symbol 3 is outside 1..2",
		"x[0,1] <= 1":             "column 3: symbol 0 is outside 1..2",
		"x[1,7] <= 1":             "column 5: pattern 7 is outside 1..6",
		"x[1,1..4] <= 1":          "column 8: position 4 is outside 1..3",
		"x[1,3..2] <= 1":          "column 5: the interval 3..2 ends before it starts",
		"x[1,1-2] <= 1":           `column 6: expected "]"`,
		"x[1,1] + z[1,1] <= 1":    "column 10: x and z variables cannot be mixed",
		"x[1,1] x[1,2] <= 1":      "column 8: expected +, -, <= or >=",
		"x[1,1] = 1":              "column 8: this is an equation",
		"x[1,1] < 1":              "column 8: an inequality cannot be strict",
		"x[1,1] ≤ 1/0":            "column 12: expected a denominator",
		"x[1,1] <= 1,5":           "column 12: expected +, - or the end",
		"x[1,1] <= 1e3":           "column 12: expected +, - or the end",
		"0 <= x[1,1] <= 1":        "column 13: expected +, - or the end",
		"2 * <= 1":                "column 5: expected a variable",
		strings.Repeat("9", 2000): "column 1: this number has more than 1000 digits",
	} {
		_, err := Parse(Space{2, 3}, text)
		assert.ErrorContains(t, err, want, text)
	}
	_, err := Parse(Space{2, 3}, "x[1,1]\t+ \x1b[2J")
	assert.ErrorContains(t, err, "\n  x[1,1] + ?[2J\n           ^")
	_, err = Parse(Space{1 << 30, 1 << 30}, "0 <= 1")
	assert.ErrorContains(t, err, "more than the limit")
}

func TestParseReadsWhatStringWrites(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 300 {
		q := randomInequality(r)
		back, err := Parse(q.Space(), q.String())
		require.NoError(t, err)
		require.True(t, back.Equal(q), q)
	}
}

func FuzzParse(f *testing.F) {
	f.Add("2 x[1,1..2] - 1/3 x[2,3] >= .5")
	f.Add("z[1,1] + 2*z[2,3] ≤ 1")
	f.Fuzz(func(t *testing.T, text string) {
		q, err := Parse(Space{2, 3}, text)
		if err != nil {
			require.Contains(t, err.Error(), "^")
			return
		}
		if written := q.String(); len(written) < maxDigits {
			back, err := Parse(q.Space(), written)
			require.NoError(t, err)
			require.True(t, back.Equal(q))
		}
	})
}
