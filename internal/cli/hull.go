package cli

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/show/atlas"
	"github.com/connected-assignment/caa/polytope"
)

type hullFlags struct {
	describeFlags
	space      polytope.Space
	format     string
	rightSides []int
	summary    bool
}

func newHull() *cobra.Command {
	var f hullFlags
	command := &cobra.Command{
		Use:   "hull {-m M -n N | FILE}",
		Short: "List every facet of a small polytope",
		Long: `List every facet of the polytope, exactly, by classes under the permutations of the
symbols and the mirror image. A class is drawn as a triangle for each symbol: its base
has the single positions, and each number stands above the two intervals it joins.

A script in --family names its classes before any built-in family does.
A run that is cut short prints the classes it has, and says that it is incomplete.

With a FILE, list the facets of any polytope, given by its points in the format of
cddlib and lrs (.ext) or of PORTA (.poi).`,
		Example: `  caa hull -m 3 -n 3
  caa hull -m 3 -n 4 --rhs 2 --family clique-sum,new
  caa hull -m 3 -n 4 --family my.star
  caa hull -m 3 -n 5 --state runs --summary
  caa hull points.ext --format ine -o facets.ine`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			ctx, cancel := f.timeLimit.Apply(command.Context())
			defer cancel()
			if !f.asJSON && !f.summary {
				f.format = f.output.Format(command, f.format, map[string]string{".ine": "ine", ".ieq": "ieq", ".tex": "latex"})
			}
			if len(args) > 0 {
				return f.runFile(ctx, command, args[0])
			}
			return f.run(ctx, command)
		},
	}
	option.AddOptionalSize(command, &f.space)
	f.add(command)
	stream.AddFormat(command, &f.format, "text", "list", "latex", "ine", "ieq")
	command.Flags().IntSliceVar(&f.rightSides, "rhs", nil, "show only the classes with one of these right `sides`")
	option.AddFamilies(command, &f.families, "show only the classes of these families", atlas.Families())
	command.Flags().BoolVar(&f.summary, "summary", false, "show only the counts")
	command.MarkFlagsMutuallyExclusive("format", "json")
	command.MarkFlagsMutuallyExclusive("format", "summary")
	return command
}

func (f *hullFlags) run(ctx context.Context, command *cobra.Command) error {
	if !command.Flags().Changed(option.M) {
		return exit.BadInputf("give the size with -m and -n, or a file of points")
	}
	if err := f.loadFamilies(command); err != nil {
		return err
	}
	// The output opens first, so that a long run is not lost to a mistyped path.
	return f.output.Write(command, func(w io.Writer) error {
		page, err := f.describe(ctx, command, f.space)
		if err != nil {
			return err
		}
		if page.Filter(f.rightSides, f.families); f.summary {
			page.Classes = page.Classes[:0]
		}
		switch {
		case f.asJSON:
			return writeJSON(w, page)
		case f.format == "ine":
			return page.System().WriteIne(w)
		case f.format == "ieq":
			return page.System().WriteIeq(w)
		case f.format == "latex":
			page.WriteLaTeX(w)
		case f.format == "list":
			page.WriteList(w)
		default:
			page.WriteText(w)
		}
		return nil
	})
}
