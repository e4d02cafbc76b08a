package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/heuristics"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
)

// solveHeuristically never claims an optimum: a bound equal to the value speaks for itself.
func (f *solveFlags) solveHeuristically(ctx context.Context, command *cobra.Command, in *caa.Instance) (branchcut.Result, error) {
	if flag := option.FirstGiven(command, "cuts", "separation", "node-limit", "min-gain", "certificate"); flag != "" {
		return branchcut.Result{}, exit.BadInputf("%s needs an exact method, and %s is a heuristic", flag, f.method)
	}
	found, err := heuristics.Solve(ctx, in, f.method)
	result := branchcut.Result{Status: branchcut.Feasible, Assignment: found.Assignment, Value: found.Value, Bound: found.Bound}
	if found.Stopped {
		result.Status = branchcut.Interrupted
		if errors.Is(ctx.Err(), context.DeadlineExceeded) {
			result.Status = branchcut.TimeLimit
		}
	}
	return result, err
}
