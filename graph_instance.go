package caa

import (
	"errors"
	"fmt"
)

// A Shape says which sets of a graph's vertices a symbol may hold. Soares 2016,
// Section 8.2, proposes the problem in matrices and leaves this open.
type Shape string

// The shapes.
const (
	// ShapeConnected is any set that the edges within it connect.
	ShapeConnected Shape = "connected"
	// ShapeRectangle is a full rectangle of a grid's cells.
	ShapeRectangle Shape = "rectangle"
)

// OnGraph returns the instance with the same gains in which position j is
// vertex j of a graph, and each symbol holds one set of the given shape, or
// nothing. Where the graph names its vertices, those are the positions' names.
func (in *Instance) OnGraph(g *Graph, shape Shape) (*Instance, error) {
	switch {
	case g == nil || g.Vertices() == 0:
		return nil, errors.New("there is no graph")
	case !in.IsPlain():
		return nil, errors.New("only a matrix of gains on an array can be put on a graph")
	case shape != ShapeConnected && shape != ShapeRectangle:
		return nil, fmt.Errorf("unknown shape %q: choose from %s, %s", shape, ShapeConnected, ShapeRectangle)
	case shape == ShapeRectangle && g.rows == 0:
		return nil, errors.New("rectangles need a grid")
	case g.Vertices() != in.positions && g.rows > 0:
		return nil, fmt.Errorf("a grid of %d × %d has %d cells, but each symbol has %d gains", g.rows, g.columns, g.Vertices(), in.positions)
	case g.Vertices() != in.positions:
		return nil, fmt.Errorf("the graph has %d vertices, but each symbol has %d gains", g.Vertices(), in.positions)
	}
	placed := *in
	placed.graph, placed.shape = g, shape
	if g.names != nil {
		placed.positionNames = g.names
	}
	return &placed, nil
}

// Graph returns the graph of an instance from [Instance.OnGraph], or nil for an array.
func (in *Instance) Graph() *Graph { return in.graph }

// Shape returns the shape of an instance from [Instance.OnGraph], or "" for an array.
func (in *Instance) Shape() Shape { return in.shape }

// valueOnGraph is Value for an assignment of the right length.
func (in *Instance) valueOnGraph(a Assignment) (value int64, err error) {
	for v, symbol := range a {
		if symbol == Empty {
			continue
		}
		if symbol < 0 || symbol >= in.symbols {
			return 0, fmt.Errorf("position %d holds symbol %d, but the symbols are 1..%d", v+1, symbol+1, in.symbols)
		}
		value += in.Gain(symbol, v)
	}
	reached, start := make([]bool, len(a)), make(map[int]int)
	var region []int
	for v, symbol := range a {
		if symbol == Empty || reached[v] {
			continue
		}
		if earlier, ok := start[symbol]; ok {
			return 0, fmt.Errorf("symbol %d is not connected: it holds positions %s and %s, and no path between them",
				symbol+1, in.PositionName(earlier), in.PositionName(v))
		}
		start[symbol], reached[v], region = v, true, append(region[:0], v)
		for k := 0; k < len(region); k++ {
			for _, u := range in.graph.neighbors[region[k]] {
				if a[u] == symbol && !reached[u] {
					reached[u], region = true, append(region, u)
				}
			}
		}
		if in.shape == ShapeRectangle {
			if err := in.graph.checkRectangle(region); err != nil {
				return 0, fmt.Errorf("symbol %d holds no rectangle: %w", symbol+1, err)
			}
		}
	}
	return value, nil
}

func (g *Graph) checkRectangle(cells []int) error {
	top, bottom, left, right := g.rows, 0, g.columns, 0
	for _, v := range cells {
		row, column := v/g.columns, v%g.columns
		top, bottom, left, right = min(top, row), max(bottom, row), min(left, column), max(right, column)
	}
	if area := (bottom - top + 1) * (right - left + 1); area != len(cells) {
		return fmt.Errorf("it has %d of the %d cells in rows %v and columns %v", len(cells), area, Interval{top, bottom}, Interval{left, right})
	}
	return nil
}

// checkMinGainOnGraph is CheckMinGain where a symbol's positions are no interval.
func (in *Instance) checkMinGainOnGraph(a Assignment, minGain int64) error {
	totals := make([]int64, in.symbols)
	for v, symbol := range a {
		if symbol != Empty {
			totals[symbol] += in.Gain(symbol, v)
		}
	}
	for _, symbol := range a {
		if symbol != Empty && totals[symbol] < minGain {
			return fmt.Errorf("symbol %d gains %s, less than the minimum gain", symbol+1, in.Format(totals[symbol]))
		}
	}
	return nil
}
