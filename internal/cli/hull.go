package cli

import (
	"cmp"
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/search/subpartition"
	"github.com/connected-assignment/caa/internal/show/atlas"
	"github.com/connected-assignment/caa/polytope"
)

type hullFlags struct {
	describeFlags
	layout     layoutFlags
	space      polytope.Space
	format     string
	rightSides []int
	summary    bool
	classes    bool
}

func newHull() *cobra.Command {
	var f hullFlags
	command := &cobra.Command{
		Use:   "hull {-m M -n N | -m M --grid RxC | -m M --graph GRAPH | FILE}",
		Short: "List every facet of a small polytope",
		Long: `List every facet of the polytope, exactly, by classes under the permutations of the
symbols and the mirror image. A class is drawn as a triangle for each symbol: its base
has the single positions, and each number stands above the two intervals it joins.

A script in --family names its classes before any built-in family does.
A run that is cut short prints the classes it has, and says that it is incomplete.

With --grid or --graph, the symbols take connected sets of cells or vertices, the
variables are z[symbol,position], and the graph's symmetries replace the mirror.

With a FILE, list the facets of any polytope, given by its points in the format of
cddlib and lrs (.ext) or of PORTA (.poi). --classes finds its affine symmetries, and
lists one facet of each class; with --format ine or ieq it writes them all.

On a cluster, run every --shard and then --merge, in rounds until it is complete.`,
		Example: `  caa hull -m 3 -n 3
  caa hull -m 3 -n 4 --rhs 2 --family clique-sum,new
  caa hull -m 3 -n 4 --family my.star
  caa hull -m 3 -n 5 --state runs --summary
  caa hull -m 2 --grid 2x3
  caa hull points.ext --format ine -o facets.ine
  caa hull points.ext --classes
  caa hull points.ext --classes --state runs --shard 2/8`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			ctx, cancel := f.start(command)
			defer cancel()
			if err := f.checkRounds(f.state); err != nil {
				return err
			}
			if !f.asJSON && !f.summary {
				f.format = f.output.Format(command, f.format, map[string]string{".ine": "ine", ".ieq": "ieq", ".tex": "latex"})
			}
			if len(args) > 0 {
				return f.printRound(command, f.runFile(ctx, command, args[0]))
			}
			return f.printRound(command, f.run(ctx, command))
		},
	}
	option.DeclareSize(command, &f.space)
	f.add(command)
	f.layout.add(command)
	f.addRounds(command)
	command.Flags().BoolVar(&f.classes, "classes", false, "list a FILE's facets up to its affine symmetries")
	stream.AddFormat(command, &f.format, "text", "list", "latex", "ine", "ieq")
	command.Flags().IntSliceVar(&f.rightSides, "rhs", nil, "show only the classes with one of these right `sides`")
	option.AddFamilies(command, &f.families, "show only the classes of these families", append(atlas.Families(), subpartition.Position, subpartition.Separator))
	command.Flags().BoolVar(&f.summary, "summary", false, "show only the counts")
	command.MarkFlagsMutuallyExclusive("format", "json")
	command.MarkFlagsMutuallyExclusive("format", "summary")
	return command
}

func (f *hullFlags) run(ctx context.Context, command *cobra.Command) error {
	if !command.Flags().Changed(option.M) || !command.Flags().Changed(option.N) && f.layout.given(command) == "" {
		return exit.BadInputf("give the size with -m and one of -n, --grid and --graph, or a file of points")
	}
	g, err := f.layout.readForPolytope(command, f.space.N)
	if err = cmp.Or(err, f.loadFamilies(command)); err != nil {
		return err
	}
	// The output opens first, so that a long run is not lost to a mistyped path.
	return f.output.Write(command, func(w io.Writer) error {
		page, err := f.describe(ctx, command, subject{f.space, g, f.layout.path})
		if err != nil {
			return err
		}
		if page.Filter(f.rightSides, f.families); f.summary {
			page.Classes = page.Classes[:0]
		}
		switch {
		case f.asJSON:
			return writeJSON(w, page)
		case f.format == "ine" || f.format == "ieq":
			return writeSystem(w, f.format, page.System())
		case f.format == "latex":
			return page.WriteLaTeX(w)
		case f.format == "list":
			page.WriteList(w)
		default:
			page.WriteText(w)
		}
		return nil
	})
}
