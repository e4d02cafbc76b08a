package hull

import (
	"cmp"
	"slices"

	"github.com/connected-assignment/caa/internal/geometry/exact"
)

// SortZeroOne sorts 0/1 points, given by their ones, for [InOrder], and returns them as vectors.
// The variables stand in blocks of one width, and come into play one at a time: the first of
// each block, then the second. The hull so far is then a face, with few facets. Among the
// points that bring in a variable the fullest go first, which measures best.
func SortZeroOne(points [][]int, blocks, width int) []exact.Vector {
	later := func(a, b int) int { return cmp.Compare(b%width*blocks+b/width, a%width*blocks+a/width) }
	for _, ones := range points {
		slices.SortFunc(ones, later)
	}
	slices.SortFunc(points, func(a, b []int) int {
		if len(a) > 0 && len(b) > 0 && a[0] == b[0] {
			return cmp.Or(slices.CompareFunc(a[:min(len(a), len(b))], b[:min(len(a), len(b))], later), len(b)-len(a))
		}
		return slices.CompareFunc(a, b, func(x, y int) int { return later(y, x) })
	})
	vectors := make([]exact.Vector, len(points))
	for p, ones := range points {
		point := make([]int64, 1+blocks*width)
		point[0] = 1
		for _, k := range ones {
			point[1+k] = 1
		}
		vectors[p] = exact.ZeroOne(point)
	}
	return vectors
}
