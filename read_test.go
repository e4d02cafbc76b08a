package caa_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
)

// read returns an instance as "position names / name: gains / …", and the notes.
func read(text string, options caa.ReadOptions) (instance, notes string, err error) {
	options.Note = func(note string) { notes += note + "\n" }
	in, err := caa.Read(strings.NewReader(text), options)
	if err != nil {
		return "", notes, err
	}
	var words []string
	for j := range in.Positions() {
		words = append(words, in.PositionName(j))
	}
	for i := range in.Symbols() {
		words = append(words, "/", in.SymbolName(i)+":")
		for _, gain := range in.Row(i) {
			words = append(words, in.Format(gain))
		}
	}
	return strings.Join(words, " "), notes, nil
}

const (
	plain   = "1 2 3 / 1: 7 0 5 / 2: 4 9 6"
	halves  = "1 2 / 1: 1.5 2 / 2: 0.25 3.5"
	named   = "1 2 3 / ann: 7 0 5 / bob: 4 9 6"
	headed  = "a b c / 1: 7 0 5 / 2: 4 9 6"
	labeled = "a b c / ann: 7 0 5 / bob: 4 9 6"
	pandas  = "0 1 2 / 0: 7 0 5 / 1: 4 9 6"
)

var forms = []struct{ name, text, want, note string }{
	{"commas", "7,0,5\n4,9,6\n", plain, ""},
	{"no final newline", "7,0,5\n4,9,6", plain, ""},
	{"commas and blanks", " 7, 0 , 5\n4,\t9, 6 \n", plain, ""},
	{"semicolons", "7;0;5\n4;9;6\n", plain, ""},
	{"tabs", "7\t0\t5\n4\t9\t6\n", plain, ""},
	{"blanks", "  7   0 5 \r\n4 \t9 6\r\n", plain, ""},
	{"CRLF", "7,0,5\r\n4,9,6\r\n", plain, ""},
	{"CR", "7,0,5\r4,9,6\r", plain, ""},
	{"separators at the end", "7,0,5,,\n4,9,6,,\n", plain, "column 4 is empty"},
	{"empty rows and comments", "# gains\n\n7,0,5\n,,\n  # more\n4,9,6\n\n", plain, ""},
	{"quoted", "\"7\",\"0\",\"5\"\n\"4\",\"9\",\"6\"\n", plain, ""},
	{"Excel's sep", "sep=;\n7;0;5\n4;9;6\n", plain, ""},
	{"margin", ",,7,0,5\n,,4,9,6\n", plain, "starting in column 3"},
	{"fenced", "```csv\n7,0,5\n4,9,6\n```\n", plain, ""},
	{"BOM", "\ufeff7,0,5\n4,9,6\n", plain, ""},
	{"UTF-16 LE", "\xff\xfe7\x00\t\x008\x00\r\x00\n\x00", "1 2 / 1: 7 8", ""},
	{"UTF-16 BE without a mark", "\x007\x00,\x008", "1 2 / 1: 7 8", ""},
	{"Windows-1252", "Jo\xe3o;7;8\n", "1 2 / João: 7 8", "Windows-1252"},
	{"one gain", "7", "1 / 1: 7", ""},
	{"one column", "7.5\n8\n", "1 / 1: 7.5 / 2: 8", ""},
	{"signs", "+7,-0,5.\n", "1 2 3 / 1: 7 0 5", ""},

	{"decimal points", "1.5,2\n.25,3.50\n", halves, ""},
	{"decimal commas and semicolons", "1,5;2\n0,25;3,5\n", halves, ""},
	{"decimal commas and tabs", "1,5\t2\n0,25\t3,5\n", halves, ""},
	{"decimal commas and blanks", "1,5 2\n0,25 3,5\n", halves, ""},
	{"decimal commas in quotes", "\"1,5\",2\n\"0,25\",\"3,5\"\n", halves, ""},
	{"a comma alone separates", "1,5\n2,5\n", "1 2 / 1: 1 5 / 2: 2 5", ""},
	{"thousands", "1.234;2,5\n", "1 2 / 1: 1234 2.5", ""},
	{"thousands in quotes", "\"1,234\",7\n", "1 2 / 1: 1234 7", "marking thousands"},
	{"thousands or decimals", "1,234;7\n", "1 2 / 1: 1.234 7", "--decimal point"},
	{"thousands with blanks", "1\u00a0234,5;7\n", "1 2 / 1: 1234.5 7", ""},
	{"NumPy", "1.200000000000000000e+01 0.000000000000000000e+00\n", "1 2 / 1: 12 0", ""},
	{"NumPy's tenth", "1.000000000000000056e-01,2.999999999999999889e-01\n", "1 2 / 1: 0.1 0.3", ""},
	{"too many digits", "0.12345678901234567890123,2\n", "1 2 / 1: 0.12345678901 2", "5e-12 in a gain and 1e-11 in a total"},
	{"tiny", "1e-20,25E-21\n", "1 2 / 1: 0.00000000000000000001 0.000000000000000000025", ""},
	{"at the limit", "999999999999999,1\n", "1 2 / 1: 999999999999999 1", ""},

	{"title", "Gains, cell 7\n7,0,5\n4,9,6\n", plain, "line 1 is read as a title"},
	{"padded title", "Gains;;\n;;\n7;0;5\n4;9;6\n", plain, "title"},
	{"title with a number", "Run 7\n7 0 5\n4 9 6\n", plain, "title"},
	{"title one word short", "My gains\n1 0 5\n2 9 6\n", "1 2 3 / 1: 1 0 5 / 2: 2 9 6", "title"},
	{"caption", "7 0 5\n4 9 6\n\nFigure 1.1: some gains to try\n", plain, "caption"},
	{"header", "a,b,c\n7,0,5\n4,9,6\n", headed, "line 1 is read as a header"},
	{"names", "ann,7,0,5\nbob,4,9,6\n", named, "first column is read as names"},
	{"names with blanks", "ue 1,7\nue 2,4\n", "1 / ue 1: 7 / ue 2: 4", "names"},
	{"names with separators", "\"a,\"\"b\"\"\",7\nc;d,4\n", "1 / a,\"b\": 7 / c;d: 4", "names"},
	{"all labels", "Title\nwho,a,b,c\nann,7,0,5\nbob,4,9,6\n", labeled, "header and the first column"},
	{"R", "\"a\" \"b\" \"c\"\n\"ann\" 7 0 5\n\"bob\" 4 9 6\n", labeled, "header and the first column"},
	{"Markdown", "| | a | b | c |\n|--|--|--|--|\n| ann | 7 | 0 | 5 |\n| bob | 4 | 9 | 6 |\n", labeled, "header"},
	{"pandas", ",0,1,2\n0,7,0,5\n1,4,9,6\n", pandas, "header and the first column"},
	{"pandas with columns", ",a,b,c\n1,7,0,5\n2,4,9,6\n", headed, "header and the first column"},
	{"pandas printed", "   0  1  2\n0  7  0  5\n1  4  9  6\n", pandas, "header and the first column"},
	{"the thesis's header", "i\\j 1 2 3\n1 7 0 5\n2 4 9 6\n", plain, "header and the first column"},
	{"the thesis's header in LaTeX", "$i \\setminus j$\t1\t2\t3\n1\t7\t0\t5\n2\t4\t9\t6\n", plain, "header"},
	{"the thesis's header spaced", "i \\ j 1 2 3\n1 7 0 5\n2 4 9 6\n", plain, "header"},
	{"numbered users", "user,a,b,c\n1,7,0,5\n2,4,9,6\n", headed, "header and the first column"},
	{"numbered positions", "user,1,2,3\nann,7,0,5\nbob,4,9,6\n", named, "header and the first column"},
	{"a first symbol that counts", "ann,1,2,3\nbob,4,9,6\n", "1 2 3 / ann: 1 2 3 / bob: 4 9 6", "--header yes"},
	{"a first row that counts", "1,2,3\n4,9,6\n", "1 2 3 / 1: 1 2 3 / 2: 4 9 6", "--header yes"},
	{"a first column that counts", "p1,p2\n1,7\n2,8\n3,9\n", "p1 p2 / 1: 1 7 / 2: 2 8 / 3: 3 9", "--names yes"},
	{"totals", "ann,7\nTotal,7\n", "1 / ann: 7 / Total: 7", "if it sums them up"},
	{"a name like a comment", "ann,7,8\n#2,4,9\n", "1 2 / ann: 7 8", "line 2 starts with #"},

	{"ids under NumPy's header", "# user,rb1,rb2,rb3\n101,1,2,0\n117,0,3,5\n", "rb1 rb2 rb3 / 101: 1 2 0 / 117: 0 3 5", "first column as names"},
	{"ids under any heading", "matr,p1,p2\n9001,7,0\n724,4,9\n800,1,1\n", "p1 p2 / 9001: 7 0 / 724: 4 9 / 800: 1 1", "first column as names"},
	{"ids without a header", "9001,7,0\n724,4,9\n", "1 2 3 / 1: 9001 7 0 / 2: 724 4 9", "--names yes"},
	{"ids at the end", "p1,p2,user\n7,0,101\n4,9,102\n", "p1 p2 / 101: 7 0 / 102: 4 9", "labels and not as gains"},
	{"ids after a time", "time,user,p1,p2\n50,1,7,0\n50,2,4,9\n", "p1 p2 / 1: 7 0 / 2: 4 9", "labels and not as gains"},
	{"ids under no corner", "p1 p2\n17 7 0\n12 4 9\n", "p1 p2 / 17: 7 0 / 12: 4 9", "first column as names"},
	{"an odd heading", "p1,p2,max\n7,0,7\n", "p1 p2 max / 1: 7 0 7", "headed unlike the others"},
	{"totals that add up", "user,a,b,Sum\nann,7,1,8\nbob,4,9,13\nTotal Geral,11,10,21\n", "a b / ann: 7 1 / bob: 4 9", "--totals no"},
	{"totals without a name", "7,1\n4,9\n11,10\n", "1 2 / 1: 7 1 / 2: 4 9 / 3: 11 10", "--totals yes"},
	{"a size", "2 3\n7,0,5\n4,9,6\n", plain, "read as the size"},
	{"a size, or gains", "2 2\n7 0\n4 9\n", "1 2 / 1: 2 2 / 2: 7 0 / 3: 4 9", "if it gives the size"},
	{"two matrices", "7,0\n4,9\n\n5,6\n", "1 2 / 1: 7 0 / 2: 4 9 / 3: 5 6", "an empty line stands before line 4"},
	{"decibels", "snr (dB),b\n7,0\n", "snr (dB) b / 1: 7 0", "in dB"},
	{"blanks in thousands", "1 500;10\n20;15 000\n", "1 2 / 1: 1500 10 / 2: 20 15000", "marking thousands"},
	{"blanks in thousands, and commas", "1 500,10\n20,15 000\n", "1 2 / 1: 1500 10 / 2: 20 15000", "marking thousands"},
	{"decimals that just fit", "49999999999999.9,50000000000000\n", "1 2 / 1: 49999999999999.9 50000000000000", ""},

	{"long", "gain,rb,user\n7,1,ann\n5,3,ann\n9,2,bob\n", "1 2 3 / ann: 7 0 5 / bob: 0 9 0", "the 3 that no row gives are read as 0"},
	{"long without a header", "1,1,7\n1,2,0\n1,3,5\n2,1,4\n2,2,9\n2,3,6\n", plain, "each row is read as one gain"},
	{"long, or three positions", "1,1,7\n1,2,0\n2,1,4\n2,2,9\n", "1 2 3 / 1: 1 1 7 / 2: 1 2 0 / 3: 2 1 4 / 4: 2 2 9", "--input long"},
	{"a name twice", "a,43,26\nb,104,90\na,185,21\n", "1 2 / a: 43 26 / b: 104 90 / a: 185 21", "--input long"},

	{"MATLAB's factor", "G =\n\n   1.0e+03 *\n\n    1.5000    0.0100\n         0   15.0000\n", "1 2 / 1: 1500 10 / 2: 0 15000", "common factor"},
	{"the live editor's factor", "G = 1×2\n10⁻³ ×\n    1.5    2\n", "1 2 / 1: 0.0015 0.002", "common factor"},
	{"MATLAB's blocks", ">> G\nG =\n\n  Columns 1 through 2\n\n 7 0\n 4 9\n\n  Column 3\n\n 5\n 6\n\n>> ", plain, ""},
	{"MATLAB's brackets", "G = [7 0 5; 4 9 6];\n", plain, ""},
	{"MATLAB's sparse", "   (1,1)  7\n   (2,2)  9\n", "1 2 / 1: 7 0 / 2: 0 9", "one gain"},
	{"Python's prompts", ">>> G\narray([[7, 0, 5],\n       [4, 9, 6]])\n>>> ", plain, "title"},
	{"R's matrix", "G <- matrix(c(7, 4, 0, 9, 5, 6), nrow = 2)", plain, ""},
	{"a frame with a caption", " 0 1\nA 3 1\nB 3 5\n\nFigure 1: gains\n", "0 1 / A: 3 1 / B: 3 5", "caption"},

	{"JSON rows", "[[7, 0, 5],\n [4, 9, 6.0]]", plain, ""},
	{"JSON fenced", "```json\n// gains\n[[7, 0, 5], [4, 9, 6]]\n```\n", plain, ""},
	{"JSON object", `{"note": {"gains": 1}, "gains": [[1.5, 2], [25e-2, 3.5]], "symbols": 2}`, halves, ""},
	{"JSON names", `{"symbols": ["ann", "bob"], "gains": [[7,0,5],[4,9,6]], "positions": ["a","b","c"]}`, labeled, ""},
}

