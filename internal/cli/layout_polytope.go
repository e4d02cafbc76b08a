package cli

import (
	"context"
	"math/big"
	"slices"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/search/subpartition"
	"github.com/connected-assignment/caa/internal/show/figure"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// addWithSize adds -m, and one of -n, --graph and --grid, as required.
func (f *layoutFlags) addWithSize(command *cobra.Command, space *polytope.Space) {
	option.DeclareSize(command, space)
	f.add(command)
	_ = command.MarkFlagRequired(option.M) // This fails only for a flag that is missing.
	command.MarkFlagsOneRequired(option.N, "grid", "graph")
}

// readForPolytope returns the graph that the flags give, or nil for an array. n is the value of -n, or 0.
func (f *layoutFlags) readForPolytope(command *cobra.Command, n int) (*caa.Graph, error) {
	flag := f.given(command)
	if space := command.Flags().Lookup("space"); flag != "" && space != nil && space.Changed && space.Value.String() != polytope.Z.String() {
		return nil, exit.BadInputf("%s has only the Z space, with a variable for each symbol and vertex", flag)
	}
	g, err := f.read(command, n)
	if g != nil && n != 0 && g.Vertices() != n {
		return nil, exit.BadInputf("-n is %d, but %s gives %d positions", n, flag, g.Vertices())
	}
	return g, err
}

func polytopeOn(g *caa.Graph, symbols int) (*subpartition.Polytope, error) {
	p, err := subpartition.New(symbols, g)
	return p, exit.BadInput(err)
}

// inZ refuses an inequality with variables of X, which a graph does not have.
func inZ(q polytope.Inequality) (polytope.Inequality, error) {
	variables := polytope.Z.Dimension(q.Space())
	if len(q.Coefficients()) != variables && slices.ContainsFunc(q.Coefficients(), func(c *big.Int) bool { return c.Sign() != 0 }) {
		return q, exit.BadInputf("on a grid or a graph the variables are z[symbol,position], not x")
	}
	return polytope.NewBigInequality(q.Space(), polytope.Z, q.Coefficients()[:variables], q.RightSide()), nil
}

func judgeOnGraph(ctx context.Context, g *caa.Graph, q polytope.Inequality, withPoints bool) (v verify.Verdict, report verdict.Report, err error) {
	p, err := polytopeOn(g, q.Space().M)
	if err != nil {
		return v, report, err
	} else if q, err = inZ(q); err != nil {
		return v, report, err
	} else if v, err = p.Judge(ctx, q); err != nil {
		return v, report, err
	}
	return v, verdict.OnGraph(p, q, v, withPoints), nil
}

func drawOnGraph(ctx context.Context, g *caa.Graph, q polytope.Inequality, judged bool) (*figure.Drawing, error) {
	if _, err := polytopeOn(g, q.Space().M); err != nil {
		return nil, err
	}
	q, err := inZ(q)
	if err != nil {
		return nil, err
	} else if plain, err := figure.InequalityOnGraph(q, g, nil, ""); err != nil || !judged {
		return plain, err
	}
	v, report, err := judgeOnGraph(ctx, g, q, false)
	if err != nil {
		return nil, err
	}
	return figure.InequalityOnGraph(q, g, v.Counterexample, report.Summary())
}
