package figure

import (
	"fmt"
	"math/big"
	"strconv"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

// maxCoefficients is about what TeX's memory holds.
const maxCoefficients = 3000

// Inequality draws a triangle of coefficients for each symbol. An interval stands
// above its middle, as high as it is long; in Z only the bottom row is left. The
// variables that are 1 at the assignment, which may be nil, get a frame.
func Inequality(q polytope.Inequality, a caa.Assignment, caption string) (*Drawing, error) {
	if count := len(q.Coefficients()); count > maxCoefficients {
		return nil, fmt.Errorf("%w: %d coefficients, and the limit is %d", ErrTooLarge, count, maxCoefficients)
	}
	space := q.Space()
	t := triangles{q: q, levels: space.N}
	t.cell, t.largest = measure(q)
	if q.Coordinates() == polytope.Z {
		t.levels = 1
	}
	if t.width() > maxSide {
		return nil, fmt.Errorf("%w: a row of coefficients is %.0f pixels wide", ErrTooLarge, t.width())
	}
	t.across = min(space.M, max(1, int(1000/t.width())))
	last := t.corner(space.M - 1)
	if last.y > maxSide {
		return nil, fmt.Errorf("%w: %d symbols", ErrTooLarge, space.M)
	}
	d := &Drawing{title: "An inequality's coefficients", height: last.y + t.height()}
	for symbol := range space.M {
		t.draw(d, symbol)
	}
	for _, k := range q.Coordinates().AppendOnes(nil, space, a) {
		width := q.Coordinates().Width(space)
		frame := t.place(k/width, space.Interval(k%width))
		frame.fill, frame.border, frame.pen = none, ink, 2.5
		d.add(frame)
	}
	bound := label{at: point{last.x + t.width() - 14, last.y + float64(t.levels)*levelHeight/2},
		text: "≤ " + number(q.RightSide()), size: 22, align: fromLeft, ink: ink, bold: true}
	d.add(bound)
	d.width = max(float64(t.across)*t.width(), bound.at.x+textWidth(bound.text, bound.size)) + 2*margin
	if caption != "" {
		d.caption(caption)
	}
	return d, nil
}

// maxSide is within TeX's largest dimension.
const maxSide = 15000

const levelHeight = 26

type triangles struct {
	q              polytope.Inequality
	cell           float64
	levels, across int
	largest        *big.Int
}

func (t triangles) width() float64  { return max(64, float64(t.q.Space().N)*t.cell) + 30 }
func (t triangles) height() float64 { return float64(t.levels)*levelHeight + 52 }

func (t triangles) corner(symbol int) point {
	return point{margin + float64(symbol%t.across)*t.width(), margin + float64(symbol/t.across)*t.height()}
}

func (t triangles) place(symbol int, q caa.Interval) box {
	corner := t.corner(symbol)
	corner.x += float64(q.First+q.Last)/2*t.cell + 1
	corner.y += float64(t.levels-q.Len())*levelHeight + 1
	return box{corner: corner, width: t.cell - 2, height: levelHeight - 2}
}

func (t triangles) draw(d *Drawing, symbol int) {
	space := t.q.Space()
	for pattern, c := range t.q.Row(symbol) {
		d.coefficient(t.place(symbol, space.Interval(pattern)), symbol, c, t.largest)
	}
	base := t.corner(symbol)
	base.y += float64(t.levels) * levelHeight
	for j := range space.N {
		d.add(label{at: point{base.x + (float64(j)+0.5)*t.cell, base.y + 10}, text: strconv.Itoa(j + 1), size: 11, ink: muted})
	}
	d.add(label{at: point{base.x + max(64, float64(space.N)*t.cell)/2, base.y + 28}, text: fmt.Sprint("symbol ", symbol+1), size: 13, ink: ink})
}

// coefficient fills a cell the more, the nearer c is to the largest.
func (d *Drawing) coefficient(cell box, symbol int, c, largest *big.Int) {
	text := label{at: point{cell.corner.x + cell.width/2, cell.corner.y + cell.height/2}, text: number(c), size: 14, ink: ink, bold: true}
	switch share, _ := new(big.Rat).SetFrac(c, largest).Float64(); c.Sign() {
	case 0:
		cell.fill, text.ink, text.bold = faint.tint(0.4), muted, false
	case 1:
		cell.fill = symbolColour(symbol).tint(0.15 + 0.45*share)
	default:
		cell.fill, cell.border, cell.pen = white, symbolColour(symbol), 1.5
	}
	d.add(cell, text)
}

func number(n *big.Int) string {
	if n.Sign() < 0 {
		return "−" + new(big.Int).Neg(n).String()
	}
	return n.String()
}