func TestReadForms(t *testing.T) {
	for _, form := range forms {
		t.Run(form.name, func(t *testing.T) {
			got, notes, err := read(form.text, caa.ReadOptions{})
			require.NoError(t, err)
			assert.Equal(t, form.want, got)
			assertNote(t, form.note, notes)
		})
	}
}

// assertNote wants no note at all for "".
func assertNote(t *testing.T, want, notes string) {
	t.Helper()
	if want == "" {
		assert.Empty(t, notes)
	}
	assert.Contains(t, notes, want)
}

var refusals = []struct{ text, want string }{
	{"", "no gains"},
	{"# nothing\n\n", "no gains"},
	{"a,b\n", "no gains"},
	{"abcab\n", "--input"},
	{"1,2\n3,-4\n", `line 2, column 2: the gain "-4" is negative`},
	{"-1,2\n3,4\n", "line 1, column 1: the gain"},
	{"1;2\n3;−4,5\n", "line 2, column 2: the gain"},
	{"1,NaN\n3,4\n", `line 1, column 2: "NaN" is not a finite number`},
	{"nan,nan\n3,4\n", "line 1, column 1"},
	{"nan,1\nnan,4\n", "line 1, column 1"},
	{"NaN,1,2\n3,4,5\n", "line 1, column 1"},
	{"1 inf\n", "line 1, column 2"},
	{"1,2\n#N/A,4\n", "line 2, column 1"},
	{"1,,3\n4,5,6\n", "line 1, column 2: the cell is empty"},
	{",2,3\n4,5,6\n", "line 1, column 1: the cell is empty"},
	{"1,2,3\n4,5,\n", "line 2, column 3: the cell is empty"},
	{"1,2,\n4,5,6\n", "line 1, column 3: the cell is empty"},
	{"1\t\t3\n4\t\t6\n", "line 1, column 2: the cell is empty"},
	{"a,b,c\n1,2,\n4,5,\n", "line 2, column 3: the cell is empty"},
	{"1,2,3\n\n4,5\n", "line 3, column 3: the row is ragged"},
	{"1,2\n3,4,5\n", "line 2, column 3: the row is ragged"},
	{"1,2\n3,4,5\n6,7,8\n", "line 1, column 3: the row is ragged"},
	{"7\n3,4,5\n6,7,8\n", "line 1, column 2: the row is ragged"},
	{"ann,1\nbob,4,5\ncy,6,7\n", "line 1, column 3: the row is ragged"},
	{"ann,1,2\nbob\n", "line 2, column 2: the row is ragged"},
	{"1,x\n3,4\n", `line 1, column 2: "x" is not a number`},
	{"1O,7\n3,4\n", "line 1, column 1"},
	{"1,2\n3,4\nx,5\n", "--names yes"},
	{"1,2\n3,0x10\n", "line 2, column 2"},
	{"1,2\n\nSecond table\n3,4\n", "line 3, column 1: there is text between the rows"},
	{"1.5;2\n3;4,5\n", "line 2, column 2: \"4,5\" is not a number where the decimal mark is '.'"},
	{"1,2\n3,\"4\n", "line 2, column 2: the quotation mark"},
	{"1,2\n3,\x1b[2J\n", `"\x1b[2J" is not a number`},
	{"1,1\n999999999999999,2\n", "line 2, column 2: with this gain a sum can overflow"},
	{"1,18446744073709551617\n", "line 1, column 2: with this gain"},
	{"0.5,1e400\n", "line 1, column 2: with this gain"},
	{"0 0\n0 0 0\n\x05", "ragged"},
	{"  a  b\n0  1  x\n \\\n", "no gains"},
	{"user,rb,gain\nann,1,7\nbob,1,2\nTotal,1,9\n", "--totals no"},
	{"-3.5,-2.75\n-5,-1.5\n", "dB"},
	{"3 3\n7 0 5\n4 9 6\n", "the size is given as 3 × 3, but 2 rows"},
	{"rb,ann,bob\n1,7,4\n2,0,9\n", "transpose it"},
	{"user,rb,gain\nann,1,7\nann,1,8\n", "line 3, column 3: symbol \"ann\" has another gain"},
	{"[[1 2 ... 8 9]\n [3 4 ... 5 6]]", "line 1, column 7: the printout leaves out"},
	{"   a  ...  z\n0  1  ...  2\n1  3  ...  4\n\n[2 rows x 26 columns]\n", "the printout leaves out"},
	{"2 * array([[1, 2],\n [3, 4]])", "no gains"},
	{"G = [1 2; 3 4]';", "expected the end"},
	{`{"0": {"0": 7, "1": 0}}`, "--orient"},
	{"[[1, 2],\n [3, -4]]", "line 2, column 6: the gain"},
	{"[[1, NaN]]", "line 1, column 6"},
	{"[[1, null]]", "line 1, column 6"},
	{"[[1, 1e16]]", "line 1, column 6: with this gain"},
	{"[[1, 2], [3]]", "row 2 is ragged"},
	{"[[1, 2]", "ends early"},
	{"[[1]] [[2]]", "expected the end"},
	{"[1, 2]", "expected a row"},
	{"[]", "expected a row"},
	{`{"gain": [[1]]}`, `no "gains"`},
	{`{"gains": [[1]], "gains": [[2]]}`, "twice"},
	{`{"gains": [[1]], "symbols": ["a", "b"]}`, "has 2 names"},
	{"PK\x03\x04...xl/workbook.xml", "damaged or cut short"},
	{"\xd0\xcf\x11\xe0", "not a table of text: open it and choose File > Save As > CSV"},
	{"\x93NUMPY\x01\x00", "damaged or cut short"},
	{"\x1f\x8b\x08", "gzip"},
	{"\x7fELF\x02\x01\x01\x00\x00", "binary file"},
}

