package caa_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
)

// describe returns a graph as "vertices: edges", by name.
func describe(g *caa.Graph) string {
	text := fmt.Sprint(g.Vertices(), ":")
	for _, edge := range g.Edges() {
		text += " " + g.VertexName(edge[0]) + "-" + g.VertexName(edge[1])
	}
	return text
}

const star = "4: 1-2 1-3 1-4"

var graphForms = []struct{ name, text, want, note string }{
	{"edges", "1 2\n3 1\n1 4\n1 2\n4 4", star, ""},
	{"comments", "# a star\n% so\n1\t2\n\n1\t3  # long\n1\t4\n", star, ""},
	{"header", "u,v\n1,2\n1,3\n1,4\n", star, ""},
	{"an unknown header", "Node A;Node B\n1;2\n1;3\n1;4\n", star, "line 1 is read as a header"},
	{"weights", "1 2 0.5\n1 3 1\n1 4 2\n", star, "weights are not used"},
	{"weights first", "weight,source,target\n3,1,2\n3,1,3\n2,1,4\n", star, ""},
	{"pandas", ",from,to\n0,1,2\n1,1,3\n2,1,4\n", star, ""},
	{"R", "\"V1\" \"V2\"\n\"1\" 1 2\n\"2\" 1 3\n\"3\" 1 4\n", star, ""},
	{"NumPy", "1.0e+00 2.0e+00\n1.0e+00 3.0e+00\n1.0e+00 4.0e+00\n", star, ""},
	{"tuples", "[(1, 2), (1, 3), (1, 4)]", star, ""},
	{"a tuple on each line", "(1,2)\n(1,3)\n(1,4)\n", star, ""},
	{"NetworkX", "0 1 {}\n0 2 {'weight': 3}\n", "3: 0-1 0-2", "counting from 0"},
	{"names", "ann,\"b, c\"\nann,dee\nlone\n", "4: ann-b, c ann-dee", ""},
	{"gaps", "1 2\n5 4\n", "5: 1-2 4-5", ""},
	{"a size", "5\n1 2\n1 3\n", "5: 1-2 1-3", "size"},
	{"sizes", "10 2\n1 2\n1 3\n", "10: 1-2 1-3", "size"},
	{"sizes, or an edge", "4 2\n1 2\n1 3\n", "4: 1-2 1-3 2-4", "start it with #"},
	{"no edges", "1\n2\n", "2:", ""},

	{"DIMACS", "c a star\np edge 5 3\ne 1 2\ne 1 3\nc more\ne 1 4\n", "5: 1-2 1-3 1-4", ""},
	{"DIMACS arcs", "p sp 2 2\na 1 2 7\na 2 1 7\n", "2: 1-2", "weights"},
	{"names like DIMACS", "c e\ne p\n", "3: c-e e-p", ""},

	{"Newick", "(a,(b,c));", "5: a-5 b-4 c-4 4-5", ""},
	{"Newick in full", "[&R] (('a b':1,'it''s':2e-3)95:1,\n c[&&NHX:S=x,y]:.1)root:0;\n", "5: a b-3 it's-3 3-root c-root", "support values"},
	{"Newick with numbers", "((3,4)2,5)1;", "5: 3-2 4-2 2-1 5-1", ""},
}

func TestReadGraphs(t *testing.T) {
	for _, form := range graphForms {
		t.Run(form.name, func(t *testing.T) {
			notes := ""
			g, err := caa.ReadGraph(strings.NewReader(form.text), caa.GraphOptions{Note: func(note string) { notes += note + "\n" }})
			require.NoError(t, err)
			assert.Equal(t, form.want, describe(g))
			assertNote(t, form.note, notes)
		})
	}
}

