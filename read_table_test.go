package caa_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
)

// readIntervals returns a table as "N / name first..last value / …", and the notes.
func readIntervals(text string, positions int) (table, notes string, err error) {
	in, err := caa.Read(strings.NewReader(text), caa.ReadOptions{Input: caa.InputIntervals, Positions: positions, Note: func(note string) { notes += note + "\n" }})
	if err != nil {
		return "", notes, err
	}
	table = fmt.Sprint(in.Positions())
	for e := range in.Entries() {
		table += fmt.Sprintf(" / %s %d..%d %s", in.SymbolName(e.Symbol), e.Interval.First+1, e.Interval.Last+1, in.Format(e.Value))
	}
	return table, notes, nil
}

const (
	numberedJobs = "4 / 1 1..2 7 / 1 2..3 -1.5 / 2 4..4 3"
	namedJobs    = "4 / ann 1..2 7 / ann 2..3 -1.5 / bob 4..4 3"
)

var intervalForms = []struct{ name, text, want, note string }{
	{"bare", "1,1,2,7\n1,2,3,-1.5\n2,4,4,3", numberedJobs, ""},
	{"any order, and a repeat", "2,4,4,3\n1,2,3,-1.5\n1,1,2,7\n2,4,4,3.0\n", numberedJobs, ""},
	{"header", "symbol,first,last,value\r\nann,1,2,7\r\nann,2,3,-1.5\r\nbob,4,4,3\r\n", namedJobs, ""},
	{"columns in any order", "Value;Last;Job;First\n7;2;ann;1\n-1,5;3;ann;2\n3;4;bob;4\n", namedJobs, ""},
	{"lengths", "job start duration profit\nann 1 2 7\nann 2 2 -1.5\nbob 4 1 3\n", namedJobs, ""},
	{"ends", "user,start,end,rate\nann,1,2,7\nann,2,3,-1.5\nbob,4,4,3\n", namedJobs, "not as the one after"},
	{"other columns", "cell,symbol,first,last,value,note\n9,ann,1,2,7,ok\n9,ann,2,3,-1.5,\n9,bob,4,4,3,a b\n", namedJobs, `"value" as its value`},
	{"pandas", ",symbol,first,last,value\n0,ann,1,2,7.0\n1,ann,2,3,-1.5\n2,bob,4,4,3.0\n", namedJobs, ""},
	{"pandas printed", "  symbol  first  last  value\n0    ann      1     2    7.0\n1    ann      2     3   -1.5\n2    bob      4     4    3.0\n", namedJobs, "header"},
	{"R", "\"symbol\" \"first\" \"last\" \"value\"\n\"1\" \"ann\" 1 2 7\n\"2\" \"ann\" 2 3 -1.5\n\"3\" \"bob\" 4 4 3\n", namedJobs, ""},
	{"NumPy", "# value symbol first last\n7.0e+00 1.0e+00 1.0e+00 2.0e+00\n-1.5e+00 1.0e+00 2.0e+00 3.0e+00\n3.0e+00 2.0e+00 4.0e+00 4.0e+00\n", numberedJobs, ""},
	{"JSON rows", `[["ann", 1, 2, 7], ["ann", 2, 3, -1.5], ["bob", 4, 4, 3]]`, namedJobs, ""},
	{"JSON records", `[{"value":7,"symbol":1,"first":1,"last":2},{"symbol":1,"first":2,"last":3,"value":-1.5},{"symbol":2,"first":4,"last":4,"value":3}]`, numberedJobs, ""},
	{"title and caption", "Jobs of Monday\n\n1,1,2,7\n1,2,3,-1.5\n2,4,4,3\n\nSource: the planner\n", numberedJobs, "caption"},
	{"symbols from 0", "0,1,2,7\n1,4,4,3\n", "4 / 0 1..2 7 / 1 4..4 3", "read as their names"},
	{"user ids", "1042,1,2,7\n1007,4,4,3\n", "4 / 1007 4..4 3 / 1042 1..2 7", "read as their names"},
	{"a symbol without rows", "1,1,2,7\n3,4,4,3\n", "4 / 1 1..2 7 / 3 4..4 3", "no row has symbol 2"},
}

func TestReadIntervals(t *testing.T) {
	for _, form := range intervalForms {
		t.Run(form.name, func(t *testing.T) {
			got, notes, err := readIntervals(form.text, 0)
			require.NoError(t, err)
			assert.Equal(t, form.want, got)
			assertNote(t, form.note, notes)
		})
	}
}

