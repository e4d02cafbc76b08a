package family

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/internal/testenv/testcase"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/separation"
	"github.com/connected-assignment/caa/verify"
)

func example(t testing.TB, name string) string {
	text, err := Example(name)
	require.NoError(t, err)
	return text
}

func separatorOf(t *testing.T, path, text string) map[string]separation.Separator {
	s, err := NewSeparator(t.Context(), path, text, io.Discard)
	require.NoError(t, err)
	return map[string]separation.Separator{NameOf(path): s}
}

func facetsAt(t *testing.T, space polytope.Space) (list string) {
	d, err := explore.Describe(t.Context(), space, polytope.X, explore.Options{})
	require.NoError(t, err)
	for q := range d.Classes() {
		list += q.String() + "\n"
	}
	return list
}

func TestTheWindowScriptHoldsUntilItsRightSideIsLowered(t *testing.T) {
	outcomes := func(text string) map[verify.Outcome]int {
		s, err := Load(t.Context(), "my.star", text, io.Discard)
		require.NoError(t, err)
		var sizes []polytope.Space
		for k := range 12 {
			sizes = append(sizes, polytope.Space{M: 2 + k/4, N: 2 + k%4})
		}
		results, err := verify.Run(t.Context(), s.Claims(), sizes, verify.Options{})
		require.NoError(t, err)
		counts := map[verify.Outcome]int{}
		for _, r := range results {
			counts[r.Outcome]++
		}
		return counts
	}
	text := example(t, "window")
	assert.Less(t, strings.Count(text, "\n"), 20)
	assert.Equal(t, map[verify.Outcome]int{verify.Holds: 18, verify.OutOfScope: 6}, outcomes(text))
	assert.Equal(t, map[verify.Outcome]int{verify.Fails: 18, verify.OutOfScope: 6}, outcomes(text+"def right_side(p): return len(p['symbols']) - 1\n"))
}

func TestAScriptedCliqueReachesTheBuiltInBound(t *testing.T) {
	own, tightened := separatorOf(t, "clique.star", example(t, "clique")), 0
	try := func(class string, m, n int, seed uint64) {
		in, err := generate.Instance(class, m, n, seed)
		require.NoError(t, err)
		builtIn, err := branchcut.Bound(t.Context(), in, []string{"5.4"})
		require.NoError(t, err)
		scripted, err := branchcut.BoundWith(t.Context(), in, nil, own)
		require.NoError(t, err)
		require.InDelta(t, builtIn.Bound, scripted.Bound, 1e-4, "%s, seed %d", class, seed)
		if len(scripted.Binding) > 0 {
			tightened++
		}
	}
	for seed := range uint64(40) {
		try("uniform", 8, 30, seed)
		try("jobs", 6, 30, seed)
	}
	require.GreaterOrEqual(t, tightened, 10)
	tightened = 0
	try("jobs", 30, 200, 3) // Its cuts are found by bisection.
	own = separatorOf(t, "huge.star", example(t, "clique")+`
plain = coefficient
def coefficient(p, symbol, first, last): return 999999937 * plain(p, symbol, first, last)
def right_side(p): return 999999937`)
	try("jobs", 30, 200, 3)
	require.Equal(t, 2, tightened)
}

func TestTheFacetsOfFourByFourCloseMostOfTheGap(t *testing.T) {
	own := separatorOf(t, "small.txt", facetsAt(t, polytope.Space{M: 4, N: 4}))
	// Without teams they close 61%, 0% and 96%.
	for _, c := range [][2]int{{24, 3}, {36, 4}, {36, 6}} {
		in, err := generate.Instance("uniform", c[0], 60, uint64(c[1]))
		require.NoError(t, err)
		plain, err := branchcut.Bound(t.Context(), in, nil)
		require.NoError(t, err)
		result, err := branchcut.Solve(t.Context(), in, branchcut.Options{})
		require.NoError(t, err)
		tight, err := branchcut.BoundWith(t.Context(), in, nil, own)
		require.NoError(t, err)
		assert.InDelta(t, 0.95, (plain.Bound-tight.Bound)/(plain.Bound-float64(result.Value)), 0.051, c)
		assert.NotEmpty(t, Work(tight.Binding))
	}
}

// spoiled returns an example with some coefficients changed, which may or may not leave it valid, and perhaps scaled up to the limit.
func spoiled(t *testing.T, name string, random *rand.Rand) string {
	return example(t, name) + fmt.Sprintf(`
right = coefficient
def coefficient(p, symbol, first, last):
    return %[1]d * right(p, symbol, first, last) + (%d if symbol == %d and last - first == %d and first %% 3 == %d else 0)
unscaled = right_side
def right_side(p):
    return %[1]d * unscaled(p)
`, []int{1, 1, 1000, cuts.MaxCoefficient/5 - 1}[random.IntN(4)], random.IntN(4)-2, 1+random.IntN(4), random.IntN(4), random.IntN(3))
}

// withAGap returns a small matrix or table whose LP optimum is fractional.
func withAGap(t *testing.T, random *rand.Rand) *caa.Instance {
	for {
		m, n := 3+random.IntN(2), 6+random.IntN(3)
		in, err := generate.Instance("uniform", m, n, random.Uint64())
		require.NoError(t, err)
		if random.IntN(2) == 0 {
			var entries []caa.Entry
			for e := range in.Entries() {
				e.Value = int64(100*e.Interval.Len()+random.IntN(100)) * random.Int64N(2)
				entries = append(entries, e)
			}
			in, err = caa.NewTable(m, n, entries)
			require.NoError(t, err)
		}
		if random.IntN(4) == 0 {
			in = in.PlacingAll()
		}
		relaxation, err := branchcut.Bound(t.Context(), in, nil)
		require.NoError(t, err)
		for _, e := range relaxation.Point {
			if e.Value > 0.1 && e.Value < 0.9 {
				return in
			}
		}
	}
}

