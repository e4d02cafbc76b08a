package verdict

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/files/polyfile"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/text/words"
)

// A Cloud is a polytope that is given by one or more points, homogeneous as in package hull.
type Cloud struct {
	points   []exact.Vector
	supports [][]int
	flat     hull.Hull
}

// NewCloud finds the span of the points. It fails only if ctx ends.
func NewCloud(ctx context.Context, points []exact.Vector) (*Cloud, error) {
	flat, err := hull.Flat(ctx, points)
	c := &Cloud{points: points, flat: flat}
	for _, point := range points {
		c.supports = append(c.supports, point.Support())
	}
	return c, err
}

// A CloudReport is a verdict on a [Cloud], whose points it numbers from 1.
type CloudReport struct {
	Valid             bool `json:"valid"`
	Facet             bool `json:"facet"`
	Dimension         int  `json:"dimension"`
	PolytopeDimension int  `json:"polytope_dimension"`
	// Maximum is an integer or a fraction.
	Maximum        string           `json:"maximum"`
	Counterexample int              `json:"counterexample,omitempty"`
	Equation       string           `json:"equation,omitempty"`
	EquationRow    *certificate.Row `json:"equation_row,omitempty"`
	Inequality     string           `json:"inequality"`
	certificate.Row
	Points []int `json:"points,omitempty"`

	cloud    *Cloud
	spanning []int
	second   *certificate.Row // an equation of the face, even of an empty one
}

// Row turns the row (b, −a) into a·x ≤ b.
func Row(row exact.Vector) certificate.Row {
	return certificate.Row{Coefficients: row.Neg().Bigs()[1:], RightSide: row.At(0).Big()}
}

// Judge tries a row on every point. It fails only if ctx ends.
func (c *Cloud) Judge(ctx context.Context, row exact.Vector, withPoints bool) (CloudReport, error) {
	r := CloudReport{Dimension: -1, PolytopeDimension: c.flat.Dimension, Inequality: polyfile.FormatRow(row, "<="), Row: Row(row), cloud: c}
	trial, best := hull.NewTrial(row), 0
	for k, point := range c.points {
		highest, spans := trial.Try(point, c.supports[k])
		if highest {
			best = k + 1
		}
		if spans {
			r.spanning = append(r.spanning, k+1)
		}
		if err := ctx.Err(); err != nil {
			return r, err
		}
	}
	if r.Maximum, r.Valid = trial.Maximum().RatString(), trial.Valid(); !r.Valid {
		r.Counterexample, r.spanning = best, nil
		return r, nil
	}
	r.Dimension = len(r.spanning) - 1
	r.Facet = r.Dimension == r.PolytopeDimension-1 && r.Dimension >= 0
	if withPoints {
		r.Points = r.spanning
	}
	if r.Dimension < r.PolytopeDimension-1 {
		equation, _ := trial.Equation(c.flat.Equations)
		if r.second = new(Row(equation)); r.Dimension >= 0 {
			r.Equation, r.EquationRow = polyfile.FormatRow(equation, "=="), r.second
		}
	}
	return r, nil
}

// Summary is the verdict in one sentence.
func (r CloudReport) Summary() string {
	if !r.Valid {
		return fmt.Sprintf("Invalid: the left side reaches %v, above %v.", r.Maximum, r.RightSide)
	}
	return summaryOfValid(r.Facet, r.Dimension, r.PolytopeDimension, "point")
}

// coordinates writes a point as fractions.
func (c *Cloud) coordinates(number int) string {
	entries := c.points[number-1].Bigs()
	texts := make([]string, len(entries)-1)
	for j, entry := range entries[1:] {
		texts[j] = new(big.Rat).SetFrac(entry, entries[0]).RatString()
	}
	return strings.Join(texts, " ")
}

// WriteText writes the report for a terminal.
func (r CloudReport) WriteText(w io.Writer) {
	fmt.Fprintf(w, "%s\n\n%s\n", r.Inequality, r.Summary())
	switch {
	case !r.Valid:
		fmt.Fprintf(w, "Point %d violates it: %s\n", r.Counterexample, r.cloud.coordinates(r.Counterexample))
	case r.Dimension < 0:
		fmt.Fprintf(w, "The right side can be lowered from %v to %v.\n", r.RightSide, r.Maximum)
	case r.Equation != "":
		fmt.Fprintf(w, "Every point of its face also satisfies %s.\n", r.Equation)
	}
	if len(r.Points) > 0 {
		fmt.Fprintf(w, "\nIts face is spanned by %s:\n", words.Count(len(r.Points), "affinely independent point"))
	}
	for _, number := range r.Points {
		fmt.Fprintf(w, "point %d: %s\n", number, r.cloud.coordinates(number))
	}
}

// WriteLaTeX is the package's [WriteLaTeX] for a cloud.
func (r CloudReport) WriteLaTeX(w io.Writer) {
	fmt.Fprintf(w, "%sOn the convex hull of the %s given, which has dimension $%d$, consider the inequality\n",
		latexHead, words.Count(len(r.cloud.points), "point"), r.PolytopeDimension)
	name := func(k int) string { return fmt.Sprintf("x[%d]", k+1) }
	display(w, r.Row, name, `\le`)
	listed := r.spanning
	if fmt.Fprintln(w, r.Summary()); !r.Valid {
		listed = []int{r.Counterexample}
		fmt.Fprintln(w, "This point attains that value.")
	} else if r.EquationRow != nil {
		fmt.Fprintln(w, "Every point of its face also satisfies")
		display(w, *r.EquationRow, name, "=")
	}
	if len(listed) == 0 {
		return
	} else if r.Valid {
		fmt.Fprintln(w, "No point violates it, by computation, and these affinely independent points span its face.")
	}
	fmt.Fprint(w, "\\begin{longtable}{rp{0.8\\linewidth}}\n\\hline\nPoint & Coordinates \\\\\n\\hline\n\\endhead\n")
	for _, number := range listed {
		fmt.Fprintf(w, "%d & \\raggedright $%s$ \\tabularnewline\n", number, strings.ReplaceAll(r.cloud.coordinates(number), " ", "$\n$"))
	}
	fmt.Fprint(w, "\\hline\n\\end{longtable}\n")
}

// Proof returns the evidence as a file that holds all the points, and so stands by itself.
func (r CloudReport) Proof() certificate.Proof {
	p := certificate.Proof{Space: certificate.OnPoints, Row: r.Row, Verdict: certificate.Weaker, Equation: r.second}
	for _, point := range r.cloud.points {
		p.Hull = append(p.Hull, point.Bigs())
	}
	if !r.Valid {
		p.Verdict, p.Counterexample = certificate.Invalid, []int{r.Counterexample}
	} else if r.Facet {
		p.Verdict = certificate.Facet
		for _, number := range r.spanning {
			p.Points = append(p.Points, []int{number})
		}
	}
	return p
}