var graphRefusals = []struct{ text, want string }{
	{"# none\n", "there is no edge"},
	{"1-2\n1-3\n", "there is no edge"},
	{"1 2\n1 3 4 5\n", "line 2, column 3: a row has two vertices"},
	{"1 2 3\n2 4\n", "list of neighbours"},
	{"1: 2 3\n", "list of neighbours"},
	{"0 1 1\n1 0 0\n1 0 0\n", "adjacency matrix"},
	{"graph {\na -- b\n}\n", "Graphviz"},
	{"#NEXUS\nbegin trees;\n", "NEXUS"},
	{"p edge 3 1\ne 0 1\n", `line 2, column 2: "0" is no vertex`},
	{"p edge 3 1\ne 1 4\n", `line 2, column 3: "4" is no vertex`},
	{"p edge 4 3\ne 1 2\n", "cut short"},
	{"p edge 1000001 0\n", "more vertices than the limit of 1000000"},
	{"e 1 2\n", "needs a line"},
	{"((a,b);", `line 1, column 7: expected "," or ")"`},
	{"(a,b);\n(c,d);", "line 2, column 1: more follows the tree"},
	{"('a,b);", "quotation mark is never closed"},
	{"(a[,b);", "comment is never closed"},
	{"(chr:x,b);", "not the length of a branch"},
	{strings.Repeat("(", caa.MaxVertices+1), "more vertices than the limit"},
}

func TestReadGraphRefuses(t *testing.T) {
	for _, refusal := range graphRefusals {
		_, err := caa.ReadGraph(strings.NewReader(refusal.text), caa.GraphOptions{})
		assert.ErrorContains(t, err, refusal.want, "%.50q", refusal.text)
	}
}

func TestReadADeepTree(t *testing.T) {
	const levels = 100_000
	g, err := caa.ReadGraph(strings.NewReader(strings.Repeat("(", levels)+"deepest"+strings.Repeat(",)", levels)+";"), caa.GraphOptions{})
	require.NoError(t, err)
	require.Equal(t, []int{2*levels + 1, 2 * levels}, []int{g.Vertices(), len(g.Edges())})
	in, err := caa.Read(strings.NewReader("deepest,red\n"), caa.ReadOptions{Input: caa.InputColors, Graph: g})
	require.NoError(t, err)
	assert.EqualValues(t, 1, in.Gain(0, 0))
}

// readOnGraph returns an instance as "graph / name: gains / …", and the notes.
func readOnGraph(graph, text string, input caa.Input) (instance, notes string, err error) {
	g, err := caa.ReadGraph(strings.NewReader(graph), caa.GraphOptions{})
	if err != nil {
		return "", "", err
	}
	in, err := caa.Read(strings.NewReader(text), caa.ReadOptions{Input: input, Graph: g, Note: func(note string) { notes += note + "\n" }})
	if err != nil {
		return "", notes, err
	}
	instance = describe(in.Graph())
	for i := range in.Symbols() {
		instance += fmt.Sprint(" / ", in.SymbolName(i), in.Row(i))
	}
	return instance, notes, nil
}

var graphInstances = []struct {
	graph, text string
	input       caa.Input
	want, note  string
}{
	{"(a,b_c,d);", "d,red\nb c,blue\n", caa.InputColors, "4: a-4 b_c-4 d-4 / blue[0 1 0 0] / red[0 0 1 0]", ""},
	{"(a,b);", "colour\tleaf\n#f00\tb\nNA\ta\n", caa.InputColors, "3: a-3 b-3 / #f00[0 1 0]", `"NA" is read as no colour`},
	{"(a,b);", "a red\nb light blue\n", caa.InputColors, "3: a-3 b-3 / light blue[0 1 0] / red[1 0 0]", ""},
	{"(a,b);", `{"b": "red"}`, caa.InputColors, "3: a-3 b-3 / red[0 1 0]", ""},
	{"0 1\n1 2\n", "2,7\n0,8\n", caa.InputColors, "3: 0-1 1-2 / 7[0 0 1] / 8[1 0 0]", ""},
	{"1 2\n2 3\n", "r g r", caa.InputColors, "3: 1-2 2-3 / g[0 1 0] / r[1 0 1]", ""},
	{"1 2\n", "7,8,9\n", caa.InputMatrix, "3: 1-2 / 1[7 8 9]", "those after 2 as having no edge"},
	{"a b\nb c\n", "c,a,b\n7,8,9\n", caa.InputMatrix, "3: c-b a-b / 1[7 8 9]", "header"},
	{"1 2\n2 3\n", "user,3,1,2\nann,7,8,9\n", caa.InputMatrix, "3: 3-2 1-2 / ann[7 8 9]", "header"},
	{"(a,b);", "b,a\n7,8\n", caa.InputMatrix, "3: b-3 a-3 / 1[7 8 0]", "have no gains"},
	{"v3 v1\nv1 v2\n", "7,8,9\n", caa.InputMatrix, "3: v1-v2 v1-v3 / 1[7 8 9]", "by their numbers"},
	{"b a\n", "7,8\n", caa.InputMatrix, "2: b-a / 1[7 8]", "in the order in which the graph first has them"},
	{"1 2\n", ",0,1\nann,7,8\n", caa.InputMatrix, "2: 1-2 / ann[7 8]", "position 0 is read as the graph's vertex 1"},
}

