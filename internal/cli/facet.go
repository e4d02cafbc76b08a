package cli

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/gainfile"
	"github.com/connected-assignment/caa/internal/progress"
	"github.com/connected-assignment/caa/internal/verdict"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// inequalityFlags give one inequality: typed as the argument, or by family.
type inequalityFlags struct {
	space              polytope.Space
	family             string
	symbols, positions []int
	windows            []string
}

func (f *inequalityFlags) add(command *cobra.Command) {
	addSizeFlags(command, &f.space)
	flags := command.Flags()
	flags.StringVar(&f.family, "family", "", "take the inequality from the family of this `name`: "+strings.Join(cuts.Families(), ", "))
	flags.Var(newCountList(&f.symbols), "symbols", "the family's symbols, such as 1,2")
	flags.StringSliceVar(&f.windows, "window", nil, "the family's `interval`, such as 2..5")
	flags.Var(newCountList(&f.positions), "positions", "the family's positions, such as 1,3..4")
	// This fails only for a flag that is missing or registered twice.
	_ = command.RegisterFlagCompletionFunc("family", cobra.FixedCompletions(cuts.Families(), cobra.ShellCompDirectiveNoFileComp))
}

// read returns the inequality, and the cut that it is if a family was named.
func (f *inequalityFlags) read(command *cobra.Command, args []string) (polytope.Inequality, cuts.Cut, error) {
	var none polytope.Inequality
	if err := f.space.Check(); err != nil {
		return none, nil, badInput(err)
	}
	switch {
	case (f.family == "") == (len(args) == 0):
		return none, nil, badInputf("give either an inequality, in quotes, or --family")
	case f.family != "":
		cut, err := f.cut()
		if err != nil {
			return none, nil, badInput(err)
		}
		return cuts.Inequality(cut, f.space), cut, nil
	case len(f.symbols)+len(f.windows)+len(f.positions) > 0:
		return none, nil, badInputf("--symbols, --window and --positions need --family")
	}
	text := strings.Join(args, " ")
	if text == "-" {
		var err error
		if text, err = gainfile.ReadText(command.InOrStdin()); err != nil {
			return none, nil, badInputf("stdin: %w", err)
		}
	}
	q, err := polytope.Parse(f.space, strings.TrimSpace(text))
	return q, nil, badInput(err)
}

func (f *inequalityFlags) cut() (cuts.Cut, error) {
	var p cuts.Parameters
	for _, symbol := range f.symbols {
		p.Symbols = append(p.Symbols, symbol-1)
	}
	for _, position := range f.positions {
		p.Positions = append(p.Positions, position-1)
	}
	for _, text := range f.windows {
		from, to, isRange := strings.Cut(text, "..")
		if !isRange {
			to = from
		}
		first, firstErr := strconv.Atoi(strings.TrimSpace(from))
		last, lastErr := strconv.Atoi(strings.TrimSpace(to))
		if firstErr != nil || lastErr != nil {
			return nil, fmt.Errorf("--window %q is not an interval such as 2..5", text)
		}
		p.Windows = append(p.Windows, caa.Interval{First: first - 1, Last: last - 1})
	}
	return cuts.Build(f.family, f.space, p)
}

type facetFlags struct {
	inequalityFlags
	route          verify.Route
	file           string
	points, asJSON bool
	output         destination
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
	addChoiceFlag(command, &f.route, "method", "how to reach the verdict",
		[]option[verify.Route]{{"auto", verify.Cheapest}, {"enumeration", verify.Enumeration}, {"paths", verify.Paths}})
	command.Flags().BoolVar(&f.points, "points", false, "list affinely independent points that span the face")
	command.Flags().StringVar(&f.file, "file", "", "judge every row of this `file`: .ine, .ieq, or an inequality a line")
	f.output.add(command)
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
	if cut != nil && cut.Check(f.space) != nil {
		command.PrintErrf("caa: this is outside the family's hypotheses: %v\n", cut.Check(f.space))
	}
	bar := progress.New(command.ErrOrStderr(), "judging", progress.Unknown)
	v, err := f.route.Judge(command.Context(), q)
	bar.Close()
	if err != nil {
		return refusal(err)
	}
	report := verdict.NewReport(q, v, f.points)
	report.Prefer(cut)
	return f.output.write(command, func(w io.Writer) error {
		if f.asJSON {
			return writeJSON(w, report)
		}
		report.WriteText(w)
		return nil
	})
}
