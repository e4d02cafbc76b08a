package cli

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/show/figure"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/polytope"
)

type graphFlags struct {
	space           polytope.Space
	format          string
	cliques, asJSON bool
	clique          int
	output          stream.Destination
}

type graphReport struct {
	M              int            `json:"m"`
	N              int            `json:"n"`
	Vertices       int            `json:"vertices"`
	Edges          int            `json:"edges"`
	MaximalCliques int            `json:"maximal_cliques"`
	Perfect        bool           `json:"perfect"`
	OddHole        []string       `json:"odd_hole,omitempty"`
	OddAntihole    []string       `json:"odd_antihole,omitempty"`
	Cliques        []cliqueReport `json:"cliques,omitempty"`
	// WitnessIndices are the variables of the hole or antihole, from 0.
	WitnessIndices []int `json:"witness_indices,omitempty"`
}

type cliqueReport struct {
	Cut       string   `json:"cut"`
	Variables []string `json:"variables"`
	Indices   []int    `json:"indices"`
}

func newGraph() *cobra.Command {
	var f graphFlags
	command := &cobra.Command{
		Use:   "graph -m M -n N",
		Short: "Describe or draw the conflict graph",
		Long: `The conflict graph has a vertex for each x[i,q], and joins two that cannot both
be 1. This counts its maximal cliques and tells whether it is perfect, with an odd
hole or antihole as the witness if it is not. A drawing lights the witness up.`,
		Example: `  caa graph -m 3 -n 3 --cliques
  caa graph -m 3 -n 3 --format svg -o hole.svg
  caa graph -m 4 -n 6 --format dimacs`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return f.run(command) },
	}
	option.AddSize(command, &f.space)
	stream.AddFormat(command, &f.format, "text", "dot", "dimacs", "svg", "tikz")
	command.Flags().BoolVar(&f.cliques, "cliques", false, "list the maximal cliques")
	command.Flags().IntVar(&f.clique, "clique", 0, "in a drawing, light up the clique with this `number` in the list")
	f.output.Add(command)
	addJSONFlag(command, &f.asJSON)
	command.MarkFlagsMutuallyExclusive("format", "json")
	command.MarkFlagsMutuallyExclusive("format", "cliques")
	return option.Limited(command)
}

func (f *graphFlags) run(command *cobra.Command) error {
	if !f.asJSON && !f.cliques {
		f.format = f.output.Format(command, f.format, map[string]string{".dot": "dot", ".dimacs": "dimacs", ".svg": "svg", ".tex": "tikz", ".tikz": "tikz"})
	}
	g, err := f.space.Graph()
	if err != nil {
		return exit.BadInput(err)
	}
	drawn, lightClique := f.format == "svg" || f.format == "tikz", command.Flags().Changed("clique")
	if lightClique && !drawn {
		return exit.BadInputf("--clique needs --format svg or tikz")
	}
	return f.output.Write(command, func(w io.Writer) error {
		switch {
		case drawn:
			return f.draw(command.Context(), w, g, lightClique)
		case f.format == "dot":
			f.writeDOT(w, g)
		case f.format == "dimacs":
			f.writeDIMACS(w, g)
		default:
			return f.describe(command.Context(), w, g)
		}
		return nil
	})
}

func (f *graphFlags) writeDOT(w io.Writer, g *polytope.Graph) {
	fmt.Fprintln(w, "graph conflicts {")
	for k, v := range f.space.Variables() {
		fmt.Fprintf(w, "  %d [label=\"%v\"];\n", k+1, v)
	}
	for u, v := range g.Pairs() {
		fmt.Fprintf(w, "  %d -- %d;\n", u+1, v+1)
	}
	fmt.Fprintln(w, "}")
}

func (f *graphFlags) writeDIMACS(w io.Writer, g *polytope.Graph) {
	for k, v := range f.space.Variables() {
		fmt.Fprintf(w, "c %d %v\n", k+1, v)
	}
	fmt.Fprintf(w, "p edge %d %d\n", g.Order(), g.Size())
	for u, v := range g.Pairs() {
		fmt.Fprintf(w, "e %d %d\n", u+1, v+1)
	}
}

func (f *graphFlags) draw(ctx context.Context, w io.Writer, g *polytope.Graph, lightClique bool) error {
	if _, err := figure.Graph(f.space, nil, ""); err != nil {
		return err // Refuse before any search.
	}
	var lit []int
	caption := "The graph is perfect."
	if lightClique {
		cliques, err := g.MaximalCliques(ctx)
		if err != nil {
			return err
		}
		if f.clique < 1 || f.clique > len(cliques) {
			return exit.BadInputf("--clique %d is outside 1..%d", f.clique, len(cliques))
		}
		lit = cliques[f.clique-1]
		caption = "The clique " + verdict.DescribeClique(f.space, lit)
	} else if hole, err := g.OddHole(ctx); err != nil {
		return err
	} else if hole != nil {
		lit, caption = hole.Cycle, "An "+hole.Kind()+": the graph is not perfect."
	}
	drawing, err := figure.Graph(f.space, lit, caption)
	if err != nil {
		return err
	}
	return writeFigure(w, f.format, drawing)
}

func (f *graphFlags) describe(ctx context.Context, w io.Writer, g *polytope.Graph) error {
	cliques, err := g.MaximalCliques(ctx)
	if err != nil {
		return err
	}
	hole, err := g.OddHole(ctx)
	if err != nil {
		return err
	}
	report := graphReport{M: f.space.M, N: f.space.N, Vertices: g.Order(), Edges: g.Size(), MaximalCliques: len(cliques), Perfect: hole == nil}
	perfect := "yes"
	if hole != nil {
		names := polytope.X.Names(f.space, hole.Cycle)
		perfect = fmt.Sprintf("no, it has the %s %s", hole.Kind(), strings.Join(names, " "))
		if report.WitnessIndices = hole.Cycle; hole.Anti {
			report.OddAntihole = names
		} else {
			report.OddHole = names
		}
	}
	for k := 0; f.cliques && k < len(cliques); k++ {
		report.Cliques = append(report.Cliques, cliqueReport{verdict.DescribeClique(f.space, cliques[k]), polytope.X.Names(f.space, cliques[k]), cliques[k]})
	}
	if f.asJSON {
		return writeJSON(w, report)
	}
	fmt.Fprintf(w, "vertices         %d\nedges            %d\nmaximal cliques  %d\nperfect          %s\n",
		report.Vertices, report.Edges, report.MaximalCliques, perfect)
	for k, clique := range report.Cliques {
		fmt.Fprintf(w, "\nclique %d: %s\n  %s\n", k+1, clique.Cut, strings.Join(clique.Variables, " "))
	}
	return nil
}
