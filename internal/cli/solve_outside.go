package cli

import (
	"context"
	"errors"
	"os/exec"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/study/outside"
	"github.com/connected-assignment/caa/internal/text/progress"
)

// ownSolver is the value of --solver that runs no other program.
const ownSolver = "caa"

func addSolverFlag(command *cobra.Command, solver *string) {
	names := []string{ownSolver}
	for _, s := range outside.Solvers() {
		names = append(names, s.Name)
	}
	option.AddChoice(command, solver, "solver", "the program that solves; the others get a model, and their answer is not proved in integers", option.Names(names...))
}

// claimant returns the name of the other program, or "" if there is none.
func (f *solveFlags) claimant() string {
	if f.solver == ownSolver {
		return ""
	}
	return f.solver
}

// checkSolver refuses the flags that another program would ignore.
func (f *solveFlags) checkSolver(command *cobra.Command) error {
	if flag := option.FirstGiven(command, "method", "cuts", "separation", "certificate"); flag != "" && f.solver != ownSolver {
		return exit.BadInputf("%s needs caa's own solver, not --solver %s", flag, f.solver)
	}
	return nil
}

func (f *solveFlags) solveOutside(ctx context.Context, command *cobra.Command, in *caa.Instance) (branchcut.Result, error) {
	solver, err := outside.Named(f.solver)
	if err != nil {
		return branchcut.Result{}, exit.BadInput(err)
	}
	options := outside.Options{MinGain: f.options.MinGain, NodeLimit: f.options.NodeLimit, Threads: f.options.Threads}
	if err := solver.Check(options); errors.Is(err, exec.ErrNotFound) {
		return branchcut.Result{}, err
	} else if err != nil {
		return branchcut.Result{}, exit.BadInput(err)
	}
	bar := progress.New(command.ErrOrStderr(), solver.Name, progress.Unknown)
	r, err := solver.Solve(ctx, in, options)
	if bar.Close(); r.Status == branchcut.Feasible {
		command.PrintErrf("caa: %s calls this optimal, but only within its tolerance, which the bound allows for\n", solver.Name)
	}
	if errors.Is(err, outside.ErrNoModel) {
		err = exit.BadInput(err)
	}
	return branchcut.Result{Status: r.Status, Assignment: r.Assignment, Value: r.Value, Bound: r.Bound, Nodes: r.Nodes}, err
}
