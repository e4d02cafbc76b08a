// Package mip holds a 0/1 programme by rules, not by entries, and writes it in
// the LP and MPS formats that HiGHS, CBC, GLPK and SCIP all read.
package mip

import (
	"iter"
	"strconv"
)

// A Model maximises a gain over variables between 0 and 1.
type Model struct {
	Comment   []string // lines for the top of a file; never a user's text
	Variables int
	Binaries  int // the first so many variables; the others are continuous
	// RowsImplyBounds leaves the upper bounds of the continuous variables out of the files.
	RowsImplyBounds bool
	// AppendName appends a variable's name, of letters, digits and underscores.
	AppendName func(to []byte, variable int) []byte
	Gain       func(variable int) int64
	FormatGain func(gain int64) string // of a gain that is not negative
	Groups     []Group
}

// A Term is a nonzero of a row.
type Term struct {
	Variable    int
	Coefficient int64
}

// A Group is rows of one kind, which files call Name_1, Name_2 and so on.
type Group struct {
	Name     string
	Equation bool // the rows are ≤ otherwise
	// Count and Nonzeros are known without visiting the rows. They are floats,
	// because a model that is far too large can pass the range of an int64.
	Count, Nonzeros float64
	// Rows yields each row's terms, valid until the next, and its right side.
	Rows iter.Seq2[[]Term, int64]
}

// Size returns the number of rows and of nonzeros in them.
func (m *Model) Size() (rows, nonzeros float64) {
	for _, g := range m.Groups {
		rows, nonzeros = rows+g.Count, nonzeros+g.Nonzeros
	}
	return rows, nonzeros
}

// bounded returns how many variables, from the first on, have their upper bound written.
func (m *Model) bounded() int {
	if m.RowsImplyBounds {
		return m.Binaries
	}
	return m.Variables
}

func (g *Group) appendName(to []byte, row int) []byte {
	return strconv.AppendInt(append(append(to, g.Name...), '_'), int64(row+1), 10)
}

// A row is one of a group's.
type row struct {
	*Group
	index     int
	terms     []Term
	rightSide int64
}

func (m *Model) rows() iter.Seq[row] {
	return func(yield func(row) bool) {
		for k := range m.Groups {
			r := row{Group: &m.Groups[k]}
			for r.terms, r.rightSide = range r.Rows {
				if !yield(r) {
					return
				}
				r.index++
			}
		}
	}
}
