package graphfile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/sheet"
)

func isComment(fields []string) bool {
	return len(fields) == 0 || fields[0] == "c" || fields[0][0] == '#' || fields[0][0] == '%' || strings.HasPrefix(fields[0], "c-")
}

// isDIMACS reports whether, after comments, there is a line "p edge N M", or only lines "e u v".
func isDIMACS(text string) bool {
	const enough = 20
	edges := 0
	for line := range strings.Lines(text) {
		switch f := strings.Fields(line[:min(len(line), 200)]); {
		case isComment(f):
		case len(f) == 4 && f[0] == "p" && decimal.IsDigits(f[2]) && decimal.IsDigits(f[3]):
			return true
		case len(f) < 3 || f[0] != "e" || !decimal.IsDigits(f[1]) || !decimal.IsDigits(f[2]):
			return false
		default:
			if edges++; edges == enough {
				return true
			}
		}
	}
	return edges > 0
}

// readDIMACS reads edges "e u v", arcs "a u v w", and the bare "u v" of the PACE challenges.
func readDIMACS(text string, options sheet.Options) (*Graph, error) {
	var g *Graph
	number, declared, weighted := 0, 0, false
	for line := range strings.Lines(text) {
		number++
		var err error
		switch f := strings.Fields(line[:min(len(line), 200)]); {
		case isComment(f):
		case f[0] == "p" && g == nil:
			g, declared, err = readProblem(f, number)
		case g == nil:
			err = fmt.Errorf(`line %d: DIMACS needs a line "p edge VERTICES EDGES" before its edges`, number)
		case f[0] == "p":
			err = fmt.Errorf("line %d: a second graph starts here; give each a file", number)
		case f[0] == "n" || f[0] == "v":
			weighted = true
		case f[0] == "e" || f[0] == "a":
			weighted, err = weighted || len(f) > 3, g.addNumbered(f, 1, number)
		case decimal.IsDigits(f[0]):
			weighted, err = weighted || len(f) > 2, g.addNumbered(f, 0, number)
		default:
			err = sheet.Place{Line: number, Column: 1}.Errorf("%s starts no line of DIMACS: expected e for an edge, or c for a comment", sheet.Quote(f[0]))
		}
		if err != nil {
			return nil, err
		}
	}
	// Some well-known files count each edge from both ends.
	if listed := len(g.Edges); listed < declared && 2*listed != declared {
		return nil, fmt.Errorf("the line p declares %d edges, but only %d follow; is the file cut short?", declared, listed)
	} else if listed != declared {
		options.Notef("the line p declares %d edges, but the %d that follow are read", declared, listed)
	}
	if weighted {
		options.Notef("the graph's weights are not used")
	}
	return g, nil
}

func readProblem(fields []string, line int) (g *Graph, edges int, err error) {
	vertices, badVertices := strconv.Atoi(fields[2])
	edges, badEdges := strconv.Atoi(fields[3])
	switch {
	case fields[1] == "cnf":
		return nil, 0, errors.New("this is a formula in DIMACS, not a graph")
	case badVertices != nil || vertices > MaxVertices:
		return nil, 0, tooMany("vertices", MaxVertices, line)
	case badEdges != nil || edges > 2*MaxEdges:
		return nil, 0, tooMany("edges", MaxEdges, line)
	case vertices == 0:
		return nil, 0, fmt.Errorf("line %d: a graph needs at least one vertex", line)
	}
	return &Graph{Vertices: vertices}, edges, nil
}

func (g *Graph) addNumbered(fields []string, first, line int) error {
	if len(g.Edges) == MaxEdges {
		return tooMany("edges", MaxEdges, line)
	}
	var edge [2]int
	for k := range edge {
		at := sheet.Place{Line: line, Column: first + k + 1}
		if first+k == len(fields) {
			return at.Errorf("an edge needs two vertices")
		}
		v, err := strconv.Atoi(fields[first+k])
		if err != nil || v < 1 || v > g.Vertices {
			return at.Errorf("%s is no vertex: DIMACS counts them from 1, and the line p declares %d", sheet.Quote(fields[first+k]), g.Vertices)
		}
		edge[k] = v - 1
	}
	g.Edges = append(g.Edges, edge)
	return nil
}
