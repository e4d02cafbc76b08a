package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/heuristics"
	"github.com/connected-assignment/caa/internal/show/figure"
	"github.com/connected-assignment/caa/internal/study/benchmark"
	"github.com/connected-assignment/caa/internal/study/experiment"
	"github.com/connected-assignment/caa/verify"
)

const (
	exitAnswered = 0
	exitRefuted  = 1
	exitBadInput = 2
	exitFailed   = 3
)

// errRefuted ends a command that has already printed its refutation.
var errRefuted = errors.New("refuted")

// An inputError is the user's to mend.
type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

// badInput marks err, if there is one, as a fault in the input or the usage.
func badInput(err error) error {
	if err == nil {
		return nil
	}
	return inputError{err}
}

func badInputf(format string, args ...any) error { return badInput(fmt.Errorf(format, args...)) }

// execute runs root, prints any error, and returns the exit code.
func execute(ctx context.Context, root *cobra.Command) int {
	// Whatever fails before a command starts is a fault in its flags or arguments.
	started := false
	root.PersistentPreRunE = func(command *cobra.Command, _ []string) error {
		err := errors.Join(command.ValidateRequiredFlags(), command.ValidateFlagGroups())
		started = err == nil
		return err
	}
	command, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exitAnswered
	case errors.Is(err, errRefuted):
		return exitRefuted
	}
	root.PrintErrf("caa: %s\n", explain(err))
	if !started {
		root.PrintErrf("Run '%s --help' for usage.\n", command.CommandPath())
	}
	if !started || isBadInput(err) {
		return exitBadInput
	}
	return exitFailed
}

// isBadInput reports whether the user can mend err. A request that is too large is such a fault.
func isBadInput(err error) bool {
	return errors.As(err, new(inputError)) || errors.As(err, new(experiment.Refusal)) ||
		slices.ContainsFunc([]error{verify.ErrTooLarge, figure.ErrTooLarge, heuristics.ErrTooLarge, explore.ErrState, explore.ErrTrivial, benchmark.ErrUsage},
			func(fault error) bool { return errors.Is(err, fault) })
}

// explain words an error for people, to whom a context means nothing.
func explain(err error) string {
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return "the time limit was reached"
	case errors.Is(err, context.Canceled):
		return "interrupted"
	}
	return err.Error()
}
