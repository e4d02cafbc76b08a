package cli

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/polytope"
)

// FuzzParsePoint requires that a point reads back as it is printed.
func FuzzParsePoint(f *testing.F) {
	f.Add("x[1,1..2]=1/2, x[2,3] = 0.25;")
	f.Add("z[1,1]=-1e-3")
	space := polytope.Space{M: 2, N: 3}
	f.Fuzz(func(t *testing.T, text string) {
		coordinates, point, err := parsePoint(space, text)
		if err != nil {
			return
		}
		print := func(point []*big.Rat) string {
			report, err := reportSeparation(t.Context(), space, coordinates, point, explore.Separation{Inside: true})
			require.NoError(t, err)
			return report.Point
		}
		if printed := print(point); len(printed) < 1000 {
			_, back, err := parsePoint(space, printed)
			require.NoError(t, err)
			require.Equal(t, printed, print(back))
		}
	})
}
