package cli

import (
	"context"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/show/atlas"
	"github.com/connected-assignment/caa/polytope"
)

type atlasFlags struct {
	describeFlags
	symbols       []int
	grids, graphs []string
}

func newAtlas() *cobra.Command {
	var f atlasFlags
	command := &cobra.Command{
		Use:   "atlas [MxN...]",
		Short: "Tabulate how many facets each family explains, size by size",
		Long: `Compute the hull at each size, and write a Markdown table of the classes, and in
brackets the facets, that each family explains. Without sizes, take some small ones.

With --grid or --graph, take each of these with each number of symbols in -m.`,
		Example: "  caa atlas\n  caa atlas 3x4 3x5 --state runs\n  caa atlas -m 1..3 --grid 2x2,2x3",
		RunE: func(command *cobra.Command, args []string) error {
			subjects, err := f.subjects(command, args)
			if err != nil {
				return err
			}
			if err := f.loadFamilies(command); err != nil {
				return err
			}
			ctx, cancel := f.start(command)
			defer cancel()
			return f.output.Write(command, func(w io.Writer) error { return f.writeAtlas(ctx, command, w, subjects) })
		},
	}
	f.add(command)
	command.Flags().VarP(option.NewCountList(&f.symbols), option.M, "m", "the numbers of symbols on grids and graphs, `M`, such as 1..3 (default 1,2)")
	command.Flags().StringSliceVar(&f.grids, "grid", nil, "tabulate these `grids`, such as 2x2,2x3")
	command.Flags().StringArrayVar(&f.graphs, "graph", nil, "tabulate the graph in this `file`; repeat the flag for more")
	option.AddFamilies(command, &f.families, "give a column, before the others, to each of these", nil)
	return command
}

func (f *atlasFlags) subjects(command *cobra.Command, args []string) (subjects []subject, err error) {
	if len(f.grids)+len(f.graphs) == 0 {
		if len(f.symbols) > 0 {
			return nil, exit.BadInputf("-m needs --grid or --graph; the size of an array is written as 3x4")
		} else if len(args) == 0 {
			args = strings.Fields("2x4 4x2 3x3 4x3 3x4 4x4 5x4")
		}
		return parseSizes(args)
	}
	if len(args) > 0 {
		return nil, exit.BadInputf("give either sizes, or -m with --grid or --graph")
	} else if len(f.symbols) == 0 {
		f.symbols = []int{1, 2}
	}
	layouts := make([]layoutFlags, len(f.grids))
	for k, grid := range f.grids {
		if err := layouts[k].grid.Set(grid); err != nil {
			return nil, exit.BadInputf("--grid %q: %w", grid, err)
		}
	}
	for _, path := range f.graphs {
		layouts = append(layouts, layoutFlags{path: path})
	}
	for _, layout := range layouts {
		g, err := layout.readForPolytope(command, 0)
		if err != nil {
			return nil, err
		}
		for _, m := range f.symbols {
			subjects = append(subjects, subject{polytope.Space{M: m}, g, layout.path})
		}
	}
	return subjects, nil
}

func parseSizes(args []string) ([]subject, error) {
	var sizes []subject
	for _, arg := range args {
		symbols, positions, _ := strings.Cut(arg, "x")
		m, errM := strconv.Atoi(symbols)
		n, errN := strconv.Atoi(positions)
		if errM != nil || errN != nil || min(m, n) < 1 {
			return nil, exit.BadInputf("%q is not a size such as 3x4, for 3 symbols and 4 positions", arg)
		}
		sizes = append(sizes, subject{space: polytope.Space{M: m, N: n}})
	}
	return sizes, nil
}

func (f *describeFlags) writeAtlas(ctx context.Context, command *cobra.Command, w io.Writer, subjects []subject) error {
	var pages []*atlas.Page
	for _, s := range subjects {
		page, err := f.describe(ctx, command, s)
		if err != nil {
			return err
		}
		page.Classes, pages = []atlas.Class{}, append(pages, page)
	}
	if f.asJSON {
		return writeJSON(w, map[string]any{"sizes": pages})
	}
	atlas.WriteTable(w, pages)
	return nil
}
