package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/files/atomicfile"
	"github.com/connected-assignment/caa/internal/show/atlas"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/internal/text/progress"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

type facetFlags struct {
	inequalityFlags
	layout         layoutFlags
	graph          *caa.Graph // nil for an array
	ms, ns         []int
	route          verify.Route
	proof, format  string
	file           string
	points, asJSON bool
	output         stream.Destination
}

func newFacet() *cobra.Command {
	var f facetFlags
	command := &cobra.Command{
		Use:   "facet {-m M -n N | -m M --grid RxC | -m M --graph GRAPH | FILE} [INEQUALITY]",
		Short: "Decide whether an inequality is valid, and whether it is a facet",
		Long: `Decide, exactly, whether an inequality is valid and whether it is a facet, and if
not, say why not. Type it, pipe it in as "-", or name it with --family.

A variable is x[symbol,first..last], x[symbol,pattern] or z[symbol,position].
Numbers may be negative, decimals or fractions. Any verdict has exit code 0.

On a grid or a graph the variables are z[symbol,position]. With a FILE of points
(.ext or .poi) the polytope is their hull, and the variables are x1, x2 and so on.

-m and -n take ranges. --proof writes the evidence for "caa check --proof", and
-o proof.tex sets it for a paper.`,
		Example: `  caa facet -m 2 -n 3 '2 x[1,1..2] + x[2,3..3] <= 2'
  caa facet -m 10 -n 20 --family 5.6 --symbols 2,3,5,7 --window 6..15
  caa facet -m 3 -n 4 --family 5.4 --symbols 1 --window 2..3 --points
  caa facet -m 3 -n 3 --file facets.ine
  caa facet -m 2..5 -n 3..6 --family 5.6 --symbols 1,2 --window 1..3
  caa facet -m 3 -n 3 --family 5.6 --symbols 1,2 --window 1..3 --proof proof.json
  caa facet -m 2 --grid 2x2 'z[1,1] + z[1,4] - z[1,2] - z[1,3] <= 1'
  caa facet points.ext 'x1 + x2 - x3 <= 1' --proof proof.json`,
		RunE: func(command *cobra.Command, args []string) error { return f.run(command, args) },
	}
	option.DeclareSizes(command, &f.ms, &f.ns)
	f.layout.add(command)
	f.addFamily(command)
	option.AddChoice(command, &f.route, "method", "how to reach the verdict",
		[]option.Choice[verify.Route]{{Name: "auto", Value: verify.Cheapest}, {Name: "enumeration", Value: verify.Enumeration}, {Name: "paths", Value: verify.Paths}})
	command.Flags().BoolVar(&f.points, "points", false, "list affinely independent points that span the face")
	command.Flags().StringVar(&f.file, "file", "", "judge every row of this `file`: .ine, .ieq, or an inequality a line")
	command.Flags().StringVar(&f.proof, "proof", "", "write a proof of the verdict to this `file`")
	stream.AddFormat(command, &f.format, "text", "latex")
	f.output.Add(command)
	addJSONFlag(command, &f.asJSON)
	command.MarkFlagsMutuallyExclusive("format", "json")
	return option.Limited(command)
}

// A candidate is an inequality to judge, with the cut that it was made of, if any.
type candidate struct {
	inequality polytope.Inequality
	cut        cuts.Cut
}

// judge returns the verdict, in the array or on the graph, and its words.
func (f *facetFlags) judge(ctx context.Context, c candidate) (v verify.Verdict, report verdict.Report, err error) {
	if f.graph != nil {
		return judgeOnGraph(ctx, f.graph, c.inequality, f.points)
	}
	if v, err = f.route.Judge(ctx, c.inequality); err == nil {
		report = verdict.NewReport(c.inequality, v, f.points)
		report.Prefer(c.cut)
	}
	return v, report, err
}

// sizes returns those of -m and -n, where a graph may give N.
func (f *facetFlags) sizes(command *cobra.Command) (_ []polytope.Space, err error) {
	if flag := f.layout.given(command); flag != "" {
		if err := option.Refuse(command, flag, "family", "method"); err != nil {
			return nil, err
		} else if len(f.ns) > 1 {
			return nil, exit.BadInputf("with %s, -n is one number: that of the positions", flag)
		}
		if f.graph, err = f.layout.readForPolytope(command, append(f.ns, 0)[0]); err != nil {
			return nil, err
		}
		f.ns = []int{f.graph.Vertices()}
	}
	if len(f.ms) == 0 || len(f.ns) == 0 {
		return nil, exit.BadInputf("give the size with -m and one of -n, --grid and --graph")
	}
	return option.Grid(f.ms, f.ns)
}

func (f *facetFlags) run(command *cobra.Command, args []string) error {
	if !f.asJSON {
		f.format = f.output.Format(command, f.format, map[string]string{".tex": "latex"})
	}
	if f.file == "" && slices.Equal(args, []string{"-"}) || f.file != "" && len(args) == 0 {
		if err := takeSizeFromList(command, cmp.Or(f.file, "-")); err != nil {
			return err
		}
	}
	if err := f.checkProofPath(); err != nil {
		return err
	} else if option.FirstGiven(command, option.M, option.N, "graph", "grid") == "" {
		return f.runPoints(command, args)
	}
	sizes, err := f.sizes(command)
	if err != nil {
		return err
	} else if len(sizes) > 1 {
		return f.runSizes(command, args, sizes)
	}
	if f.space = sizes[0]; f.file != "" {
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
	v, report, err := f.judge(command.Context(), candidate{q, cut})
	bar.Close()
	if err != nil {
		return err
	}
	return errors.Join(f.saveProof(f.proof, report.Inequality, v), f.output.Write(command, func(w io.Writer) error {
		switch {
		case f.asJSON:
			return writeJSON(w, report)
		case f.format == "latex":
			verdict.WriteLaTeX(w, report.Inequality, f.graph, v)
		default:
			if report.WriteText(w); f.graph != nil {
				fmt.Fprint(w, "\n", atlas.Draw(report.Inequality, f.graph))
			}
		}
		return nil
	}))
}

// checkProofPath refuses, before any work is done, a path that cannot take a proof.
func (f *facetFlags) checkProofPath() error {
	switch output := string(f.output); {
	case f.proof == "":
		return nil
	case f.proof == "-":
		return exit.BadInputf("--proof needs a file: stdout has the verdict")
	case strings.EqualFold(filepath.Ext(f.proof), ".tex"):
		return exit.BadInputf("--proof writes JSON; for LaTeX use -o %s", f.proof)
	case filepath.Clean(f.proof) == filepath.Clean(output) || stream.Replaces(f.proof, output):
		return exit.BadInputf("--proof and -o name the same file")
	case stream.Replaces(f.proof, f.family):
		return exit.BadInputf("--proof would overwrite the family, %s", f.family)
	}
	if err := stream.CheckTarget(f.proof); err != nil {
		return exit.BadInputf("--proof: %w", err)
	}
	return nil
}

// saveProof does nothing if the path is empty.
func (f *facetFlags) saveProof(path string, q polytope.Inequality, v verify.Verdict) error {
	if path == "" {
		return nil
	}
	return atomicfile.Write(path, verdict.Proof(q, f.graph, v).Write)
}