var intervalRefusals = []struct{ text, want string }{
	{"symbol,first,last,value\n", "no intervals"},
	{"1,2,3\n", "line 1, column 1: the rows have 3 cells"},
	{"1,1,2,7\n1,3,2,7\n1,1,1,1\n", "line 2, column 3: the interval 3..2 is reversed"},
	{"1,1,2,7\n1,0,2,7\n1,1,1,1\n", "line 2, column 2: the interval 0..2 starts before position 1"},
	{"1,1,2,7\n1,1,10,7\n1,1,1,1\n", "line 2, column 3: the interval 1..10 ends past the last position, which -n gives as 9"},
	{"1,1,2.5,7\n", `line 1, column 3: "2.5" is no position`},
	{"job,first,length,value\na,1,0,7\n", "line 2, column 3: the length 0"},
	{"b,1,1,1\na,3,4,7\n\na,1,2,1\na,3,4,8\n", `line 5, column 4: symbol "a" is listed twice on 3..4: with 8 here, and with 7 in line 2`},
	{"1,1,2,7\n1,1,3,NaN\n", "line 2, column 4: \"NaN\" is not a finite number; leave out the row"},
	{"1,1,2,7\n,1,3,4\n", "line 2, column 1: the cell is empty"},
	{"1,1,2,7\n1,1,3\n2,1,1,1\n", "line 2, column 4: the row is ragged"},
	{"1,1,2,1e15\n1,2,2,-1\n", "line 2, column 4: with this value a sum can overflow"},
	{"a,1,2,7\nb,2,2,1\nTotal,3,4,8\n", "--totals no"},
	{"job,first,last,cost\na,1,2,7\n", "negate it"},
	{"a,b,c,d,e\n1,1,2,7,7\n", "does not tell which columns"},
}

func TestReadIntervalsRefuses(t *testing.T) {
	for _, refusal := range intervalRefusals {
		_, _, err := readIntervals(refusal.text, 9)
		assert.ErrorContains(t, err, refusal.want, "%q", refusal.text)
	}
	_, _, err := readIntervals("1,1,10000001,7\n", 0)
	assert.ErrorContains(t, err, "limit of 10000000 positions")
}

// Tables this long are read and sorted in parts.
func TestReadLongTablesOfIntervals(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	random := rand.New(rand.NewPCG(1, 2))
	for _, positions := range []int{60, 100_000} {
		var want []caa.Entry
		for i := range 30 {
			for first := range 50 {
				for last := first; last < 50; last++ {
					want = append(want, entry(i, first, last, 10*(random.Int64N(2000)-100)))
				}
			}
		}
		want[len(want)-1].Value++ // so that only one part has a decimal
		lines := make([]string, len(want))
		for k, e := range want {
			lines[k] = fmt.Sprintf("u%02d,%d,%d,%v\n", e.Symbol, e.Interval.First+1, e.Interval.Last+1, float64(e.Value)/10)
		}
		lines = append(lines, lines[0], "\n", "# a comment\n")
		random.Shuffle(len(lines), func(a, b int) { lines[a], lines[b] = lines[b], lines[a] })
		for _, caption := range []string{"", "\nMade at random\n"} {
			in, err := caa.Read(strings.NewReader(strings.Join(lines, "")+caption), caa.ReadOptions{Input: caa.InputIntervals, Positions: positions})
			require.NoError(t, err)
			got := slices.Collect(in.Entries())
			for k := range got {
				name := in.SymbolName(got[k].Symbol)
				got[k].Symbol = 10*int(name[1]-'0') + int(name[2]-'0')
			}
			slices.SortStableFunc(got, func(a, b caa.Entry) int { return a.Symbol - b.Symbol })
			require.True(t, slices.Equal(want, got))
		}
		for bad, cause := range map[string]string{"u00,2,1,5\n": "column 3: the interval 2..1", "u00,1,1,0.7\n": "column 4: symbol \"u00\" is listed twice"} {
			_, _, err := readIntervals(strings.Join(lines, "")+bad, positions)
			assert.ErrorContains(t, err, fmt.Sprintf("line %d, %s", len(lines)+1, cause))
		}
	}
}

// Whatever is read must be a table that NewTable accepts too, and leaves as it is.
func FuzzReadIntervals(f *testing.F) {
	for _, form := range intervalForms {
		f.Add(form.text)
	}
	for _, refusal := range intervalRefusals {
		f.Add(refusal.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		in, err := caa.Read(strings.NewReader(text), caa.ReadOptions{Input: caa.InputIntervals, Positions: 1000})
		if err != nil {
			return
		}
		again, err := caa.NewTable(in.Symbols(), in.Positions(), slices.Collect(in.Entries()))
		require.NoError(t, err)
		require.Equal(t, slices.Collect(in.Entries()), slices.Collect(again.Entries()))
	})
}

// The rows are in the order of an uplink's: by user, then length, then first position.
func BenchmarkReadIntervals(b *testing.B) {
	for _, symbols := range []int{20, 200, 2000} {
		b.Run(fmt.Sprint(5050*symbols), func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 2))
			var text []byte
			for i := range symbols {
				for length := range 100 {
					for first := 1; first+length <= 100; first++ {
						text = fmt.Appendf(text, "%d,%d,%d,%d\n", i+1, first, first+length, random.IntN(5000))
					}
				}
			}
			file := string(text)
			b.SetBytes(int64(len(file)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := caa.Read(strings.NewReader(file), caa.ReadOptions{Input: caa.InputIntervals}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
