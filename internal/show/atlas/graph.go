package atlas

import (
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/search/subpartition"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/internal/text/escape"
	"github.com/connected-assignment/caa/internal/text/words"
	"github.com/connected-assignment/caa/polytope"
)

// OnGraph is [New] for the polytope of a graph, which came from a file unless it is a grid.
func OnGraph(graph *subpartition.Polytope, d *subpartition.Description, file string) *Page {
	p := &Page{
		M: graph.Space.M, N: graph.Space.N, Space: polytope.Z.String(), Points: big.NewInt(int64(d.Points)), Dimension: graph.Dimension(),
		Complete: d.Complete, Facets: new(big.Int), Found: len(d.Classes), Done: d.Done, Classes: []Class{},
		Layout: verdict.NewLayout(graph.Graph), File: file, GroupOrder: d.Order, names: subpartition.Families(), graph: graph.Graph,
		members: func(q polytope.Inequality) iter.Seq[exact.Vector] { return d.Members(subpartition.Row(q)) },
	}
	for k, c := range d.Classes {
		q := graph.Inequality(c.Row)
		family, member := graph.Name(q)
		p.Classes = append(p.Classes, Class{k + 1, q, c.Size, family, member, verdict.NewNumeric(q)})
	}
	p.count()
	return p
}

// Draw draws q as text: on a grid or a graph, or as [Triangles] if g is nil.
func Draw(q polytope.Inequality, g *caa.Graph) string {
	if g == nil {
		return Triangles(q)
	}
	blocks := trianglesOf(q)
	_, columns := g.Grid()
	if columns == 0 {
		return drawOnForest(q, blocks, g)
	}
	for k, block := range blocks {
		blocks[k].levels = slices.Collect(slices.Chunk(block.levels[0], columns))
		slices.Reverse(blocks[k].levels)
	}
	return sideBySide(q, blocks)
}

// drawOnForest gives each vertex a line, with its coefficients beside its place in a spanning forest.
func drawOnForest(q polytope.Inequality, blocks []triangle, g *caa.Graph) string {
	var text strings.Builder
	row := func(cell func(triangle) string, rest string) {
		for _, block := range blocks {
			fmt.Fprintf(&text, "  %*s", max(len(block.label), cellWidth(q)), cell(block))
		}
		fmt.Fprintf(&text, "   %s\n", rest)
	}
	row(func(t triangle) string { return t.label }, fmt.Sprint("<= ", q.RightSide()))
	parents := slices.Repeat([]int{unreached}, g.Vertices())
	var drawn []int
	var branch func(v int, lead, indent string)
	branch = func(v int, lead, indent string) {
		var children, others []int
		for _, u := range g.Neighbors(v) {
			if parents[u] == v {
				children = append(children, u)
			} else if u != parents[v] && slices.Contains(drawn, u) {
				others = append(others, u+1)
			}
		}
		if lead += strconv.Itoa(v + 1); g.VertexName(v) != strconv.Itoa(v+1) {
			lead += " " + escape.Printable(g.VertexName(v))
		}
		if drawn = append(drawn, v); others != nil {
			lead += ", joined to " + words.Commas(others)
		}
		row(func(t triangle) string { return dotted(t.levels[0][v], ".") }, lead)
		for k, child := range children {
			if k < len(children)-1 {
				branch(child, indent+"├─ ", indent+"│  ")
			} else {
				branch(child, indent+"└─ ", indent+"   ")
			}
		}
	}
	for root := range parents {
		if parents[root] == unreached {
			span(g, root, parents)
			branch(root, "", "")
		}
	}
	return text.String()
}

const unreached = -1

// span gives each vertex that a root reaches its parent, breadth first. The root is its own.
func span(g *caa.Graph, root int, parents []int) {
	parents[root] = root
	for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
		for _, u := range g.Neighbors(queue[0]) {
			if parents[u] == unreached {
				parents[u], queue = queue[0], append(queue, u)
			}
		}
	}
}
