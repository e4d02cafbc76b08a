package classic

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestMapsPermuteTheVertices(t *testing.T) {
	for count, p := range map[int]Polytope{16: Cut(5), 12: Tour(5), 24: Order(4), 64: Bell(3)} {
		require.Len(t, p.Vertices, count)
		for _, g := range p.Maps {
			var images [][]int64
			for _, vertex := range p.Vertices {
				image := make([]int64, len(vertex))
				for k, to := range g {
					image[max(to, -to)-1] = vertex[k] * int64(to/max(to, -to))
				}
				images = append(images, image)
			}
			require.ElementsMatch(t, p.Vertices, images, p.Name)
			require.NotEqual(t, p.Vertices, images, p.Name)
		}
	}
}
