package strip

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/show/regions"
)

const (
	mostFramedRows = 24  // a frame doubles the lines
	mostGridLines  = 200 // of a grid without frames
	outside        = caa.Empty - 1
)

// A grid is a map whose graph is one, with the widths of its parts in the terminal.
type grid struct {
	Screen
	*regions.Map
	rows, columns int
	margin, cell  int
}

// drawGrid draws a grid with a frame round each region, or without frames if it
// is large. It reports whether it drew anything.
func (s Screen) drawGrid(text *strings.Builder, m *regions.Map) bool {
	g := grid{Screen: s, Map: m}
	if g.rows, g.columns = m.Graph().Grid(); g.rows == 0 || g.rows > mostGridLines {
		return false
	}
	g.margin = len(strconv.Itoa(g.rows)) + 1
	for v := range m.Assignment {
		g.cell = max(g.cell, cells(g.mark(v)))
	}
	if framed := max(3, g.cell+1-g.cell%2); g.rows <= mostFramedRows && g.margin+g.columns*(framed+1) < s.Columns {
		g.cell = framed
		g.drawFramed(text)
		return true
	}
	g.cell++
	across := max(1, (s.Columns-g.margin)/g.cell)
	if blocks := (g.columns + across - 1) / across; blocks*g.rows > mostGridLines {
		return false
	}
	for first := 0; first < g.columns; first += across {
		g.drawBlock(text, first, min(first+across, g.columns))
	}
	return true
}

// mark is a cell's text. A star says that it is recoloured.
func (g grid) mark(v int) string {
	text := "·"
	if symbol := g.Assignment[v]; symbol != caa.Empty {
		text = label(g.Regions[symbol].Tag)
	}
	if g.IsRecolored(v) {
		text += "*"
	}
	return text
}

func (g grid) at(row, column int) int {
	if row < 0 || row >= g.rows || column < 0 || column >= g.columns {
		return outside
	}
	return g.Assignment[row*g.columns+column]
}

func (g grid) drawFramed(text *strings.Builder) {
	heading := strings.Repeat(" ", g.margin)
	for column := range g.columns {
		heading += " " + centre(strconv.Itoa(column+1), g.cell)
	}
	fmt.Fprintln(text, strings.TrimRight(heading, " "))
	for row := 0; ; row++ {
		text.WriteString(strings.Repeat(" ", g.margin))
		for column := range g.columns {
			text.WriteString(g.corner(row, column) + g.between(g.at(row-1, column), g.at(row, column), "─", g.cell))
		}
		if fmt.Fprintln(text, g.corner(row, g.columns)); row == g.rows {
			return
		}
		fmt.Fprintf(text, "%*d ", g.margin-1, row+1)
		for column := range g.columns {
			text.WriteString(g.between(g.at(row, column-1), g.at(row, column), "│", 1))
			text.WriteString(g.paint(g.Map, g.at(row, column), centre(g.mark(row*g.columns+column), g.cell)))
		}
		fmt.Fprintln(text, "│")
	}
}

// between is a piece of frame between two cells, or of their region if they share one.
func (g grid) between(one, other int, frame string, width int) string {
	if one != other {
		return strings.Repeat(frame, width)
	}
	return g.paint(g.Map, one, strings.Repeat(" ", width))
}

// corner joins the frames that meet at a cell's top left corner.
func (g grid) corner(row, column int) string {
	around := [...]int{g.at(row-1, column-1), g.at(row-1, column), g.at(row, column), g.at(row, column-1)}
	arms := 0 // up, right, down and left, from the lowest bit
	for k, symbol := range around {
		if symbol != around[(k+1)%len(around)] {
			arms |= 1 << k
		}
	}
	if arms == 0 {
		return g.paint(g.Map, around[0], " ")
	}
	return string([]rune(" ╵╶└╷│┌├╴┘─┴┐┤┬┼")[arms])
}

// drawBlock draws the columns from first to before end, without frames.
func (g grid) drawBlock(text *strings.Builder, first, end int) {
	if end-first < g.columns {
		fmt.Fprintln(text, span("column", first, end-1))
	}
	for row := range g.rows {
		fmt.Fprintf(text, "%*d│", g.margin-1, row+1)
		for column := first; column < end; column++ {
			mark := g.mark(row*g.columns + column)
			text.WriteString(g.paint(g.Map, g.at(row, column), strings.Repeat(" ", g.cell-cells(mark))+mark))
		}
		fmt.Fprintln(text)
	}
}
