// Package gainfile reads instances as people save them: matrices, long tables,
// intervals, colours and strings. Package sheet gives it cells; it finds their
// layout, and package decimal makes integers of the numbers.
package gainfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/sheet"
	"github.com/connected-assignment/caa/internal/text/words"
)

// Limits, which the root package states for its users.
const (
	MaxCells = sheet.MaxCells
	MaxTotal = decimal.MaxTotal
)

// A Matrix is a valid instance: it has at least one gain and at most MaxCells,
// none is negative, and the columns' largest add up to at most MaxTotal.
type Matrix struct {
	Rows, Columns         int
	decimal.Scaled                 // row by row
	RowNames, ColumnNames []string // nil if the file has none
	// OnVertices tells that the columns are the vertices that [ReadColors] was given.
	OnVertices bool
}

// ReadMatrix reads a row of gains for each symbol, or a long table that shows itself to be one.
func ReadMatrix(r io.Reader, options sheet.Options) (*Matrix, error) {
	file, err := sheet.Open(r, options)
	if err != nil {
		return nil, err
	}
	if m := readPlain(&sheet.Sheet{Text: file.Text, Separator: ','}, options); m != nil {
		return m, nil
	}
	s, err := file.Cells(sheet.Numbers)
	if err != nil {
		return nil, err
	}
	return readCells(s, options)
}

func readCells(s *sheet.Sheet, options sheet.Options) (m *Matrix, err error) {
	if s.List {
		return nil, errors.New("this is a single list: expected a row of gains for each symbol, as in [[1, 2], [3, 4]] (for a list of colours, see --input)")
	}
	if s.Gains != nil {
		options.Header, options.Names, options.Totals = sheet.Absent, sheet.Absent, sheet.Absent
	}
	if m = readPlain(s, options); m == nil {
		if long := detectLong(s, options); long != nil {
			return long.read()
		}
		if m, err = readWide(s, options); err != nil {
			return nil, err
		}
	}
	if s.Gains != nil {
		return m, m.name(*s.Gains)
	}
	return m, nil
}

func (m *Matrix) name(labels sheet.Labels) error {
	check := func(key string, names []string, want int) error {
		if names == nil || len(names) == want {
			return nil
		}
		return fmt.Errorf("%q has %s, but the gains are for %d", key, words.Count(len(names), "name"), want)
	}
	m.RowNames, m.ColumnNames = labels.Symbols, labels.Positions
	return cmp.Or(check("symbols", m.RowNames, m.Rows), check("positions", m.ColumnNames, m.Columns))
}

// Widen adds columns of zeros, without names, up to a number of columns.
func (m *Matrix) Widen(columns int) error {
	if columns == m.Columns {
		return nil
	}
	if columns > MaxCells/m.Rows {
		return fmt.Errorf("%d × %d gains are more than the limit of %d", m.Rows, columns, MaxCells)
	}
	m.Values, m.Dropped = widen(m.Values, m.Columns, columns), widen(m.Dropped, m.Columns, columns)
	m.Columns, m.ColumnNames = columns, nil
	return nil
}

func widen[T any](cells []T, from, to int) (wider []T) {
	for row := range slices.Chunk(cells, from) {
		wider = append(append(wider, row...), make([]T, to-from)...)
	}
	return wider
}
