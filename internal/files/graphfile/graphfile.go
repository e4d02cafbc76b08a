// Package graphfile reads graphs.
package graphfile

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/files/gainfile"
)

// Limits, which the root package states for its users.
const (
	MaxVertices = 1_000_000
	MaxEdges    = 5_000_000
)

// A Graph is what a file lists. Its vertices count from 0.
type Graph struct {
	Vertices int
	Edges    [][2]int
	Names    []string // nil if the vertices have none
}

// Options settle what a file leaves open.
type Options struct {
	// Vertices, if positive, is the number of vertices expected.
	Vertices int
	Note     func(string)
}

// Read reads an edge "u v" from each line, counted from 1.
func Read(r io.Reader, options Options) (*Graph, error) {
	text, err := gainfile.ReadText(r)
	if err != nil {
		return nil, err
	}
	g, last, number := &Graph{Vertices: options.Vertices}, MaxVertices, 0
	if options.Vertices > 0 {
		last = options.Vertices
	}
	for line := range strings.Lines(text) {
		number++
		ends := strings.Fields(line)
		if len(ends) == 0 {
			continue
		}
		if len(ends) != 2 {
			return nil, fmt.Errorf("line %d: an edge has two ends, not %d", number, len(ends))
		}
		if len(g.Edges) == MaxEdges {
			return nil, fmt.Errorf("line %d: there are more edges than the limit of %d", number, MaxEdges)
		}
		var edge [2]int
		for k, end := range ends {
			v, err := strconv.Atoi(end)
			if err != nil || v < 1 || v > last {
				return nil, fmt.Errorf("line %d: %.40q is not a vertex from 1 to %d", number, end, last)
			}
			edge[k], g.Vertices = v-1, max(g.Vertices, v)
		}
		g.Edges = append(g.Edges, edge)
	}
	if g.Vertices <= 0 {
		return nil, errors.New("there is no edge")
	}
	return g, nil
}
