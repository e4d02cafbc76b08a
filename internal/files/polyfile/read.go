package polyfile

import (
	"errors"
	"fmt"
	"math/big"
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
var ErrFormat = errors.New("neither a cddlib or lrs file, which has a line `begin`, nor a PORTA file, which starts with `DIM =`, nor one of PANDA")

// A File is what a file of cddlib, lrs, PORTA or PANDA holds: generators, or rows.
type File struct {
	Dimension int
	// Generators tells a V-representation (.ext, .poi) from an H-representation.
	Generators bool
	Rows       []Row
	// Notes say where the file may not mean what was read, each with its line.
	Notes []string

	noted doubt
}

// A doubt is a kind of note. Each kind is noted once.
type doubt int

const (
	laterRows doubt = 1 << iota
	commentedRow
	oddLead
	roundedDecimal
)

func (f *File) note(kind doubt, line int, format string, args ...any) {
	if f.noted&kind == 0 {
		f.noted, f.Notes = f.noted|kind, append(f.Notes, errorAt(line, format, args...).Error())
	}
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
	lines := splitLines(text)
	var begins, sections bool
	for k, line := range lines { // The first sure sign decides, as titles and trailing prose may hold the other format's words.
		opens, porta := opensRows(line)
		_, dimension := dimensionText(portaText(line))
		begin := isBegin(cddWords(line))
		if begin && hasSizes(lines[k:]) {
			return readCdd(lines)
		} else if opens && porta {
			return readPorta(lines)
		}
		begins, sections = begins || begin, sections || opens || dimension
	}
	switch {
	case begins:
		return readCdd(lines)
	case sections:
		return readPorta(lines)
	}
	return File{}, ErrFormat
}

func splitLines(text string) []string {
	return strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n")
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
			return nil, errorAt(row.Line, "rays are not handled, only the points of a bounded polytope (in an .ext file, a point has 1 in the first column)")
		}
		points[k] = row.Entries
	}
	if len(points) == 0 {
		return nil, errors.New("it lists no points")
	}
	return points, nil
}

func (f *File) add(line int, entries exact.Vector, linear bool) error {
	if (len(f.Rows)+1)*entries.Len() > maxEntries {
		return errorAt(line, "the file has more than %d entries, counting zeros", maxEntries)
	}
	f.Rows = append(f.Rows, Row{line, entries, linear})
	return nil
}

func (f *File) addNumbers(line int, texts []string) error {
	if integers, ok := parseIntegers(texts); ok {
		return f.add(line, exact.FromInts(integers).Primitive(), false)
	}
	entries := make([]*big.Rat, len(texts))
	for j, text := range texts {
		var err error
		if entries[j], err = ParseNumber(text); err != nil {
			return errorAt(line, "%v", err)
		}
		if strings.Contains(text, ".") && entries[j].Denom().Cmp(big.NewInt(roundedFrom)) >= 0 {
			f.note(roundedDecimal, line, "%.40s is read exactly as written; if it was rounded, the polytope has other facets than were meant, so give rational numbers such as 2/3", text)
		}
	}
	return f.add(line, exact.FromRats(entries), false)
}

// roundedFrom is the least denominator of a decimal that looks rounded: 0.67, but not 0.125.
const roundedFrom = 100

func parseIntegers(texts []string) ([]int64, bool) {
	integers := make([]int64, len(texts))
	for j, text := range texts {
		var err error
		if integers[j], err = strconv.ParseInt(text, 10, 64); err != nil {
			return nil, false
		}
	}
	return integers, true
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
