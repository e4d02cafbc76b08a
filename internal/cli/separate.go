package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/internal/text/progress"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/separation"
	"github.com/connected-assignment/caa/verify"
)

type separateFlags struct {
	space     polytope.Space
	point     string
	cuts      []string
	input     inputFlags
	hunt      huntFlags
	timeLimit option.TimeLimit
	output    stream.Destination
	asJSON    bool
}

func newSeparate() *cobra.Command {
	f := separateFlags{cuts: separation.Families()}
	command := &cobra.Command{
		Use:   "separate {FILE | -m M -n N --point POINT | -m M -n N --hunt COUNT}",
		Short: "Find a facet that cuts off a fractional point",
		Long: `Find a facet that cuts off a point, and prove it, or show that the point is a mixture of
assignments. No points are listed, so this reaches sizes that no hull can.

With a FILE of gains or a table of intervals, the point is the LP optimum that survives
the known cuts. The facet is always one of the whole polytope, whatever is forbidden.
With --hunt, do that for many random instances, and rank the facets that come up.`,
		Example: `  caa separate -m 3 -n 3 --point 'x[1,1..2]=1/2 x[1,3..3]=1/2 x[2,1..1]=1/2 x[2,2..2]=1/2'
  caa separate gains.csv --cuts 5.4,5.6
  caa separate -m 5 -n 10 --hunt 2000 --cuts 5.4,5.6`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			ctx, cancel := f.timeLimit.Start(command)
			defer cancel()
			return f.output.Write(command, func(w io.Writer) error { return f.run(ctx, command, args, w) })
		},
	}
	flags := command.Flags()
	option.DeclareSize(command, &f.space)
	flags.StringVar(&f.point, "point", "", "the point's `entries` other than 0, such as 'x[1,2..3]=1/2 x[2,3..3]=0.5', or - for stdin")
	option.AddCuts(command, &f.cuts)
	flags.IntVar(&f.hunt.instances, "hunt", 0, "try this `many` random instances")
	option.AddChoice(command, &f.hunt.class, "class", "the kind of instance to hunt in", option.Names(generate.Classes()...))
	flags.Uint64Var(&f.hunt.seed, "seed", 1, "the seed of the hunt's first instance; the others count on from it")
	flags.IntVar(&f.hunt.top, "top", 10, "how many of the hunt's classes to show; 0 for all")
	option.AddThreads(command, &f.hunt.threads)
	f.input.add(command)
	f.timeLimit.Add(command, "stop after this long")
	f.output.Add(command)
	addJSONFlag(command, &f.asJSON)
	return command
}

func (f *separateFlags) run(ctx context.Context, command *cobra.Command, args []string, w io.Writer) error {
	given := command.Flags().Changed
	sized := given(option.M) && given(option.N)
	if err := option.Refuse(command, "--point or --hunt", "lengths", "place-all"); len(args) == 0 && err != nil {
		return err
	}
	var report separationReport
	var err error
	switch {
	case len(args) > 0:
		report, err = f.separateInstance(ctx, command, args[0])
	case sized && given("point"):
		report, err = f.separatePoint(ctx, command)
	case sized && given("hunt"):
		return withAdvice(f.runHunt(ctx, command, w))
	default:
		return exit.BadInputf("give a file of gains, or -m and -n with --point or --hunt")
	}
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		report = separationReport{Status: "time-limit"}
	case errors.Is(err, explore.ErrInfeasible):
		report = separationReport{Status: "infeasible"}
	case err != nil:
		return withAdvice(err)
	}
	if f.asJSON {
		return writeJSON(w, report)
	}
	report.write(w)
	return nil
}

func (f *separateFlags) separateInstance(ctx context.Context, command *cobra.Command, path string) (separationReport, error) {
	if err := option.Refuse(command, "a file of gains", option.M, "point", "hunt", "class", "seed", "top"); err != nil {
		return separationReport{}, err
	}
	f.input.options.Positions = f.space.N
	in, err := f.input.read(command, path)
	if err != nil {
		return separationReport{}, err
	}
	chosen, err := openCuts(command, f.cuts)
	if err != nil {
		return separationReport{}, err
	}
	bar := progress.New(command.ErrOrStderr(), "separating", progress.Unknown)
	defer bar.Close()
	p, err := explore.SeparateInstanceWith(ctx, in, chosen.builtIn, chosen.own)
	if err != nil {
		return separationReport{}, err
	}
	report, err := reportSeparation(ctx, polytope.Space{M: in.Symbols(), N: in.Positions()}, polytope.X, p.Point, p.Separation)
	report.probeBounds = &probeBounds{json.Number(in.Format(p.Optimum)), formatBound(in, p.Bound), formatBound(in, p.Tightened), roundShare(p.GapClosed())}
	return report, err
}

// withAdvice says what can be done about an instance that is too large.
func withAdvice(err error) error {
	if !errors.Is(err, verify.ErrTooLarge) {
		return err
	}
	return fmt.Errorf(`%w
The work doubles with each symbol: 10 × 20 takes about a second, and 12 × 30 some seconds.
Try fewer symbols or a stretch of the positions, and carry the facet back with "caa lift --to-m --to-n".
At this size, "caa bound --cuts" and "caa draw fractional --violated" separate the known families`, err)
}
