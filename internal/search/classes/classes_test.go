package classes

import (
	"context"
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/study/classic"
)

var instances = flag.Int("instances", 1000, "how many random polytopes to try")

func homogeneous(vertices [][]int64) (points []exact.Vector) {
	for _, x := range vertices {
		points = append(points, hull.Point(x))
	}
	return points
}

// disguise shuffles the points, adds a coordinate that depends on the others, and shears, shifts and scales them.
func disguise(random *rand.Rand, points []exact.Vector, bits uint) []exact.Vector {
	width := points[0].Len() + 1
	columns := make([]exact.Vector, width-1)
	for k := range columns {
		columns[k] = exact.Unit(width, k)
	}
	for range 2 * width {
		from, to := random.IntN(width), 1+random.IntN(width-1)
		factor := exact.BigInt(new(big.Int).Lsh(big.NewInt(random.Int64N(5)-2), bits))
		for k, column := range columns {
			entries := make([]exact.Int, width)
			for j := range entries {
				entries[j] = column.At(j)
			}
			if from != to {
				entries[to] = entries[to].Add(factor.Mul(entries[from]))
			}
			columns[k] = exact.FromEntries(entries)
		}
	}
	disguised := make([]exact.Vector, len(points))
	for k, place := range random.Perm(len(points)) {
		entries := slices.Clone(exact.Sum(points[place], columns).Bigs())
		entries[0] = new(big.Int).Mul(entries[0], big.NewInt(6))
		disguised[k] = exact.FromBigs(entries).Primitive()
	}
	return disguised
}

// The counts are those of OEIS A235459, of Christof's library SMAPO, and of Śliwa 2003.
func TestPublishedCounts(t *testing.T) {
	for _, c := range []struct {
		classic.Polytope
		order, facets int64
		classes       int
	}{
		{classic.Cut(6), 23040, 368, 3}, {classic.Cut(7), 322560, 116764, 11}, {classic.Bell(3), 3072, 53856, 46},
		{classic.Tour(7), 5040, 3437, 6}, {classic.Order(6), 10080, 910, 2},
	} {
		points := homogeneous(c.Vertices)
		for _, points := range [][]exact.Vector{points, disguise(rand.New(rand.NewPCG(1, 2)), points, 0)} {
			d, err := Of(t.Context(), points, Options{})
			require.NoError(t, err)
			require.True(t, d.Complete)
			require.Equal(t, []int64{c.order, c.facets, int64(c.classes)}, []int64{d.Order.Int64(), d.Facets().Int64(), int64(len(d.Classes))}, c.Name)
		}
	}
}

// randomPoints returns a few points, closed under up to two signed permutations of the coordinates.
func randomPoints(random *rand.Rand) []exact.Vector {
	for {
		dimension, values, generators := 1+random.IntN(7), 2+random.Int64N(3), random.IntN(3)
		var maps [][]int
		for range generators {
			maps = append(maps, append(random.Perm(dimension), random.IntN(2*dimension)))
		}
		var vertices [][]int64
		for range 1 + random.IntN(14>>generators) {
			x := make([]int64, dimension)
			for j := range x {
				x[j] = 2*random.Int64N(values) - values + 1
			}
			vertices = append(vertices, x)
		}
		for k := 0; k < len(vertices) && len(vertices) <= 40; k++ {
			for _, g := range maps {
				image := make([]int64, dimension)
				for j := range image {
					if image[j] = vertices[k][g[j]]; j == g[dimension] {
						image[j] = -image[j]
					}
				}
				if !slices.ContainsFunc(vertices, func(x []int64) bool { return slices.Equal(x, image) }) {
					vertices = append(vertices, image)
				}
			}
		}
		if len(vertices) <= 40 {
			return homogeneous(vertices)
		}
	}
}

// incidence tells a row by the signs of its slacks, which adding an equation does not change.
func incidence(row exact.Vector, points []exact.Vector) string {
	signs := make([]byte, len(points))
	for k, p := range points {
		signs[k] = "-0+"[1+row.Dot(p).Sign()]
	}
	return string(signs)
}

func requireSameFacets(t *testing.T, points []exact.Vector, d *Description) {
	plain, err := hull.Of(t.Context(), points)
	require.NoError(t, err)
	require.True(t, d.Complete)
	require.Equal(t, plain.Dimension, d.Dimension)
	var want, got []string
	for _, row := range plain.Facets {
		want = append(want, incidence(row, points))
	}
	for _, c := range d.Classes {
		before := len(got)
		for row := range d.Members(t.Context(), c) {
			got = append(got, incidence(row, points))
		}
		require.EqualValues(t, c.Size.Int64(), len(got)-before)
		require.Contains(t, got[before:], incidence(c.Row, points))
	}
	slices.Sort(want)
	slices.Sort(got)
	require.Equal(t, want, got)
}

// A folder makes even a polytope without symmetry take the walk, and a small effort makes that descend.
func TestRandomPolytopesAgreeWithThePlainHull(t *testing.T) {
	folder := t.TempDir()
	for seed := range uint64(*instances) {
		random := rand.New(rand.NewPCG(seed, 0))
		points := randomPoints(random)
		if seed%4 == 0 {
			points = disguise(random, points, uint(seed%32/28*40))
		}
		var options Options
		options.Threads, options.Effort = 1+random.IntN(3), []float64{1, 1e-2, 1e-3, 1e-9}[random.IntN(4)]
		if seed%3 == 0 {
			options.Folder = fmt.Sprint(folder, "/", seed)
		}
		d, err := Of(t.Context(), points, options)
		require.NoError(t, err, "seed %d", seed)
		t.Run(fmt.Sprint(seed), func(t *testing.T) { requireSameFacets(t, points, d) })
	}
}

