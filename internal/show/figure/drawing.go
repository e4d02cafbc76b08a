// Package figure draws assignments on arrays, grids, trees and graphs, fractional
// solutions, inequalities and the conflict graph, for slides and papers, as SVG and as TikZ.
package figure

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/connected-assignment/caa/internal/text/words"
)

// ErrTooLarge is wrapped by the error for a figure that nobody could read.
var ErrTooLarge = errors.New("too large to draw")

// A Drawing is shapes on a white page, in CSS pixels from its top left corner.
type Drawing struct {
	title         string
	width, height float64
	shapes        []shape
}

// A shape writes itself in either format.
type shape interface {
	svg() string
	tikz() string
}

type point struct{ x, y float64 }

func distance(p, q point) float64 { return math.Sqrt((p.x-q.x)*(p.x-q.x) + (p.y-q.y)*(p.y-q.y)) }

func mean(points []point) (middle point) {
	for _, p := range points {
		middle = point{middle.x + p.x/float64(len(points)), middle.y + p.y/float64(len(points))}
	}
	return middle
}

type box struct {
	corner        point
	width, height float64
	fill, border  colour
	pen           float64 // the border's width, 0 for none
}

type line struct {
	from, to point
	ink      colour
	pen      float64
}

type dot struct {
	centre point
	radius float64
	fill   colour
}

// A path is lines through lists of points, with round ends. If it has a fill, each list is closed.
type path struct {
	pieces    [][]point
	fill, ink colour
	pen       float64 // 0 for no line
}

func (p *path) through(points ...point) { p.pieces = append(p.pieces, points) }

// A label is centred on its point from top to bottom.
type label struct {
	at    point
	text  string
	size  float64
	align alignment
	ink   colour
	bold  bool
	turn  float64 // clockwise, in degrees
}

type alignment int

const (
	centred alignment = iota
	fromLeft
	fromRight
)

func (d *Drawing) add(shapes ...shape) { d.shapes = append(d.shapes, shapes...) }

// addPath adds paths in parts, since TeX takes quadratic time over a long one.
func (d *Drawing) addPath(paths ...path) {
	for _, p := range paths {
		for part := range slices.Chunk(p.pieces, 100) {
			d.add(path{part, p.fill, p.ink, p.pen})
		}
	}
}

// noteWidth is how wide a legend or a note may make a narrow drawing.
const noteWidth = 400

// note adds small text at the bottom, in lines as wide as the drawing.
func (d *Drawing) note(text string) {
	const size = 12
	for _, line := range words.Wrap(text, int((max(d.width, noteWidth)-2*margin)/textWidth("n", size))) {
		d.add(label{at: point{margin, d.height + size/2}, text: line, size: size, align: fromLeft, ink: muted})
		d.width, d.height = max(d.width, 2*margin+textWidth(line, size)), d.height+size+6
	}
}

// caption adds a line of text at the bottom, and room for it.
func (d *Drawing) caption(text string) {
	const size = 14
	d.add(label{at: point{margin, d.height + size/2}, text: text, size: size, align: fromLeft, ink: ink})
	d.width, d.height = max(d.width, 2*margin+textWidth(text, size)), d.height+size+margin
}

const margin = 10

// textWidth is a generous guess, as the fonts are the viewer's.
func textWidth(text string, size float64) (width float64) {
	for _, letter := range text {
		switch {
		case unicode.In(letter, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul), strings.ContainsRune("MWmw@%…", letter):
			width += 90
		case unicode.IsUpper(letter):
			width += 70
		default:
			width += 56
		}
	}
	return width / 100 * size
}

// A colour is 0xRRGGBB, or none.
type colour int32

const (
	none  colour = -1
	white colour = 0xffffff
	ink   colour = 0x1b2330
	muted colour = 0x5b6575
	grey  colour = 0x8793a5
	faint colour = 0xd5dae1
	alarm colour = 0xa83c00
	slate colour = 0x46566e
)

// symbolColour goes round the palette of Okabe and Ito, whose colours
// colour-blind readers can tell apart. A label always says the same.
func symbolColour(symbol int) colour {
	palette := [...]colour{0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0xb8a800}
	return palette[symbol%len(palette)]
}

// tint mixes a share of c, from 0 to 1, into white.
func (c colour) tint(share float64) (mixed colour) {
	for shift := 0; shift < 24; shift += 8 {
		mixed |= colour(255.5-share*float64(255-c>>shift&255)) << shift
	}
	return mixed
}

// contrast returns the colour of text that can be read on c.
func (c colour) contrast() colour {
	if 3*(c>>16)+6*(c>>8&255)+c&255 > 1400 {
		return ink
	}
	return white
}

func (c colour) hex() string { return fmt.Sprintf("%06X", int32(c)) }
