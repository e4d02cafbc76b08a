package cli

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/show/figure"
	"github.com/connected-assignment/caa/internal/show/regions"
	"github.com/connected-assignment/caa/internal/text/words"
)

type drawAssignmentFlags struct {
	input inputFlags
	given string
	whole bool
	limit option.TimeLimit
}

func newDrawAssignment() *cobra.Command {
	var f drawAssignmentFlags
	command := &cobra.Command{
		Use:   "assignment FILE",
		Short: "Draw an assignment on an array, a grid, a tree or a graph",
		Long: `Draw an optimal assignment, or a given one: on the heat map of its gains, on the
intervals of a table, or on a grid, a tree or a graph. A large tree is folded, so
that the picture shows where the regions meet and what is recolored.`,
		Example: `  caa draw assignment gains.csv -o best.svg
  caa draw assignment gains.csv --assignment 3,3,2,4,4,4 --format tikz
  caa draw assignment frame.csv --grid 4x6 --shape rectangle -o frame.tex
  caa draw assignment genus.csv --input colors --graph tree.nwk -o tree.svg`,
		Args: cobra.ExactArgs(1),
	}
	command.Flags().StringVar(&f.given, "assignment", "", "the symbol at each position, 0 if empty, or @FILE as for caa check (default: an optimal assignment)")
	command.Flags().BoolVar(&f.whole, "whole", false, "draw every vertex of a large tree or graph")
	f.limit.Add(command, "draw the best assignment found after this long")
	f.input.add(command)
	f.input.graph.addWithShape(command)
	return drawing(command, func(args []string) (*figure.Drawing, error) { return f.draw(command, args[0]) })
}

func (f *drawAssignmentFlags) draw(command *cobra.Command, path string) (*figure.Drawing, error) {
	interrupt := command.Context()
	ctx, cancel := f.limit.Start(command)
	defer cancel()
	if f.whole && f.input.graph.given(command) != "--graph" {
		return nil, exit.BadInputf("--whole needs --graph")
	}
	if err := refuseOnGraph(command, &f.input.graph); err != nil {
		return nil, err
	}
	in, err := f.input.read(command, path)
	if err != nil {
		return nil, err
	}
	if err := figure.CheckInstance(in); err != nil {
		return nil, err
	}
	result, err := f.choose(ctx, command, in)
	if err = cmp.Or(err, interrupt.Err()); err != nil {
		return nil, err
	}
	caption, colouring := "Gain "+in.Format(result.Value), f.input.kind() == caa.InputColors
	if colouring && in.Graph() != nil {
		caption = fmt.Sprintf("%s, %d kept", words.Count(len(regions.Changes(in, result.Assignment)), "recoloring"), result.Value)
	}
	if result.Status == branchcut.Optimal {
		caption += ", optimal"
	}
	if in.Graph() != nil {
		layout, stop := afterGrace(interrupt, ctx)
		defer stop()
		return figure.Regions(layout, regions.New(in, result.Assignment, colouring), f.whole, caption)
	}
	return figure.Assignment(in, result.Assignment, caption)
}

// afterGrace returns a context that ends with interrupt, or a moment after the time limit.
// That is time enough to lay out any graph but one of the largest, drawn whole.
func afterGrace(interrupt, limited context.Context) (context.Context, context.CancelFunc) {
	if deadline, ok := limited.Deadline(); ok {
		return context.WithDeadline(interrupt, deadline.Add(800*time.Millisecond))
	}
	return context.WithCancel(interrupt)
}

// choose returns the assignment that the user gave, or else the best that is found.
func (f *drawAssignmentFlags) choose(ctx context.Context, command *cobra.Command, in *caa.Instance) (result branchcut.Result, err error) {
	if command.Flags().Changed("assignment") {
		if result.Assignment, err = parseAssignment(command, in, f.given); err == nil {
			result.Value, err = in.Value(result.Assignment)
		}
		return result, exit.BadInput(err)
	}
	// One thread, so that the same file always gives the same picture.
	result, err = branchcut.Solve(ctx, in, branchcut.Options{Threads: 1, Progress: progressLog(command.ErrOrStderr(), in)})
	switch {
	case err != nil || result.Assignment != nil:
		return result, err
	case result.Status == branchcut.Infeasible:
		return result, exit.BadInputf("no assignment exists, so there is none to draw")
	}
	return result, exit.BadInputf("no assignment was found within --time-limit, so there is none to draw")
}
