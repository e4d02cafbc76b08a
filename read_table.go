package caa

import (
	"errors"
	"io"

	"github.com/connected-assignment/caa/internal/files/gainfile"
	"github.com/connected-assignment/caa/internal/files/sheet"
)

// readTable reads rows of symbol, first, last and value.
func readTable(r io.Reader, positions int, options sheet.Options) (*Instance, error) {
	rows, err := gainfile.ReadIntervals(r, positions, options)
	if err != nil {
		return nil, err
	}
	in, err := sortTable(rows.Symbols, rows.Positions, rows.Symbol, rows.Spans, rows.Values)
	if twice, ok := errors.AsType[twoValuesError](err); ok {
		return nil, rows.Conflict(twice.Symbol, span{First: int32(twice.Interval.First), Last: int32(twice.Interval.Last)})
	} else if err != nil {
		return nil, err
	}
	in.decimals, in.rounded, in.symbolNames = rows.Decimals, rows.Dropped != nil, rows.SymbolNames
	return in, nil
}
