package caa

import (
	"fmt"
	"io"
	"strings"

	"github.com/connected-assignment/caa/internal/files/gainfile"
)

// An Input is a way to write an instance down.
type Input string

// The ways that [Read] knows. For colours and strings, the symbols are the
// distinct colours or letters in sorted order, and each gains 1 where it stands.
const (
	// InputMatrix is a row of gains for each symbol, as a table or as JSON.
	InputMatrix Input = "matrix"
	// InputColors is the colours along a path. The fewest recolorings that make it
	// convex are N less the optimum (Soares 2016, Section 3.2.1).
	InputColors Input = "colors"
	// InputString is a string, whose longest run subsequence is the optimum.
	InputString Input = "string"
	// InputIntervals is rows of symbol, first position, last position and value,
	// counting from 1. See [NewTable].
	InputIntervals Input = "intervals"
)

// Labels says whether a table has a header, or a column of names.
type Labels int

// By default [Read] decides, and says in a note what it decided.
const (
	LabelsDetected = Labels(gainfile.Detect)
	LabelsPresent  = Labels(gainfile.Present)
	LabelsAbsent   = Labels(gainfile.Absent)
)

// ReadOptions settle what a file leaves open. The zero value reads a matrix and
// detects the rest.
type ReadOptions struct {
	Input Input
	// Header is about the first row, and Names about the first column.
	Header, Names Labels
	// Separator is ',', ';', '\t', '|', or ' ' for any run of blanks.
	Separator byte
	// DecimalMark is '.' or ','.
	DecimalMark byte
	// Positions is N for InputIntervals. If it is 0, N is the last position listed.
	Positions int
	// Note, unless nil, is told each reading that could have been another, and
	// any rounding. Notes and errors call these options by their command-line flags.
	Note func(string)
}

// Read reads an instance as people save it: with commas, semicolons, tabs or
// blanks, a header, names, titles and comments, or as JSON; in UTF-8, UTF-16 or
// Windows-1252. Decimals are scaled to integers (see [Instance.Decimals]),
// exactly if they fit. An error names the line and the column. The input may
// have up to 1 GiB.
func Read(r io.Reader, options ReadOptions) (*Instance, error) {
	var read func(io.Reader, gainfile.Options) (*gainfile.Matrix, error)
	switch options.Input {
	case InputMatrix, "":
		read = gainfile.ReadMatrix
	case InputColors:
		read = gainfile.ReadColors
	case InputString:
		read = gainfile.ReadString
	case InputIntervals:
		return readTable(r, options)
	default:
		return nil, fmt.Errorf("unknown input %q: choose from matrix, colors, string, intervals", options.Input)
	}
	if s := options.Separator; s != 0 && strings.IndexByte(gainfile.Separators, s) < 0 {
		return nil, fmt.Errorf("the separator %q is not one of %q", s, gainfile.Separators)
	}
	if mark := options.DecimalMark; mark != 0 && mark != '.' && mark != ',' {
		return nil, fmt.Errorf("the decimal mark %q is neither a point nor a comma", mark)
	}
	m, err := read(r, gainfile.Options{
		Header: gainfile.Choice(options.Header), Names: gainfile.Choice(options.Names),
		Separator: options.Separator, DecimalMark: options.DecimalMark, Note: options.Note,
	})
	if err != nil {
		return nil, err
	}
	return &Instance{
		symbols: m.Rows, positions: m.Columns, gains: m.Gains, decimals: m.Decimals, rounded: m.Rounded,
		symbolNames: m.RowNames, positionNames: m.ColumnNames,
	}, nil
}