func TestReadOntoAGraph(t *testing.T) {
	for _, c := range graphInstances {
		got, notes, err := readOnGraph(c.graph, c.text, c.input)
		require.NoError(t, err, "%q", c.text)
		assert.Equal(t, c.want, got)
		assertNote(t, c.note, notes)
	}
	for _, c := range []struct {
		graph, text string
		input       caa.Input
		want        string
	}{
		{"(a,b);", "a,red\nzed,blue\n", caa.InputColors, `line 2, column 1: the graph has no vertex "zed"`},
		{"(a,a);", "a,red\n", caa.InputColors, `several vertices named "a"`},
		{"(a,b);", "a,red\na,blue\n", caa.InputColors, `"a" has the colour "blue" here, and "red"`},
		{"1 2\n2 3\n", "0,red\n1,blue\n2,red\n", caa.InputColors, `no vertex "0": its vertices are 1 to 3`},
		{"0 1\n1 2\n", "1,red\n2,blue\n3,red\n", caa.InputColors, `no vertex "3": its vertices are 0 to 2`},
		{"0 1\n1 2\n", "7,8\n", caa.InputMatrix, "the vertices 0 to 2, but the gains are for 2 positions"},
		{"p edge 2 0\n", "7,8,9\n", caa.InputMatrix, "the vertices 1 to 2, but the gains are for 3 positions"},
		{"a b\nb c\n", "a,b,x\n7,8,9\n", caa.InputMatrix, `the header: the graph has no vertex "x"`},
		{"a b\nb c\n", "a,b\n7,8\n", caa.InputMatrix, `the header lacks the graph's vertex "c"`},
		{"1 2\n", "1,1,2,7\n", caa.InputIntervals, "cannot be put on a graph"},
	} {
		_, _, err := readOnGraph(c.graph, c.text, c.input)
		assert.ErrorContains(t, err, c.want)
	}
}

// Matching gains or colours with a graph may reorder its vertices, but loses no edge.
func FuzzReadGraph(f *testing.F) {
	for _, form := range graphForms {
		f.Add(form.text, "1,red\n", true)
	}
	for _, refusal := range graphRefusals[:len(graphRefusals)-1] {
		f.Add(refusal.text, "", false)
	}
	for _, c := range graphInstances {
		f.Add(c.graph, c.text, c.input == caa.InputColors)
	}
	f.Fuzz(func(t *testing.T, graph, text string, colors bool) {
		g, err := caa.ReadGraph(strings.NewReader(graph), caa.GraphOptions{})
		if err != nil || g.Vertices() > 1000 {
			return
		}
		options := caa.ReadOptions{Graph: g}
		if colors {
			options.Input = caa.InputColors
		}
		if in := readsValidly(t, text, options); in != nil {
			require.Equal(t, in.Positions(), in.Graph().Vertices())
			require.Equal(t, degrees(g), degrees(in.Graph()))
		}
	})
}

// degrees returns those that are positive, in order.
func degrees(g *caa.Graph) (all []int) {
	for v := range g.Vertices() {
		if degree := len(g.Neighbors(v)); degree > 0 {
			all = append(all, degree)
		}
	}
	slices.Sort(all)
	return all
}
