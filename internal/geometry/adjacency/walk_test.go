package adjacency

import (
	"context"
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/geometry/affine"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/geometry/perm"
)

var instances = flag.Int("instances", 300, "how many random polytopes to try")

// randomProblem has 0/1 vertices, so that its faces are far from simplices, and maybe a cyclic symmetry.
func randomProblem(t *testing.T, random *rand.Rand) Problem {
	dimension, cyclic := 4+random.IntN(3), random.IntN(2) == 0
	var points []exact.Vector
	for len(points) < 2*dimension+random.IntN(24) {
		x := make([]int64, dimension)
		for j := range x {
			x[j] = random.Int64N(2)
		}
		for shift := 0; shift == 0 || cyclic && shift < dimension; shift++ {
			points = append(points, hull.Point(append(x[shift:dimension:dimension], x[:shift]...)))
		}
	}
	frame, err := affine.NewFrame(t.Context(), points)
	require.NoError(t, err)
	symmetry, err := affine.NewSymmetry(t.Context(), frame)
	require.NoError(t, err)
	return Problem{Points: frame.Points, Positive: exact.Unit(frame.Rank(), 0)}.Under(symmetry.Group, symmetry.Structure, symmetry.AppendWeights)
}

func countFacets(w *Walk) (count int) {
	for _, c := range w.Classes() {
		count += int(c.Size.Int64())
	}
	return count
}

// In a whole run each facet is found many times over, which would hide a face that was closed
// too early. Here one class is missing and one is open, so only closing that can find the other.
func TestEachWayOfClosingFindsTheOneMissingNeighbour(t *testing.T) {
	for seed := range uint64(*instances) {
		random := rand.New(rand.NewPCG(seed, 0))
		problem := randomProblem(t, random)
		plain, err := hull.Of(t.Context(), problem.Points)
		require.NoError(t, err)
		if plain.Dimension <= minRank {
			continue
		}
		whole := New(problem)
		large := whole.whole.cut(plain.Facets[0])
		for _, row := range plain.Facets {
			if f := whole.whole.cut(row); len(f.on) > len(large.on) {
				large = f
			}
		}
		neighbours := map[string]bool{}
		for _, row := range plain.Facets {
			if ridge := large.cut(row); large.span(ridge.on, large.rank).Rank() == large.rank-1 {
				neighbours[string(whole.adding.FaceKey(whole.whole.cut(row).on))] = true
			}
		}
		delete(neighbours, string(whole.adding.FaceKey(large.on)))
		for missing := range neighbours {
			w := New(problem)
			for _, row := range plain.Facets {
				if string(w.adding.FaceKey(w.whole.cut(row).on)) != missing {
					require.NoError(t, w.Add(row, Open))
				}
			}
			w.start(Options{Threads: 1 + random.IntN(3), Effort: []float64{1e-9, 1e-2}[seed%2]})
			v, f := w.newVisitor(), w.whole.cut(large.row)
			if seed%3 == 0 {
				stabilised, _, err := problem.Stabilised(t.Context(), f.on)
				require.NoError(t, err)
				require.NoError(t, v.walkOn(t.Context(), f, stabilised))
			} else {
				sections, err := w.sections(t.Context(), func(*Class) bool { return true })
				require.NoError(t, err)
				require.ErrorIs(t, w.newDescent(1e9, 1).run(t.Context(), f, sections), errNewClass, "seed %d", seed)
			}
			require.Equal(t, len(plain.Facets), countFacets(w), "seed %d", seed)
		}
	}
}

func TestClosedFacesOutliveTheirRun(t *testing.T) {
	var points []exact.Vector
	for k := range int64(64) {
		points = append(points, hull.Point([]int64{k & 1, k >> 1 & 1, k >> 2 & 1, k >> 3 & 1, k >> 4 & 1, k >> 5}))
	}
	problem := Problem{Points: points, Positive: exact.Unit(7, 0), NewClassifier: ByImages(perm.NewGroup(64, nil, nil), nil)}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	first, second := New(problem), New(problem)
	require.NoError(t, first.Run(ctx, Options{Threads: 1, Effort: 1e-9, Progress: func(int, int) { cancel() }}))
	require.NotEmpty(t, first.ClosedFaces())
	for _, c := range first.Classes() {
		require.NoError(t, second.Add(c.Row, c.Status))
	}
	for _, row := range first.ClosedFaces() {
		require.NoError(t, second.AddFace(row))
	}
	for key := range second.faces {
		require.True(t, first.faces[key])
	}
	require.NoError(t, second.Run(t.Context(), Options{Effort: 1e-9}))
	require.True(t, second.Complete())
	require.Equal(t, 12, countFacets(second))
	require.Error(t, second.AddFace(exact.Unit(7, 1).Neg()))
}
