package figure

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/connected-assignment/caa/internal/text/escape"
)

// pointsPerPixel makes a drawing as large in TikZ as in SVG.
const pointsPerPixel = 0.75

// What pdfLaTeX holds: a byte takes a little over one of its 3 million free words, and no length exceeds 2^14 points.
const maxTikZBytes, maxTikZPoints = 2_000_000, 16_000

// WriteTikZ writes the drawing as a tikzpicture, for \input. It needs only the package tikz.
func (d *Drawing) WriteTikZ(w io.Writer) error {
	var page bytes.Buffer
	fmt.Fprintf(&page, "\\begin{tikzpicture}[x=%[1]gpt, y=-%[1]gpt, inner sep=0pt]\n", pointsPerPixel)
	fmt.Fprintf(&page, "\\useasboundingbox (0,0) rectangle (%.0f,%.0f);\n", d.width, d.height)
	for _, s := range d.shapes {
		page.WriteString(s.tikz() + ";\n")
	}
	page.WriteString("\\end{tikzpicture}\n")
	if page.Len() > maxTikZBytes || max(d.width, d.height)*pointsPerPixel > maxTikZPoints {
		return fmt.Errorf("%w in TikZ, since TeX could not hold it: write SVG, and convert that to PDF", ErrTooLarge)
	}
	_, err := page.WriteTo(w)
	return err
}

func (p point) tikz() string { return fmt.Sprintf("(%.1f,%.1f)", p.x, p.y) }

func (c colour) tikz() string {
	if c == none {
		return "none"
	}
	return fmt.Sprintf("{rgb,255:red,%d;green,%d;blue,%d}", c>>16, c>>8&255, c&255)
}

func tikzPen(ink colour, pen float64) string {
	return fmt.Sprintf("draw=%s, line width=%.2fpt", ink.tikz(), pen*pointsPerPixel)
}

func (b box) tikz() string {
	style := "fill=" + b.fill.tikz()
	if b.pen > 0 {
		style += ", " + tikzPen(b.border, b.pen)
	}
	return fmt.Sprintf(`\path[%s] %s rectangle +%s`, style, b.corner.tikz(), point{b.width, b.height}.tikz())
}

func (l line) tikz() string {
	return fmt.Sprintf(`\path[%s] %s -- %s`, tikzPen(l.ink, l.pen), l.from.tikz(), l.to.tikz())
}

func (p path) tikz() string {
	style := "fill=" + p.fill.tikz()
	if p.pen > 0 {
		style += ", line cap=round, line join=round, " + tikzPen(p.ink, p.pen)
	}
	lines := []string{`\path[` + style + "]"}
	for _, piece := range p.pieces {
		var steps []string
		for _, at := range piece {
			steps = append(steps, at.tikz())
		}
		if p.fill != none {
			steps = append(steps, "cycle")
		}
		lines = append(lines, strings.Join(steps, " -- "))
	}
	return strings.Join(lines, "\n  ")
}

func (d dot) tikz() string {
	return fmt.Sprintf(`\path[fill=%s] %s circle[radius=%.2fpt]`, d.fill.tikz(), d.centre.tikz(), d.radius*pointsPerPixel)
}

func (l label) tikz() string {
	weight := ""
	if l.bold {
		weight = `\bfseries`
	}
	sin, cos := math.Sincos(l.turn * math.Pi / 180)
	return fmt.Sprintf(`\node[anchor=%s, rotate=%.0f, text=%s, font=\sffamily%s\fontsize{%.0[5]f}{%.0[5]f}\selectfont] at %s {%s}`,
		[...]string{"base", "base west", "base east"}[l.align], 0-l.turn, l.ink.tikz(), weight, max(5, l.size*pointsPerPixel),
		point{l.at.x - 0.35*l.size*sin, l.at.y + 0.35*l.size*cos}.tikz(), escape.LaTeX(l.text))
}