func TestReadRefusals(t *testing.T) {
	for _, refusal := range refusals {
		_, _, err := read(refusal.text, caa.ReadOptions{})
		assert.ErrorContains(t, err, refusal.want, "%q", refusal.text)
	}
}

func TestReadOptions(t *testing.T) {
	const yes, no = caa.LabelsPresent, caa.LabelsAbsent
	for _, c := range []struct {
		text    string
		options caa.ReadOptions
		want    string
	}{
		{"1,2,3\n7,0,5\n4,9,6\n", caa.ReadOptions{Header: yes}, plain},
		{"1,7,0,5\n2,4,9,6\n", caa.ReadOptions{Names: yes}, plain},
		{"0,1,2,3\n1,7,0,5\n2,4,9,6\n", caa.ReadOptions{Header: yes, Names: yes}, plain},
		{"id,b\n1,7\n2,8\n", caa.ReadOptions{Header: yes, Names: no}, "id b / 1: 1 7 / 2: 2 8"},
		{"user,1,2\nann,7,8\n", caa.ReadOptions{Header: no, Names: yes}, "1 2 / user: 1 2 / ann: 7 8"},
		{"a,7,1\nb,4,9\nSum,11,10\n", caa.ReadOptions{Names: yes, Totals: no}, "1 2 / a: 7 1 / b: 4 9 / Sum: 11 10"},
		{`{"0": {"0": 7, "1": 8}}`, caa.ReadOptions{RowKeys: yes}, "0 1 / 0: 7 8"},
		{`{"0": {"0": 7, "1": 8}}`, caa.ReadOptions{RowKeys: no}, "0 / 0: 7 / 1: 8"},
		{"1,5\n2,5\n", caa.ReadOptions{Separator: ';'}, "1 / 1: 1.5 / 2: 2.5"},
		{"1,234;7\n", caa.ReadOptions{DecimalMark: '.'}, "1 2 / 1: 1234 7"},
		{"red, light blue,red\n", caa.ReadOptions{Input: caa.InputColors}, "1 2 3 / light blue: 0 1 0 / red: 1 0 1"},
		{"# a, b\n10 2\n10\n", caa.ReadOptions{Input: caa.InputColors}, "1 2 3 / 2: 0 1 0 / 10: 1 0 1"},
		{"hue\n#f00\n#00f\n", caa.ReadOptions{Input: caa.InputColors, Header: yes}, "1 2 / #00f: 0 1 / #f00: 1 0"},
		{`["a, b", 7]`, caa.ReadOptions{Input: caa.InputColors}, "1 2 / 7: 0 1 / a, b: 1 0"},
		{"#\\\"é\\\r\n", caa.ReadOptions{Input: caa.InputString}, `1 2 3 4 5 / ": 0 0 1 0 0 / #: 1 0 0 0 0 / \: 0 1 0 0 1 / é: 0 0 0 1 0`},
		{"[1[", caa.ReadOptions{Input: caa.InputString}, "1 2 3 / 1: 0 1 0 / [: 1 0 1"},
	} {
		got, notes, err := read(c.text, c.options)
		require.NoError(t, err, "%q", c.text)
		assert.Equal(t, c.want, got)
		assert.Empty(t, notes, "%q", c.text)
	}
	for want, options := range map[string]caa.ReadOptions{
		"line 1, column 1":       {Header: no},
		"line 2, column 2: the ": {Input: caa.InputColors},
		"unknown input":          {Input: "graph"},
		"separator":              {Separator: '"'},
		"decimal mark":           {DecimalMark: 'e'},
	} {
		_, _, err := read("a,b,c\n1,,3\n", options)
		assert.ErrorContains(t, err, want)
	}
}

