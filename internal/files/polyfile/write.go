// Package polyfile reads and writes the files of cddlib and lrs (.ext, .ine) and
// of PORTA (.poi, .ieq), and reads those of PANDA. Points and rows are homogeneous,
// as in package hull: the row (b, a) says that b + a·x ≥ 0.
//
// No text of the user's is written, as cddlib obeys keywords inside comments.
package polyfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/geometry/exact"
)

// WriteExt streams count integer points in the format of cddlib and lrs. The
// points are not homogeneous, and each may reuse the slice of the last.
func WriteExt(w io.Writer, dimension, count int, points iter.Seq[[]int64]) error {
	head := fmt.Sprintf("V-representation\nbegin\n%d %d integer\n", count, dimension+1)
	return writePoints(w, head, "1", "end\n", points)
}

// WritePoi is [WriteExt] in the format of PORTA.
func WritePoi(w io.Writer, dimension int, points iter.Seq[[]int64]) error {
	return writePoints(w, fmt.Sprintf("DIM = %d\n\nCONV_SECTION\n", dimension), "", "END\n", points)
}

func writePoints(w io.Writer, head, lead, tail string, points iter.Seq[[]int64]) error {
	out := bufio.NewWriter(w)
	fmt.Fprint(out, head)
	var line []byte
	for point := range points {
		line = append(line[:0], lead...)
		for _, n := range point {
			if len(line) > 0 {
				line = append(line, ' ')
			}
			line = strconv.AppendInt(line, n, 10)
		}
		line = append(line, '\n')
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	fmt.Fprint(out, tail)
	return out.Flush()
}

// A System is equations and a stream of inequalities, to be written.
type System struct {
	Dimension    int
	Equations    []exact.Vector
	Count        int // of the inequalities
	Inequalities iter.Seq[exact.Vector]
	Valid        exact.Vector // a point that satisfies the system, which PORTA needs
	Partial      bool         // whether to warn that the polytope has more facets
}

const partialWarning = "These are only some of the facets."

// maxLinearity keeps that line within the 4,096 bytes that cddlib reads of it.
// Each further equation is written as two inequalities.
const maxLinearity = 1000

// WriteIne writes s in the format of cddlib and lrs.
func (s System) WriteIne(w io.Writer) error {
	out := bufio.NewWriter(w)
	if s.Partial {
		fmt.Fprintln(out, "*", partialWarning)
	}
	fmt.Fprintln(out, "H-representation")
	linear := min(len(s.Equations), maxLinearity)
	if linear > 0 {
		fmt.Fprint(out, "linearity ", linear)
		for k := range linear {
			fmt.Fprint(out, " ", k+1)
		}
		fmt.Fprintln(out)
	}
	fmt.Fprintf(out, "begin\n%d %d integer\n", 2*len(s.Equations)-linear+s.Count, s.Dimension+1)
	for k, row := range s.Equations {
		if fmt.Fprintln(out, row); k >= linear {
			fmt.Fprintln(out, row.Neg())
		}
	}
	for row := range s.Inequalities {
		if _, err := fmt.Fprintln(out, row); err != nil {
			return err
		}
	}
	fmt.Fprintln(out, "end")
	return out.Flush()
}

// ErrTooLargeForPorta is wrapped by the error for a number that PORTA would misread.
var ErrTooLargeForPorta = errors.New("PORTA reads only 32 bits of a number; write the format ine")

// WriteIeq writes s in the format of PORTA. A row whose integers are too large for
// PORTA is scaled to fractions, and refused if that does not help.
func (s System) WriteIeq(w io.Writer) error {
	out := bufio.NewWriter(w)
	valid, ok := divided(s.Valid, s.Valid.At(0))
	if !ok {
		return fmt.Errorf("the point %.60s is too large: %w", s.Valid.String(), ErrTooLargeForPorta)
	}
	fmt.Fprintf(out, "DIM = %d\n\nVALID\n %s\n\nINEQUALITIES_SECTION\n", s.Dimension, strings.Join(valid[1:], " "))
	for _, row := range s.Equations {
		if err := writePortaRow(out, row, "=="); err != nil {
			return err
		}
	}
	for row := range s.Inequalities {
		if err := writePortaRow(out, row, "<="); err != nil {
			return err
		}
	}
	fmt.Fprintln(out, "END")
	if s.Partial {
		fmt.Fprintln(out, partialWarning)
	}
	return out.Flush()
}

func writePortaRow(w io.Writer, row exact.Vector, relation string) error {
	if small, ok := row.Ints(); ok && slices.Max(small) <= math.MaxInt32 && slices.Min(small) >= -math.MaxInt32 {
		_, err := fmt.Fprintln(w, FormatRow(row, relation))
		return err
	}
	for _, j := range row.Support() {
		if entries, ok := divided(row, row.At(j)); ok {
			_, err := fmt.Fprintln(w, formatEntries(len(entries), func(j int) string { return entries[j] }, relation))
			return err
		}
	}
	return fmt.Errorf("the row %.60s is too large: %w", FormatRow(row, relation), ErrTooLargeForPorta)
}

// divided writes each entry over the size of a divisor, if PORTA can read all these fractions.
func divided(row exact.Vector, divisor exact.Int) ([]string, bool) {
	entries, size := make([]string, row.Len()), new(big.Int).Abs(divisor.Big())
	for j := range entries {
		r := new(big.Rat).SetFrac(row.At(j).Big(), size)
		if entries[j] = r.RatString(); max(r.Num().BitLen(), r.Denom().BitLen()) > 31 {
			return nil, false
		}
	}
	return entries, true
}

// FormatRow writes row as PORTA does, such as "+x1+2x2 <= 3".
func FormatRow(row exact.Vector, relation string) string {
	return formatEntries(row.Len(), func(j int) string { return row.At(j).String() }, relation)
}

func formatEntries(count int, entry func(j int) string, relation string) string {
	var text []byte
	for j := 1; j < count; j++ {
		size, negative := strings.CutPrefix(entry(j), "-")
		switch {
		case size == "0":
			continue
		case negative:
			text = append(text, '+')
		default:
			text = append(text, '-')
		}
		if size != "1" {
			text = append(text, size...)
		}
		text = strconv.AppendInt(append(text, 'x'), int64(j), 10)
	}
	if text == nil {
		text = []byte("0x1")
	}
	return string(text) + " " + relation + " " + entry(0)
}
