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

func TestPortaGetsNumbersOf32Bits(t *testing.T) {
	write := func(row ...int64) (string, error) {
		var ieq strings.Builder
		err := System{Dimension: 2, Inequalities: slices.Values([]exact.Vector{exact.FromInts(row)}), Valid: exact.FromInts([]int64{1, 0, 0})}.WriteIeq(&ieq)
		return ieq.String(), err
	}
	text, err := write(70001*70003, -70003, -70001)
	require.NoError(t, err)
	require.Contains(t, text, "\n+1/70001x1+1/70003x2 <= 1\n")
	_, err = write(1<<40+1, -1, -3)
	require.ErrorIs(t, err, ErrTooLargeForPorta)
}

func TestLinearityFitsTheLineThatCddlibReads(t *testing.T) {
	const equations = 1500
	system := System{Dimension: 1, Equations: slices.Repeat([]exact.Vector{exact.FromInts([]int64{1, -1})}, equations), Inequalities: slices.Values([]exact.Vector{})}
	var ine strings.Builder
	require.NoError(t, system.WriteIne(&ine))
	for line := range strings.Lines(ine.String()) {
		require.Less(t, len(line), 4096)
	}
	f, err := Read(ine.String())
	require.NoError(t, err)
	require.Equal(t, "H"+strings.Repeat("; 1 -1 =", 1000)+strings.Repeat("; 1 -1; -1 1", equations-1000), summary(f))
}
