// Package polyfile reads and writes the files of cddlib and lrs (.ext, .ine) and
// of PORTA (.poi, .ieq). Points and rows are homogeneous, as in package hull: the
// row (b, a) says that b + a·x ≥ 0.
//
// No text of the user's is written, as cddlib obeys keywords inside comments.
package polyfile

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"math/big"
	"strconv"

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

// WriteIne writes s in the format of cddlib and lrs.
func (s System) WriteIne(w io.Writer) error {
	out := bufio.NewWriter(w)
	if s.Partial {
		fmt.Fprintln(out, "*", partialWarning)
	}
	fmt.Fprintln(out, "H-representation")
	if len(s.Equations) > 0 {
		fmt.Fprint(out, "linearity ", len(s.Equations))
		for k := range s.Equations {
			fmt.Fprint(out, " ", k+1)
		}
		fmt.Fprintln(out)
	}
	fmt.Fprintf(out, "begin\n%d %d integer\n", len(s.Equations)+s.Count, s.Dimension+1)
	for _, row := range s.Equations {
		fmt.Fprintln(out, row)
	}
	for row := range s.Inequalities {
		if _, err := fmt.Fprintln(out, row); err != nil {
			return err
		}
	}
	fmt.Fprintln(out, "end")
	return out.Flush()
}

// WriteIeq writes s in the format of PORTA.
func (s System) WriteIeq(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "DIM = %d\n\nVALID\n", s.Dimension)
	for j := 1; j <= s.Dimension; j++ {
		fmt.Fprint(out, " ", new(big.Rat).SetFrac(s.Valid.At(j).Big(), s.Valid.At(0).Big()).RatString())
	}
	fmt.Fprint(out, "\n\nINEQUALITIES_SECTION\n")
	for _, row := range s.Equations {
		fmt.Fprintln(out, FormatRow(row, "=="))
	}
	for row := range s.Inequalities {
		if _, err := fmt.Fprintln(out, FormatRow(row, "<=")); err != nil {
			return err
		}
	}
	fmt.Fprintln(out, "END")
	if s.Partial {
		fmt.Fprintln(out, partialWarning)
	}
	return out.Flush()
}

// FormatRow writes row as PORTA does, such as "+x1+2x2 <= 3".
func FormatRow(row exact.Vector, relation string) string {
	var text []byte
	for j := 1; j < row.Len(); j++ {
		size, sign := row.At(j), byte('-')
		if size.Sign() == 0 {
			continue
		}
		if size.Sign() < 0 {
			size, sign = size.Neg(), '+'
		}
		text = append(text, sign)
		if digits := size.String(); digits != "1" {
			text = append(text, digits...)
		}
		text = strconv.AppendInt(append(text, 'x'), int64(j), 10)
	}
	if text == nil {
		text = []byte("0x1")
	}
	return fmt.Sprintf("%s %s %v", text, relation, row.At(0))
}
