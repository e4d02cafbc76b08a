package experiment

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/text/escape"
)

// The writers here leave write errors to the buffer's flush.

func (r *Report) writeMarkdown(w io.Writer) error {
	fmt.Fprint(w, "# Experiment\n")
	for _, note := range r.notes() {
		fmt.Fprintf(w, "\n%s\n", escape.Markdown(note))
	}
	writeMarkdownSection(w, "Summary", r.digest(), r.plotsByN())
	for _, g := range r.Groups {
		writeMarkdownSection(w, g.title(), g.tables(), g.plots())
	}
	return nil
}

func writeMarkdownSection(w io.Writer, title string, tables []table, plots []plot) {
	fmt.Fprintf(w, "\n## %s\n", title)
	for _, t := range tables {
		fmt.Fprintf(w, "\n%s:\n\n", t.title)
		rows := t.aligned(escape.Markdown)
		rule := make([]string, len(rows[0]))
		for c, cell := range rows[0] {
			dashes := strings.Repeat("-", len([]rune(cell))-1)
			if rule[c] = dashes + ":"; c == 0 {
				rule[c] = ":" + dashes
			}
		}
		for _, cells := range slices.Insert(rows, 1, rule) {
			fmt.Fprintf(w, "| %s |\n", strings.Join(cells, " | "))
		}
	}
	for _, p := range plots {
		fmt.Fprintf(w, "\n![%s](%s)\n", p.Title, p.path(".svg"))
	}
}

const latexPreamble = `\documentclass{article}
\usepackage[a4paper,margin=2cm]{geometry}
\usepackage{graphicx}
% \fit shrinks a table that is wider than the page.
\newcommand{\fit}[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}
\begin{document}
\section*{Experiment}
`

// latexRowsPerTable is what fits on a page.
const latexRowsPerTable = 45

func (r *Report) writeLaTeX(w io.Writer) error {
	fmt.Fprint(w, latexPreamble)
	for _, note := range r.notes() {
		fmt.Fprintf(w, "\n%s\n", escape.LaTeX(note))
	}
	writeLaTeXPage(w, r.digest(), r.plotsByN())
	for _, g := range r.Groups {
		writeLaTeXPage(w, g.tables(), g.plots())
	}
	fmt.Fprint(w, "\\end{document}\n")
	return nil
}

func writeLaTeXPage(w io.Writer, tables []table, plots []plot) {
	for _, t := range tables {
		rows := t.aligned(escape.LaTeX)
		line := func(cells []string) { fmt.Fprintf(w, "%s \\\\\n", strings.Join(cells, " & ")) }
		for part := range slices.Chunk(rows[1:], latexRowsPerTable) {
			fmt.Fprintf(w, "\n\\begin{table}[!ht]\\centering\\small\n\\caption{%s}\\smallskip\n", escape.LaTeX(t.title))
			fmt.Fprintf(w, "\\fit{\\begin{tabular}{l%s}\n\\hline\n", strings.Repeat("r", len(rows[0])-1))
			line(rows[0])
			fmt.Fprint(w, "\\hline\n")
			for _, cells := range part {
				line(cells)
			}
			fmt.Fprint(w, "\\hline\n\\end{tabular}}\n\\end{table}\n")
			if len(part) == latexRowsPerTable {
				fmt.Fprint(w, "\\clearpage\n") // or too many tables would be waiting for a place
			}
		}
	}
	for pair := range slices.Chunk(plots, 2) {
		fmt.Fprint(w, "\n\\begin{figure}[!ht]\n")
		for _, p := range pair {
			fmt.Fprintf(w, "\\includegraphics[width=0.49\\linewidth]{%s}\n", p.path(".png"))
		}
		fmt.Fprint(w, "\\end{figure}\n")
	}
	fmt.Fprint(w, "\\clearpage\n")
}
