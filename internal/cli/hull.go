package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/internal/atlas"
	"github.com/connected-assignment/caa/internal/progress"
	"github.com/connected-assignment/caa/polytope"
)

// describeFlags are the flags of the commands that compute descriptions.
type describeFlags struct {
	coordinates polytope.Coordinates
	options     explore.Options
	timeLimit   timeLimit
	output      destination
	asJSON      bool
}

func (f *describeFlags) add(command *cobra.Command) {
	addSpaceFlag(command, &f.coordinates)
	command.Flags().StringVar(&f.options.State, "state", "", "save the work in this `folder` as it goes, and resume from it")
	addThreadsFlag(command, &f.options.Threads)
	f.timeLimit.add(command, "stop after this long")
	f.output.add(command)
	addJSONFlag(command, &f.asJSON)
}

func (f *describeFlags) describe(ctx context.Context, command *cobra.Command, space polytope.Space) (*atlas.Page, error) {
	if err := space.Check(); err != nil {
		return nil, badInput(err)
	}
	start, options := time.Now(), f.options
	bar := progress.New(command.ErrOrStderr(), fmt.Sprintf("(%d, %d): classes done, of those found", space.M, space.N), progress.Unknown)
	options.Progress = func(done, found int) { bar.Set(int64(done), int64(found)) }
	defer context.AfterFunc(ctx, func() { bar.Note("naming the classes found") })()
	page, err := atlas.New(ctx, space, f.coordinates, options)
	bar.Close()
	if errors.Is(err, explore.ErrState) {
		return nil, badInput(err)
	} else if err != nil {
		return nil, refusal(err)
	}
	page.Seconds = time.Since(start).Seconds()
	if !page.Complete {
		advice := "with --state, a run can be resumed"
		if ctx.Err() == nil {
			advice = "the next class needs more than 4 GB"
		} else if options.State != "" {
			advice = "the same command resumes it"
		}
		command.PrintErrf("caa: the description of M = %d, N = %d is incomplete: %s\n", space.M, space.N, advice)
	}
	return page, nil
}

type hullFlags struct {
	describeFlags
	space      polytope.Space
	format     string
	rightSides []int
	families   []string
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

A run that is cut short prints the classes it has, and says that it is incomplete.

With a FILE, list the facets of any polytope, given by its points in the format of
cddlib and lrs (.ext) or of PORTA (.poi).`,
		Example: `  caa hull -m 3 -n 3
  caa hull -m 3 -n 4 --rhs 2 --family clique-sum,new
  caa hull -m 3 -n 5 --state runs --summary
  caa hull points.ext --format ine -o facets.ine`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			ctx, cancel := f.timeLimit.apply(command.Context())
			defer cancel()
			if len(args) > 0 {
				return f.runFile(ctx, command, args[0])
			}
			return f.run(ctx, command)
		},
	}
	addOptionalSizeFlags(command, &f.space)
	f.add(command)
	addChoiceFlag(command, &f.format, "format", "how to write the facets", namedOptions("text", "list", "latex", "ine", "ieq"))
	command.Flags().IntSliceVar(&f.rightSides, "rhs", nil, "show only the classes with one of these right `sides`")
	command.Flags().StringSliceVar(&f.families, "family", nil, "show only the classes with one of these `names`: "+strings.Join(atlas.Families(), ", "))
	command.Flags().BoolVar(&f.summary, "summary", false, "show only the counts")
	command.MarkFlagsMutuallyExclusive("format", "json")
	command.MarkFlagsMutuallyExclusive("format", "summary")
	return command
}

// addOptionalSizeFlags adds -m and -n to a command that can take a file in their place.
func addOptionalSizeFlags(command *cobra.Command, space *polytope.Space) {
	command.Flags().IntVarP(&space.M, flagM, "m", 0, "the number of symbols, `M`")
	command.Flags().IntVarP(&space.N, flagN, "n", 0, "the number of positions, `N`")
	command.MarkFlagsRequiredTogether(flagM, flagN)
}

// refuseFlags names the first of some flags that was given where it means nothing.
func refuseFlags(command *cobra.Command, where string, names ...string) error {
	if k := slices.IndexFunc(names, command.Flags().Changed); k >= 0 {
		name := "--" + names[k]
		if short := command.Flags().Lookup(names[k]).Shorthand; short != "" {
			name = "-" + short
		}
		return badInputf("%s does not go with %s", name, where)
	}
	return nil
}

func (f *hullFlags) run(ctx context.Context, command *cobra.Command) error {
	if !command.Flags().Changed(flagM) {
		return badInputf("give the size with -m and -n, or a file of points")
	}
	for _, family := range f.families {
		if !slices.Contains(atlas.Families(), family) {
			return badInputf("unknown family %q: choose from %s", family, strings.Join(atlas.Families(), ", "))
		}
	}
	// The output opens first, so that a long run is not lost to a mistyped path.
	return f.output.write(command, func(w io.Writer) error {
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
