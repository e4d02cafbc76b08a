package polyfile

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/geometry/exact"
)

// Limits on a file, which is held densely.
const (
	maxDimension = 100_000
	maxEntries   = 100_000_000
	maxDigits    = 1000
)

// ErrFormat is the error for a text that is in none of the formats.
var ErrFormat = errors.New("neither a cddlib or lrs file, which has a line `begin`, nor a PORTA file, which starts with `DIM =`")

// A File is what a file of cddlib, lrs or PORTA holds: generators, or rows.
type File struct {
	Dimension int
	// Generators tells a V-representation (.ext, .poi) from an H-representation.
	Generators bool
	Rows       []Row
}

// A Row is a point, a ray or an inequality, scaled to coprime integers. A ray's
// first entry is 0.
type Row struct {
	Line    int
	Entries exact.Vector
	// Linear makes an equation of an inequality, and a line of a ray.
	Linear bool
}

// Read parses a file, telling the format from the text.
func Read(text string) (File, error) {
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n")
	switch {
	case slices.ContainsFunc(lines, isDimensionLine) && !slices.ContainsFunc(lines, isBegin):
		return readPorta(lines)
	case slices.ContainsFunc(lines, isBegin):
		return readCdd(lines)
	}
	return File{}, ErrFormat
}

// Points returns the points of a polytope, and refuses anything else by name.
func (f File) Points() ([]exact.Vector, error) {
	if !f.Generators {
		return nil, errors.New("it holds inequalities (an H-representation), and a hull needs points: an .ext or .poi file")
	}
	points := make([]exact.Vector, len(f.Rows))
	for k, row := range f.Rows {
		switch {
		case row.Linear:
			return nil, errorAt(row.Line, "lines (linearity among generators) are not handled, only the points of a bounded polytope")
		case row.Entries.At(0).Sign() == 0:
			return nil, errorAt(row.Line, "rays are not handled, only the points of a bounded polytope")
		}
		points[k] = row.Entries
	}
	if len(points) == 0 {
		return nil, errors.New("it lists no points")
	}
	return points, nil
}

func (f *File) add(line int, entries []*big.Rat, linear bool) error {
	if (len(f.Rows)+1)*len(entries) > maxEntries {
		return errorAt(line, "the file has more than %d entries, counting zeros", maxEntries)
	}
	f.Rows = append(f.Rows, Row{line, exact.FromRats(entries), linear})
	return nil
}

func errorAt(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %s", line, fmt.Sprintf(format, args...))
}

// ParseNumber reads an integer, a fraction or a decimal, exactly.
func ParseNumber(text string) (*big.Rat, error) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return new(big.Rat).SetInt64(n), nil
	}
	if len(text) > maxDigits {
		return nil, fmt.Errorf("a number has more than %d digits", maxDigits)
	}
	// big.Rat alone would take 010/3 for octal, and spend any time on 1e999999999.
	if above, below, ok := strings.Cut(text, "/"); ok {
		numerator, okAbove := new(big.Int).SetString(above, 10)
		denominator, okBelow := new(big.Int).SetString(below, 10)
		if okAbove && okBelow && denominator.Sign() != 0 {
			return new(big.Rat).SetFrac(numerator, denominator), nil
		}
	} else if _, exponent, _ := strings.Cut(strings.ToLower(text), "e"); len(exponent) <= 4 && strings.Trim(text, "+-.eE0123456789") == "" {
		if r, ok := new(big.Rat).SetString(text); ok {
			return r, nil
		}
	}
	return nil, fmt.Errorf("%.40q is not a number", text)
}
