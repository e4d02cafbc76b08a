package caa

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/connected-assignment/caa/internal/files/gainfile"
	"github.com/connected-assignment/caa/internal/files/sheet"
)

// An Input is a way to write an instance down.
type Input string

// The ways that [Read] knows. For colours and strings, the symbols are the
// distinct colours or letters in sorted order, and each gains 1 where it stands.
const (
	// InputMatrix is a row of gains for each symbol, as a table or as JSON.
	InputMatrix Input = "matrix"
	// InputColors is the colours along a path. The fewest recolorings that make it
	// convex are N less the optimum (Soares 2016, Section 3.2.1). They are a list,
	// or a table of name and colour.
	InputColors Input = "colors"
	// InputString is a string or a FASTA sequence, whose longest run subsequence is the optimum.
	InputString Input = "string"
	// InputIntervals is rows of symbol, first position, last position and value,
	// counting from 1. See [NewTable].
	InputIntervals Input = "intervals"
	// InputLong is rows of symbol, position and gain. InputMatrix reads those
	// too, if the header or the rows show what they are.
	InputLong Input = "long"
)

// Labels says whether a table has a header, a column of names, or totals.
type Labels int

// By default [Read] decides, and says in a note what it decided.
const (
	LabelsDetected = Labels(sheet.Detect)
	LabelsPresent  = Labels(sheet.Present)
	LabelsAbsent   = Labels(sheet.Absent)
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
	// Note, unless nil, is told each reading that could have been another, and
	// any rounding. Notes and errors call these options by their command-line flags.
	Note func(string)
	// Totals is about a row or a column that sums up the others.
	Totals Labels
	// RowKeys says whether the keys of a JSON object name rows, as in pandas's
	// orient index. If they are absent, the keys name columns.
	RowKeys Labels
	// Sheet names the sheet of a workbook, or the file in an archive.
	Sheet string
	// MaxBytes, if positive, lowers the limit on the input's size, before and after unpacking.
	MaxBytes int64
	// Positions is N for InputIntervals. If it is 0, N is the last position listed.
	Positions int
	// Graph, unless nil, has the positions as its vertices. A header, or a table of
	// name and colour, is matched with their names. The instance is on this graph,
	// with its vertices in the order of the columns, and of [ShapeConnected].
	Graph *Graph
}

// Read reads an instance as people save it: with commas, semicolons, tabs or
// blanks, a header, names, titles and comments; as NumPy, pandas, R and MATLAB
// print it; as JSON, .npy or .xlsx; packed with gzip or not; in UTF-8, UTF-16 or
// Windows-1252. Decimals are scaled to integers (see [Instance.Decimals]),
// exactly if they fit. An error names the line and the column. The input may
// have up to 1 GiB, unpacked.
func Read(r io.Reader, options ReadOptions) (*Instance, error) {
	if s := options.Separator; s != 0 && strings.IndexByte(sheet.Separators, s) < 0 {
		return nil, fmt.Errorf("the separator %q is not one of %q", s, sheet.Separators)
	}
	if mark := options.DecimalMark; mark != 0 && mark != '.' && mark != ',' {
		return nil, fmt.Errorf("the decimal mark %q is neither a point nor a comma", mark)
	}
	settled := sheet.Options{
		Header: sheet.Choice(options.Header), Names: sheet.Choice(options.Names),
		Totals: sheet.Choice(options.Totals), RowKeys: sheet.Choice(options.RowKeys),
		Separator: options.Separator, DecimalMark: options.DecimalMark, Sheet: options.Sheet, MaxBytes: options.MaxBytes, Note: options.Note,
	}
	switch {
	case options.Input == InputIntervals && options.Graph != nil:
		return nil, errors.New("a table of intervals is for an array, and cannot be put on a graph")
	case options.Input == InputIntervals:
		return readTable(r, options.Positions, settled)
	case options.Graph != nil:
		return readOnGraph(r, options.Input, options.Graph, settled)
	}
	m, err := readMatrix(r, options.Input, nil, settled)
	if err != nil {
		return nil, err
	}
	return instanceOf(m), nil
}

func readMatrix(r io.Reader, input Input, vertices *gainfile.Vertices, options sheet.Options) (*gainfile.Matrix, error) {
	switch input {
	case InputMatrix, "":
		return gainfile.ReadMatrix(r, options)
	case InputLong:
		return gainfile.ReadLong(r, options)
	case InputColors:
		return gainfile.ReadColors(r, vertices, options)
	case InputString:
		return gainfile.ReadString(r, options)
	}
	return nil, fmt.Errorf("unknown input %q: choose from matrix, colors, string, intervals, long", input)
}

func instanceOf(m *gainfile.Matrix) *Instance {
	return &Instance{
		symbols: m.Rows, positions: m.Columns, gains: m.Values, decimals: m.Decimals, rounded: m.Dropped != nil, dropped: m.Dropped,
		symbolNames: m.RowNames, positionNames: m.ColumnNames,
	}
}
