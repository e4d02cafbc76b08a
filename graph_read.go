package caa

import (
	"io"

	"github.com/connected-assignment/caa/internal/files/graphfile"
)

// GraphOptions settle what a graph's file leaves open.
type GraphOptions struct {
	// Vertices, if positive, is the number of vertices expected. A list of
	// edges cannot show the vertices that have none.
	Vertices int
	// Note, unless nil, is told each reading that could have been another.
	Note func(string)
}

// ReadGraph reads a graph with an edge "u v" on each line, counted from 1.
func ReadGraph(r io.Reader, options GraphOptions) (*Graph, error) {
	file, err := graphfile.Read(r, graphfile.Options{Vertices: options.Vertices, Note: options.Note})
	if err != nil {
		return nil, err
	}
	g, err := NewGraph(file.Vertices, file.Edges)
	if err != nil || file.Names == nil {
		return g, err
	}
	return g.WithNames(file.Names)
}
