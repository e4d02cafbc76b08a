package web

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/show/story"
)

// maxEntries keeps a table within a request, and within a link.
const maxEntries = 5000

// A table is a table of intervals as the page holds it, counted from 1.
type table struct {
	M       int     `json:"m"`
	N       int     `json:"n"`
	Entries []entry `json:"entries"`
}

type entry struct {
	Symbol int    `json:"symbol"`
	First  int    `json:"first"`
	Last   int    `json:"last"`
	Value  string `json:"value"`
}

func newTable(in *caa.Instance) (*table, error) {
	t := &table{M: in.Symbols(), N: in.Positions()}
	for e := range in.Entries() {
		t.Entries = append(t.Entries, entry{e.Symbol + 1, e.Interval.First + 1, e.Interval.Last + 1, in.Format(e.Value)})
	}
	return t, t.checkSize()
}

func (t *table) checkSize() error {
	if len(t.Entries) > maxEntries {
		return problemf("the page takes a table of up to %d intervals, not %d", maxEntries, len(t.Entries))
	}
	return size{t.M, t.N}.within(size{story.MaxSymbols, story.MaxPositions})
}

// instance leaves the decimals, and repeated intervals, to the reader of files.
func (t *table) instance() (*caa.Instance, error) {
	if err := t.checkSize(); err != nil {
		return nil, err
	}
	var text strings.Builder
	text.WriteString("symbol;first;last;value\n")
	number := regexp.MustCompile(`^ *-?(\d+\.?\d*|\.\d+) *$`)
	for k, e := range t.Entries {
		if e.Symbol < 1 || e.Symbol > t.M || e.First < 1 || e.First > e.Last || e.Last > t.N {
			return nil, problemf("entry %d is not a symbol in 1..%d with an interval within 1..%d", k+1, t.M, t.N)
		} else if !number.MatchString(e.Value) {
			return nil, &problem{Cell: []int{e.Symbol, e.First},
				Message: fmt.Sprintf("symbol %d, position %d: %.20q is not a value such as -3, 7 or 2.5", e.Symbol, e.First, e.Value)}
		}
		fmt.Fprintf(&text, "%d;%d;%d;%s\n", e.Symbol, e.First, e.Last, e.Value)
	}
	in, err := caa.Read(strings.NewReader(text.String()), caa.ReadOptions{Input: caa.InputIntervals, Positions: t.N, Separator: ';', DecimalMark: '.'})
	if err != nil {
		return nil, problemf("%v", err)
	}
	return in, nil
}
