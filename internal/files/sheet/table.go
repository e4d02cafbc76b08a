package sheet

import (
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/text/words"
)

// A Body scans the rows of a table, up to a caption below them.
type Body struct {
	Scanner
	// IsCaption is asked about a record that follows an empty line.
	IsCaption func(Record) bool
	caption   int // its first line, or 0
	started   bool
}

// Next moves to the next row.
func (b *Body) Next() bool {
	for b.Scanner.Next() {
		switch isText := b.started && !b.sheet.Bare && (b.Apart || b.caption > 0) && b.IsCaption(b.Record); {
		case !isText && b.caption > 0:
			b.Err = b.sheet.At(b.caption, 0).Errorf("there is text between the rows; a file holds one table, and a comment starts with #")
			return false
		case !isText:
			b.started = true
			return true
		case b.caption == 0:
			b.caption = b.Line
		}
	}
	return false
}

// Skip moves past so many bytes, in which the caller has read so many rows of one line each.
func (b *Body) Skip(length, rows int) {
	b.rest, b.lines, b.started = b.rest[length:], b.lines+rows, b.started || rows > 0
}

// Parts cuts the rows into about equal parts, whose lines are not numbered as in
// the file. It returns nil for fewer than two. A cut through a quoted cell is
// an error in the part before it.
func (b Body) Parts(count int) (parts []Body) {
	b.Cells = nil
	for ; count > 1; count-- {
		cut := len(b.rest) / count
		cut += strings.IndexByte(b.rest[cut:], '\n') + 1
		part := b
		if part.rest = b.rest[:cut]; !strings.HasSuffix(part.rest, "\n") {
			break
		}
		parts, b.rest, b.started = append(parts, part), b.rest[cut:], true
	}
	if parts == nil {
		return nil
	}
	return append(parts, b)
}

// HasCaption reports whether text below the rows has begun.
func (b *Body) HasCaption() bool { return b.caption > 0 }

// NoteCaption says, after the last row, what was skipped below it.
func (b *Body) NoteCaption(options Options) {
	if b.caption > 0 {
		options.Notef("the text from line %d on is read as a caption and skipped", b.caption)
	}
}

// A Table has a few columns that each mean something else, unlike those of a matrix.
type Table struct {
	// Body stands before the first row.
	Body
	// Header is nil if there is none. It has Width cells or more.
	Header []string
	// Rows are the first few.
	Rows []Record
	// Width is the number of cells in most rows, of which the first Margin are empty in all.
	Width, Margin int

	titles     []Record
	headerLine int  // 0 for a comment
	known      bool // the caller knew the headings
}

