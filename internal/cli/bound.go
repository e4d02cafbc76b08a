package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"runtime"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/formulation"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/search/branchprice"
	"github.com/connected-assignment/caa/internal/study/family"
	"github.com/connected-assignment/caa/internal/text/progress"
	"github.com/connected-assignment/caa/internal/text/words"
)

type boundFlags struct {
	input        inputFlags
	formulations []string
	cuts         []string
	timeLimit    option.TimeLimit
	asJSON       bool
}

// A boundRow is the LP bound of one formulation.
type boundRow struct {
	Formulation formulation.Formulation `json:"formulation"`
	// Status is "optimal" once the LP is solved and no cut is found. A loop of
	// cuts that is stopped still has a bound, and an LP that is "infeasible" has none.
	Status  branchcut.Status `json:"status"`
	Bound   *json.Number     `json:"bound"`
	Cuts    map[string]int   `json:"cuts"`
	Size    formulation.Size `json:"size"`
	Seconds float64          `json:"seconds"`
	// Generated is true if Size counts only the variables that were needed.
	Generated bool `json:"generated,omitempty"`
	// Work counts the cuts with a positive multiplier, for each line of a list that has some.
	Work []family.Line `json:"binding_lines,omitempty"`

	families chosenCuts
	value    float64
}

func newBound() *cobra.Command {
	f := boundFlags{formulations: []string{string(formulation.X)}}
	command := &cobra.Command{
		Use:   "bound FILE",
		Short: "Give the LP bound of a formulation, with or without cuts",
		Long: `Give the optimum of a formulation's linear relaxation, in floating point.

With --cuts, formulation x is tightened until no cut of those families is found,
by exact separation where there is one. Several formulations stand side by side.
On a grid or a graph, x has a variable for each symbol and shape.`,
		Example: `  caa bound gains.csv --cuts 5.4,5.6
  caa bound gains.csv --formulation all
  caa bound gains.csv --grid 4x6 --shape rectangle`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error { return f.run(command, args[0]) },
	}
	var names []string
	for _, each := range allFormulations() {
		names = append(names, string(each))
	}
	option.AddNameList(command, &f.formulations, "formulation", "the models", append(names, "all"))
	option.AddCuts(command, &f.cuts)
	f.timeLimit.Add(command, "stop after this long")
	f.input.add(command)
	f.input.graph.addWithShape(command)
	addJSONFlag(command, &f.asJSON)
	return command
}

func (f *boundFlags) run(command *cobra.Command, path string) error {
	ctx, cancel := f.timeLimit.Start(command)
	defer cancel()
	if err := refuseOnGraph(command, &f.input.graph); err != nil {
		return err
	}
	chosen, err := openCuts(command, f.cuts)
	if err != nil {
		return err
	}
	in, err := f.input.read(command, path)
	if err != nil {
		return err
	}
	rows, err := f.plan(in, chosen)
	if err != nil {
		return exit.BadInput(err)
	}
	bar := progress.New(command.ErrOrStderr(), "bound", progress.Unknown)
	for k := range rows {
		bar.Note(rows[k].name())
		if err = rows[k].solve(ctx, in); err != nil {
			break
		}
	}
	if bar.Close(); err != nil {
		return err
	}
	if !f.asJSON {
		return writeBounds(command.OutOrStdout(), rows)
	}
	// The keys of the least bound stand at the top.
	least := slices.MinFunc(rows, func(a, b boundRow) int { return cmp.Compare(a.value, b.value) })
	return printJSON(command, struct {
		boundRow
		Bounds []boundRow `json:"bounds"`
	}{least, rows})
}

func allFormulations() []formulation.Formulation { return append(formulation.All(), formulation.Flow) }

// suitedTo returns what "all" stands for.
func suitedTo(in *caa.Instance) []formulation.Formulation {
	if in.IsPlain() {
		return formulation.All()
	} else if in.Graph() != nil {
		return []formulation.Formulation{formulation.X, formulation.Compact}
	}
	return slices.DeleteFunc(allFormulations(), func(f formulation.Formulation) bool { return f.Check(in) != nil })
}