const redBlue = "1 2 3 / blue: 0 1 0 / red: 1 0 1"

var colorForms = []struct{ name, text, want, note string }{
	{"tuple", "(1, 2, 1)\n", "1 2 3 / 1: 1 0 1 / 2: 0 1 0", ""},
	{"NumPy", "array(['red', 'blue', 'red'], dtype='<U4')", redBlue, ""},
	{"R's vector", `x <- c("red", "blue", "red")`, redBlue, ""},
	{"R's factor", "[1] red  blue\n[3] red\nLevels: blue red\n", redBlue, ""},
	{"R's file", "\"x\"\n1\n2\n1\n", "1 2 3 / 1: 1 0 1 / 2: 0 1 0", "header"},
	{"pandas's file", ",color\n0,red\n1,blue\n2,red\n", redBlue, ""},
	{"pandas's Series", "1     red\n2    blue\n3     red\ndtype: object\n", redBlue, "--names no"},
	{"table", "vertex,color\n2,2\n1,1\n3,1\n", "1 2 3 / 1: 1 0 1 / 2: 0 1 0", ""},
	{"table under a title", "Report\nname,colour\n1,red\n2,blue\n3,red\n", redBlue, "title"},
	{"lookalikes", "Red,red", "1 2 / Red: 1 0 / red: 0 1", "different colours"},
	{"Excel's sep", "sep=;\nred;blue;red\n", redBlue, ""},
	{"sizes", "3 2\nred\nblue\nred\n", redBlue, "read as the size"},
	{"a label", "colours: red, blue, red\n", redBlue, "label"},
	{"a header over a row", "V1,V2,V3\nred,blue,red\n", redBlue, "header"},
	{"a title, or colours", "My path\nred,red\n", "1 2 3 / My path: 1 0 0 / red: 0 1 1", "--header yes"},
	{"blanks within", "light blue\nred\nlight blue\n", "1 2 3 / light blue: 1 0 1 / red: 0 1 0", "--separator blank"},
	{"blanks between", "red blue\nred\n", redBlue, "--separator tab"},
}

