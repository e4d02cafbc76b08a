package strip

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/show/regions"
)

// A Screen is where text goes.
type Screen struct {
	Columns int
	// Colours allows the escape codes of 256 colours. The text says the same without them.
	Colours bool
}

// Beyond these, the rest is counted and not listed.
const (
	mostRegions = 40
	mostChanges = 200
	mostLines   = 3 // of one region's vertices
)

// DrawRegions returns an assignment on a graph: a picture if it is a grid, what each
// symbol holds, and the vertices to recolour if it is a colouring.
func (s Screen) DrawRegions(m *regions.Map) string {
	var text strings.Builder
	drawn := s.drawGrid(&text, m)
	s.listRegions(&text, m, drawn)
	if m.Given != nil {
		s.listChanges(&text, m)
	}
	return text.String()
}

// paint sets text in black on a light tint of a symbol's colour.
func (s Screen) paint(m *regions.Map, symbol int, text string) string {
	if !s.Colours || symbol == caa.Empty {
		return text
	}
	code := int32(0)
	for shift := 16; shift >= 0; shift -= 8 {
		code = 6*code + 1 + (m.Regions[symbol].Colour>>shift&255*4+160)/255
	}
	return fmt.Sprintf("\x1b[38;5;16;48;5;%dm%s\x1b[0m", 16+code, text)
}

func pad(text string, columns int) string {
	return text + strings.Repeat(" ", max(0, columns-cells(text)))
}

// listRegions is the key to a grid if that was drawn, and otherwise stands in its place.
func (s Screen) listRegions(text *strings.Builder, m *regions.Map, drawn bool) {
	var placed []int
	for symbol, r := range m.Regions {
		if len(r.Vertices) > 0 {
			placed = append(placed, symbol)
		}
	}
	name := func(symbol int) string {
		if tag := m.Regions[symbol].Tag; drawn && tag != m.SymbolName(symbol) {
			return tag + " = " + label(m.SymbolName(symbol)) + ":"
		}
		return label(m.SymbolName(symbol)) + ":"
	}
	listed, width := placed[:min(len(placed), mostRegions)], 0
	for _, symbol := range listed {
		width = max(width, cells(name(symbol)))
	}
	for _, symbol := range listed {
		fmt.Fprintf(text, "%s %s%s\n", s.paint(m, symbol, pad(name(symbol), width)), m.Summary(symbol), corners(m, symbol))
		if !drawn && m.Given == nil && m.Shape() != caa.ShapeRectangle {
			s.listVertices(text, m, m.Regions[symbol].Vertices)
		}
	}
	if left := len(placed) - len(listed); left > 0 {
		fmt.Fprintf(text, "… and %d more (--json lists all)\n", left)
	}
}

// corners says where a rectangle is.
func corners(m *regions.Map, symbol int) string {
	if m.Shape() != caa.ShapeRectangle {
		return ""
	}
	_, columns := m.Graph().Grid()
	held := m.Regions[symbol].Vertices
	first, last := held[0], held[len(held)-1]
	return ", in " + span("row", first/columns, last/columns) + " and " + span("column", first%columns, last%columns)
}

func span(noun string, first, last int) string {
	if first == last {
		return fmt.Sprint(noun, " ", first+1)
	}
	return fmt.Sprint(noun, "s ", caa.Interval{First: first, Last: last})
}

func (s Screen) listVertices(text *strings.Builder, m *regions.Map, vertices []int) {
	const indent = "  "
	for range mostLines {
		line := indent
		for len(vertices) > 0 {
			next := vertexName(m, vertices[0])
			if line != indent && cells(line+next) >= s.Columns {
				break
			}
			line, vertices = line+next+", ", vertices[1:]
		}
		if len(vertices) == 0 {
			fmt.Fprintln(text, strings.TrimSuffix(line, ", "))
			return
		}
		fmt.Fprintln(text, strings.TrimSuffix(line, " "))
	}
	fmt.Fprintf(text, "%s… and %d more (--json lists all)\n", indent, len(vertices))
}

// vertexName calls a cell that has no name by its row and column.
func vertexName(m *regions.Map, v int) string {
	if _, columns := m.Graph().Grid(); columns > 0 && m.PositionName(v) == strconv.Itoa(v+1) {
		return fmt.Sprintf("(%d, %d)", v/columns+1, v%columns+1)
	}
	return whole(m.PositionName(v))
}

func (s Screen) listChanges(text *strings.Builder, m *regions.Map) {
	var changed []int
	for v := range m.Assignment {
		if m.IsRecolored(v) {
			changed = append(changed, v)
		}
	}
	if len(changed) == 0 {
		fmt.Fprintln(text, "Nothing needs a new color.")
		return
	}
	fmt.Fprintf(text, "Recolor %s:\n", m.Size(len(changed)))
	listed, nameWidth, colourWidth := changed[:min(len(changed), mostChanges)], 0, 0
	for _, v := range listed {
		nameWidth, colourWidth = max(nameWidth, cells(vertexName(m, v))), max(colourWidth, cells(label(m.SymbolName(m.Given[v]))))
	}
	for _, v := range listed {
		from, to := label(m.SymbolName(m.Given[v])), "no color"
		if m.Assignment[v] != caa.Empty {
			to = s.paint(m, m.Assignment[v], label(m.SymbolName(m.Assignment[v])))
		}
		fmt.Fprintf(text, "  %s  %s → %s\n", pad(vertexName(m, v), min(nameWidth, longestName)), s.paint(m, m.Given[v], pad(from, colourWidth)), to)
	}
	if left := len(changed) - len(listed); left > 0 {
		fmt.Fprintf(text, "  … and %d more (--json lists all)\n", left)
	}
}
