package chart

import (
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
)

// zoom is the number of dots to a pixel of the layout, enough for print.
const zoom = 2

// WritePNG draws the chart as a PNG file.
func (c Chart) WritePNG(w io.Writer) error { return writePNG(w, c) }

func writePNG(w io.Writer, c picture) error {
	typeface, err := opentype.Parse(goregular.TTF)
	if err != nil {
		return err
	}
	size := c.size()
	page := pngCanvas{image.NewRGBA(image.Rect(0, 0, int(zoom*size.x), int(zoom*size.y))), map[float64]font.Face{}}
	for _, points := range []float64{fontSize, titleSize} {
		if page.faces[points], err = opentype.NewFace(typeface, &opentype.FaceOptions{Size: points, DPI: 72 * zoom}); err != nil {
			return err
		}
	}
	draw.Draw(page.picture, page.picture.Rect, image.White, image.Point{}, draw.Src)
	c.draw(page)
	return png.Encode(w, page.picture)
}

type pngCanvas struct {
	picture *image.RGBA
	faces   map[float64]font.Face
}

// line draws each segment as a thin rectangle.
func (p pngCanvas) line(ink color.RGBA, width float64, points ...xy) {
	for k, to := range points[1:] {
		from := points[k]
		if length := math.Hypot(to.x-from.x, to.y-from.y); length > 0 {
			dx, dy := (from.y-to.y)/length*width/2, (to.x-from.x)/length*width/2
			p.polygon(ink, xy{from.x + dx, from.y + dy}, xy{to.x + dx, to.y + dy}, xy{to.x - dx, to.y - dy}, xy{from.x - dx, from.y - dy})
		}
	}
}

func (p pngCanvas) polygon(ink color.RGBA, points ...xy) {
	var box image.Rectangle
	for _, at := range points {
		x, y := int(zoom*at.x), int(zoom*at.y)
		box = box.Union(image.Rect(x, y, x+1, y+1))
	}
	box = box.Intersect(p.picture.Rect)
	inBox := func(at xy) (x, y float32) {
		return float32(zoom*at.x) - float32(box.Min.X), float32(zoom*at.y) - float32(box.Min.Y)
	}
	shape := vector.NewRasterizer(box.Dx(), box.Dy())
	shape.MoveTo(inBox(points[0]))
	for _, at := range points[1:] {
		shape.LineTo(inBox(at))
	}
	shape.ClosePath()
	shape.Draw(p.picture, box, image.NewUniform(ink), image.Point{})
}

func (p pngCanvas) text(at xy, align anchor, size float64, text string) {
	pen := font.Drawer{Dst: p.picture, Src: image.Black, Face: p.faces[size], Dot: fixed.P(int(zoom*at.x), int(zoom*at.y))}
	pen.Dot.X -= fixed.Int26_6(float64(align) * float64(pen.MeasureString(text)))
	pen.DrawString(text)
}
