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

func newAtlas() *cobra.Command {
	var f describeFlags
	command := &cobra.Command{
		Use:   "atlas [MxN...]",
		Short: "Tabulate how many facets each family explains, size by size",
		Long: `Compute the hull at each size, and write a Markdown table of the classes, and in
brackets the facets, that each family explains. Without sizes, take some small ones.`,
		Example: "  caa atlas\n  caa atlas 3x4 3x5 --state runs",
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) == 0 {
				args = strings.Fields("2x4 4x2 3x3 4x3 3x4 4x4 5x4")
			}
			sizes, err := parseSizes(args)
			if err != nil {
				return err
			}
			if err := f.loadFamilies(command); err != nil {
				return err
			}
			ctx, cancel := f.timeLimit.Apply(command.Context())
			defer cancel()
			return f.output.Write(command, func(w io.Writer) error { return f.writeAtlas(ctx, command, w, sizes) })
		},
	}
	f.add(command)
	option.AddFamilies(command, &f.families, "give a column, before the others, to each of these", nil)
	return command
}

func parseSizes(args []string) ([]polytope.Space, error) {
	var sizes []polytope.Space
	for _, arg := range args {
		symbols, positions, _ := strings.Cut(arg, "x")
		m, errM := strconv.Atoi(symbols)
		n, errN := strconv.Atoi(positions)
		if errM != nil || errN != nil || min(m, n) < 1 {
			return nil, exit.BadInputf("%q is not a size such as 3x4, for 3 symbols and 4 positions", arg)
		}
		sizes = append(sizes, polytope.Space{M: m, N: n})
	}
	return sizes, nil
}

func (f *describeFlags) writeAtlas(ctx context.Context, command *cobra.Command, w io.Writer, sizes []polytope.Space) error {
	var pages []*atlas.Page
	for _, space := range sizes {
		page, err := f.describe(ctx, command, space)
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
