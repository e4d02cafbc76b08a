package cli

import (
	"cmp"
	"io"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/show/figure"
	"github.com/connected-assignment/caa/internal/show/story"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/separation"
	"github.com/connected-assignment/caa/verify"
)

func newDraw() *cobra.Command {
	command := &cobra.Command{
		Use:   "draw",
		Short: "Draw an assignment, a fractional solution or an inequality as SVG or TikZ",
		Long: `Draw a figure for slides or a paper. TikZ output is a tikzpicture for \input, and
needs only \usepackage{tikz}. For the conflict graph, see caa graph --format.`,
		Example: `  caa draw assignment gains.csv -o best.svg
  caa draw assignment frame.csv --grid 4x6 -o frame.svg
  caa draw fractional gains.csv --violated 5.6 -o cut.tex
  caa draw inequality -m 3 -n 4 --family 5.6 --symbols 1,2 --window 1..3 -o window.svg`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return exit.BadInputf("say what to draw: assignment, fractional or inequality")
		},
	}
	command.AddCommand(newDrawAssignment(), option.Limited(newDrawFractional()), option.Limited(newDrawInequality()))
	return command
}

// drawing gives a command the flags of a figure, and makes it write what draw returns.
func drawing(command *cobra.Command, draw func(args []string) (*figure.Drawing, error)) *cobra.Command {
	var format string
	var output stream.Destination
	stream.AddFormat(command, &format, "svg", "tikz")
	output.Add(command)
	command.RunE = func(_ *cobra.Command, args []string) error {
		format = output.Format(command, format, map[string]string{".tex": "tikz", ".tikz": "tikz"})
		d, err := draw(args)
		if err != nil {
			return err
		}
		return output.Write(command, func(w io.Writer) error { return writeFigure(w, format, d) })
	}
	return command
}

func newDrawFractional() *cobra.Command {
	var input inputFlags
	var families []string
	var violated string
	command := &cobra.Command{
		Use:   "fractional FILE",
		Short: "Draw the LP optimum of formulation X as stacked intervals",
		Long: `Draw the LP optimum of formulation X, once the families of --cuts have tightened it.
Each interval is as thick as its value.`,
		Example: "  caa draw fractional gains.csv --violated 5.6 -o cut.svg",
		Args:    cobra.ExactArgs(1),
	}
	option.AddCuts(command, &families)
	command.Flags().StringVar(&violated, "violated", "none", "draw over it the most violated cut of this `family`, as --cuts names one")
	option.Complete(command, "violated", append(separation.Families(), "none"))
	input.add(command)
	return drawing(command, func(args []string) (*figure.Drawing, error) {
		in, err := input.read(command, args[0])
		if err != nil {
			return nil, err
		}
		if err := figure.CheckInstance(in); err != nil {
			return nil, err
		}
		chosen, err := openCuts(command, families)
		if err != nil {
			return nil, err
		}
		lp, err := branchcut.BoundWith(command.Context(), in, chosen.builtIn, chosen.own)
		if err != nil {
			return nil, err
		}
		cut, err := mostViolated(command, violated, polytope.Space{M: in.Symbols(), N: in.Positions()}, lp.Point)
		if err != nil {
			return nil, err
		}
		return figure.Fractional(in, lp.Point, cut, "LP bound "+story.Amount(in, lp.Bound))
	})
}

// mostViolated returns nil if the family is "none", or has no cut that x violates.
func mostViolated(command *cobra.Command, family string, space polytope.Space, x polytope.Point) (cuts.Cut, error) {
	items, err := option.ParseCuts(family)
	if err != nil || len(items) == 0 {
		return nil, exit.BadInput(err)
	}
	chosen, err := openCuts(command, items)
	if err != nil {
		return nil, err
	}
	separators, err := separation.Open(chosen.builtIn, separation.Exact, chosen.own)
	if err != nil {
		return nil, err
	}
	var found []cuts.Cut
	for _, s := range separators {
		more, err := s.Find(command.Context(), space, x, math.MaxInt)
		if found = append(found, more...); err != nil {
			return nil, err
		}
	}
	if len(found) == 0 {
		command.PrintErrf("caa: no violated cut of family %s was found, so none is drawn\n", family)
		return nil, command.Context().Err()
	}
	byViolation := func(a, b cuts.Cut) int { return cmp.Compare(cuts.Violation(a, x), cuts.Violation(b, x)) }
	return slices.MaxFunc(found, byViolation), command.Context().Err()
}

func newDrawInequality() *cobra.Command {
	var f inequalityFlags
	var layout layoutFlags
	var judged bool
	command := &cobra.Command{
		Use:   "inequality -m M {-n N | --grid RxC | --graph GRAPH} [INEQUALITY]",
		Short: "Draw an inequality as a triangle of coefficients for each symbol",
		Long: `Draw an inequality, given as for caa facet. In each symbol's triangle an interval
stands above its middle, as high as it is long. On a grid or a graph, each symbol
gets a copy of that.`,
		Example: "  caa draw inequality -m 2 -n 3 '2 x[1,1..2] + x[2,3..3] <= 2' --verdict",
	}
	layout.addWithSize(command, &f.space)
	f.addFamily(command)
	command.Flags().BoolVar(&judged, "verdict", false, "add the verdict, and frame a counterexample's variables")
	return drawing(command, func(args []string) (*figure.Drawing, error) {
		g, err := layout.readForPolytope(command, f.space.N)
		if err != nil {
			return nil, err
		} else if g != nil {
			f.space.N = g.Vertices()
		}
		q, _, err := f.read(command, args)
		if err != nil {
			return nil, err
		} else if f.list != nil {
			return nil, exit.BadInputf("a picture takes one inequality, not %d; --parameters chooses a member of a script", len(f.list))
		} else if g != nil {
			return drawOnGraph(command.Context(), g, q, judged)
		}
		if plain, err := figure.Inequality(q, nil, ""); err != nil || !judged {
			return plain, err
		}
		v, err := verify.Judge(command.Context(), q)
		if err != nil {
			return nil, err
		}
		return figure.Inequality(q, v.Counterexample, verdict.NewReport(q, v, false).Summary())
	})
}

// writeFigure writes a drawing in the format "svg" or "tikz".
func writeFigure(w io.Writer, format string, drawing *figure.Drawing) error {
	if format == "tikz" {
		return drawing.WriteTikZ(w)
	}
	return drawing.WriteSVG(w)
}
