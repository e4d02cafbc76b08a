// Package verdict words the judge's verdict on an inequality, for the terminal,
// for JSON and for the page.
package verdict

import (
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/text/words"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// A Report is a verdict as people count. An assignment is the symbol at each
// position, 0 if it is empty.
type Report struct {
	M                 int                 `json:"m"`
	N                 int                 `json:"n"`
	Valid             bool                `json:"valid"`
	Facet             bool                `json:"facet"`
	Dimension         int                 `json:"dimension"`
	PolytopeDimension int                 `json:"polytope_dimension"`
	Family            string              `json:"family"` // "new" for a facet of no known family, else "" if none
	Cut               string              `json:"cut,omitempty"`
	Maximum           *big.Int            `json:"maximum"`
	Counterexample    []int               `json:"counterexample"`
	Equation          string              `json:"equation,omitempty"`
	Raise             *Raise              `json:"raise,omitempty"`
	Inequality        polytope.Inequality `json:"inequality"`
	Points            [][]int             `json:"points,omitempty"`
	*Numeric
	EquationRow *certificate.Row `json:"equation_row,omitempty"`
	*Layout

	counterexample caa.Assignment
}

// A Raise is a coefficient that can grow.
type Raise struct {
	Variable string   `json:"variable"`
	From     *big.Int `json:"from"`
	To       *big.Int `json:"to"`
	Index    int      `json:"index"` // among the coefficients, from 0
}

// NewReport names the family of q and words v, with its points if asked.
func NewReport(q polytope.Inequality, v verify.Verdict, withPoints bool) Report {
	r := unnamed(q, v, withPoints)
	if q.IsNonnegativity() {
		r.Family = cuts.Nonnegativity
	} else if !v.Valid {
		return r
	} else if cut, ok := cuts.Recognize(q); ok {
		r.Family, r.Cut = cut.Family(), cut.String()
		if !cuts.Inequality(cut, q.Space()).Primitive().Equal(q.InX().Primitive()) {
			r.Cut += ", up to symmetry"
		}
	} else if v.Facet {
		r.Family = cuts.Unknown
	}
	return r
}

func unnamed(q polytope.Inequality, v verify.Verdict, withPoints bool) Report {
	space := q.Space()
	r := Report{M: space.M, N: space.N, Valid: v.Valid, Facet: v.Facet, Dimension: v.Dimension,
		PolytopeDimension: v.PolytopeDimension, Maximum: v.Maximum, Inequality: q, Numeric: NewNumeric(q), counterexample: v.Counterexample}
	if !v.Valid {
		r.Counterexample = Numbers(v.Counterexample)
	}
	if v.Equation != nil {
		r.Equation = strings.Replace(v.Equation.String(), "<=", "=", 1)
		r.EquationRow = new(rowOf(*v.Equation))
	}
	if v.Raise != nil {
		r.Raise = &Raise{q.Coordinates().Name(space, v.Raise.Variable), q.Coefficients()[v.Raise.Variable], v.Raise.To, v.Raise.Variable}
	}
	for k := 0; withPoints && k < len(v.Points); k++ {
		r.Points = append(r.Points, Numbers(v.Points[k]))
	}
	return r
}

// Prefer names the inequality by the cut that it was made of, which may be nil,
// as other parameters can give the same inequality.
func (r *Report) Prefer(cut cuts.Cut) {
	if cut != nil && cut.Family() == r.Family && cut.Check(r.Inequality.Space()) == nil {
		r.Cut = cut.String()
	}
}

// Summary is the verdict in one sentence.
func (r Report) Summary() string {
	if !r.Valid {
		return fmt.Sprintf("Invalid: the left side reaches %v, above %v.", r.Maximum, r.Inequality.RightSide())
	}
	return summaryOfValid(r.Facet, r.Dimension, r.PolytopeDimension, "assignment")
}

func summaryOfValid(facet bool, dimension, ofPolytope int, point string) string {
	switch {
	case facet:
		return fmt.Sprintf("A facet: its face has dimension %d, and the polytope %d.", dimension, ofPolytope)
	case dimension < 0:
		return "Valid, but not a facet: no " + point + " makes it tight."
	case dimension == ofPolytope:
		return "Valid, but not a facet: every " + point + " makes it tight."
	}
	return fmt.Sprintf("Valid, but not a facet: its face has dimension %d, and a facet has %d.", dimension, ofPolytope-1)
}

// Reasons are the sentences that follow the summary.
func (r Report) Reasons() []string {
	var reasons []string
	switch {
	case r.Cut != "" && r.Inequality.Coordinates() == polytope.Z && r.Layout == nil:
		reasons = append(reasons, "Written in X, it is "+r.Cut+".")
	case r.Cut != "":
		reasons = append(reasons, "It is "+r.Cut+".")
	case r.Family == cuts.Nonnegativity:
		reasons = append(reasons, "It is a non-negativity constraint.")
	case r.Family == cuts.Unknown:
		reasons = append(reasons, "It belongs to no family that caa knows.")
	}
	if r.Valid && r.Dimension < 0 {
		reasons = append(reasons, fmt.Sprintf("The right side can be lowered from %v to %v.", r.Inequality.RightSide(), r.Maximum))
	}
	if r.Equation != "" {
		reasons = append(reasons, "Every point of its face also satisfies "+abridge(r.Equation)+".")
	}
	if r.Raise != nil {
		reasons = append(reasons, fmt.Sprintf("The coefficient of %s can be raised from %v to %v.", r.Raise.Variable, r.Raise.From, r.Raise.To))
	}
	return reasons
}

// abridge leaves out the middle of a long sum.
func abridge(sum string) string {
	const kept = 12
	terms := strings.Split(sum, "] ")
	if len(terms) <= 2*kept {
		return sum
	}
	return fmt.Sprintf("%s] … (%d more terms) … %s", strings.Join(terms[:kept], "] "), len(terms)-kept-2, strings.Join(terms[len(terms)-2:], "] "))
}

// Brief returns q as text, or says what it is if that would fill a screen.
func Brief(q polytope.Inequality) string {
	const mostTerms = 200
	text := q.String()
	if terms := strings.Count(text, "["); terms > mostTerms {
		return fmt.Sprintf("An inequality of %d terms with right side %v; --json writes it out.", terms, q.RightSide())
	}
	return text
}

// WriteText writes the report for a terminal.
func (r Report) WriteText(w io.Writer) {
	fmt.Fprintf(w, "%s\n\n%s\n", Brief(r.Inequality), r.Summary())
	for _, reason := range r.Reasons() {
		fmt.Fprintln(w, reason)
	}
	if !r.Valid && r.Layout != nil {
		fmt.Fprintf(w, "The assignment %s violates it.\n", words.Commas(r.Counterexample))
	} else if !r.Valid {
		fmt.Fprintf(w, "The assignment %s violates it:\n\n", words.Commas(r.Counterexample))
		DrawCounterexample(w, r.Inequality, r.counterexample)
	}
	if len(r.Points) > 0 {
		fmt.Fprintf(w, "\n%d affinely independent points span its face:\n", len(r.Points))
	}
	for _, point := range r.Points {
		fmt.Fprintln(w, words.Commas(point))
	}
}

// Numbers returns the symbol of each position as people count, 0 if empty.
func Numbers(a caa.Assignment) []int {
	symbols := make([]int, len(a))
	for j, symbol := range a {
		symbols[j] = symbol + 1
	}
	return symbols
}
