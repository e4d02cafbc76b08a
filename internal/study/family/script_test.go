package family

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// sound has three lines.
const sound = `def members(m, n): return [{"k": 1}]
def coefficient(p, symbol, first, last): return symbol == 1
def right_side(p): return 1
`

// exercise calls every function of a script.
func exercise(ctx context.Context, text string, log io.Writer) error {
	s, err := Load(ctx, "my.star", text, log)
	if err != nil {
		return err
	}
	space := polytope.Space{M: 2, N: 3}
	if s.separate != nil {
		for _, err := range (&ownSeparator{script: s}).Propose(ctx, space, polytope.Point{{Value: 0.5}}) {
			if err != nil {
				return err
			}
		}
	}
	_, err = verify.Run(ctx, s.Claims(), []polytope.Space{space}, verify.Options{Threads: 1})
	return err
}

func TestAMistakeHasItsLine(t *testing.T) {
	require.NoError(t, exercise(t.Context(), sound, io.Discard))
	for added, want := range map[string]string{
		"x = (":                                             "my.star:4: got end of file",
		"x = 1 <= 2 <= 3":                                   "write a <= b and b <= c",
		"x = sum(k for k in [1])":                           "square brackets",
		"x = 2 ** 3":                                        "no power operator",
		"x = 1 is None":                                     "write == or !=",
		"x = 1 + (1 < 2)":                                   "int(x) turns True into 1",
		"import os":                                         "a script imports nothing",
		`load("other.star", "x")`:                           "my.star:4: cannot load other.star: a script has no access to files",
		`x = open("gains.csv")`:                             "my.star:4: undefined: open",
		"right_side = 1":                                    "it defines no function right_side(p)",
		"def right_side(): return 1":                        "my.star:4: right_side must take the arguments (p)",
		"def right_side(p):\n  return p['j']":               `my.star:5: key "j" not in dict, in right_side({"k": 1})`,
		"def right_side(p): return 2 / 2":                   "returns 1.0, which is not an integer",
		"def right_side(p): pass":                           "is a return missing?",
		"def right_side(p): return 1 << 70":                 "past the limit",
		"def right_side(p): p['k'] = 2":                     "work on a copy",
		"def members(m, n): return {}":                      "my.star:4: members must return a list of dicts",
		"def members(m, n): return [1]":                     "this one holds 1",
		"def facet(p, m, n): return 1":                      "neither True nor False",
		"def separate(point, m, n): fail('no')":             "my.star:4: fail: no, in separate([(1, 1, 1, 0.5)], 2, 3)",
		"while True: pass":                                  "it has used up its budget of 50000000 steps",
		"def f(): f()\nf()":                                 "my.star:4: it nests over 5000 calls",
		"x = [0] * (1 << 29)":                               "my.star:4: a list of more than",
		"s = 'ab'\nwhile True: s += s":                      "my.star:5: a string of more than",
		"s = 'ab'\nwhile True: s *= 2":                      "my.star:5: a string of more than",
		"def f(s):\n  while s: s = '%s%s' % (s, s)\nf('a')": "my.star:5: a string of more than",
		"x = max(range(1 << 60))":                           "my.star:4: range: more than",
		"x = permutations(range(30))":                       "my.star:4: permutations: so many ways",
		strings.Repeat("#", maxScriptBytes):                 "up to 1 MiB",
		"def members(m, n):\n  p = {}\n  p[1] = [p, p]\n  return [p]": "my.star:4: members returns parameters with over",
	} {
		err := exercise(t.Context(), sound+added, io.Discard)
		assert.ErrorContains(t, err, want, "%.60s", added)
		assert.ErrorAs(t, err, new(*Error))
	}
}

func TestAScriptStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	require.ErrorIs(t, exercise(ctx, "while True: sorted(range(1000))", io.Discard), context.DeadlineExceeded)
}

func TestBuiltInsArePythons(t *testing.T) {
	var log strings.Builder
	require.NoError(t, exercise(t.Context(), sound+`
print(combinations([1, 2, 3], 2), combinations([1], 0), combinations([1], 2))
print(permutations([1, 2, 3])[1:3], permutations([1, 2], r=1))
print(sum([1, True, 0.5], 10), 2 * [0] * 2)
x = 3; x *= x + 1; x = x - 1; print(x)
for k in range(20000): print()`, &log))
	lines := strings.Split(log.String(), "\n")
	assert.Equal(t, []string{
		"my: [(1, 2), (1, 3), (2, 3)] [()] []", "my: [(1, 3, 2), (2, 1, 3)] [(1,), (2,)]", "my: 12.5 [0, 0, 0, 0]", "my: 11",
	}, lines[:4])
	assert.Len(t, lines, maxPrinted+2)
}

func FuzzScript(f *testing.F) {
	for _, name := range Examples() {
		f.Add(example(f, name))
	}
	f.Add(sound + "x = [lambda a, *b, **c: a][0:1] * 2\nwhile x: x.pop()\n")
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(context.Background(), 200*time.Millisecond)
		defer cancel()
		if err := exercise(ctx, text, io.Discard); err != nil && !errors.Is(err, context.DeadlineExceeded) {
			require.ErrorAs(t, err, new(*Error))
		}
	})
}
