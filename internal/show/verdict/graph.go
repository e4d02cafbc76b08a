package verdict

import (
	"fmt"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/search/subpartition"
	"github.com/connected-assignment/caa/internal/text/words"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// A Layout is a graph as people count. Embed it in any JSON about a graph's polytope.
type Layout struct {
	Grid  string   `json:"grid,omitempty"`
	Edges [][2]int `json:"edges"`

	vertices int
}

// NewLayout returns nil if g is nil, which stands for an array.
func NewLayout(g *caa.Graph) *Layout {
	if g == nil {
		return nil
	}
	l := &Layout{Edges: [][2]int{}, vertices: g.Vertices()}
	for _, edge := range g.Edges() {
		l.Edges = append(l.Edges, [2]int{edge[0] + 1, edge[1] + 1})
	}
	if rows, columns := g.Grid(); rows > 0 {
		l.Grid = fmt.Sprintf("%dx%d", rows, columns)
	}
	return l
}

// Brief names the graph within a sentence.
func (l *Layout) Brief() string {
	if l.Grid != "" {
		return "the grid " + l.Grid
	}
	return fmt.Sprintf("a graph of %s and %s", words.Count(l.vertices, "vertex"), words.Count(len(l.Edges), "edge"))
}

// latex says which positions are neighbours, as a clause.
func (l *Layout) latex() string {
	if l.Grid != "" {
		return fmt.Sprintf(`, the cells of a $%s$ grid row after row`, strings.Replace(l.Grid, "x", ` \times `, 1))
	}
	edges := make([]string, len(l.Edges))
	for k, edge := range l.Edges {
		edges[k] = fmt.Sprintf("\n%d--%d", edge[0], edge[1])
	}
	if len(edges) == 0 {
		return ", the vertices of a graph without edges"
	}
	return ", the vertices of the graph with the edges" + strings.Join(edges, ",")
}

// OnGraph is [NewReport] for the polytope of a graph.
func OnGraph(p *subpartition.Polytope, q polytope.Inequality, v verify.Verdict, withPoints bool) Report {
	r := unnamed(q, v, withPoints)
	r.Layout = NewLayout(p.Graph)
	if family, member := p.Name(q); v.Facet || family != cuts.Unknown {
		r.Family, r.Cut = family, member
	}
	return r
}