func TestReadColors(t *testing.T) {
	for _, form := range colorForms {
		t.Run(form.name, func(t *testing.T) {
			got, notes, err := read(form.text, caa.ReadOptions{Input: caa.InputColors})
			require.NoError(t, err)
			assert.Equal(t, form.want, got)
			assertNote(t, form.note, notes)
		})
	}
	_, _, err := read("rep(1, 3)", caa.ReadOptions{Input: caa.InputColors})
	assert.ErrorContains(t, err, "opens a bracket")
}

func TestReadFASTA(t *testing.T) {
	got, notes, err := read(">seq1 Homo sapiens chr1\nAC\nA\n", caa.ReadOptions{Input: caa.InputString})
	require.NoError(t, err)
	assert.Equal(t, "1 2 3 / A: 1 0 1 / C: 0 1 0", got)
	assert.Contains(t, notes, "title of a FASTA sequence")
	got, _, err = read(">a\na", caa.ReadOptions{Input: caa.InputString, Header: caa.LabelsAbsent})
	require.NoError(t, err)
	assert.Equal(t, "1 2 3 / >: 1 0 0 / a: 0 1 1", got)
	_, _, err = read(">a\nAC\n>b\nGT\n", caa.ReadOptions{Input: caa.InputString})
	assert.ErrorContains(t, err, "line 3: a second FASTA sequence")
}