// bruteOrder counts the permutations that keep the affine dependencies of the vertices.
func bruteOrder(t *testing.T, points []exact.Vector) (order int64) {
	plain, err := hull.Of(t.Context(), points)
	require.NoError(t, err)
	var vertices []exact.Vector
	for _, p := range points {
		tight := exact.NewSpan(p.Len())
		for _, row := range slices.Concat(plain.Facets, plain.Equations) {
			if row.Dot(p).Sign() == 0 {
				tight.Add(row)
			}
		}
		if tight.Rank() == p.Len()-1 && !slices.ContainsFunc(vertices, func(v exact.Vector) bool { return v.Compare(p) == 0 }) {
			vertices = append(vertices, p)
		}
	}
	if len(vertices) > 6 {
		return 0
	}
	for _, g := range combin.Permutations(len(vertices), len(vertices)) {
		both := exact.NewSpan(2 * points[0].Len())
		for k, v := range vertices {
			both.Add(exact.FromBigs(slices.Concat(v.Bigs(), vertices[g[k]].Bigs())))
		}
		if both.Rank() == plain.Dimension+1 {
			order++
		}
	}
	return order
}

func TestGroupsAgreeWithBruteForce(t *testing.T) {
	orders := map[int64]bool{}
	for seed := range uint64(*instances / 2) {
		random := rand.New(rand.NewPCG(seed, 1))
		points := randomPoints(random)
		if want := bruteOrder(t, points); want > 0 {
			d, err := Of(t.Context(), disguise(random, points, 0), Options{})
			require.NoError(t, err)
			require.Equal(t, want, d.Order.Int64(), "seed %d", seed)
			orders[want] = true
		}
	}
	require.Greater(t, len(orders), 6)
}

func TestAHugeGroupIsNeverListed(t *testing.T) {
	const dimension = 40
	var cross []exact.Vector
	for j := range dimension {
		for _, sign := range []int64{1, -1} {
			x := make([]int64, dimension)
			x[j] = sign
			cross = append(cross, hull.Point(x))
		}
	}
	d, err := Of(t.Context(), cross, Options{})
	require.NoError(t, err)
	require.True(t, d.Complete)
	require.Equal(t, "1099511627776", d.Facets().String())
	require.Zero(t, d.Order.Cmp(new(big.Int).Lsh(new(big.Int).MulRange(1, dimension), dimension)))
}

// Each facet of a product of cross-polytopes has too many facets of its own, and there are too many of them, to list.
func TestFacetsAreWalkedUnderTheirStabilisers(t *testing.T) {
	const first, second = 7, 22
	var points []exact.Vector
	for k := range 4 * first * second {
		x := make([]int64, first+second)
		x[k/4%first], x[first+k/4/first] = int64(k&1*2-1), int64(k&2-1)
		points = append(points, hull.Point(x))
	}
	var options Options
	options.Memory = 8 << 20
	d, err := Of(t.Context(), points, options)
	require.NoError(t, err)
	require.True(t, d.Complete)
	require.EqualValues(t, 1<<first+1<<second, d.Facets().Int64())
}

func TestAStoppedRunResumes(t *testing.T) {
	points := homogeneous(classic.Bell(3).Vertices)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var options Options
	options.Folder, options.Threads, options.Progress = t.TempDir(), 1, func(done, _ int) {
		if done == 5 {
			cancel()
		}
	}
	d, err := Of(ctx, points, options)
	require.NoError(t, err)
	require.False(t, d.Complete)
	require.Equal(t, 5, d.Done)

	options.Progress = func(done, _ int) { require.GreaterOrEqual(t, done, 5) }
	slices.Reverse(points)
	d, err = Of(t.Context(), points, options)
	require.NoError(t, err)
	require.True(t, d.Complete)
	require.EqualValues(t, 53856, d.Facets().Int64())
}

func TestShardsRepeatedOrLostReachAllClasses(t *testing.T) {
	points, random := homogeneous(classic.Cut(7).Vertices), rand.New(rand.NewPCG(1, 1))
	var options Options
	options.Folder = t.TempDir()
	for round := 0; ; round++ {
		require.Less(t, round, 60)
		for range 3 {
			options.Merge, options.Shard, options.Shards = false, 1+random.IntN(3), 3
			_, err := Of(t.Context(), points, options)
			require.NoError(t, err)
		}
		options.Merge, options.Shard, options.Shards = true, 0, 0
		d, err := Of(t.Context(), points, options)
		if require.NoError(t, err); d.Complete {
			require.EqualValues(t, 116764, d.Facets().Int64())
			return
		}
	}
}

// The samples are runs that were stopped early: on Cut(7) in version 1, and on Bell(3) in version 2.
func TestTheSampleStatesResume(t *testing.T) {
	for facets, p := range map[int64]classic.Polytope{116764: classic.Cut(7), 53856: classic.Bell(3)} {
		var options Options
		options.Folder, options.Merge = t.TempDir(), true
		require.NoError(t, os.CopyFS(options.Folder, os.DirFS("testdata")))
		d, err := Of(t.Context(), homogeneous(p.Vertices), options)
		require.NoError(t, err)
		require.False(t, d.Complete)
		require.Positive(t, d.Done)

		options.Merge = false
		d, err = Of(t.Context(), homogeneous(p.Vertices), options)
		require.NoError(t, err)
		require.True(t, d.Complete)
		require.Equal(t, facets, d.Facets().Int64())
	}
}

func TestTooLittleMemoryLeavesTheListIncomplete(t *testing.T) {
	var options Options
	options.Memory = 2000
	d, err := Of(t.Context(), homogeneous(classic.Bell(3).Vertices), options)
	require.NoError(t, err)
	require.False(t, d.Complete)
	require.NotEmpty(t, d.Classes)
}
