package graphfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/sheet"
	"github.com/connected-assignment/caa/internal/text/words"
)

// IsNumbered reports whether the vertices count from 0 or from 1.
func (g *Graph) IsNumbered() bool { return g.Names == nil || sheet.Counts(g.Names) }

// Extend adds vertices without edges, up to a number, if the graph is open and numbered.
func (g *Graph) Extend(vertices int) {
	if !g.Open || !g.IsNumbered() {
		return
	}
	g.Names = slices.Clip(g.Names)
	for ; g.Vertices < vertices; g.Vertices++ {
		if g.Names != nil {
			g.Names = append(g.Names, strconv.Itoa(g.Vertices))
		}
	}
}

func (g *Graph) name(v int) string {
	if g.Names == nil || g.Names[v] == "" {
		return strconv.Itoa(v + 1)
	}
	return g.Names[v]
}

// Finder returns a function that gives the vertex with a name. As in Newick, an
// underscore may stand for a blank.
func (g *Graph) Finder() func(name string) (int, error) {
	const several = -1
	exact, loose := map[string]int{}, map[string]int{}
	loosen := func(name string) string { return strings.ReplaceAll(name, "_", " ") }
	enter := func(index map[string]int, name string, v int) {
		if _, found := index[name]; found {
			v = several
		}
		index[name] = v
	}
	for v, name := range g.Names {
		if name != "" {
			enter(exact, name, v)
			enter(loose, loosen(name), v)
		}
	}
	return func(name string) (int, error) {
		number, whole := decimal.Integer(name)
		v, found := exact[name]
		if !found {
			v, found = loose[loosen(name)]
		}
		if !found && whole && !decimal.IsDigits(name) { // "3.0"
			v, found = exact[strconv.FormatInt(number, 10)]
		}
		switch {
		case found && v == several:
			return 0, fmt.Errorf("the graph has several vertices named %s", sheet.Quote(name))
		case found:
			return v, nil
		case g.Names == nil && whole && number >= 1 && number <= int64(g.Vertices):
			return int(number - 1), nil
		case whole && g.IsNumbered():
			return 0, fmt.Errorf("the graph has no vertex %s: its vertices are %s to %s%s", sheet.Quote(name), g.name(0), g.name(g.Vertices-1), g.hint())
		}
		return 0, fmt.Errorf("the graph has no vertex %s%s", sheet.Quote(name), g.hint())
	}
}

func (g *Graph) hint() string {
	if !g.Open {
		return ""
	}
	return "; a vertex without edges needs a line of its own in the graph's file"
}

// Fit returns the graph whose vertex j is column j of a matrix. Columns are
// matched by name if their header has the vertices' names, and otherwise in
// order. The graph may then have more vertices: those of a tree that have no column.
func (g Graph) Fit(columns int, header []string, options sheet.Options) (*Graph, error) {
	if find := g.Finder(); header != nil && (!g.IsNumbered() || sheet.AreIntegers(header) && !sheet.Counts(header)) &&
		slices.ContainsFunc(header, func(name string) bool { _, err := find(name); return err == nil }) {
		return g.byName(header, find, options)
	}
	if numbered := g.byNumber(); numbered != nil && columns == g.Vertices {
		options.Notef("the positions go to the vertices by their numbers, from %s on", sheet.Quote(numbered[0]))
		return g.byName(numbered, g.Finder(), options)
	}
	listed := g.Vertices
	switch g.Extend(columns); {
	case g.Vertices != columns && g.IsNumbered():
		return nil, fmt.Errorf("the graph has the vertices %s to %s, but the gains are for %s", g.name(0), g.name(g.Vertices-1), words.Count(columns, "position"))
	case g.Vertices != columns:
		return nil, fmt.Errorf("the graph has %d vertices, but the gains are for %s; a header with the vertices' names would match them", g.Vertices, words.Count(columns, "position"))
	case !g.IsNumbered():
		options.Notef("the positions go to the vertices in the order in which the graph first has them, from %s on; to match them by name, give the names in the file", sheet.Quote(g.name(0)))
	case listed < columns:
		options.Notef("the graph's vertices are read as counting from %s, and those after %s as having no edge", g.name(0), g.name(listed-1))
	}
	if sheet.Counts(header) && g.IsNumbered() && header[0] != g.name(0) {
		options.Notef("position %s is read as the graph's vertex %s, and so on in order", header[0], g.name(0))
	}
	return &g, nil
}

// byNumber returns the names in order if they are shuffled ones such as v1, v2, v3, or else nil.
func (g *Graph) byNumber() []string {
	if !sheet.IsSeries(g.Names) || sheet.Stem(g.Names[0]) == g.Names[0] {
		return nil
	}
	sorted := slices.SortedFunc(slices.Values(g.Names), func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })
	if slices.Equal(sorted, g.Names) || !sheet.Distinct(sorted) {
		return nil
	}
	return sorted
}

func (g *Graph) byName(header []string, find func(string) (int, error), options sheet.Options) (*Graph, error) {
	fitted := &Graph{Names: slices.Clone(header)}
	place := slices.Repeat([]int{-1}, g.Vertices)
	for j, name := range header {
		v, err := find(name)
		if err != nil {
			return nil, fmt.Errorf("the header: %w", err)
		} else if place[v] >= 0 {
			return nil, fmt.Errorf("the header names the vertex %s twice", sheet.Quote(name))
		}
		place[v] = j
	}
	for _, edge := range g.Edges {
		for _, v := range edge {
			if place[v] < 0 && g.Open {
				return nil, fmt.Errorf("the header lacks the graph's vertex %s", sheet.Quote(g.name(v)))
			} else if place[v] < 0 {
				place[v], fitted.Names = len(fitted.Names), append(fitted.Names, "")
				if g.Names != nil {
					fitted.Names[place[v]] = g.Names[v]
				}
			}
		}
		fitted.Edges = append(fitted.Edges, [2]int{place[edge[0]], place[edge[1]]})
	}
	if fitted.Vertices = len(fitted.Names); fitted.Vertices > len(header) {
		options.Notef("the header lacks %d of the graph's vertices, which follow its own and have no gains", fitted.Vertices-len(header))
	}
	return fitted, nil
}
