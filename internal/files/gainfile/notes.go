package gainfile

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/files/sheet"
)

const chooseHeader = "to choose, pass --header"

// noteLayout says which lines and columns are not taken as gains.
func (l *layout) noteLayout() {
	o := l.options
	for _, title := range l.titles {
		o.Notef("line %d is read as a title and skipped", title.Line)
	}
	header := l.header != nil && o.Header == sheet.Detect && l.sheet.Header == sheet.Detect
	names := l.first > 0 && o.Names == sheet.Detect && l.sheet.Names == sheet.Detect
	line := "the comment above the rows"
	if header && l.header.Line > 0 {
		line = "line " + strconv.Itoa(l.sheet.At(l.header.Line, 0).Line)
	}
	switch {
	case header && names:
		o.Notef("%s is read as a header and the first column as names; to choose, pass --header and --names", line)
	case header:
		o.Notef("%s is read as a header; %s", line, chooseHeader)
	case names:
		o.Notef("the first column is read as names; to choose, pass --names")
	}
	for j := 1; j < l.width; j++ {
		if j < l.first || j >= l.end {
			o.Notef("column %d, %s, is read as labels and not as gains", l.margin+j+1, sheet.Quote(cmp.Or(l.heading(j), l.rows[0].Cell(j))))
		}
	}
	if j := l.first; o.Names == sheet.Detect && l.mayBeLabel(j) && (j > 0 || l.header != nil) {
		advice := "pass --names yes"
		if j > 1 || j == 1 && !l.isIndex(0) {
			advice = "head it with id"
		}
		o.Notef("column %d stands out from the others, but is read as gains; if it names the symbols, %s", l.margin+j+1, advice)
	} else if odd := l.oddHeading(); odd >= 0 {
		o.Notef("column %d, %s, is headed unlike the others, but is read as gains; if it has none, delete it", l.margin+odd+1, sheet.Quote(l.heading(odd)))
	}
	if l.header != nil {
		noteDecibels(l.header.Cells, o)
	}
	if l.sheet.Separator == '|' {
		return
	}
	if l.margin > 0 {
		o.Notef("the table is read as starting in column %d, since all before that is empty", l.margin+1)
	}
	if !slices.ContainsFunc(l.rows, func(r sheet.Record) bool { return r.Padded <= l.width }) {
		o.Notef("column %d is empty, so it is no position; if it is one, fill it with 0", l.margin+l.width+1)
	}
}

// oddHeading returns a column of gains that breaks a series such as rb1, rb2, or -1. Totals have notes of their own.
func (l *layout) oddHeading() int {
	headings := l.headings(l.first, l.end)
	stem := sheet.Stem(headings[(len(headings)-1)/2])
	isOdd := func(heading string) bool {
		return (sheet.Stem(heading) != stem || heading == stem) && !sheet.Total.Is(heading)
	}
	odd := slices.IndexFunc(headings, isOdd)
	if odd < 0 || l.options.Names == sheet.Absent || 2*len(slices.DeleteFunc(headings, isOdd)) <= l.end-l.first {
		return -1
	}
	return l.first + odd
}

func noteDecibels(headings []string, o sheet.Options) {
	for _, heading := range headings {
		if strings.Contains(heading, "dB") || strings.HasSuffix(heading, "_db") || strings.HasSuffix(heading, "_dbm") {
			o.Notef("%s seems to be in dB, but gains are added as they are; convert dB to rates or powers", sheet.Quote(heading))
			return
		}
	}
}

// noteRows points out what may be a second matrix, and a row that was taken for a comment.
func (t *wide) noteRows(m *Matrix) {
	between := slices.DeleteFunc(slices.Clone(t.gaps), func(g gap) bool { return g.row == 0 || g.row == m.Rows })
	// Some programs leave an empty line after every row.
	if len(between) > 0 && len(between) < m.Rows-1 {
		if g := between[0]; g.comment == "" {
			t.options.Notef("an empty line stands before line %d, but all %d rows are read as one matrix; if there are two, give each a file", t.lines[g.row], m.Rows)
		} else if g.row > 1 && m.Rows == g.row*(len(between)+1) {
			t.options.Notef("a comment stands before line %d, but all %d rows are read as one matrix; if there are two, give each a file", t.lines[g.row], m.Rows)
		}
	}
	for _, g := range t.gaps {
		if cells := t.sheet.Split(g.comment); t.name >= 0 && len(cells) == t.width && (g.row > 0 || t.header == nil || t.header.Line > 0) {
			if numbers, _ := sheet.Tally(cells[1:]); numbers >= m.Columns {
				t.options.Notef("line %d starts with %c, so it is skipped; if that is a name, put it in quotation marks", g.line, g.comment[0])
				break
			}
		}
	}
	if t.options.Names != sheet.Absent && len(m.RowNames) > 1 && !sheet.Distinct(m.RowNames[:min(m.Rows, 1000)]) && !slices.Contains(m.RowNames, "") {
		t.options.Notef("some rows have the same name, but each is read as a symbol of its own; if each is a symbol, a position and a gain, pass --input long")
	}
	if names := m.ColumnNames; len(names) > 1 && names[0] == names[1] && names[0] != "" {
		t.options.Notef("the first two columns are both named %s", sheet.Quote(names[0]))
	}
}

