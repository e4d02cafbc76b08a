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
	entries := make([]Entry, len(rows.Values))
	for k, value := range rows.Values {
		entries[k] = Entry{int(rows.Symbol[k]), Interval{int(rows.First[k]), int(rows.Last[k])}, value}
	}
	in, err := adoptTable(rows.Symbols, rows.Positions, entries)
	if twice, ok := errors.AsType[twoValuesError](err); ok {
		return nil, rows.Conflict(twice.Symbol, twice.Interval.First, twice.Interval.Last)
	} else if err != nil {
		return nil, err
	}
	in.decimals, in.rounded, in.symbolNames = rows.Decimals, rows.Dropped != nil, rows.SymbolNames
	return in, nil
}
