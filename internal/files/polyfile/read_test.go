package polyfile

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/geometry/exact"
)

func summary(f File) string {
	text := map[bool]string{true: "V", false: "H"}[f.Generators]
	for _, row := range f.Rows {
		text += fmt.Sprint("; ", row.Entries, map[bool]string{true: " ="}[row.Linear])
	}
	return text
}

var samples = map[string]string{
	"a title\nbegin\n2 3 rational\n3 -1\n-2 1/2 0\n010/30\nend\nlinearity 1 2\nminimize\n0 1 1\n":                       "H; 3 -1 -2; 3 0 2 =",
	"* H-representation\r\nV-representation\r\nbegin 1 3 real\r\n1 .5 -2e-1 end\r\n":                                    "V; 10 5 -2",
	"H-representation\nbegin\n***** 2 rational\n 7 7\n*overflow\nrestarting\nbegin\n***** 2 rational\n1 -1\n*x\nend\n":  "H; 1 -1",
	"begin\n1 2 integer\n1 -100000000000000000000000\nend":                                                              "H; 1 -100000000000000000000000",
	"DIM=2\nCOMMENT\nany words\nCONV_SECTION\n(  1) 5/3 - 1\n1 / 2 0 # half\nCONE_SECTION\n0 2/3\nEND\nDIMENSION : 2\n": "V; 3 5 -3; 2 1 0; 0 0 1",
	"DIM = 2\nVALID\n0 0\nINEQUALITIES_SECTION\n(1) x1 + 2 x2 =< 3\n-4/15x2+x1 => x1-1+x2\nx1 = x2\nEND":                "H; 3 -1 -2; 15 0 -19; 0 -1 1 =",
}

func TestRead(t *testing.T) {
	for text, want := range samples {
		f, err := Read(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, summary(f), text)
	}
}

func TestReadRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"1 2 3":                                         "neither a cddlib",
		"begin\n1 2 rational\n1 1.5\nend":               "line 3: 1.5 is a decimal",
		"begin\n1 2 integer\n1 1\n1 2\nend":             `line 2: it declares "1" rows, but 2 follow`,
		"begin\n2 2 integer\n1 1\n1\nend":               "3 numbers follow",
		"begin\n1 2 integer\n1 1":                       "line 1: this begin has no end",
		"begin\n1 2 integer\n1 1/0\nend":                `line 3: "1/0" is not a number`,
		"begin\n1 2 real\n1 1e999999999\nend":           "is not a number",
		"begin\n1 2 integer\n1 0x10\nend":               "is not a number",
		"linearity 1 2\nbegin\n1 2 integer\n1 1\nend":   "not a row from 1 to 1",
		"linearity 2 1\nbegin\n1 2 integer\n1 1\nend":   "takes a count",
		"nonnegative\nbegin\n1 2 integer\n1 1\nend":     "nonnegative is not handled",
		"DIM = 2\nCONV_SECTION\n1 2 3\nEND":             "line 3: it has 3 coordinates",
		"DIM = 2\nCONV_SECTION\n1 2\n":                  "no END",
		"DIM = 0\nEND":                                  "DIM must be",
		"DIM = 1\nVALID\n0\nx1 <= 1\nEND":               "line 4: expected the numbers of VALID",
		"DIM = 1\nINEQUALITIES_SECTION\nx2 <= 1\nEND":   "from x1 to x1",
		"DIM = 1\nINEQUALITIES_SECTION\nx1 < 1\nEND":    "expected one of",
		"DIM = 1\nINEQUALITIES_SECTION\n0<=x1<=1\nEND":  "expected one of",
		"DIM = 1\nINEQUALITIES_SECTION\nx1 + <= 1\nEND": "not a number",
	} {
		_, err := Read(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestPointsRefusesWhatIsNoPolytope(t *testing.T) {
	for text, want := range map[string]string{
		"V-representation\nbegin\n2 2 integer\n1 0\n0 1\nend":          "line 5: rays are not handled",
		"V-representation\nlinearity 1 1\nbegin\n1 2 integer\n0 1 end": "lines (linearity",
		"begin\n1 2 integer\n1 1\nend":                                 "holds inequalities",
		"DIM = 1\nCONV_SECTION\nEND":                                   "no points",
	} {
		f, err := Read(text)
		require.NoError(t, err)
		_, err = f.Points()
		assert.ErrorContains(t, err, want)
	}
}

// FuzzRead requires that whatever inequalities are read come back from both writers.
func FuzzRead(f *testing.F) {
	for text := range samples {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Read(text)
		if err != nil || file.Generators {
			return
		}
		var rows []exact.Vector
		for k, row := range file.Rows {
			rows, file.Rows[k].Linear = append(rows, row.Entries), false
			if len(row.Entries.String()) > maxDigits {
				return
			}
		}
		origin := make([]int64, file.Dimension+1)
		origin[0] = 1
		system := System{Dimension: file.Dimension, Count: len(rows), Inequalities: slices.Values(rows), Valid: exact.FromInts(origin)}
		var ine, ieq strings.Builder
		require.NoError(t, system.WriteIne(&ine))
		require.NoError(t, system.WriteIeq(&ieq))
		for _, written := range []string{ine.String(), ieq.String()} {
			back, err := Read(written)
			require.NoError(t, err)
			require.Equal(t, summary(file), summary(back))
		}
	})
}
