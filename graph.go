package caa

import (
	"errors"
	"fmt"
	"slices"

	"github.com/connected-assignment/caa/internal/files/graphfile"
)

// Limits on a graph.
const (
	// MaxVertices is the largest number of vertices, or of cells in a grid.
	MaxVertices = graphfile.MaxVertices // 1,000,000
	// MaxEdges is the largest number of edges, as they are listed.
	MaxEdges = graphfile.MaxEdges // 5,000,000
)

// A Graph says which positions are neighbours. It is undirected, need not be
// connected, and never changes once made. Its vertices count from 0.
type Graph struct {
	neighbors     [][]int
	names         []string // nil if the vertices have none
	rows, columns int      // 0 unless it is a grid
	open          bool     // it was read from a list of edges, which may have left out vertices
}

// NewGraph returns the graph with the given edges. Loops and repeated edges
// connect nothing new, and are dropped.
func NewGraph(vertices int, edges [][2]int) (*Graph, error) {
	switch {
	case vertices < 1:
		return nil, errors.New("a graph needs at least one vertex")
	case vertices > MaxVertices:
		return nil, fmt.Errorf("%d vertices are more than the limit of %d", vertices, MaxVertices)
	case len(edges) > MaxEdges:
		return nil, fmt.Errorf("%d edges are more than the limit of %d", len(edges), MaxEdges)
	}
	degree := make([]int, vertices)
	for k, edge := range edges {
		for _, v := range edge {
			if v < 0 || v >= vertices {
				return nil, fmt.Errorf("edge %d ends at vertex %d, but the vertices are 1..%d", k+1, v+1, vertices)
			}
			degree[v]++
		}
	}
	neighbors, room := make([][]int, vertices), make([]int, 2*len(edges))
	for v, d := range degree {
		neighbors[v], room = room[:0:d], room[d:]
	}
	for _, edge := range edges {
		if u, v := edge[0], edge[1]; u != v {
			neighbors[u], neighbors[v] = append(neighbors[u], v), append(neighbors[v], u)
		}
	}
	for v, list := range neighbors {
		slices.Sort(list)
		neighbors[v] = slices.Clip(slices.Compact(list))
	}
	return &Graph{neighbors: neighbors}, nil
}

// NewGrid returns the graph of a matrix's cells, numbered row after row, in
// which cells that share a side are neighbours.
func NewGrid(rows, columns int) (*Graph, error) {
	if rows < 1 || columns < 1 {
		return nil, errors.New("a grid needs at least one row and one column")
	}
	if columns > MaxVertices/rows {
		return nil, fmt.Errorf("%d × %d cells are more than the limit of %d", rows, columns, MaxVertices)
	}
	edges := make([][2]int, 0, 2*rows*columns)
	for v := range rows * columns {
		if v%columns > 0 {
			edges = append(edges, [2]int{v - 1, v})
		}
		if v >= columns {
			edges = append(edges, [2]int{v - columns, v})
		}
	}
	g, err := NewGraph(rows*columns, edges)
	if err != nil {
		return nil, err
	}
	g.rows, g.columns = rows, columns
	return g, nil
}

// WithNames returns the graph with a name for each vertex. A name may be empty.
func (g *Graph) WithNames(names []string) (*Graph, error) {
	if len(names) != g.Vertices() {
		return nil, fmt.Errorf("there are %d names for %d vertices", len(names), g.Vertices())
	}
	named := *g
	named.names = slices.Clone(names)
	return &named, nil
}

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int { return len(g.neighbors) }

// Neighbors returns a vertex's neighbours in rising order. The caller must not change them.
func (g *Graph) Neighbors(vertex int) []int { return g.neighbors[vertex] }

// Edges returns each edge once, with its lesser end first, in sorted order.
func (g *Graph) Edges() [][2]int {
	var edges [][2]int
	for u, list := range g.neighbors {
		for _, v := range list {
			if u < v {
				edges = append(edges, [2]int{u, v})
			}
		}
	}
	return edges
}

// Grid returns the size of a graph from [NewGrid], and zeros for any other.
func (g *Graph) Grid() (rows, columns int) { return g.rows, g.columns }

// VertexName returns the user's name for a vertex, or else its number from 1.
func (g *Graph) VertexName(vertex int) string { return nameOr(g.names, vertex) }
