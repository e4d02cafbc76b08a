package figure

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/show/regions"
)

const (
	maxGridCells = 250_000 // where a cell has shrunk to two pixels
	roomyCell    = 34      // holds a badge and a number
)

type grid struct {
	*regions.Map
	rows, columns int
	origin        point
	cell          float64
}

// drawGrid returns the picture of a grid, and a key to it.
func drawGrid(m *regions.Map) (*Drawing, string) {
	g := grid{Map: m}
	g.rows, g.columns = m.Graph().Grid()
	widest := 0.0
	for v, symbol := range m.Assignment {
		if symbol != caa.Empty {
			widest = max(widest, textWidth(m.Format(m.Gain(symbol, v)), 12))
		}
	}
	g.cell = min(max(46, widest+12), 1000/float64(max(g.rows, g.columns)))
	g.origin = point{margin + textWidth(strconv.Itoa(g.rows), 11) + 8, 26}
	end := g.corner(g.rows, g.columns)
	d := &Drawing{title: "An assignment on a grid", width: end.x + margin, height: end.y + margin}
	g.number(d)
	g.fill(d)
	g.frame(d)
	key := ""
	if m.Given != nil {
		key = g.markRecolored(d)
	} else if widest+4 <= g.cell && g.cell >= roomyCell {
		key = "Each cell shows what its symbol gains there."
		g.writeGains(d)
	}
	for symbol, r := range m.Regions {
		if len(r.Vertices) > 0 {
			d.badge(m, symbol, g.badgePlace(symbol))
		}
	}
	d.legend(m)
	return d, key
}

func (g grid) corner(row, column int) point {
	return point{g.origin.x + float64(column)*g.cell, g.origin.y + float64(row)*g.cell}
}

func (g grid) centre(v int) point {
	corner := g.corner(v/g.columns, v%g.columns)
	return point{corner.x + g.cell/2, corner.y + g.cell/2}
}

// badgePlace is in a region's first corner if its cells have room, and otherwise near its middle.
func (g grid) badgePlace(symbol int) point {
	cells := g.Regions[symbol].Vertices
	if g.cell >= roomyCell {
		first := g.corner(cells[0]/g.columns, cells[0]%g.columns)
		return point{first.x + badgeWidth(g.Map, symbol)/2 + 1.5, first.y + 8.5}
	}
	centres := make([]point, len(cells))
	for k, v := range cells {
		centres[k] = g.centre(v)
	}
	middle := mean(centres)
	return slices.MinFunc(centres, func(p, q point) int { return cmp.Compare(distance(p, middle), distance(q, middle)) })
}

// at is below every symbol, and below [caa.Empty], outside the grid.
func (g grid) at(row, column int) int {
	if row < 0 || row >= g.rows || column < 0 || column >= g.columns {
		return caa.Empty - 1
	}
	return g.Assignment[row*g.columns+column]
}

// number writes the rows' and the columns' numbers, or a round share of them.
func (g grid) number(d *Drawing) {
	step := roundStep((textWidth(strconv.Itoa(max(g.rows, g.columns, 10)), 11) + 6) / g.cell)
	for row := min(step, g.rows) - 1; row < g.rows; row += step {
		d.add(label{at: point{g.origin.x - 7, g.centre(row * g.columns).y}, text: strconv.Itoa(row + 1), size: 11, align: fromRight, ink: muted})
	}
	for column := min(step, g.columns) - 1; column < g.columns; column += step {
		number := label{at: point{g.centre(column).x, g.origin.y - 11}, text: strconv.Itoa(column + 1), size: 11, ink: muted}
		d.add(number)
		d.width = max(d.width, number.at.x+textWidth(number.text, number.size)/2)
	}
}

// runs calls found for each longest run of k in 0..n−1 over which kind is the same.
func runs[Kind comparable](n int, kind func(k int) Kind, found func(kind Kind, first, end int)) {
	for first, end := 0, 1; end <= n; end++ {
		if end == n || kind(end) != kind(first) {
			found(kind(first), first, end)
			first = end
		}
	}
}

// fill paints each region as one shape, so that no seams show between its rows.
func (g grid) fill(d *Drawing) {
	areas := make([]path, len(g.Regions))
	for row := range g.rows {
		runs(g.columns, func(column int) int { return g.at(row, column) }, func(symbol, first, end int) {
			if symbol != caa.Empty {
				areas[symbol].through(g.corner(row, first), g.corner(row, end), g.corner(row+1, end), g.corner(row+1, first))
			}
		})
	}
	for symbol, area := range areas {
		area.fill = regionColour(g.Map, symbol).tint(0.36)
		d.addPath(area)
	}
}

// frame draws faint lines between the cells, and dark ones between the regions.
func (g grid) frame(d *Drawing) {
	inner, outer := path{fill: none, ink: white, pen: 0.8}, path{fill: none, ink: ink, pen: max(0.6, min(2, g.cell/8))}
	lines := func(count, length int, at func(line, k int) int, corner func(line, k int) point) {
		for line := range count + 1 {
			if g.cell >= 8 {
				inner.through(corner(line, 0), corner(line, length))
			}
			runs(length, func(k int) bool { return at(line-1, k) != at(line, k) }, func(border bool, first, end int) {
				if border {
					outer.through(corner(line, first), corner(line, end))
				}
			})
		}
	}
	lines(g.rows, g.columns, g.at, g.corner)
	lines(g.columns, g.rows, func(column, row int) int { return g.at(row, column) }, func(column, row int) point { return g.corner(row, column) })
	d.addPath(inner, outer)
}

func (g grid) writeGains(d *Drawing) {
	for v, symbol := range g.Assignment {
		if at := g.centre(v); symbol != caa.Empty {
			d.add(label{at: point{at.x, max(at.y, at.y-g.cell/2+22)}, text: g.Format(g.Gain(symbol, v)), size: 12, ink: ink})
		}
	}
}

func (g grid) markRecolored(d *Drawing) (key string) {
	for v, given := range g.Given {
		if !g.IsRecolored(v) {
			continue
		}
		key = "A disc marks a recolored cell, in the color that it had."
		old := dot{centre: g.centre(v), radius: math.Round(min(100, 3.5*g.cell)) / 10, fill: regionColour(g.Map, given)}
		if d.add(old); g.cell >= 28 {
			d.add(label{at: old.centre, text: g.Regions[given].Tag, size: 10, ink: old.fill.contrast(), bold: true})
		}
	}
	return key
}
