package polytope

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"

	"github.com/connected-assignment/caa/internal/geometry/bitgraph"
)

// MaxVertices is the largest number of variables in a [Graph].
const MaxVertices = 5000

// Conflicts reports whether two different variables cannot both be 1: they have
// the same symbol, or their intervals meet.
func (v Variable) Conflicts(w Variable) bool {
	return v != w && (v.Symbol == w.Symbol || v.Interval.Overlap(w.Interval) > 0)
}

// A Graph is the conflict graph (Soares 2016, Section 5.4), with a vertex for
// each variable of X and an edge for each conflict. A vertex is known by its
// variable's index. It is a gonum [graph.Undirected], with [Vertex] for nodes.
type Graph struct {
	variables []Variable
	rows      bitgraph.Graph
}

var _ graph.Undirected = (*Graph)(nil)

// Graph returns the conflict graph, or an error if it would exceed [MaxVertices].
func (s Space) Graph() (*Graph, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	if s.Dimension() > MaxVertices {
		return nil, fmt.Errorf("the conflict graph at M = %d, N = %d has %d vertices, more than the limit of %d",
			s.M, s.N, s.Dimension(), MaxVertices)
	}
	var variables []Variable
	for _, v := range s.Variables() {
		variables = append(variables, v)
	}
	conflict := func(u, v int) bool { return variables[u].Conflicts(variables[v]) }
	return &Graph{variables, bitgraph.New(len(variables), conflict)}, nil
}

// Order returns the number of vertices.
func (g *Graph) Order() int { return len(g.variables) }

// Size returns the number of edges.
func (g *Graph) Size() int { return g.rows.Edges() }

// Pairs yields the ends u < v of each edge, in order.
func (g *Graph) Pairs() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for u := range g.variables {
			for v := range g.rows.Neighbours(u) {
				if u < v && !yield(u, v) {
					return
				}
			}
		}
	}
}

// MaximalCliques returns the maximal cliques in lexicographic order, found by
// search and not by Theorem 5.14. It fails only when ctx ends.
func (g *Graph) MaximalCliques(ctx context.Context) ([][]int, error) {
	var cliques [][]int
	err := g.rows.MaximalCliques(ctx, func(clique []int) {
		cliques = append(cliques, slices.Sorted(slices.Values(clique)))
	})
	slices.SortFunc(cliques, slices.Compare)
	return cliques, err
}

// A Hole is a cycle of 5, 7, … vertices with no chord, in the graph or, if Anti
// is set, in its complement. A graph is perfect exactly when it has none.
type Hole struct {
	Cycle []int
	Anti  bool
}

// Kind returns "odd hole" or "odd antihole".
func (h Hole) Kind() string {
	if h.Anti {
		return "odd antihole"
	}
	return "odd hole"
}

// OddHole returns a shortest odd hole or antihole, and nil if the graph is
// perfect. It fails only when ctx ends.
func (g *Graph) OddHole(ctx context.Context) (*Hole, error) {
	cycle, anti, err := g.rows.Imperfection(ctx)
	if cycle == nil {
		return nil, err
	}
	return &Hole{cycle, anti}, nil
}

// A Vertex is a variable as a gonum node.
type Vertex struct {
	Variable
	index int
}

// ID returns the variable's index.
func (v Vertex) ID() int64 { return int64(v.index) }

// Node returns the [Vertex] with the given index, or nil.
func (g *Graph) Node(id int64) graph.Node {
	if id < 0 || id >= int64(len(g.variables)) {
		return nil
	}
	return Vertex{g.variables[id], int(id)}
}

// Nodes returns every vertex.
func (g *Graph) Nodes() graph.Nodes {
	return iterator.NewImplicitNodes(0, len(g.variables), func(id int) graph.Node { return g.Node(int64(id)) })
}

// From returns a vertex's neighbours.
func (g *Graph) From(id int64) graph.Nodes {
	if g.Node(id) == nil {
		return graph.Empty
	}
	var neighbours []graph.Node
	for v := range g.rows.Neighbours(int(id)) {
		neighbours = append(neighbours, g.Node(int64(v)))
	}
	return iterator.NewOrderedNodes(neighbours)
}

// HasEdgeBetween reports whether two variables conflict.
func (g *Graph) HasEdgeBetween(u, v int64) bool {
	return min(u, v) >= 0 && max(u, v) < int64(len(g.variables)) && g.rows.Adjacent(int(u), int(v))
}

// Edge returns the edge from u to v, or nil.
func (g *Graph) Edge(u, v int64) graph.Edge {
	if !g.HasEdgeBetween(u, v) {
		return nil
	}
	return edge{g.Node(u), g.Node(v)}
}

// EdgeBetween is [Graph.Edge].
func (g *Graph) EdgeBetween(u, v int64) graph.Edge { return g.Edge(u, v) }

// An edge stands in for gonum's simple.Edge, whose package brings in all of LAPACK.
type edge struct{ from, to graph.Node }

func (e edge) From() graph.Node         { return e.from }
func (e edge) To() graph.Node           { return e.to }
func (e edge) ReversedEdge() graph.Edge { return edge{e.to, e.from} }
