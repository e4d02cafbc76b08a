// Package graphfile reads graphs as people have them: edge lists, DIMACS and Newick.
package graphfile

import (
	"fmt"
	"io"
	"strings"

	"github.com/connected-assignment/caa/internal/files/sheet"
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
	Names    []string // nil if the vertices are 1, 2, 3, …
	// Open tells that the file cannot show a vertex without edges, so there may be more.
	Open bool
}

// Read tells the format by the file's first lines.
func Read(r io.Reader, note func(string)) (*Graph, error) {
	options := sheet.Options{Note: note}
	file, err := sheet.Open(r, options)
	if err != nil {
		return nil, err
	}
	switch text := file.Text; {
	case isDIMACS(text):
		return readDIMACS(text, options)
	case isNewick(text):
		return readNewick(text, options)
	}
	if err := refuseOthers(file.Text); err != nil {
		return nil, err
	}
	s, err := file.Cells(sheet.Words)
	if err != nil {
		return nil, err
	}
	return readEdges(s, options)
}

// refuseOthers names the formats whose lines could pass for edges between words.
func refuseOthers(text string) error {
	top := strings.ToLower(strings.TrimSpace(text[:min(len(text), 2000)]))
	const asEdges = "save it as an edge list, as with networkx.write_edgelist"
	for _, format := range []struct{ start, holds, name, advice string }{
		{"#nexus", "", "NEXUS", "save the tree as Newick, as with Bio.Phylo.convert or ape::write.tree"},
		{"<", "xml", "XML, such as GraphML or phyloXML", "save it as an edge list or as Newick"},
		{"", "graph [", "GML", asEdges},
		{"", "graph\n[", "GML", asEdges},
		{"*vertices", "", "Pajek's format", asEdges},
		{"graph", "{\n", "Graphviz's DOT", asEdges},
		{"graph {", "", "Graphviz's DOT", asEdges},
		{"strict", "{", "Graphviz's DOT", asEdges},
		{"digraph", "{", "Graphviz's DOT", asEdges},
		{"{", `"nodes"`, "JSON of nodes and links", asEdges},
	} {
		if strings.HasPrefix(top, format.start) && strings.Contains(top, format.holds) {
			return fmt.Errorf("this is %s, which is not read; %s", format.name, format.advice)
		}
	}
	return nil
}

func tooMany(what string, limit, line int) error {
	return fmt.Errorf("line %d: there are more %s than the limit of %d", line, what, limit)
}