// noteDoubts points out rows and columns that are read as gains, although they look like something else.
func noteDoubts(m *Matrix, o sheet.Options) {
	// A header of numbers may start after a corner.
	if o.Header == sheet.Detect && m.ColumnNames == nil && m.Rows > 1 && (m.counts(0, 1, m.Columns) || m.counts(1, 1, m.Columns-1)) {
		o.Notef("the first row counts like a header, but is read as gains; if it is a header, pass --header yes")
	}
	if o.Names == sheet.Detect && m.RowNames == nil && m.Columns > 1 {
		if m.counts(0, m.Columns, m.Rows) || m.counts(m.Columns, m.Columns, m.Rows-1) {
			o.Notef("the first column counts like an index, but is read as gains; if it names the symbols, pass --names yes")
		} else if m.ColumnNames == nil && m.startsWithIDs() {
			o.Notef("the first column looks like a list of ids, but is read as gains; if it names the symbols, pass --names yes")
		}
		if m.Columns == 3 && m.startsWithPairs() {
			o.Notef("each row is read as a symbol with three gains; if it is a symbol, a position and a gain, pass --input long")
		}
	}
	if o.Totals == sheet.Detect {
		if m.endsInSums(m.Rows, m.Columns, m.Columns, 1) {
			o.Notef("the last row is the sum of the others, but is read as gains; if it holds totals, pass --totals yes")
		}
		if m.endsInSums(m.Columns, m.Rows, 1, m.Columns) {
			o.Notef("the last column is the sum of the others, but is read as gains; if it holds totals, pass --totals yes")
		}
	}
}

// one returns the gain that the file writes as 1, or one too large for any.
func (m *Matrix) one() int64 { return int64(math.Pow10(min(m.Decimals, 18))) }

// counts reports whether n ≥ 3 gains, a stride apart, count up from 0 or 1.
func (m *Matrix) counts(start, stride, n int) bool {
	if n < 3 {
		return false
	}
	next := m.Values[start]
	if next != 0 && next != m.one() {
		return false
	}
	for k := range n {
		if m.Values[start+k*stride] != next {
			return false
		}
		next += m.one()
	}
	return true
}

// startsWithIDs reports whether the first column has integers far above all else,
// or rising ones: too many for chance, or beside gains that are smaller or have decimals.
func (m *Matrix) startsWithIDs() bool {
	const beyondChance = 8
	rises, above := true, m.Rows > 1
	for k := 0; k < len(m.Values); k += m.Columns {
		rises = rises && (k == 0 || m.Values[k] > m.Values[k-m.Columns])
		above = above && m.Values[k] > farAbove*max(slices.Max(m.Values[k+1:k+m.Columns]), 10*min(m.one(), MaxTotal))
		if m.Values[k]%m.one() != 0 || !rises && !above {
			return false
		}
	}
	if above {
		return true
	}
	for k := 0; k < len(m.Values) && m.Rows < beyondChance; k += m.Columns {
		gains := m.Values[k+1 : k+m.Columns]
		if slices.Max(gains) >= m.Values[0] && !slices.ContainsFunc(gains, func(gain int64) bool { return gain%m.one() != 0 }) {
			return false
		}
	}
	return m.Rows > 2 || m.Rows == 2 && m.Columns > 2 && m.Values[0] >= 100*m.one()
}

// startsWithPairs reports whether the first two columns have small integers, and no pair of them twice.
// The first row may give the size.
func (m *Matrix) startsWithPairs() bool {
	pairs, firsts := map[[2]int64]bool{}, map[int64]bool{}
	for k := 3; k < min(len(m.Values), 3000); k += 3 {
		pair := [2]int64(m.Values[k:])
		if pairs[pair] || pair[0]%m.one() != 0 || pair[1]%m.one() != 0 {
			return false
		}
		pairs[pair], firsts[pair[0]] = true, true
	}
	return m.Rows >= 4 && 3*len(firsts) <= 2*len(pairs)
}

// endsInSums reports whether the last of some lines, rows or columns, has the sums of the others.
func (m *Matrix) endsInSums(lines, length, lineStep, step int) bool {
	proofs := 0 // sums of several gains, which chance does not explain
	for j := range length {
		var sum, largest int64
		total := m.Values[(lines-1)*lineStep+j*step]
		for i := 0; i < lines-1 && sum <= 2*MaxTotal; i++ {
			gain := m.Values[i*lineStep+j*step]
			sum, largest = sum+gain, max(largest, gain)
		}
		if miss := max(sum-total, total-sum); miss > 0 && (m.Dropped == nil || miss > int64(lines)) {
			return false
		}
		if sum > largest {
			proofs++
		}
	}
	return proofs > 1
}
