package caa

import (
	"fmt"
	"io"
	"slices"

	"github.com/connected-assignment/caa/internal/files/gainfile"
	"github.com/connected-assignment/caa/internal/files/graphfile"
	"github.com/connected-assignment/caa/internal/files/sheet"
)

// GraphOptions settle what a graph's file leaves open.
type GraphOptions struct {
	// Vertices, if positive, is the number of vertices expected. A list of
	// edges cannot show the last vertices if they have none.
	Vertices int
	// Note, unless nil, is told each reading that could have been another.
	Note func(string)
}

// ReadGraph reads an edge list, DIMACS or Newick. The vertices of an edge list
// are names, or numbers from 1, or from 0 if there is a vertex 0. Those of a
// Newick tree are in the order in which they end, so the root is last. To read
// gains or colours for the graph, see [ReadOptions].
func ReadGraph(r io.Reader, options GraphOptions) (*Graph, error) {
	file, err := graphfile.Read(r, options.Note)
	if err != nil {
		return nil, err
	}
	file.Extend(min(options.Vertices, MaxVertices+1))
	if options.Vertices > 0 && file.Vertices != options.Vertices {
		return nil, fmt.Errorf("the graph has %d vertices, not %d", file.Vertices, options.Vertices)
	}
	return graphOf(file)
}

func graphOf(file *graphfile.Graph) (*Graph, error) {
	g, err := NewGraph(file.Vertices, file.Edges)
	if err == nil {
		g.names, g.open = file.Names, file.Open
	}
	return g, err
}

// readOnGraph reads an instance, and matches its positions with the vertices of a graph.
func readOnGraph(r io.Reader, input Input, g *Graph, options sheet.Options) (*Instance, error) {
	file := &graphfile.Graph{Vertices: g.Vertices(), Edges: g.Edges(), Names: g.names, Open: g.open}
	var vertices *gainfile.Vertices
	if input == InputColors {
		vertices = &gainfile.Vertices{Count: file.Vertices, Find: file.Finder(), Numbered: file.IsNumbered()}
	}
	m, err := readMatrix(r, input, vertices, options)
	if err != nil {
		return nil, err
	}
	if !m.OnVertices {
		if file, err = file.Fit(m.Columns, m.ColumnNames, options); err != nil {
			return nil, err
		}
		if err := m.Widen(file.Vertices); err != nil {
			return nil, err
		}
		if file.Vertices != g.Vertices() || !slices.Equal(file.Names, g.names) {
			if g, err = graphOf(file); err != nil {
				return nil, err
			}
		}
	}
	return instanceOf(m).OnGraph(g, ShapeConnected)
}
