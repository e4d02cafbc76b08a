package atlas

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/text/escape"
	"github.com/connected-assignment/caa/internal/text/words"
)

func (p *Page) title() string {
	return fmt.Sprintf("M = %d, N = %d in the %s space: %v points in dimension %d.", p.M, p.N, strings.ToUpper(p.Space), p.Points, p.Dimension)
}

// Outcome says how many facets there are, and whether they are all.
func (p *Page) Outcome() string {
	counts := words.Count(p.Facets, "facet") + " in " + words.Count(p.Found, "class")
	if p.Complete {
		return "Complete: " + counts + "."
	}
	return fmt.Sprintf("Incomplete: at least %s, of which %d are done.", counts, p.Done)
}

// WriteText draws the listed classes, and ends with the counts.
func (p *Page) WriteText(w io.Writer) {
	for _, c := range p.Classes {
		fmt.Fprintf(w, "Class %d, %s: %s\n", c.Number, words.Count(c.Size, "facet"), cmp.Or(c.Cut, c.Family))
		fmt.Fprintln(w, Triangles(c.Inequality))
	}
	fmt.Fprintf(w, "%s\n%s\n\n  %-14s %8s %9s\n", p.title(), p.Outcome(), "family", "classes", "facets")
	for _, t := range p.Families {
		fmt.Fprintf(w, "  %-14s %8d %9v\n", t.Family, t.Classes, t.Facets)
	}
}

// WriteList writes an inequality of each listed class on a line, as [polytope.Parse] reads it.
func (p *Page) WriteList(w io.Writer) {
	fmt.Fprintf(w, "# %s\n# %s\n", p.title(), p.Outcome())
	for _, c := range p.Classes {
		fmt.Fprintf(w, "%v  # class %d, %s: %s\n", c.Inequality, c.Number, words.Count(c.Size, "facet"), c.Family)
	}
}

// WriteLaTeX writes a document whose body needs no package.
func (p *Page) WriteLaTeX(w io.Writer) {
	fmt.Fprintf(w, "\\documentclass{article}\n\\begin{document}\n\\raggedright\n%s\n%s\n", p.title(), p.Outcome())
	for _, c := range p.Classes {
		fmt.Fprintf(w, "\n\\medskip\nClass %d, %s: %s\\\\*\n", c.Number, words.Count(c.Size, "facet"), escape.LaTeX(c.Family))
		for _, t := range trianglesOf(c.Inequality) {
			columns := 2*p.N - 1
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
		fmt.Fprintf(w, "$\\le %v$\n", c.Inequality.RightSide())
	}
	fmt.Fprintln(w, `\end{document}`)
}

// WriteTable writes a Markdown table with a line for each page: how many classes,
// and in brackets how many facets, each family explains.
func WriteTable(w io.Writer, pages []*Page) {
	families := slices.DeleteFunc(pages[0].names(), func(family string) bool {
		return !slices.ContainsFunc(pages, func(p *Page) bool { return p.explainedBy(family).Classes > 0 })
	})
	fmt.Fprint(w, "| M | N | Points | Dimension | Classes | Facets |")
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
		fmt.Fprintf(w, "| %d | %d | %v | %d | %s%d | %[5]s%[7]v |", p.M, p.N, p.Points, p.Dimension, atLeast, p.Found, p.Facets)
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
