package gainfile

import (
	"fmt"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/sheet"
	"github.com/connected-assignment/caa/internal/text/words"
)

// A wide table has a row for each symbol, and a column for each position.
type wide struct {
	*layout
	body  sheet.Body // stands before the first row
	gains *numbers
	lines []int32 // of each row
	names []string
	gaps  []gap
}

// A gap is an empty line or a comment before the row with an index.
type gap struct {
	row     int
	comment string
	line    int // of the comment
}

func readWide(s *sheet.Sheet, options sheet.Options) (*Matrix, error) {
	t := &wide{body: sheet.Body{Scanner: s.Scan()}}
	records, err := t.body.Sample()
	if err != nil {
		return nil, err
	}
	if t.layout, err = detectLayout(s, records, options); err != nil {
		return nil, err
	}
	for _, r := range records {
		if r.Line < t.rows[0].Line {
			t.body.Scanner.Next()
		}
	}
	t.body.IsCaption = func(r sheet.Record) bool { return t.isCaption(r, t.margin) }
	m := &Matrix{Columns: t.end - t.first}
	if m.ColumnNames, err = t.positionNames(); err != nil {
		return nil, err
	}
	t.noteLayout()
	if err := t.readRows(); err != nil {
		return nil, err
	}
	m.Rows, m.RowNames = len(t.lines), t.names
	if err := t.checkSize(m); err != nil {
		return nil, err
	}
	t.noteRows(m)
	rows, columns := dropTotals(m, t.gains.List, options)
	m.Scaled, err = t.gains.scale(decimal.Groups{Count: m.Columns, Of: func(k int) int { return k % m.Columns }}, func(k int) sheet.Place {
		return s.At(int(t.lines[rows[k/m.Columns]]), t.margin+t.first+columns[k%m.Columns])
	})
	if err != nil {
		return nil, err
	}
	noteDoubts(m, options)
	return m, nil
}

func (t *wide) readRows() error {
	first, end := t.margin+t.first, t.margin+t.end
	t.gains = newNumbers(t.sheet, t.body, first, end, t.options)
	rows := t.body
	for rows.Next() {
		if err := t.checkShape(&rows.Scanner); err != nil {
			return err
		}
		if rows.Apart || rows.Comment != "" {
			t.gaps = append(t.gaps, gap{len(t.lines), rows.Comment, rows.CommentLine})
		}
		if t.lines = append(t.lines, int32(rows.Line)); len(t.lines) > MaxCells/(end-first) {
			return sheet.TooManyCells(rows.At(0).Line)
		}
		if t.name >= 0 {
			t.names = append(t.names, strings.Clone(rows.Cell(t.margin+t.name)))
		}
		for j, cell := range rows.Cells[first:end] {
			if !t.gains.add(cell) {
				return t.refuse(&rows.Scanner, first+j)
			}
		}
	}
	if rows.Comment != "" {
		t.gaps = append(t.gaps, gap{len(t.lines), rows.Comment, rows.CommentLine})
	}
	rows.NoteCaption(t.options)
	return rows.Err
}

func (t *wide) checkShape(r *sheet.Scanner) error {
	for j, cell := range r.Cells[:min(t.margin, len(r.Cells))] {
		if cell != "" {
			return r.At(j).Errorf("%s stands in a column that is empty in the rows above", sheet.Quote(cell))
		}
	}
	switch got, want := len(r.Cells), t.margin+t.width; {
	case got == want || got < want && got >= t.margin+t.end:
		return nil
	case sheet.IsEllipsis(r.Cells[0]):
		return r.At(0).Errorf(sheet.LeftOut)
	case got < want && r.Padded >= want:
		return t.gains.refuse(r.At(got), "")
	default:
		return r.At(min(got, want)).Errorf("the row is ragged: it has %s where other rows have %d", words.Count(got, "cell"), want)
	}
}

// refuse adds the flag that would make a word no gain.
func (t *wide) refuse(r *sheet.Scanner, j int) error {
	cell := r.Cells[j]
	err := t.gains.refuse(r.At(j), cell)
	switch {
	case cell != "" && !sheet.IsWord(cell):
	case len(t.lines) == 1 && t.header == nil && t.options.Header == sheet.Detect:
		return fmt.Errorf("%w (if this line is a header, pass --header yes; if a title, start it with #)", err)
	case t.header != nil && cell == t.heading(j-t.margin):
		return fmt.Errorf("%w: the header comes again, but a file holds one matrix", err)
	case j == t.margin && cell != "" && t.options.Names == sheet.Detect:
		return fmt.Errorf("%w (if this column holds names, pass --names yes)", err)
	}
	return err
}

func (t *wide) positionNames() ([]string, error) {
	if t.header == nil {
		return nil, nil
	}
	if cells := len(t.header.Cells); cells < t.width-t.first {
		return nil, t.sheet.At(t.header.Line, t.margin+cells).Errorf(
			"the header has %s, but the rows have %s", words.Count(cells, "cell"), words.Count(t.end-t.first, "gain"))
	}
	names := t.headings(t.first, t.end)
	for j, name := range names {
		names[j] = strings.Clone(name)
	}
	return names, nil
}

// checkSize holds the rows to a line that gives their size.
func (t *wide) checkSize(m *Matrix) error {
	switch s := t.size; {
	case s == nil:
		if s = parseSize(t.rows[0]); s != nil && t.width == 2 && s.rows == m.Rows-1 && s.columns == 2 && t.header == nil && t.options.Header == sheet.Detect && !t.sheet.Bare {
			t.options.Notef("line %d is read as gains; if it gives the size, pass --header yes", s.line)
		}
	case s.rows == m.Rows && s.columns == m.Columns:
		t.options.Notef("line %d is read as the size, %d × %d", s.line, m.Rows, m.Columns)
	case s.columns == m.Rows && s.rows == m.Columns:
		t.options.Notef("line %d is read as the size, with the positions first: each of the %d rows is a symbol", s.line, m.Rows)
	default:
		return t.sheet.At(s.line, 0).Errorf("the size is given as %d × %d, but %s of %s follow",
			s.rows, s.columns, words.Count(m.Rows, "row"), words.Count(m.Columns, "gain"))
	}
	return nil
}