// plan returns a row for each formulation, and one more for x with cuts.
func (f *boundFlags) plan(in *caa.Instance, chosen chosenCuts) (rows []boundRow, err error) {
	for _, name := range f.formulations {
		chosen := []formulation.Formulation{formulation.Formulation(name)}
		if chosen[0] == "all" {
			chosen = suitedTo(in)
		}
		for _, each := range chosen {
			rows = append(rows, boundRow{Formulation: each})
		}
	}
	withCuts := boundRow{Formulation: formulation.X, families: chosen}
	switch {
	case len(f.cuts) == 0:
		return rows, nil
	case !slices.ContainsFunc(rows, func(r boundRow) bool { return r.Formulation == formulation.X }):
		return nil, errors.New("--cuts tightens formulation x, so add that to --formulation")
	case len(rows) == 1:
		return []boundRow{withCuts}, nil
	}
	return append(rows, withCuts), nil
}

func (r *boundRow) solve(ctx context.Context, in *caa.Instance) (err error) {
	start := time.Now()
	r.Generated = in.Graph() != nil && r.Formulation == formulation.X
	if r.Size, err = formulation.SizeOf(in, r.Formulation); err != nil && !r.Generated {
		return exit.BadInput(err)
	}
	r.Cuts = map[string]int{}
	known := false
	switch {
	case r.Generated:
		var relaxation branchprice.Relaxation
		relaxation, err = branchprice.Relax(ctx, in, runtime.GOMAXPROCS(0))
		r.value, known = relaxation.Bound, true
		r.Size = formulation.Size{Variables: float64(relaxation.Columns), Rows: float64(in.Symbols() + in.Positions()), Nonzeros: float64(relaxation.Nonzeros)}
	case len(r.families.names) == 0:
		r.value, err = formulation.Bound(ctx, in, r.Formulation)
	default:
		var relaxation branchcut.Relaxation
		relaxation, err = branchcut.BoundWith(ctx, in, r.families.builtIn, r.families.own)
		r.value, known = relaxation.Bound, relaxation.Point != nil
		for _, name := range r.families.names {
			r.Cuts[name] = 0
		}
		for _, cut := range relaxation.Cuts {
			r.Cuts[cut.Family()]++
		}
		r.Work = family.Work(relaxation.Binding)
	}
	switch {
	case err == nil:
		r.Status, known = branchcut.Optimal, true
	case errors.Is(err, branchcut.ErrInfeasible):
		r.Status, r.value, r.Seconds = branchcut.Infeasible, math.Inf(-1), time.Since(start).Seconds()
		return nil
	case errors.Is(err, context.DeadlineExceeded):
		r.Status = branchcut.TimeLimit
	case errors.Is(err, context.Canceled):
		r.Status = branchcut.Interrupted
	default:
		return err
	}
	if r.Seconds = time.Since(start).Seconds(); known {
		r.Bound = new(formatBound(in, r.value))
	} else {
		r.value = math.Inf(1)
	}
	return nil
}

func (r *boundRow) name() string {
	if len(r.families.names) == 0 {
		return string(r.Formulation)
	}
	return fmt.Sprintf("%s with %s", r.Formulation, strings.Join(r.families.names, ","))
}

func writeBounds(w io.Writer, rows []boundRow) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "formulation\tLP bound\tvariables\trows\tseconds")
	for _, r := range rows {
		bound, size := "unknown", fmt.Sprintf("%.0f", r.Size.Rows)
		if r.Bound != nil {
			bound = r.Bound.String()
		}
		if r.Status == branchcut.Infeasible {
			bound = string(r.Status)
		} else if r.Status != branchcut.Optimal {
			bound += fmt.Sprintf(" (%s)", r.Status)
		}
		for _, name := range r.families.names {
			size += fmt.Sprintf(" + %d of %s", r.Cuts[name], name)
		}
		variables := fmt.Sprintf("%.0f%s", r.Size.Variables, map[bool]string{true: " generated"}[r.Generated])
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%.3f\n", r.name(), bound, variables, size, r.Seconds)
	}
	if err := table.Flush(); err != nil {
		return err
	}
	for _, line := range rows[len(rows)-1].Work {
		fmt.Fprintf(w, "%s, line %d: %s with a positive multiplier\n", line.Family, line.Line, words.Count(line.Cuts, "cut"))
	}
	return nil
}
