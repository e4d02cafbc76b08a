package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/heuristics"
)

// solveHeuristically never claims an optimum: a bound equal to the value speaks for itself.
func (f *solveFlags) solveHeuristically(ctx context.Context, command *cobra.Command, in *caa.Instance) (branchcut.Result, error) {
	for _, name := range []string{"cuts", "separation", "node-limit", "min-gain", "certificate"} {
		if command.Flags().Changed(name) {
			return branchcut.Result{}, badInputf("--%s needs an exact method, and %s is a heuristic", name, f.method)
		}
	}
	found, err := heuristics.Solve(ctx, in, f.method)
	if errors.Is(err, heuristics.ErrTooLarge) {
		err = badInput(err)
	}
	result := branchcut.Result{Status: branchcut.Feasible, Assignment: found.Assignment, Value: found.Value, Bound: found.Bound}
	if found.Stopped {
		result.Status = branchcut.Interrupted
		if errors.Is(ctx.Err(), context.DeadlineExceeded) {
			result.Status = branchcut.TimeLimit
		}
	}
	return result, err
}
