package hull

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/geometry/exact"
)

// tightPoints names a face by its points, or returns false if row cuts a point off.
func tightPoints(row exact.Vector, points []exact.Vector) (string, bool) {
	var tight []int
	for p, point := range points {
		switch row.Dot(point).Sign() {
		case -1:
			return "", false
		case 0:
			tight = append(tight, p)
		}
	}
	return fmt.Sprint(tight), len(tight) < len(points)
}

// bruteFacets tries the hyperplanes through every subset of the points.
func bruteFacets(points []exact.Vector, dimension int) map[string]bool {
	facets := map[string]bool{}
	for subset := range 1 << len(points) {
		span := exact.NewSpan(points[0].Len())
		for p, point := range points {
			if subset>>p&1 == 1 {
				span.Add(point)
			}
		}
		if span.Rank() != dimension || dimension == 0 {
			continue
		}
		for _, normal := range span.NullSpace() {
			for _, row := range []exact.Vector{normal, normal.Neg()} {
				if face, ok := tightPoints(row, points); ok {
					facets[face] = true
				}
			}
		}
	}
	return facets
}

func TestHullAgreesWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for trial := range 240 {
		columns, limit := 1+random.IntN(5), []int64{2, 3, 3, 1 << 40}[trial%4]
		points := make([]exact.Vector, 1+random.IntN(9))
		for p := range points {
			x := make([]int64, columns)
			for j := range x {
				x[j] = random.Int64N(limit)
			}
			if trial%3 == 0 {
				x = append(x, 1+2*x[0])
			}
			points[p] = Point(x)
		}
		h, err := Of(t.Context(), points)
		require.NoError(t, err)
		require.Len(t, h.Equations, points[0].Len()-1-h.Dimension)
		found := map[string]bool{}
		for _, row := range h.Facets {
			face, ok := tightPoints(row, points)
			require.True(t, ok)
			found[face] = true
		}
		require.Len(t, found, len(h.Facets))
		require.Equal(t, bruteFacets(points, h.Dimension), found)
	}
}

func cutPolytope(nodes int) []exact.Vector {
	var points []exact.Vector
	for side := range 1 << (nodes - 1) {
		var x []int64
		for i := range nodes {
			for j := range i {
				x = append(x, int64((side>>i^side>>j)&1))
			}
		}
		points = append(points, Point(x))
	}
	return points
}

func TestCutPolytopesHaveThePublishedFacets(t *testing.T) {
	for nodes, facets := range map[int]int{4: 16, 5: 56, 6: 368} {
		h, err := Of(t.Context(), cutPolytope(nodes))
		require.NoError(t, err)
		require.Len(t, h.Facets, facets)
	}
}

func TestHullStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Of(ctx, cutPolytope(8))
	require.ErrorIs(t, err, context.Canceled)
}

func BenchmarkCutPolytope(b *testing.B) {
	for b.Loop() {
		_, err := Of(b.Context(), cutPolytope(7))
		require.NoError(b, err)
	}
}
