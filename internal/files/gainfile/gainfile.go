// Package gainfile reads gains as people save them. It never guesses in
// silence: a reading that could be another is said in a note, and whatever it
// refuses is named by line and column.
package gainfile

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// Limits, which the root package states for its users.
const (
	MaxCells = 25_000_000
	MaxTotal = 1_000_000_000_000_000
	MaxBytes = 1 << 30
)

// A Matrix is a valid instance: it has at least one gain and at most MaxCells,
// none is negative, and the columns' largest add up to at most MaxTotal.
type Matrix struct {
	Rows, Columns int
	Gains         []int64 // row by row
	Decimals      int     // the gains are the file's numbers times 10^Decimals
	// Rounded tells that digits which matter were lost.
	Rounded               bool
	RowNames, ColumnNames []string // nil if the file has none
}

// A Choice settles whether a file has labels.
type Choice int

// The zero Choice leaves it to the reader.
const (
	Detect Choice = iota
	Present
	Absent
)

// Options settle what a file leaves open. Zero values are detected.
type Options struct {
	Header, Names Choice
	Separator     byte // one of Separators
	DecimalMark   byte // '.' or ','
	Note          func(string)
}

func (o Options) notef(format string, args ...any) {
	if o.Note != nil {
		o.Note(fmt.Sprintf(format, args...))
	}
}

// ReadMatrix reads a table or a JSON document with a row for each symbol.
func ReadMatrix(r io.Reader, options Options) (*Matrix, error) {
	text, err := readText(r, options)
	if err != nil {
		return nil, err
	}
	if options.Header != Present && options.Names != Present && (options.Separator == 0 || options.Separator == ',') {
		if matrix := parsePlain(text); matrix != nil {
			options.noteCounting(matrix)
			return matrix, nil
		}
	}
	if isJSON(text) {
		return parseJSON(text, options)
	}
	return parseTable(text, options)
}

// A place is a line of the file and a cell in it, both counted from 1.
type place struct{ line, column int }

func (p place) errorf(format string, args ...any) error {
	return fmt.Errorf("line %d, column %d: %w", p.line, p.column, fmt.Errorf(format, args...))
}

func tooManyCells(line int) error {
	return fmt.Errorf("line %d: there are more gains than the limit of %d", line, MaxCells)
}

// quote shows a user's text in a message, short and harmless.
func quote(text string) string {
	const longest = 40
	if utf8.RuneCountInString(text) > longest {
		return fmt.Sprintf("%.*q…", longest, text)
	}
	return strings.ReplaceAll(fmt.Sprintf("%q", text), `\\`, `\`)
}
