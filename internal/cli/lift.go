package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/show/atlas"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/internal/text/progress"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

type liftFlags struct {
	inequalityFlags
	to     polytope.Space
	places []int
	output stream.Destination
	asJSON bool
}

func newLift() *cobra.Command {
	var f liftFlags
	command := &cobra.Command{
		Use:   "lift -m M -n N [INEQUALITY]",
		Short: "Strengthen a valid inequality to a facet, here or at a larger size",
		Long: `Strengthen a valid inequality to a facet that holds all of its tight points, and prove
it. With --to-m and --to-n, first carry it to more symbols or positions; a facet then
keeps its coefficients on the old variables. An invalid inequality has exit code 1.
As "-", pipe in one inequality or a list of one on each line, with # for comments.
A list from "caa hull --format list" states its own size.`,
		Example: `  caa lift -m 3 -n 3 'x[1,1..1] + x[1,2..2] <= 1'
  caa lift -m 3 -n 3 --family 5.6 --symbols 1,2 --window 1..3 --to-m 4 --to-n 6 --at 2,3,5`,
		RunE: f.run,
	}
	option.DeclareSize(command, &f.space)
	f.addFamily(command)
	command.Flags().IntVar(&f.to.M, "to-m", 0, "carry it to this many symbols")
	command.Flags().IntVar(&f.to.N, "to-n", 0, "carry it to this many positions")
	command.Flags().Var(option.NewCountList(&f.places), "at", "the new place of each old position, such as 2,3,5 (default: the first ones)")
	f.output.Add(command)
	addJSONFlag(command, &f.asJSON)
	return option.Limited(command)
}

func (f *liftFlags) run(command *cobra.Command, args []string) error {
	if slices.Equal(args, []string{"-"}) {
		if err := takeSizeFromList(command, "-"); err != nil {
			return err
		}
	}
	if !command.Flags().Changed(option.M) || !command.Flags().Changed(option.N) {
		return exit.BadInputf("give the size with -m and -n")
	}
	q, _, err := f.read(command, args)
	if err != nil {
		return err
	}
	for k := range f.places {
		f.places[k]--
	}
	rows := f.list
	if rows == nil {
		rows = []listed{{inequality: q}}
	}
	var results []rowVerdict
	for _, row := range rows {
		report, err := f.lift(command, row.inequality)
		if err != nil && row.line > 0 {
			return fmt.Errorf("line %d: %w", row.line, err)
		} else if err != nil {
			return err
		}
		results = append(results, rowVerdict{row.line, row.parameters, report})
	}
	err = f.output.Write(command, func(w io.Writer) error { return f.write(w, results) })
	if err == nil && slices.ContainsFunc(results, func(r rowVerdict) bool { return !r.Valid }) {
		return exit.ErrRefuted
	}
	return err
}

func (f *liftFlags) lift(command *cobra.Command, q polytope.Inequality) (verdict.Report, error) {
	embedded, err := explore.Embed(q, polytope.Space{M: cmp.Or(f.to.M, f.space.M), N: cmp.Or(f.to.N, f.space.N)}, f.places)
	if err != nil {
		return verdict.Report{}, exit.BadInput(err)
	}
	bar := progress.New(command.ErrOrStderr(), "lifting", progress.Unknown)
	lifted, err := explore.Lift(command.Context(), embedded)
	bar.Close()
	if errors.Is(err, explore.ErrInvalid) {
		lifted = q
	} else if err != nil {
		return verdict.Report{}, err
	}
	return judged(command.Context(), lifted)
}

func (f *liftFlags) write(w io.Writer, results []rowVerdict) error {
	switch {
	case f.asJSON && f.list == nil:
		return writeJSON(w, results[0].Report)
	case f.asJSON:
		return writeJSON(w, map[string]any{"rows": len(results), "results": results})
	case f.list == nil:
		writeFacet(w, results[0].Report)
		return nil
	}
	for _, row := range results {
		fmt.Fprintf(w, "# %s\n", row.label())
		writeFacet(w, row.Report)
		fmt.Fprintln(w)
	}
	return nil
}

func judged(ctx context.Context, q polytope.Inequality) (verdict.Report, error) {
	v, err := verify.Judge(ctx, q)
	if err != nil {
		return verdict.Report{}, err
	}
	return verdict.NewReport(q, v, false), nil
}

// writeFacet writes an inequality that caa has made: whole, so that it reads
// back, then drawn, then with its verdict.
func writeFacet(w io.Writer, report verdict.Report) {
	if !report.Valid {
		report.WriteText(w)
		return
	}
	fmt.Fprintf(w, "%v\n\n%s\n%s\n", report.Inequality, atlas.Triangles(report.Inequality), report.Summary())
	for _, reason := range report.Reasons() {
		fmt.Fprintln(w, reason)
	}
}