func TestADroppedDigitDecidesNoMinimumGain(t *testing.T) {
	for input, text := range map[caa.Input]string{
		caa.InputMatrix:    "999999.9999996,0.0000000001\n",
		caa.InputIntervals: "1,1,1,999999.9999996\n1,2,2,0.0000000001\n",
	} {
		in, err := caa.Read(strings.NewReader(text), caa.ReadOptions{Input: input})
		require.NoError(t, err)
		_, err = in.ParseMinGain("1000000")
		require.ErrorContains(t, err, "had to be rounded")
		least, err := in.ParseMinGain("5000")
		require.NoError(t, err)
		assert.Equal(t, "5000", in.Format(least))
	}
}

func TestEveryByteIsALetter(t *testing.T) {
	in, err := caa.Read(strings.NewReader("\x81\x8d\xe9\x81"), caa.ReadOptions{Input: caa.InputString})
	require.NoError(t, err)
	assert.Equal(t, []int{3, 4}, []int{in.Symbols(), in.Positions()})
}

func TestReadRefusesPastTheLimits(t *testing.T) {
	_, _, err := read(strings.Repeat("0,", caa.MaxCells+1)+"0", caa.ReadOptions{})
	assert.ErrorContains(t, err, "limit of 25000000")

	var colors strings.Builder
	for color := range 5001 {
		fmt.Fprintln(&colors, color)
	}
	_, _, err = read(colors.String(), caa.ReadOptions{Input: caa.InputColors})
	assert.ErrorContains(t, err, "limit of 25000000")

	file, err := os.Create(filepath.Join(t.TempDir(), "sparse"))
	require.NoError(t, err)
	require.NoError(t, file.Truncate(1<<30+1))
	_, err = caa.Read(file, caa.ReadOptions{})
	assert.ErrorContains(t, err, "limit of 1 GiB")
	require.NoError(t, file.Close())
}