// Table finds the titles and the header. A header is a line whose headings are
// known, or has words where all rows have numbers. A comment can be one if it is known.
func (s *Sheet) Table(options Options, known func(headings []string) bool) (*Table, error) {
	t := &Table{Body: Body{Scanner: s.Scan()}}
	records, err := t.Sample()
	if err != nil || len(records) == 0 {
		return t, err
	}
	t.Width = commonest(records)
	choice := options.Header
	if choice == Detect {
		choice = s.Header
	}
	above := 0
	for above < min(len(records)-1, topLines) && !s.Bare && t.isText(records[above], records[above+1:]) {
		above++
	}
	t.titles, t.Rows = records[:above], records[above:]
	if choice != Absent {
		t.findHeader(choice == Present, known)
	}
	for range len(records) - len(t.Rows) {
		t.Scanner.Next()
	}
	t.Cells, t.Margin = nil, t.Width
	for _, r := range t.Rows {
		t.Margin = min(t.Margin, slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" }))
	}
	t.IsCaption = func(r Record) bool { return t.isText(r, t.Rows[:min(len(t.Rows), 1)]) }
	if n := len(t.Rows) - 1; n > 0 && t.Rows[n].Apart && t.IsCaption(t.Rows[n]) {
		t.Rows = t.Rows[:n]
	}
	t.known = t.known || choice == Present
	return t, nil
}

// commonest returns the width of most records, and of equals that of the later.
func commonest(records []Record) (width int) {
	votes := map[int]int{}
	for k, r := range records {
		if k > 0 && r.Apart && k == len(records)-1 && r.IsProse() {
			break
		}
		if votes[len(r.Cells)]++; votes[len(r.Cells)] >= votes[width] {
			width = len(r.Cells)
		}
	}
	return width
}

// isText reports whether a record is a title, a header or a caption, and not like the rows.
func (t *Table) isText(r Record, rows []Record) bool {
	numbers, words := Tally(r.Cells)
	if words == 0 || decimal.IsNumber(r.Cells[0]) || numbers > words || t.recurs(r, rows) {
		return false
	}
	if len(r.Cells) != t.Width {
		return r.IsProse()
	}
	for j := range r.Cells {
		if found, others := Tally(Column(rows, j)); numbers == 0 && r.Cells[j] != "" && found > 0 && found >= 2*others {
			return true
		}
	}
	return false
}

// recurs reports whether one of a record's first two words comes again in a row, and so is a name or a colour.
func (t *Table) recurs(r Record, rows []Record) bool {
	names := slices.DeleteFunc(slices.Clone(r.Cells[:min(2, len(r.Cells))]), func(cell string) bool { return !IsWord(cell) })
	return len(r.Cells) <= t.Width+1 && slices.ContainsFunc(rows, func(row Record) bool {
		numbers, _ := Tally(row.Cells)
		return len(row.Cells) == t.Width && (numbers > 0 || t.sheet.content != Numbers) && !slices.Equal(row.Cells, r.Cells) &&
			slices.ContainsFunc(names, func(name string) bool { return slices.Contains(row.Cells, name) })
	})
}

func (t *Table) findHeader(present bool, known func([]string) bool) {
	// R leaves out the corner.
	fitted := func(cells []string) []string {
		if len(cells) == t.Width-1 {
			return append([]string{""}, cells...)
		}
		return cells
	}
	isKnown := func(r Record) bool {
		return len(r.Cells) >= t.Width && known(r.Cells) || r.Padded == t.Width-1 && known(fitted(r.Cells))
	}
	// The nearest to the rows wins, since a title of one word can pass for R's header.
	k := -1
	t.known = isKnown(t.Rows[0]) && !t.recurs(t.Rows[0], t.Rows[1:])
	for above := len(t.titles) - 1; above >= 0 && !t.known; above-- {
		k, t.known = above, isKnown(t.titles[above])
	}
	if !t.known {
		k = slices.IndexFunc(t.titles, func(r Record) bool { return len(r.Cells) == t.Width })
	}
	var header Record
	switch comment := t.sheet.CommentCells(t.Rows[0]); {
	case k >= 0:
		header, t.titles = t.titles[k], slices.Delete(slices.Clone(t.titles), k, k+1)
	case t.known || present:
		header, t.Rows = t.Rows[0], t.Rows[1:]
	case len(comment) == t.Width && known(comment):
		header, t.known = Record{Cells: comment}, true
	default:
		return
	}
	t.Header, t.headerLine = fitted(header.Cells), header.Line
	for len(t.Header) < t.Width {
		t.Header = append(t.Header, "")
	}
}

// CommentCells splits the comment above a record, since NumPy writes a header as one.
func (s *Sheet) CommentCells(r Record) []string {
	return s.Split(strings.TrimLeft(r.Comment, "#%/ "))
}

// Find returns the columns whose headings fit a role.
func (t *Table) Find(role Role) (columns []int) {
	for j, heading := range t.Header {
		if role.Is(heading) {
			columns = append(columns, j)
		}
	}
	return columns
}

// Data returns the columns that are neither empty nor, if more than fewest are left, an index.
func (t *Table) Data(fewest int) (columns []int) {
	for j := t.Margin; j < max(t.Width, len(t.Header)); j++ {
		columns = append(columns, j)
	}
	for len(columns) > fewest && t.isIndex(columns[0]) {
		columns = columns[1:]
	}
	return columns
}

func (t *Table) isIndex(j int) bool {
	if t.Header == nil {
		return j == t.Margin && len(t.Rows) > 2 && Counts(Column(t.Rows, j))
	}
	return Index.Is(t.Header[j])
}

// Assign returns a column for each role, or nil. Headings decide; the roles that
// have none take the columns that are left, in order, if just as many are. It
// returns the number of those too.
func (t *Table) Assign(roles []Role) (columns []int, guessed int) {
	left := t.Data(len(roles))
	for _, role := range roles {
		best, tied := -1, false
		for _, j := range left {
			if t.Header == nil || !role.Is(t.Header[j]) {
				continue
			}
			if best < 0 || isProperName(t.Header[j]) && !isProperName(t.Header[best]) {
				best, tied = j, false
			} else if isProperName(t.Header[j]) == isProperName(t.Header[best]) {
				tied = true
			}
		}
		if tied && len(left) > len(roles)-len(columns)+guessed {
			return nil, 0
		}
		if columns = append(columns, best); best < 0 {
			guessed++
		}
		left = slices.DeleteFunc(left, func(j int) bool { return j == best })
	}
	if guessed > 0 && guessed != len(left) {
		return nil, 0
	}
	for k := range columns {
		if columns[k] < 0 {
			columns[k], left = left[0], left[1:]
		}
	}
	return columns, guessed
}

// Check refuses a row with too many cells, or without one in some columns.
func (t *Table) Check(r *Scanner, columns ...int) error {
	ragged := func(index int) error {
		return r.At(index).Errorf("the row is ragged: it has %s where other rows have %d", words.Count(len(r.Cells), "cell"), t.Width)
	}
	if width := max(t.Width, len(t.Header)); len(r.Cells) > width {
		return ragged(width)
	} else if r.Padded < t.Width {
		return ragged(r.Padded)
	}
	for _, j := range columns {
		if cell := r.Cell(j); cell == "" {
			return r.At(j).Errorf("the cell is empty")
		} else if IsEllipsis(cell) {
			return r.At(j).Errorf(LeftOut)
		}
	}
	return nil
}

// NoteLayout says what was skipped above the rows, unless that is plain to see. The advice is for a row taken for the header.
func (t *Table) NoteLayout(options Options, advice string) {
	for _, title := range t.titles {
		options.Notef("line %d is read as a title and skipped", title.Line)
	}
	if t.Header != nil && !t.known {
		options.Notef("line %d is read as a header; %s", t.headerLine, advice)
	}
}