func TestNoFamilySpoilsAnOptimum(t *testing.T) {
	random, counts := rand.New(rand.NewPCG(11, 0)), map[string]int{}
	sound := []map[string]separation.Separator{separatorOf(t, "small.txt", facetsAt(t, polytope.Space{M: 3, N: 4}))}
	for _, name := range Examples() {
		sound = append(sound, separatorOf(t, name+".star", example(t, name)))
	}
	for trial := range 1000 {
		in, own := withAGap(t, random), sound[trial%len(sound)]
		var err error
		if name := "clique"; trial%5 < 2 {
			if trial%50 == 0 {
				name = "window"
			}
			own = map[string]separation.Separator{}
			own["my"], err = NewSeparator(t.Context(), "my.star", spoiled(t, name, random), io.Discard)
		}
		var result branchcut.Result
		if err == nil {
			result, err = branchcut.Solve(t.Context(), in, branchcut.Options{
				Method: branchcut.BranchCut, Cuts: []string{}, Separators: own, Certificate: true, Threads: 1 + trial%2,
			})
		}
		if invalid, ok := errors.AsType[*cuts.InvalidError](err); ok {
			require.Equal(t, "my", invalid.Cut.Name)
			require.Positive(t, cuts.Inequality(invalid.Cut, invalid.Space).LeftSide(invalid.Counterexample).Int64()-invalid.Cut.Right)
			counts["invalid"]++
			continue
		}
		require.NoError(t, err)
		optimum, _ := testcase.Optimum(in, 0)
		require.Equal(t, branchcut.Optimal, result.Status)
		require.Equal(t, optimum, result.Value, trial)
		var proof bytes.Buffer
		require.NoError(t, result.WriteCertificate(&proof))
		if bytes.Contains(proof.Bytes(), []byte(cuts.WrittenKind)) {
			counts["proved by a written cut"]++
		}
		proved, err := verify.Certificate(t.Context(), in, &proof)
		require.NoError(t, err)
		require.Equal(t, optimum, proved.Value)
	}
	t.Log(counts)
	require.Greater(t, counts["invalid"], 10)
	require.Greater(t, counts["proved by a written cut"], 300)
}

func TestLists(t *testing.T) {
	const clique = "x[1,1..1] + x[1,2..2] + x[2,1..2] <= 1"
	for text, want := range map[string]string{
		clique + "\r\n\r\n": "",
		"# M = 2, N = 2\nx[1,1] + x[1,2] + x[2,3] ≤ 1":   "",
		"z[1,1] - z[1,2] + z[1,3] <= 1":                  "",
		"1/2 >= 0.5 x[1,1..1] + 0.5 x[1,2..2]":           "",
		"# nothing":                                      "my.txt: it lists no inequalities",
		"x[1,1] <= 1":                                    "my.txt:1: the number of a pattern depends on N",
		clique + "\nx[1,1..2] + <= 1":                    "my.txt:2: ",
		"# M = 1, N = 2\n" + clique:                      "symbol 2 is outside 1..1",
		"\nx[1,1..1] + x[2,2..2] <= 1":                   "my.txt:2: my (line 2) is invalid",
		"x[99999999999,1..99999999999] <= 1":             "from 1 to 10000 variables",
		"x[1,1..1] + 1e3 x[1,2..2] <= 1":                 "my.txt:1: ",
		"x[1,1..1] + 5000000000 x[1,2..2] <= 5000000000": "past the limit",
		"z[1,1] + z[1,2] + z[1,3] + z[1,4] + z[1,5] + z[1,6] + z[1,7] + z[1,8] + z[1,9] + z[1,10] + z[1,11] <= 11": "the limit for embedding is 10",
	} {
		list, err := readList(t.Context(), "my.txt", text)
		if want != "" {
			assert.ErrorContains(t, err, want, text)
		} else if assert.NoError(t, err, text) {
			assert.False(t, list.IsEmpty(), text)
		}
	}
	list, err := readList(t.Context(), "my.txt", "# No teams\n"+clique)
	require.NoError(t, err)
	assert.True(t, list.NoTeams)
}

func TestReadingAListStopsWithItsContext(t *testing.T) {
	// Each of the hundreds of steps of lifting this takes a long dynamic programme.
	heavy := polytope.Space{M: 14, N: 10}.Tabulate(func(v polytope.Variable) int64 {
		return int64((v.Symbol + 1) * v.Interval.Len() * v.Interval.Len())
	}, 100_000)
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	_, err := readList(ctx, "my.txt", heavy.String())
	require.ErrorIs(t, err, context.DeadlineExceeded)
}

// FuzzList requires each cut of a list that was accepted to be valid.
func FuzzList(f *testing.F) {
	f.Add("# M = 2, N = 2\nx[1,1] + x[1,2] + x[2,3] <= 1")
	f.Add("z[1,1] - z[1,2] + z[1,3] <= 1 # a comment\n3 >= 2 x[1,1..1] + 3/2 x[1,2..3] + x[2,1..3]")
	space := polytope.Space{M: 4, N: 5}
	var x polytope.Point
	for k, v := range space.Variables() {
		if k%5 == 0 {
			x = append(x, polytope.Entry{Variable: v, Value: 0.5})
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		list, err := readList(context.Background(), "my.txt", text)
		if err != nil {
			require.ErrorAs(t, err, new(*Error))
			return
		}
		for _, c := range list.Separate(context.Background(), space, x) {
			require.NoError(t, c.Check(space))
		}
	})
}
