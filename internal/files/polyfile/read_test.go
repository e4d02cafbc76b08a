package polyfile

import (
	"errors"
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

const (
	cddRows   = "begin\n3 3 integer\n1 0 0\n1 2 0\n1 0 3\nend\n"
	cddFile   = "V-representation\n" + cddRows
	portaRows = "CONV_SECTION\n0 0\n2 0\n0 3\n"
	lrsRows   = "V-representation\nbegin\n***** 3 rational\n"
)

// triangles are one polytope, with all that people and programs write around it.
var triangles = map[string]string{
	"title with linearity":    "Linearity test of a triangle\n" + cddFile,
	"titles with keywords":    "H-representation is elsewhere\nBegin with this\nbegin 2 examples\nEquality holds\nNonnegative\nVertices\nDIM = 2\n" + cddFile,
	"prose after the keyword": "V-representation\nH-representation is in tri.ine\n" + cddRows,
	"keyword with prose":      "V-representation of a triangle\n" + cddRows,
	"the option hull":         cddRows + "hull\n",
	"notes after end":         cddFile + "H-representation is in tri.ine\nlinearity is not used\nbegin\nagain later\nCONV_SECTION\n",
	"bare keyword after end":  cddFile + "H-representation\n",
	"second matrix":           cddFile + "an older version:\nbegin\n2 3 integer\n1 0 0\n1 5 5\nend\n",
	"second representation":   cddFile + "H-representation\nlinearity 1 1\nbegin\n1 3 integer\n1 0 0\nend\n",
	"remarks among rows":      "V-representation\nbegin # here\n3 3 integer points\nend points first\n1 0 0 origin\nb: 1 2 0\n1 0 3 % top\nend of the points\n",
	"lrs incidence":           lrsRows + "V#1 R#0 B#1 h=0 facets  2 3 I#2 det= 3\n 1 0 0\nslack ineq: 1 2 3\n 1 2 0\nF#2 B#1 h=0\n 1 0 3\nend\n*Totals\n",
	"lrs without its stars":   "V-representation\nbegin\nV#1 R#0 B#1\n 1 0 0\n 1 2 0\n 1 0 3\nend\n",
	"lrs restart":             lrsRows + " 1 9 9\nend\n*lrs: overflow possible, restarting\n" + lrsRows + "1 0 0\n1 2 0\n1 0 3\nend\n",
	"comment with end":        "DIM = 2\nCOMMENT\nend points of three segments\nValid for all\nend\nRays\nCONE_SECTION is empty\nbegin\n" + portaRows + "END\n",
	"comment at the end":      "DIM = 2\n" + portaRows + "COMMENT\nEnd of the points\nEND\n",
	"titles in PORTA":         "Vertices\ndim = 3 was too slow\nDIM = 2\nA triangle\n" + portaRows + "END\nstrong validity table :\nbegin\n1 2 integer\n",
	"labels":                  "DIM = 2\nCONV_SECTION\n(a) 0 0\n( v-2 ) 2 0 right\n* the top\nc: 0 3\nEND\n",
	"older section after END": "DIM = 2\n" + portaRows + "END\nCONV_SECTION\n7 7\nEND\n",
	"PANDA's index":           "DIM=2\nINDEX\nu v\n" + portaRows + "END\n",
	"PANDA's maps":            "INDEX\nu v\nMAPS\nv u\nEND\n" + portaRows + "END\n",
	"PANDA's own headings":    "Names:\nx y\n\nMaps:\ny x\nVertices:\n0 0\n2 0\n0 3\n",
}

func TestProseChangesNothing(t *testing.T) {
	for name, text := range triangles {
		f, err := Read(text)
		require.NoError(t, err, name)
		assert.Equal(t, "V; 1 0 0; 1 2 0; 1 0 3", summary(f), name)
	}
}

func TestProseHidesNothing(t *testing.T) {
	const ray = "V; 1 0 0; 1 2 0; 1 0 3; 0 1 1"
	for text, want := range map[string]string{
		"DIM = 2\n" + portaRows + "COMMENT\nEnd of the points, the direction follows\nCONE_SECTION\n1 1\nEND\n": ray,
		"DIM = 2\n" + portaRows + "COMMENT\nend\nCONE_SECTION (one ray)\n1 1\nEND\n":                            ray,
		portaRows + "END\nCONE_SECTION\n1 1\nEND\n":                                                             ray,
		"begin\n1 2 integer\n1 1\nend\nV-representation is in box.ext\n":                                        "H; 1 1",
		"linearity 2 1\n2\nbegin\n2 2 integer\n1 1\n1 2\nend\n":                                                 "H; 1 1 =; 1 2 =",
		"linearity 1 1 (the first)\nbegin\n2 2 integer\n1 1\n1 2\nend\nlinearity 1 2\n":                         "H; 1 1 =; 1 2 =",
		"Names\nu vx\nEquations\nu - vx = 0\nInequalities\n(cap) u +2vx <= 1\n-1 0 -4\n":                        "H; 0 -1 1 =; 1 -1 -2; 4 1 0",
	} {
		f, err := Read(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, summary(f), text)
	}
}

func TestDoubtsAreNoted(t *testing.T) {
	for text, want := range map[string]string{
		"V-representation\nbegin\n2 2 integer\n2 1\n5 1\nend":       "line 4: the first column is 2",
		"V-representation\nbegin\n1 2 real\n1 6.666666667E-01\nend": "give rational numbers",
		"DIM = 1\nCONV_SECTION\n0.33\nEND":                          "give rational numbers",
		"DIM = 2\n" + portaRows + "COMMENT more\n4 4\nEND":          "line 7: this looks like a row",
		triangles["second matrix"]:                                  "line 9: a second matrix",
		triangles["older section after END"]:                        "line 7: this section stands after END",
	} {
		f, err := Read(text)
		require.NoError(t, err, text)
		require.Len(t, f.Notes, 1, text)
		assert.Contains(t, f.Notes[0], want)
	}
	f, err := Read("V-representation\nbegin\n1 2 real\n1.0 0.125\nend")
	require.NoError(t, err)
	assert.Empty(t, f.Notes)
}

func TestReadRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"begin\n2 2 integer\n1 1\nl 2\nend":                `line 4: "l" is not a number`,
		"begin\n***** 2 integer\n1 1\nl 2\nend":            `line 4: "l" is not a number`,
		"DIM = 1\nCONV_SECTION\n1\nvalid too\n2\nEND":      `line 4: "valid" is not a number`,
		"DIM = 1\nCONV_SECTION\n1\nEnd of these\n2\nEND":   `line 4: "End" is not a number`,
		"DIM = 1\nINEQUALITIES_SECTION\n(1/2)x1 <= 1\nEND": "not a number",
		"Reduced Vertices\n1 2":                            "reduced input",
		"1 2 3":                                            "neither a cddlib",
		"begin\n1 2 rational\n1 1.5\nend":                  "line 3: 1.5 is a decimal",
		"begin\n1 2 integer\n1 1\n1 2\nend":                `line 2: it declares "1" rows, but 2 follow`,
		"begin\n2 2 integer\n1 1\n1\nend":                  "3 numbers follow",
		"begin\n1 2 integer\n1 1":                          "line 1: this begin has no end",
		"begin\n1 2 integer\n1 1/0\nend":                   `line 3: "1/0" is not a number`,
		"begin\n1 2 real\n1 1e999999999\nend":              "is not a number",
		"begin\n1 2 integer\n1 0x10\nend":                  "is not a number",
		"linearity 1 2\nbegin\n1 2 integer\n1 1\nend":      "not a row from 1 to 1",
		"linearity 2 1\nbegin\n1 2 integer\n1 1\nend":      "takes a count",
		"nonnegative\nbegin\n1 2 integer\n1 1\nend":        "nonnegative is not handled",
		"DIM = 2\nCONV_SECTION\n1 2 3\nEND":                "line 3: it has 3 coordinates",
		"DIM = 2\nCONV_SECTION\n1 2\n":                     "no END",
		"DIM = 0\nEND":                                     "DIM must be",
		"DIM = 1\nVALID\n0\nx1 <= 1\nEND":                  "line 4: expected the numbers of VALID",
		"DIM = 1\nINEQUALITIES_SECTION\nx2 <= 1\nEND":      "from x1 to x1",
		"DIM = 1\nINEQUALITIES_SECTION\nx1 < 1\nEND":       "expected one of",
		"DIM = 1\nINEQUALITIES_SECTION\n0<=x1<=1\nEND":     "expected one of",
		"DIM = 1\nINEQUALITIES_SECTION\nx1 + <= 1\nEND":    "not a number",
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
	f.Add("DIM=100000")
	for text := range samples {
		f.Add(text)
	}
	for _, text := range triangles {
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
		texts := []string{ine.String()}
		if err := system.WriteIeq(&ieq); !errors.Is(err, ErrTooLargeForPorta) {
			require.NoError(t, err)
			texts = append(texts, ieq.String())
		}
		for _, written := range texts {
			back, err := Read(written)
			require.NoError(t, err)
			require.Equal(t, summary(file), summary(back))
		}
	})
}

func FuzzReadRows(f *testing.F) {
	f.Add("x1 + 2x2 <= 3 # a comment\r\n\n(2) -x3 >= 1/2\nx1 == x2\n")
	f.Fuzz(func(t *testing.T, text string) {
		rows, _ := ReadRows(text, 3)
		for _, row := range rows {
			if written := FormatRow(row.Entries, "<="); len(written) <= maxDigits {
				back, err := ParseRow(written, 3)
				require.NoError(t, err)
				require.Equal(t, row.Entries.String(), back.Entries.String())
			}
		}
	})
}