// A full rectangle of numbers is all gains, however it is written.
func TestReadRandomRectangles(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		separator := []string{",", ", ", ";", "\t", " ", "   "}[random.IntN(6)]
		m, n, most := 1+random.IntN(4), 2+random.IntN(4), []int64{3, 300, 300_000}[random.IntN(3)]
		hundredths := random.IntN(2) == 0
		var text strings.Builder
		want := make([][]float64, m)
		for i := range m {
			cells := make([]string, n)
			for j := range cells {
				gain := float64(random.Int64N(most))
				if hundredths {
					gain /= 100
				}
				want[i], cells[j] = append(want[i], gain), fmt.Sprint(gain)
				if separator[0] != ',' && m%2 == 0 {
					cells[j] = strings.Replace(cells[j], ".", ",", 1)
				}
			}
			text.WriteString(strings.Join(cells, separator) + "\n")
		}
		in, err := caa.Read(strings.NewReader(text.String()), caa.ReadOptions{})
		require.NoError(t, err, "%q", &text)
		require.Equal(t, []int{m, n}, []int{in.Symbols(), in.Positions()}, "%q", &text)
		for i, row := range want {
			for j, gain := range row {
				require.Equal(t, fmt.Sprint(gain), in.Format(in.Gain(i, j)), "%q", &text)
			}
		}
	}
}

