package verdict

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/text/words"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// Proof returns the evidence of a verdict on q as a file that can be checked without the judge.
// The graph is nil for an array.
func Proof(q polytope.Inequality, g *caa.Graph, v verify.Verdict) certificate.Proof {
	p := certificate.Proof{M: q.Space().M, N: q.Space().N, Space: q.Coordinates().String(), Row: rowOf(q), Verdict: certificate.Weaker}
	if g != nil {
		p.Space = certificate.OnGraph
		for _, edge := range NewLayout(g).Edges {
			p.Edges = append(p.Edges, edge[:])
		}
	}
	switch {
	case !v.Valid:
		p.Verdict, p.Counterexample = certificate.Invalid, Numbers(v.Counterexample)
	case v.Facet:
		p.Verdict = certificate.Facet
		for _, a := range v.Points {
			p.Points = append(p.Points, Numbers(a))
		}
	case v.Dimension < v.PolytopeDimension:
		p.Equation = new(rowOf(secondEquation(q, v)))
	}
	return p
}

func rowOf(q polytope.Inequality) certificate.Row {
	return certificate.Row{Coefficients: q.Coefficients(), RightSide: q.RightSide()}
}

// secondEquation also serves an empty face, on which any equation holds: it takes one that is no multiple of q.
func secondEquation(q polytope.Inequality, v verify.Verdict) polytope.Inequality {
	if v.Equation != nil {
		return *v.Equation
	}
	zeros := make([]int64, len(q.Coefficients()))
	if slices.ContainsFunc(q.Coefficients(), func(c *big.Int) bool { return c.Sign() != 0 }) {
		return polytope.NewInequality(q.Space(), q.Coordinates(), zeros, 1)
	}
	zeros[0] = 1
	return polytope.NewInequality(q.Space(), q.Coordinates(), zeros, 0)
}

const latexHead = "% Written by caa facet. It needs \\usepackage{longtable}.\n"

// WriteLaTeX sets a verdict and its evidence for a paper's appendix, to be \input with the package longtable.
// The graph is nil for an array.
func WriteLaTeX(w io.Writer, q polytope.Inequality, g *caa.Graph, v verify.Verdict) {
	if fmt.Fprintf(w, "%sFor $M = %d$ symbols and $N = %d$ positions", latexHead, q.Space().M, q.Space().N); g != nil {
		fmt.Fprint(w, NewLayout(g).latex())
	}
	fmt.Fprintln(w, ", consider the inequality")
	display(w, rowOf(q), namesOf(q), `\le`)
	switch {
	case !v.Valid:
		fmt.Fprintf(w, "It is not valid: at this assignment its left side is $%v$.\n", v.Maximum)
		tabulate(w, q, []caa.Assignment{v.Counterexample})
	case v.Facet:
		fmt.Fprintf(w, "It defines a facet of the polytope, which has dimension $%d$. No assignment has a left side above $%v$, by computation, and the following $%d$ affinely independent assignments attain that value.\n",
			v.PolytopeDimension, v.Maximum, len(v.Points))
		tabulate(w, q, v.Points)
	case v.Dimension < 0:
		fmt.Fprintf(w, "It is valid, but defines no facet: by computation, its left side is at most $%v$.\n", v.Maximum)
	case v.Equation == nil:
		fmt.Fprintln(w, "It is valid, but defines no facet: every assignment makes it tight.")
	default:
		fmt.Fprintln(w, "It is valid, but defines no facet: by computation, every assignment that makes it tight also satisfies")
		display(w, rowOf(*v.Equation), namesOf(q), "=")
		fmt.Fprintf(w, "Its face has dimension $%d$, where a facet has $%d$, and is spanned by these affinely independent assignments.\n", v.Dimension, v.PolytopeDimension-1)
		tabulate(w, q, v.Points)
	}
}

func namesOf(q polytope.Inequality) func(int) string {
	return func(index int) string { return q.Coordinates().Name(q.Space(), index) }
}

// display sets a row in a quotation, since that can break over lines and pages.
func display(w io.Writer, row certificate.Row, name func(int) string, relation string) {
	var used []int
	for k, c := range row.Coefficients {
		if c.Sign() != 0 {
			used = append(used, k)
		}
	}
	fmt.Fprintf(w, "\\begin{quote}\\raggedright\n$%s %s %v$.\n\\end{quote}\n", sum(row, name, used), relation, row.RightSide)
}

func tabulate(w io.Writer, q polytope.Inequality, points []caa.Assignment) {
	fmt.Fprint(w, `An assignment lists the symbol at each position, or 0 for none.
\begin{longtable}{rp{0.4\linewidth}p{0.42\linewidth}}
\hline
 & Assignment & Terms of the variables that are 1 \\
\hline
\endhead
`)
	for k, a := range points {
		fmt.Fprintf(w, "%d & \\raggedright %s & \\raggedright $%s$ \\tabularnewline\n",
			k+1, strings.ReplaceAll(words.Commas(Numbers(a)), ",", " "), sum(rowOf(q), namesOf(q), q.Coordinates().AppendOnes(nil, q.Space(), a)))
	}
	fmt.Fprint(w, "\\hline\n\\end{longtable}\n")
}

// sum writes the terms of some variables, a few to a line, as TeX limits a line's length.
func sum(row certificate.Row, name func(int) string, variables []int) string {
	const termsPerLine = 8
	if len(variables) == 0 {
		return "0"
	}
	var text strings.Builder
	subscript := strings.NewReplacer("[", "_{", "]", "}")
	for k, index := range variables {
		c := row.Coefficients[index]
		if k > 0 && k%termsPerLine == 0 {
			text.WriteString("\n")
		}
		if c.Sign() < 0 {
			text.WriteString(" - ")
		} else if k > 0 {
			text.WriteString(" + ")
		}
		if c.BitLen() != 1 {
			fmt.Fprintf(&text, `%v\,`, new(big.Int).Abs(c))
		}
		text.WriteString(subscript.Replace(name(index)))
	}
	return text.String()
}
