// Package sheet turns a user's file into rows of cells. It has the first two of
// a reader's four steps, and what the third needs for every kind of table:
//
//	bytes    [Open] unpacks the file and decodes its text
//	cells    [File.Cells] gives one [Sheet], whichever program wrote the file
//	layout   [Sheet.Table], or the caller, finds titles, header and rows
//	numbers  package decimal
//
// Nothing is guessed in silence: a reading that could be another is said in a
// note, and whatever is refused is named by line and column.
package sheet

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// Limits on a file.
const (
	// MaxBytes holds before and after unpacking.
	MaxBytes = 1 << 30
	// MaxCells holds for a matrix, and for a row of any table.
	MaxCells = 25_000_000
)

// A Choice settles whether a table has some part.
type Choice int

// The zero Choice leaves it to the reader.
const (
	Detect Choice = iota
	Present
	Absent
)

// Options settle what a file leaves open. Zero values are detected.
type Options struct {
	Header, Names, Totals Choice
	// RowKeys tells whether the keys of a JSON object stand for rows, and not for columns.
	RowKeys     Choice
	Separator   byte // one of Separators
	DecimalMark byte // '.' or ','
	// Sheet names a sheet of a workbook, or a file in an archive.
	Sheet string
	// MaxBytes, if positive, lowers the limit of that name.
	MaxBytes int64
	Note     func(string)
}

// Notef tells the user of a reading that could have been another.
func (o Options) Notef(format string, args ...any) {
	if o.Note != nil {
		o.Note(fmt.Sprintf(format, args...))
	}
}

// A File is unpacked and decoded.
type File struct {
	// Text is UTF-8 with lines that end in LF or CRLF. It is empty for a workbook or an array.
	Text    string
	binary  *Sheet
	options Options
}

// Open reads all of r.
func Open(r io.Reader, options Options) (*File, error) {
	data, err := readAll(r, options.limit())
	if err != nil {
		return nil, err
	}
	if data, err = unpack(data, options); err != nil {
		return nil, err
	}
	f := &File{options: options}
	switch {
	case isWorkbook(data):
		f.binary, err = readWorkbook(data, options)
	case strings.HasPrefix(data, npyMagic):
		f.binary, err = readArray(data)
	default:
		f.Text, err = decode(data, options)
	}
	return f, err
}

// IsText reports whether the file is neither a workbook nor an array.
func (f *File) IsText() bool { return f.binary == nil }

// Content is what the cells of a table mostly are, which helps to tell them apart.
type Content int

// The kinds of content.
const (
	Numbers Content = iota
	Words
	// Colors are words that may start with #, as in #ff0000.
	Colors
)

// A Sheet is rows of cells, kept as text with a separator. Every other format is
// rewritten as such text, so that the later steps know only this one.
type Sheet struct {
	Text      string
	Separator byte
	// Header, Names and Mark are zero unless the format itself settles them.
	Header, Names Choice
	Mark          byte
	// Rewritten tells that the file had another format.
	Rewritten bool
	// Bare tells that the format has no room for titles, sizes or captions.
	Bare bool
	// List tells that the file had a list of cells, and no rows.
	List bool
	// Gains is set for caa's own JSON, in which every cell is a gain.
	Gains *Labels

	content Content
	locate  func(Place) Place // nil if the cells stand where they stood in the file
}

// Labels name the rows and the columns. Either may be nil.
type Labels struct{ Symbols, Positions []string }

// Cells finds the format of the file, and its cells.
func (f *File) Cells(content Content) (*Sheet, error) {
	if f.binary != nil {
		return f.binary, nil
	}
	for _, read := range []func(string, Options) (*Sheet, error){readPrintout, readLiteral} {
		if s, err := read(f.Text, f.options); s != nil || err != nil {
			return s, err
		}
	}
	s := &Sheet{Text: f.Text, Separator: f.options.Separator, content: content}
	if s.Separator == 0 {
		s.Separator = s.detectSeparator(f.options)
	}
	if s.Separator == ' ' {
		if frame, err := readFrame(f.Text, f.options); frame != nil || err != nil {
			return frame, err
		}
	}
	return s, nil
}

// Read is [Open] and then [File.Cells].
func Read(r io.Reader, content Content, options Options) (*Sheet, error) {
	file, err := Open(r, options)
	if err != nil {
		return nil, err
	}
	return file.Cells(content)
}

// A Place is a line and a cell in it, both counted from 1.
type Place struct{ Line, Column int }

// Errorf returns an error that starts with the place.
func (p Place) Errorf(format string, args ...any) error {
	return fmt.Errorf("line %d, column %d: %w", p.Line, p.Column, fmt.Errorf(format, args...))
}

// At returns where the cell with an index, in a line of the sheet, stood in the file.
func (s *Sheet) At(line, index int) Place {
	if s.locate == nil {
		return Place{line, index + 1}
	}
	return s.locate(Place{line, index + 1})
}

// PlaceOf returns the place of an offset in a text. It counts columns in letters, as an editor does.
func PlaceOf(text string, offset int) Place {
	before := text[:offset]
	return Place{strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1}
}

// TooManyCells is the error for a file that passes [MaxCells] in a line.
func TooManyCells(line int) error {
	return fmt.Errorf("line %d: there are more cells than the limit of %d", line, MaxCells)
}

// Quote shows a user's text in a message, short and harmless.
func Quote(text string) string {
	const longest = 40
	if utf8.RuneCountInString(text) > longest {
		return fmt.Sprintf("%.*q…", longest, text)
	}
	return strings.ReplaceAll(fmt.Sprintf("%q", text), `\\`, `\`)
}
