// Package regions describes an assignment on a grid or a graph as the terminal
// and the figures show it: who holds what, in which colour, and what changed.
package regions

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/text/words"
)

// A Map is a connected assignment of an instance on a graph.
type Map struct {
	*caa.Instance
	Assignment caa.Assignment
	// Regions has an entry for each symbol, also if it holds nothing.
	Regions []Region
	// Given is nil unless the instance is a colouring. It has each vertex's colour, or [caa.Empty].
	Given caa.Assignment
}

// A Region is what one symbol holds.
type Region struct {
	Vertices []int
	Gain     int64
	// Tag is the symbol's name if all names fit into a cell, and otherwise its number.
	Tag string
	// Colour is 0xRRGGBB. Regions that touch differ in it while the palette lasts.
	Colour int32
}

// New describes an assignment. With colouring set, the gains are those of [caa.InputColors].
func New(in *caa.Instance, a caa.Assignment, colouring bool) *Map {
	m := &Map{Instance: in, Assignment: a, Regions: make([]Region, in.Symbols())}
	for v, symbol := range a {
		if symbol != caa.Empty {
			r := &m.Regions[symbol]
			r.Vertices, r.Gain = append(r.Vertices, v), r.Gain+in.Gain(symbol, v)
		}
	}
	if colouring {
		m.Given = givenColours(in)
	}
	m.tag()
	if !m.paintByName() {
		m.paint()
	}
	return m
}

func givenColours(in *caa.Instance) caa.Assignment {
	given := caa.NewAssignment(in.Positions())
	for symbol := range in.Symbols() {
		for v, gain := range in.Row(symbol) {
			if gain > 0 {
				given[v] = symbol
			}
		}
	}
	return given
}

// LongestTag is the number of letters that fit into a cell or a vertex.
const LongestTag = 3

func (m *Map) tag() {
	taken, byName := map[string]bool{}, true
	for symbol := 0; byName && symbol < len(m.Regions); symbol++ {
		name := m.SymbolName(symbol)
		byName = !taken[name] && utf8.RuneCountInString(name) <= LongestTag
		taken[name] = true
	}
	for symbol := range m.Regions {
		if m.Regions[symbol].Tag = strconv.Itoa(symbol + 1); byName {
			m.Regions[symbol].Tag = m.SymbolName(symbol)
		}
	}
}

// paintByName shows red as red, if every symbol is named after a colour of its own.
func (m *Map) paintByName() bool {
	named := map[string]int32{
		"red": 0xd62728, "green": 0x009e73, "blue": 0x0072b2, "yellow": 0xe6d200, "orange": 0xe68a00, "purple": 0x7b3fa0,
		"pink": 0xe78ac3, "brown": 0x8c564b, "cyan": 0x22b8cf, "magenta": 0xc2249a, "black": 0x222222, "grey": 0x777777, "gray": 0x777777,
	}
	for symbol := range m.Regions {
		name := strings.ToLower(m.SymbolName(symbol))
		if m.Regions[symbol].Colour = named[name]; named[name] == 0 {
			return false
		}
		delete(named, name)
	}
	return true
}

// paint gives each symbol its turn of the palette, or the next colour that no earlier neighbour has.
func (m *Map) paint() {
	// Okabe and Ito's colours, as in the other figures, and then five of Tol's.
	palette := []int32{0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0xb8a800, 0x332288, 0x882255, 0x44aa99, 0xaa4499, 0x117733}
	for symbol, r := range m.Regions {
		var near []int32
		for _, v := range r.Vertices {
			for _, u := range m.Graph().Neighbors(v) {
				if other := m.Assignment[u]; other != caa.Empty && other < symbol && !slices.Contains(near, m.Regions[other].Colour) {
					near = append(near, m.Regions[other].Colour)
				}
			}
		}
		turn := symbol
		for len(near) < len(palette) && slices.Contains(near, palette[turn%len(palette)]) {
			turn++
		}
		m.Regions[symbol].Colour = palette[turn%len(palette)]
	}
}

// IsRecolored reports whether a vertex was given a colour, and does not keep it.
func (m *Map) IsRecolored(v int) bool {
	return m.Given != nil && m.Given[v] != caa.Empty && m.Given[v] != m.Assignment[v]
}

// Size writes how many vertices or cells there are.
func (m *Map) Size(count int) string {
	if rows, _ := m.Graph().Grid(); rows > 0 {
		return words.Count(count, "cell")
	}
	return words.Count(count, "vertex")
}

// Summary writes what a symbol holds and gains, as in "6 cells, gain 41".
func (m *Map) Summary(symbol int) string {
	r := m.Regions[symbol]
	if m.Given != nil {
		return fmt.Sprintf("%s, %s kept", m.Size(len(r.Vertices)), m.Format(r.Gain))
	}
	return fmt.Sprintf("%s, gain %s", m.Size(len(r.Vertices)), m.Format(r.Gain))
}

// A Change is a vertex that does not keep its colour. To is nil if it gets no other.
type Change struct {
	Position int     `json:"position"` // from 1
	Name     string  `json:"name"`
	From     string  `json:"from"`
	To       *string `json:"to"`
}

// Changes lists the vertices to recolour, for the gains of [caa.InputColors] on a graph or an array.
func Changes(in *caa.Instance, a caa.Assignment) []Change {
	changes := []Change{}
	for v, given := range givenColours(in) {
		if given == caa.Empty || given == a[v] {
			continue
		}
		change := Change{Position: v + 1, Name: in.PositionName(v), From: in.SymbolName(given)}
		if a[v] != caa.Empty {
			change.To = new(in.SymbolName(a[v]))
		}
		changes = append(changes, change)
	}
	return changes
}
