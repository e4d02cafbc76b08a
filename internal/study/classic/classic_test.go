package classic

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/geometry/perm"
)

func TestMapsPermuteTheVertices(t *testing.T) {
	for count, p := range map[int]Polytope{16: Cut(5), 12: Tour(5), 24: Order(4), 64: Bell(3)} {
		require.Len(t, p.Vertices, count)
		for _, g := range p.Permutations() {
			require.ElementsMatch(t, perm.Identity(count), g, p.Name)
			require.NotEqual(t, perm.Identity(count), g, p.Name)
		}
	}
}
