package chart

import (
	"bytes"
	"fmt"
	"html"
	"image/color"
	"io"
)

// WriteSVG draws the chart as an SVG file, with its text as text.
func (c Chart) WriteSVG(w io.Writer) error { return writeSVG(w, c) }

func writeSVG(w io.Writer, c picture) error {
	var page svgCanvas
	size := c.size()
	fmt.Fprintf(&page, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]g" height="%[2]g" viewBox="0 0 %[1]g %[2]g"`+
		` font-family="Helvetica, Arial, sans-serif">`+"\n", size.x, size.y)
	page.WriteString(`<rect width="100%" height="100%" fill="white"/>` + "\n")
	c.draw(&page)
	page.WriteString("</svg>\n")
	_, err := page.WriteTo(w)
	return err
}

type svgCanvas struct{ bytes.Buffer }

func (s *svgCanvas) line(ink color.RGBA, width float64, points ...xy) {
	fmt.Fprintf(s, `<polyline points="%s" fill="none" stroke="%s" stroke-width="%g"/>`+"\n", svgPoints(points), hex(ink), width)
}

func (s *svgCanvas) polygon(ink color.RGBA, points ...xy) {
	fmt.Fprintf(s, `<polygon points="%s" fill="%s"/>`+"\n", svgPoints(points), hex(ink))
}

func (s *svgCanvas) text(at xy, align anchor, size float64, text string) {
	name := map[anchor]string{alignLeft: "start", alignCenter: "middle", alignRight: "end"}[align]
	fmt.Fprintf(s, `<text x="%.1f" y="%.1f" text-anchor="%s" font-size="%g">`, at.x, at.y, name, size)
	s.WriteString(html.EscapeString(text) + "</text>\n")
}

func svgPoints(points []xy) []byte {
	var list []byte
	for _, p := range points {
		list = fmt.Appendf(list, "%.1f,%.1f ", p.x, p.y)
	}
	return bytes.TrimSpace(list)
}

func hex(ink color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", ink.R, ink.G, ink.B) }
