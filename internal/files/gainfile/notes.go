package gainfile

import (
	"slices"
	"strings"
)

// noteReading says which lines and columns were not taken as gains, and which
// were although they look like something else.
func (t *table) noteReading(m *Matrix, text string) {
	o := t.options
	for _, title := range t.titles {
		if !strings.HasPrefix(title.cells[0], "sep=") {
			o.notef("line %d is read as a title and skipped", title.line)
		}
	}
	switch header, names := t.header != nil && o.Header == Detect, t.names && o.Names == Detect; {
	case header && names:
		o.notef("line %d is read as a header and the first column as names; to choose, pass --header and --names", t.header.line)
	case header:
		o.notef("line %d is read as a header; to choose, pass --header", t.header.line)
	case names:
		o.notef("the first column is read as names; to choose, pass --names")
	}
	if t.margin > 0 && t.body.separator != '|' {
		o.notef("the table is read as starting in column %d, since all before that is empty", t.margin+1)
	}
	if t.footer > 0 {
		o.notef("the text from line %d on is read as a caption and skipped", t.footer)
	}
	o.noteCounting(m)
	o.noteNames("row", m.RowNames)
	o.noteNames("column", m.ColumnNames)
	t.noteCommentedRow(text)
}

// noteCounting points out a first row or column of gains that goes 1, 2, 3.
func (o Options) noteCounting(m *Matrix) {
	// A header of numbers may start after a corner.
	if o.Header == Detect && m.ColumnNames == nil && m.Rows > 1 && (m.counts(0, 1, m.Columns) || m.counts(1, 1, m.Columns-1)) {
		o.notef("the first row counts like a header, but is read as gains; if it is a header, pass --header yes")
	}
	if o.Names == Detect && m.RowNames == nil && m.Columns > 1 && (m.counts(0, m.Columns, m.Rows) || m.counts(m.Columns, m.Columns, m.Rows-1)) {
		o.notef("the first column counts like an index, but is read as gains; if it names the symbols, pass --names yes")
	}
}

// counts reports whether n ≥ 3 gains, a stride apart, count up from 0 or 1.
func (m *Matrix) counts(start, stride, n int) bool {
	if n < 3 {
		return false
	}
	one := shift(1, m.Decimals)
	next := m.Gains[start]
	if next != 0 && next != one {
		return false
	}
	for k := range n {
		if m.Gains[start+k*stride] != next {
			return false
		}
		next += one
	}
	return true
}

// noteNames points out totals, and names that a blank may have cut short.
func (o Options) noteNames(what string, names []string) {
	if len(names) < 2 {
		return
	}
	last := names[len(names)-1]
	if slices.Contains([]string{"total", "totals", "grand total", "sum", "soma", "mean", "average"}, strings.ToLower(last)) {
		o.notef("the last %s, %s, is read as gains like the others; if it sums them up, remove it", what, quote(last))
	}
	if names[0] == names[1] && names[0] != "" {
		o.notef("the first two %ss are both named %s", what, quote(names[0]))
	}
}

// noteCommentedRow points out a line such as "#1,5,0,2", where # may start a name.
func (t *table) noteCommentedRow(text string) {
	if !t.names || !strings.Contains(text, "#") {
		return
	}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if s := newScanner("x"+strings.TrimSpace(line), t.body.separator); strings.HasPrefix(s.rest, "x#") && s.next() {
			if numbers, _ := tally(s.cells[1:]); numbers == t.positions() {
				t.options.notef("line %d starts with #, so it is skipped; if that is a name, put it in quotation marks", number)
			}
		}
	}
}
