package sheet

import (
	"errors"
	"fmt"
	"strings"
)

// A token is a cell, and the offset at which it stands in the file's text.
type token struct {
	text string
	at   int
}

// A writer rewrites the cells of some format as a [Sheet].
type writer struct {
	Sheet
	out    strings.Builder
	notes  []string
	next   Place
	wanted Place // if not zero, the cell to find, and nothing is written
	found  int   // the offset of that cell, or of the last before it
}

func newWriter() *writer {
	return &writer{Sheet: Sheet{Separator: '\t', Rewritten: true}, next: Place{1, 1}}
}

// errOtherFormat ends a rewriting that has found the text not to be its own.
var errOtherFormat = errors.New("the text has another format")

// rewrite returns the sheet that write makes of text, or nil for errOtherFormat.
// To find where a cell stood it writes once more, so no place need be stored.
func rewrite(text string, options Options, write func(*writer) error) (*Sheet, error) {
	w := newWriter()
	if err := write(w); errors.Is(err, errOtherFormat) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	for _, note := range w.notes {
		options.Notef("%s", note)
	}
	w.locate = func(wanted Place) Place {
		finder := newWriter()
		finder.wanted = wanted
		_ = write(finder) // it succeeded before
		return PlaceOf(text, finder.found)
	}
	return w.sheet()
}

func (w *writer) sheet() (*Sheet, error) {
	if w.out.Len() > MaxBytes {
		return nil, limit(MaxBytes).passedBy("as text, the table")
	}
	w.Text = w.out.String()
	return &w.Sheet, nil
}

func (w *writer) notef(format string, args ...any) {
	w.notes = append(w.notes, fmt.Sprintf(format, args...))
}

func (w *writer) cell(t token) {
	switch {
	case w.wanted.Line > 0:
		if w.next.Line < w.wanted.Line || w.next.Line == w.wanted.Line && w.next.Column <= w.wanted.Column {
			w.found = t.at
		}
	case w.out.Len() <= MaxBytes:
		if w.next.Column > 1 {
			w.out.WriteByte('\t')
		}
		w.out.WriteString(escape(t.text))
	}
	w.next.Column++
}

func (w *writer) row(cells ...token) {
	for _, cell := range cells {
		w.cell(cell)
	}
	w.out.WriteByte('\n')
	w.next = Place{w.next.Line + 1, 1}
}

// escape keeps a cell in its line and column.
func escape(cell string) string {
	for k := range len(cell) {
		if cell[k] < ' ' || cell[k] == '"' {
			return `"` + strings.NewReplacer(`"`, `""`, "\n", " ").Replace(cell) + `"`
		}
	}
	return cell
}
