package atlas

import (
	"cmp"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/show/figure"
	"github.com/connected-assignment/caa/internal/text/escape"
	"github.com/connected-assignment/caa/internal/text/words"
	"github.com/connected-assignment/caa/polytope"
)

func (p *Page) title() string {
	if p.graph != nil {
		return fmt.Sprintf("M = %d on %s: %v points in dimension %d, and a group of order %v.", p.M, p.Brief(), p.Points, p.Dimension, p.GroupOrder)
	}
	return fmt.Sprintf("M = %d, N = %d in the %s space: %v points in dimension %d.", p.M, p.N, strings.ToUpper(p.Space), p.Points, p.Dimension)
}

// Outcome says how many facets there are, and whether they are all.
func Outcome(complete bool, facets *big.Int, found, done int) string {
	counts := words.Count(facets, "facet") + " in " + words.Count(found, "class")
	if complete {
		return "Complete: " + counts + "."
	}
	return fmt.Sprintf("Incomplete: at least %s, of which %d are done.", counts, done)
}

func (p *Page) outcome() string { return Outcome(p.Complete, p.Facets, p.Found, p.Done) }

// WriteText draws the listed classes, and ends with the counts.
func (p *Page) WriteText(w io.Writer) {
	for _, c := range p.Classes {
		fmt.Fprintf(w, "Class %d, %s: %s\n", c.Number, words.Count(c.Size, "facet"), cmp.Or(c.Cut, c.Family))
		fmt.Fprintln(w, Draw(c.Inequality, p.graph))
	}
	fmt.Fprintf(w, "%s\n%s\n\n  %-14s %8s %9s\n", p.title(), p.outcome(), "family", "classes", "facets")
	for _, t := range p.Families {
		fmt.Fprintf(w, "  %-14s %8d %9v\n", t.Family, t.Classes, t.Facets)
	}
}

// WriteList writes an inequality of each listed class on a line, as [polytope.Parse] reads it.
func (p *Page) WriteList(w io.Writer) {
	fmt.Fprintf(w, "# %s\n# %s\n", p.title(), p.outcome())
	for _, c := range p.Classes {
		fmt.Fprintf(w, "%v  # class %d, %s: %s\n", c.Inequality, c.Number, words.Count(c.Size, "facet"), c.Family)
	}
}

// WriteLaTeX writes a document. Its body needs no package, or on a graph only tikz.
func (p *Page) WriteLaTeX(w io.Writer) error {
	if fmt.Fprintln(w, `\documentclass{article}`); p.graph != nil {
		fmt.Fprintln(w, `\usepackage{tikz}`)
	}
	fmt.Fprintf(w, "\\begin{document}\n\\raggedright\n%s\n%s\n", p.title(), p.outcome())
	for _, c := range p.Classes {
		fmt.Fprintf(w, "\n\\medskip\nClass %d, %s: %s\\\\*\n", c.Number, words.Count(c.Size, "facet"), escape.LaTeX(c.Family))
		if err := p.typeset(w, c.Inequality); err != nil {
			return err
		}
	}
	_, err := fmt.Fprintln(w, `\end{document}`)
	return err
}

func (p *Page) typeset(w io.Writer, q polytope.Inequality) error {
	if p.graph != nil {
		drawing, err := figure.InequalityOnGraph(q, p.graph, nil, "")
		if err != nil {
			return err
		}
		return drawing.WriteTikZ(w)
	}
	for _, t := range trianglesOf(q) {
		t.writeArray(w)
	}
	_, err := fmt.Fprintf(w, "$\\le %v$\n", q.RightSide())
	return err
}

func (t triangle) writeArray(w io.Writer) {
	columns := 2*len(t.levels[0]) - 1
	fmt.Fprintf(w, "$\\begin{array}{@{}*{%d}{c@{\\,}}}\\multicolumn{%[1]d}{@{}l}{\\mbox{\\scriptsize %s}}", columns, t.label)
	for k, level := range slices.Backward(t.levels) {
		cells := make([]string, len(level))
		for j, coefficient := range level {
			cells[j] = dotted(coefficient, `\cdot`)
		}
		fmt.Fprint(w, `\\ `, strings.Repeat("&", k), strings.Join(cells, "&&"))
	}
	fmt.Fprintln(w, `\end{array}$\quad`)
}

// WriteTable writes a Markdown table with a line for each page: how many classes,
// and in brackets how many facets, each family explains.
func WriteTable(w io.Writer, pages []*Page) {
	families := slices.DeleteFunc(slices.Clone(pages[0].names), func(family string) bool {
		return !slices.ContainsFunc(pages, func(p *Page) bool { return p.explainedBy(family).Classes > 0 })
	})
	positions := "N"
	if pages[0].graph != nil {
		positions = "Graph"
	}
	fmt.Fprintf(w, "| M | %s | Points | Dimension | Classes | Facets |", positions)
	for _, family := range families {
		fmt.Fprintf(w, " %s |", escape.Markdown(family))
	}
	fmt.Fprintln(w)
	fmt.Fprintln(w, strings.Repeat("|--:", 6+len(families))+"|")
	for _, p := range pages {
		atLeast := ""
		if !p.Complete {
			atLeast = "at least "
		}
		if positions = strconv.Itoa(p.N); p.graph != nil {
			positions = escape.Markdown(cmp.Or(p.Grid, p.File))
		}
		fmt.Fprintf(w, "| %d | %s | %v | %d | %s%d | %[5]s%[7]v |", p.M, positions, p.Points, p.Dimension, atLeast, p.Found, p.Facets)
		for _, family := range families {
			if t := p.explainedBy(family); t.Classes > 0 {
				fmt.Fprintf(w, " %d (%v)", t.Classes, t.Facets)
			}
			fmt.Fprint(w, " |")
		}
		fmt.Fprintln(w)
	}
}

func (p *Page) explainedBy(family string) Tally {
	if k := slices.IndexFunc(p.Families, func(t Tally) bool { return t.Family == family }); k >= 0 {
		return p.Families[k]
	}
	return Tally{}
}