// readsValidly returns nil if the text is refused, or else an instance that NewInstance accepts too.
func readsValidly(t *testing.T, text string, options caa.ReadOptions) *caa.Instance {
	options.MaxBytes = 1 << 20
	in, err := caa.Read(strings.NewReader(text), options)
	if err != nil {
		return nil
	}
	rows := make([][]int64, in.Symbols())
	for i := range rows {
		rows[i] = in.Row(i)
		require.NotEmpty(t, in.SymbolName(i))
	}
	require.NotEmpty(t, in.PositionName(in.Positions()-1))
	_, err = caa.NewInstance(rows)
	require.NoError(t, err)
	return in
}

func FuzzRead(f *testing.F) {
	for _, form := range forms {
		f.Add(form.text, uint8(0))
	}
	for _, form := range colorForms {
		f.Add(form.text, uint8(1))
	}
	for _, file := range formatFiles(f) {
		f.Add(file, uint8(0))
	}
	for k, refusal := range refusals {
		f.Add(refusal.text, uint8(k))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		readsValidly(t, text, caa.ReadOptions{
			Input:  []caa.Input{caa.InputMatrix, caa.InputColors, caa.InputString, caa.InputLong}[choice%4],
			Header: caa.Labels(choice / 4 % 3), Names: caa.Labels(choice / 12 % 3), Totals: caa.Labels(choice / 36 % 3),
		})
	})
}

func BenchmarkRead(b *testing.B) {
	for _, c := range []struct {
		name, cell string
		m, n       int
	}{
		{"plain/100x100", "%d,", 100, 100},
		{"plain/1000x10000", "%d,", 1000, 10000},
		{"decimal/1000x10000", "%d,5;", 1000, 10000},
	} {
		b.Run(c.name, func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 2))
			var text []byte
			for range c.m {
				for range c.n {
					text = fmt.Appendf(text, c.cell, random.IntN(201))
				}
				text[len(text)-1] = '\n'
			}
			file := string(text)
			b.ReportAllocs()
			for b.Loop() {
				if _, err := caa.Read(strings.NewReader(file), caa.ReadOptions{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
