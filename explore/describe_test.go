package explore

import (
	"bytes"
	"context"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/files/polyfile"
	"github.com/connected-assignment/caa/internal/geometry/adjacency"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/testenv"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

func describe(t testing.TB, m, n int, coordinates polytope.Coordinates) Description {
	d, err := Describe(t.Context(), polytope.Space{M: m, N: n}, coordinates, Options{Threads: 2})
	require.NoError(t, err)
	require.True(t, d.Complete)
	return d
}

// allFacets expands the classes into sorted rows, written as cddlib does.
func allFacets(d Description) []string {
	var facets []string
	for class := range d.Classes() {
		for q := range class.Class() {
			facets = append(facets, rowOf(q).String())
		}
	}
	slices.Sort(facets)
	return facets
}

// The counts in X are those of Normaliz and PANDA, and in Z those of polymake.
func TestKnownCounts(t *testing.T) {
	for _, c := range []struct{ m, n, facets, classes int }{
		{2, 4, 36, 12}, {4, 2, 18, 4}, {3, 3, 45, 10}, {4, 3, 69, 10}, {3, 4, 608, 66}, {4, 4, 2488, 82}, {5, 4, 5729, 82},
	} {
		d := describe(t, c.m, c.n, polytope.X)
		require.Equal(t, c.classes, d.Found, c)
		require.Len(t, allFacets(d), c.facets, c)
	}
	for _, c := range []struct{ m, n, facets int }{{2, 5, 65}, {3, 4, 52}, {3, 5, 461}} {
		require.Len(t, allFacets(describe(t, c.m, c.n, polytope.Z)), c.facets, c)
	}
}

// One hull of all the points uses neither symmetry nor the argument that spares visits.
func TestDescribeAgreesWithOneWholeHull(t *testing.T) {
	for _, coordinates := range []polytope.Coordinates{polytope.X, polytope.Z} {
		for m := 1; m <= 6; m++ {
			for n := 1; n <= 6 && m*n <= 12; n++ {
				d := describe(t, m, n, coordinates)
				whole, err := hull.InOrder(t.Context(), listVertices(d.space, coordinates).vectors)
				require.NoError(t, err)
				var want []string
				for _, facet := range whole.Facets {
					want = append(want, facet.String())
				}
				slices.Sort(want)
				require.Equal(t, want, allFacets(d), "%v %v", coordinates, d.space)
			}
		}
	}
}

func TestEveryClassIsACanonicalFacet(t *testing.T) {
	for _, d := range []Description{describe(t, 4, 4, polytope.X), describe(t, 3, 5, polytope.Z)} {
		for q := range d.Classes() {
			verdict, err := verify.Judge(t.Context(), q)
			require.NoError(t, err)
			require.True(t, verdict.Facet, q)
			require.True(t, q.Equal(q.Canonical()), q)
		}
	}
}

func TestCddlibFindsTheSameFacets(t *testing.T) {
	program, space := testenv.Program(t, "scdd_gmp"), polytope.Space{M: 3, N: 3}
	var points [][]int64
	for _, v := range listVertices(space, polytope.X).vectors {
		point, _ := v.Ints()
		points = append(points, point[1:])
	}
	var ext bytes.Buffer
	require.NoError(t, polyfile.WriteExt(&ext, space.Dimension(), len(points), slices.Values(points)))
	path := filepath.Join(t.TempDir(), "x")
	require.NoError(t, os.WriteFile(path+".ext", ext.Bytes(), 0o600))
	require.NoError(t, exec.CommandContext(t.Context(), program, path+".ext").Run())
	text, err := os.ReadFile(path + ".ine")
	require.NoError(t, err)
	file, err := polyfile.Read(string(text))
	require.NoError(t, err)
	var theirs []string
	for _, r := range file.Rows {
		theirs = append(theirs, r.Entries.String())
	}
	require.Len(t, theirs, 45)
	require.ElementsMatch(t, theirs, allFacets(describe(t, 3, 3, polytope.X)))
}

func TestRunsCutShortAddUpToTheWhole(t *testing.T) {
	space, state := polytope.Space{M: 3, N: 4}, filepath.Join(t.TempDir(), "new", "folder")
	var d Description
	for runs := 0; !d.Complete; runs++ {
		require.Less(t, runs, 20)
		ctx, stop := context.WithCancel(t.Context())
		before := d.Done
		var err error
		d, err = Describe(ctx, space, polytope.X, Options{Threads: 2, State: state, Progress: func(done, _ int) {
			if done >= before+15 {
				stop()
			}
		}})
		stop()
		require.NoError(t, err)
		require.Greater(t, d.Done, before)
		require.False(t, d.Complete && runs < 3)
	}
	require.Equal(t, allFacets(describe(t, 3, 4, polytope.X)), allFacets(d))
}

func TestSavedStates(t *testing.T) {
	sample, err := os.ReadFile("testdata/x-3-3.state")
	require.NoError(t, err)
	resume := func(text string) (Description, error) {
		folder := t.TempDir()
		path := filepath.Join(folder, "x-3-3.state")
		require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
		d, err := Describe(t.Context(), polytope.Space{M: 3, N: 3}, polytope.X, Options{State: folder})
		if after, _ := os.ReadFile(path); err != nil {
			require.Equal(t, text, string(after))
		}
		return d, err
	}
	d, err := resume(string(sample))
	require.NoError(t, err)
	require.Len(t, allFacets(d), 45)

	for message, text := range map[string]string{
		"does not start with": strings.Replace(string(sample), "state 1", "state 3", 1),
		"checksum":            strings.Replace(string(sample), "open", "done", 1),
		"cut short":           string(sample[:len(sample)/2]),
	} {
		_, err := resume(text)
		require.ErrorIs(t, err, ErrState)
		require.ErrorContains(t, err, message)
	}
}

func TestHugePolytopesAreRefused(t *testing.T) {
	for _, space := range []polytope.Space{{M: 8, N: 8}, {M: 1, N: 900}} {
		_, err := Describe(t.Context(), space, polytope.X, Options{})
		require.ErrorIs(t, err, verify.ErrTooLarge)
	}
}

func BenchmarkDescribe(b *testing.B) {
	for _, space := range []polytope.Space{{M: 4, N: 4}, {M: 5, N: 4}} {
		b.Run(fmt.Sprint(space), func(b *testing.B) {
			for b.Loop() {
				_, err := Describe(b.Context(), space, polytope.X, Options{Threads: 1})
				require.NoError(b, err)
			}
		})
	}
}

// Integer programming with GLPK also finds all but 12 classes to be clique sums over 2 or 3.
func TestFamiliesExplainTheClassesAtThreeByFour(t *testing.T) {
	counts := map[string]int{}
	for q := range describe(t, 3, 4, polytope.X).Classes() {
		name := cuts.Name(q)
		counts[name]++
		require.False(t, name == cuts.Unknown && q.RightSide().Int64() < 4, q)
	}
	require.Equal(t, map[string]int{"nonnegativity": 6, "5.4": 6, "5.6": 3, "nested": 9, "clique-sum": 30, "new": 12}, counts)
}

func TestALargeWalkGetsGoingAtOnce(t *testing.T) {
	v := listVertices(polytope.Space{M: 3, N: 5}, polytope.X)
	w := adjacency.New(v.problem())
	scatter(t.Context(), w, v.space, v.coordinates)
	first := slices.MinFunc(w.Classes(), func(a, b adjacency.Class) int { return a.Points - b.Points })
	require.Less(t, first.Points, 150) // The seeds have over 250.
}

// With next to no budget for hulls, every facet is closed by descents, beside the spared ones.
func TestDescentsFindTheSameClasses(t *testing.T) {
	for _, c := range []struct {
		m, n        int
		coordinates polytope.Coordinates
	}{{3, 3, polytope.X}, {3, 4, polytope.Z}, {2, 5, polytope.Z}} {
		v := listVertices(polytope.Space{M: c.m, N: c.n}, c.coordinates)
		w := adjacency.New(v.problem())
		require.NoError(t, seed(t.Context(), w, v.space, v.coordinates))
		require.NoError(t, w.Run(t.Context(), adjacency.Options{Effort: 0.01}))
		require.True(t, w.Complete())
		require.Len(t, w.Classes(), describe(t, c.m, c.n, c.coordinates).Found)
	}
}

func TestRowsBeyondAWordAreClassifiedExactly(t *testing.T) {
	space, huge := polytope.Space{M: 2, N: 2}, new(big.Int).Lsh(big.NewInt(1), 70)
	s := listVertices(space, polytope.Z).newSorter()
	key := func(coefficients ...*big.Int) string {
		return string(s.FacetKey(rowOf(polytope.NewBigInequality(space, polytope.Z, coefficients, huge)), nil))
	}
	zero, one := big.NewInt(0), big.NewInt(1)
	require.Equal(t, key(huge, one, zero, one), key(one, zero, one, huge))
	require.NotEqual(t, key(huge, one, zero, one), key(huge, one, one, zero))
}
