package figure

import (
	"bytes"
	"fmt"
	"html"
	"io"
	"strings"

	"github.com/connected-assignment/caa/internal/text/escape"
)

// WriteSVG writes the drawing as an SVG file, with its text as text.
func (d *Drawing) WriteSVG(w io.Writer) error {
	var page bytes.Buffer
	fmt.Fprintf(&page, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0[1]f" height="%.0[2]f" viewBox="0 0 %.0[1]f %.0[2]f"`+
		` font-family="Helvetica, Arial, sans-serif" role="img">`+"\n", d.width, d.height)
	fmt.Fprintf(&page, "<title>%s</title>\n"+`<rect width="100%%" height="100%%" fill="#FFFFFF"/>`+"\n", svgText(d.title))
	for _, s := range d.shapes {
		page.WriteString(s.svg() + "\n")
	}
	page.WriteString("</svg>\n")
	_, err := page.WriteTo(w)
	return err
}

func svgText(text string) string { return html.EscapeString(escape.Printable(text)) }

func (c colour) svg() string {
	if c == none {
		return "none"
	}
	return "#" + c.hex()
}

func (b box) svg() string {
	border := ""
	if b.pen > 0 {
		border = fmt.Sprintf(` stroke="%s" stroke-width="%g"`, b.border.svg(), b.pen)
	}
	return fmt.Sprintf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s"%s/>`,
		b.corner.x, b.corner.y, b.width, b.height, b.fill.svg(), border)
}

func (l line) svg() string {
	return fmt.Sprintf(`<path d="M%.1f %.1fL%.1f %.1f" stroke="%s" stroke-width="%g"/>`,
		l.from.x, l.from.y, l.to.x, l.to.y, l.ink.svg(), l.pen)
}

func (p path) svg() string {
	var steps []string
	for _, piece := range p.pieces {
		for k, at := range piece {
			steps = append(steps, fmt.Sprintf("%c%.1f %.1f", "ML"[min(k, 1)], at.x, at.y))
		}
		if p.fill != none {
			steps = append(steps, "Z")
		}
	}
	stroke := ""
	if p.pen > 0 {
		stroke = fmt.Sprintf(` stroke="%s" stroke-width="%.3g" stroke-linecap="round" stroke-linejoin="round"`, p.ink.svg(), p.pen)
	}
	return fmt.Sprintf(`<path d="%s" fill="%s"%s/>`, strings.Join(steps, ""), p.fill.svg(), stroke)
}

func (d dot) svg() string {
	return fmt.Sprintf(`<circle cx="%.1f" cy="%.1f" r="%g" fill="%s"/>`, d.centre.x, d.centre.y, d.radius, d.fill.svg())
}

func (l label) svg() string {
	style := ""
	if l.bold {
		style = ` font-weight="bold"`
	}
	if l.turn != 0 {
		style += fmt.Sprintf(` transform="rotate(%.1f %.1f %.1f)"`, l.turn, l.at.x, l.at.y)
	}
	return fmt.Sprintf(`<text x="%.1f" y="%.1f" font-size="%.3g" text-anchor="%s" fill="%s"%s>%s</text>`,
		l.at.x, l.at.y+0.35*l.size, l.size, [...]string{"middle", "start", "end"}[l.align], l.ink.svg(), style, svgText(l.text))
}
