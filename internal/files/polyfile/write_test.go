package polyfile

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/geometry/exact"
)

func TestWritePoints(t *testing.T) {
	points := slices.Values([][]int64{{0, 1}, {-2, 0}})
	var ext, poi strings.Builder
	require.NoError(t, WriteExt(&ext, 2, 2, points))
	require.Equal(t, "V-representation\nbegin\n2 3 integer\n1 0 1\n1 -2 0\nend\n", ext.String())
	require.NoError(t, WritePoi(&poi, 2, points))
	require.Equal(t, "DIM = 2\n\nCONV_SECTION\n0 1\n-2 0\nEND\n", poi.String())
}

func TestWriteSystem(t *testing.T) {
	system := System{
		Dimension:    2,
		Equations:    []exact.Vector{exact.FromInts([]int64{0, 1, -1})},
		Count:        1,
		Inequalities: slices.Values([]exact.Vector{exact.FromInts([]int64{3, -1, -2})}),
		Valid:        exact.FromInts([]int64{2, 1, 1}),
	}
	var ine, ieq strings.Builder
	require.NoError(t, system.WriteIne(&ine))
	require.Equal(t, "H-representation\nlinearity 1 1\nbegin\n2 3 integer\n0 1 -1\n3 -1 -2\nend\n", ine.String())
	require.NoError(t, system.WriteIeq(&ieq))
	require.Equal(t, "DIM = 2\n\nVALID\n 1/2 1/2\n\nINEQUALITIES_SECTION\n-x1+x2 == 0\n+x1+2x2 <= 3\nEND\n", ieq.String())
}
