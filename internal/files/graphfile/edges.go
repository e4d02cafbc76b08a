package graphfile

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/sheet"
)

// An edgeList is a table with two vertices in each row, or one that has no edge.
type edgeList struct {
	*sheet.Table
	u, v     int        // the columns
	ends     sheet.Axis // two for each row; a lone vertex is a loop
	weighted bool
	// Whether some rows end after two vertices, and whether some have a third that may be one.
	pairs, triples bool
}

func isEdgeHeader(headings []string) bool {
	if sheet.Index.Is(headings[0]) {
		if headings = headings[1:]; len(headings) > 1 && sheet.Counts(headings) {
			return true
		}
	}
	ends := slices.DeleteFunc(slices.Clone(headings), func(heading string) bool { return !(sheet.End | sheet.Vertex).Is(heading) })
	// R heads columns without names with V1 or X1.
	return len(ends) > 1 || len(headings) > 1 && slices.Contains([]string{"V1V2", "X1X2"}, headings[0]+headings[1])
}

func readEdges(s *sheet.Sheet, options sheet.Options) (*Graph, error) {
	table, err := s.Table(options, isEdgeHeader)
	switch {
	case err != nil:
		return nil, err
	case len(table.Rows) == 0 || s.List || table.Width == 1 && strings.ContainsAny(table.Rows[0].Cells[0], "-(:;"):
		return nil, errors.New("there is no edge: expected two vertices on each line, DIMACS or Newick; a vertex without edges may stand alone on a line")
	case isAdjacencyMatrix(table):
		return nil, errors.New("this looks like an adjacency matrix; give two vertices on each line, as numpy.argwhere lists them")
	}
	table.NoteLayout(options, "if it is an edge, move it below the next")
	l := &edgeList{Table: table, u: table.Margin, v: table.Margin + 1}
	if ends := table.Find(sheet.End); len(ends) == 2 {
		l.u, l.v = ends[0], ends[1]
	} else if columns := table.Data(2); table.Header != nil && len(columns) > 1 {
		l.u, l.v = columns[0], columns[1]
	}
	if err := l.readRows(options); err != nil {
		return nil, err
	}
	if l.weighted {
		options.Notef("only columns %d and %d are read, as the ends of an edge; weights are not used", l.u+1, l.v+1)
	}
	vertices := l.cutSize(options)
	if l.ends.NumberVertices(MaxVertices); max(l.ends.Count, vertices) > MaxVertices {
		return nil, tooMany("vertices", MaxVertices, table.Rows[0].Line)
	}
	g := &Graph{Vertices: l.ends.Count, Names: l.ends.Names, Open: true, Edges: make([][2]int, len(l.ends.Keys)/2)}
	for k := range g.Edges {
		g.Edges[k] = [2]int{int(l.ends.Keys[2*k]), int(l.ends.Keys[2*k+1])}
	}
	if g.Names != nil && g.Names[0] == "0" && g.IsNumbered() {
		options.Notef("there is a vertex 0, so the vertices are read as counting from 0")
	}
	g.Extend(vertices)
	return g, nil
}

func isAdjacencyMatrix(t *sheet.Table) bool {
	first := len(t.Data(0)) - len(t.Rows) // 1 after a column of names
	return len(t.Rows) > 2 && (first == 0 || first == 1 && t.Width > 4) && !slices.ContainsFunc(t.Rows, func(r sheet.Record) bool {
		return len(r.Cells) != t.Width || slices.ContainsFunc(r.Cells[max(0, t.Width-len(t.Rows)):], func(cell string) bool {
			value, whole := decimal.Integer(cell)
			return !whole || value > 1
		})
	})
}

func (l *edgeList) readRows(options sheet.Options) error {
	rows := l.Body
	for rows.Next() {
		if err := l.readRow(&rows.Scanner); err != nil {
			return err
		}
		if len(l.ends.Keys) > 2*MaxEdges {
			return tooMany("edges", MaxEdges, rows.At(0).Line)
		} else if l.ends.Words() > MaxVertices {
			return tooMany("vertices", MaxVertices, rows.At(0).Line)
		}
	}
	rows.NoteCaption(options)
	return rows.Err
}

func (l *edgeList) readRow(r *sheet.Scanner) error {
	cells := r.Cells
	if len(cells) > l.u+2 && slices.Contains([]string{"--", "->", "-", "<->"}, cells[l.u+1]) {
		cells = slices.Delete(cells, l.u+1, l.u+2)
	}
	if k := slices.IndexFunc(cells, func(cell string) bool { return strings.HasPrefix(cell, "{") }); k > l.v { // NetworkX's attributes
		cells, l.weighted = cells[:k], l.weighted || cells[k] != "{}"
	}
	row := sheet.Record{Cells: cells}
	if extra := max(l.v+1, len(l.Header)); len(cells) > extra {
		if len(cells) > extra+1 || !decimal.IsNumber(cells[extra]) && !sheet.IsMissing(cells[extra]) {
			return r.At(extra).Errorf("a row has two vertices and perhaps a weight, but this one goes on with %s; "+
				"put names with blanks in quotation marks, and give each edge a line", sheet.Quote(strings.Join(cells[extra:], " ")))
		}
	}
	l.weighted = l.weighted || len(cells) > max(l.u, l.v)+1
	if l.Header == nil {
		l.pairs, l.triples = l.pairs || r.Padded == l.v+1 && r.Line != l.Rows[0].Line, l.triples || decimal.IsDigits(row.Cell(l.v+1))
	}
	u, v := row.Cell(l.u), row.Cell(l.v)
	switch {
	case u == "" && v == "":
		return r.At(l.u).Errorf("the cell is empty; an edge needs two vertices")
	case l.pairs && l.triples || strings.HasSuffix(u, ":"):
		return r.At(l.u).Errorf("this looks like a list of neighbours; give each edge a line, and a weight to all or to none")
	case sheet.IsEllipsis(u):
		return r.At(l.u).Errorf(sheet.LeftOut)
	}
	// The root of a table of parents has none.
	l.ends.Add(cmp.Or(u, v))
	l.ends.Add(cmp.Or(v, u))
	return nil
}

// cutSize removes a first line "N M" that can hardly be an edge, and returns N, or else 0.
func (l *edgeList) cutSize(options sheet.Options) int {
	const beyondChance = 10
	keys, first := l.ends.Keys, l.Rows[0]
	if l.ends.Words() > 0 || len(keys) < 4 || l.Header != nil {
		return 0
	}
	vertices, edges := keys[0], keys[1]
	fromZero := slices.Contains(keys[2:], 0)
	if largest := slices.Max(keys[2:]); largest > vertices || fromZero && largest == vertices {
		return 0
	}
	switch lone := len(first.Cells) == l.u+1; {
	case !lone && int(edges) != len(keys)/2-1:
		return 0
	// A cycle that is listed backwards starts "N N-1" too.
	case lone || edges > vertices+1 || len(first.Cells) < l.Width || vertices >= beyondChance && keys[2] != edges:
		options.Notef("line %d is read as the size of the graph; if it is an edge, move it below the next", first.Line)
		l.ends.Keys = keys[2:]
		return int(vertices)
	}
	options.Notef("line %d is read as the edge %d %d; if it gives the numbers of vertices and edges, start it with #", first.Line, vertices, edges)
	return 0
}
