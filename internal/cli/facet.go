package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/internal/text/progress"
	"github.com/connected-assignment/caa/verify"
)

type facetFlags struct {
	inequalityFlags
	route          verify.Route
	file           string
	points, asJSON bool
	output         stream.Destination
}

func newFacet() *cobra.Command {
	var f facetFlags
	command := &cobra.Command{
		Use:   "facet -m M -n N [INEQUALITY]",
		Short: "Decide whether an inequality is valid, and whether it is a facet",
		Long: `Decide, exactly, whether an inequality is valid and whether it is a facet, and if
not, say why not. Type it, pipe it in as "-", or name it with --family.

A variable is x[symbol,first..last], x[symbol,pattern] or z[symbol,position].
Numbers may be negative, decimals or fractions. Any verdict has exit code 0.`,
		Example: `  caa facet -m 2 -n 3 '2 x[1,1..2] + x[2,3..3] <= 2'
  caa facet -m 10 -n 20 --family 5.6 --symbols 2,3,5,7 --window 6..15
  caa facet -m 3 -n 4 --family 5.4 --symbols 1 --window 2..3 --points
  caa facet -m 3 -n 3 --file facets.ine`,
		RunE: func(command *cobra.Command, args []string) error { return f.run(command, args) },
	}
	f.add(command)
	option.AddChoice(command, &f.route, "method", "how to reach the verdict",
		[]option.Choice[verify.Route]{{Name: "auto", Value: verify.Cheapest}, {Name: "enumeration", Value: verify.Enumeration}, {Name: "paths", Value: verify.Paths}})
	command.Flags().BoolVar(&f.points, "points", false, "list affinely independent points that span the face")
	command.Flags().StringVar(&f.file, "file", "", "judge every row of this `file`: .ine, .ieq, or an inequality a line")
	f.output.Add(command)
	addJSONFlag(command, &f.asJSON)
	return command
}

func (f *facetFlags) run(command *cobra.Command, args []string) error {
	if f.file != "" {
		return f.runFile(command, args)
	}
	q, cut, err := f.read(command, args)
	if err != nil {
		return err
	}
	if f.list != nil {
		return f.runList(command, f.list)
	}
	if cut != nil && cut.Check(f.space) != nil {
		command.PrintErrf("caa: this is outside the family's hypotheses: %v\n", cut.Check(f.space))
	}
	bar := progress.New(command.ErrOrStderr(), "judging", progress.Unknown)
	v, err := f.route.Judge(command.Context(), q)
	bar.Close()
	if err != nil {
		return err
	}
	report := verdict.NewReport(q, v, f.points)
	report.Prefer(cut)
	return f.output.Write(command, func(w io.Writer) error {
		if f.asJSON {
			return writeJSON(w, report)
		}
		report.WriteText(w)
		return nil
	})
}
