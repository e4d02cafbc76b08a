package cli

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
)

// layoutFlags say which positions are neighbours, where they are no array.
type layoutFlags struct {
	path  string
	grid  gridFlag
	shape caa.Shape
}

// add adds --graph and --grid.
func (f *layoutFlags) add(command *cobra.Command) {
	command.Flags().StringVar(&f.path, "graph", "", "the positions are the vertices of the graph in this `file`")
	command.Flags().Var(&f.grid, "grid", "the positions are the cells of a grid, row after row, such as 4x6")
	command.MarkFlagsMutuallyExclusive("graph", "grid")
}

// addWithShape adds --shape as well.
func (f *layoutFlags) addWithShape(command *cobra.Command) {
	f.add(command)
	option.AddChoice(command, &f.shape, "shape", "what a symbol may hold on a grid", option.Names(caa.ShapeConnected, caa.ShapeRectangle))
}

// given returns "--graph" or "--grid", whichever the user gave, or "".
func (f *layoutFlags) given(command *cobra.Command) string {
	switch {
	case f.grid.graph != nil:
		return "--grid"
	case f.path != "" || command.Flags().Changed("graph"):
		return "--graph"
	}
	return ""
}

// read returns the graph that the flags give, or nil. vertices is the number expected, or 0.
func (f *layoutFlags) read(command *cobra.Command, vertices int) (*caa.Graph, error) {
	if f.given(command) != "--graph" {
		return f.grid.graph, nil
	}
	if f.path == "" {
		return nil, exit.BadInputf("--graph needs a file")
	}
	s, err := stream.Open(command, f.path)
	if err != nil {
		return nil, err
	}
	defer s.Done()
	note := func(note string) { command.PrintErrf("caa: %s: %s\n", s.Name, note) }
	g, err := option.Await(command.Context(), func() (*caa.Graph, error) {
		return caa.ReadGraph(s, caa.GraphOptions{Vertices: vertices, Note: note})
	})
	if err != nil {
		return nil, s.Fault(err)
	}
	return g, nil
}

// place puts an instance on the grid that the flags give, if they give one. With --graph it was read onto that.
func (f *layoutFlags) place(command *cobra.Command, in *caa.Instance) (*caa.Instance, error) {
	if err := f.checkShape(command); err != nil || f.grid.graph == nil {
		return in, err
	}
	in, err := in.OnGraph(f.grid.graph, f.shape)
	if err != nil {
		return nil, exit.BadInputf("--grid: %w", err)
	}
	return in, nil
}

func (f *layoutFlags) checkShape(command *cobra.Command) error {
	switch flag := f.given(command); {
	case flag == "" && command.Flags().Changed("shape"):
		return exit.BadInputf("--shape needs --grid")
	case flag == "--graph" && f.shape == caa.ShapeRectangle:
		return exit.BadInputf("--shape rectangle needs --grid, not --graph")
	}
	return nil
}

// A gridFlag is the value of --grid.
type gridFlag struct {
	graph *caa.Graph
}

func (f *gridFlag) Type() string { return "RxC" }

func (f *gridFlag) String() string {
	if f.graph == nil {
		return ""
	}
	rows, columns := f.graph.Grid()
	return strconv.Itoa(rows) + "x" + strconv.Itoa(columns)
}

func (f *gridFlag) Set(text string) (err error) {
	before, after, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(text), "×", "x"), "x")
	rows, badRows := strconv.Atoi(strings.TrimSpace(before))
	columns, badColumns := strconv.Atoi(strings.TrimSpace(after))
	if badRows != nil || badColumns != nil {
		return errors.New("give rows and columns, such as 4x6")
	}
	f.graph, err = caa.NewGrid(rows, columns)
	return err
}
