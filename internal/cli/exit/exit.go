// Package exit turns a command's error into a message and an exit code.
package exit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/heuristics"
	"github.com/connected-assignment/caa/internal/show/figure"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/internal/study/benchmark"
	"github.com/connected-assignment/caa/internal/study/experiment"
	"github.com/connected-assignment/caa/internal/study/family"
	"github.com/connected-assignment/caa/verify"
)

// The exit codes, which scripts rely on.
const (
	CodeAnswered = 0
	CodeRefuted  = 1
	CodeBadInput = 2
	CodeFailed   = 3
)

// ErrRefuted ends a command that has already printed its refutation.
var ErrRefuted = errors.New("refuted")

// An inputError is the user's to mend.
type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

// BadInput marks err, if there is one, as a fault in the input or the usage.
func BadInput(err error) error {
	if err == nil {
		return nil
	}
	return inputError{err}
}

// BadInputf is BadInput with a formatted message.
func BadInputf(format string, args ...any) error { return BadInput(fmt.Errorf(format, args...)) }

// Execute runs root, prints any error, and returns the exit code.
func Execute(ctx context.Context, root *cobra.Command) int {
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
		return CodeAnswered
	case errors.Is(err, ErrRefuted):
		return CodeRefuted
	}
	root.PrintErrf("caa: %s\n", Explain(err))
	if invalid, ok := errors.AsType[*cuts.InvalidError](err); ok {
		root.PrintErrln()
		verdict.DrawInvalid(root.ErrOrStderr(), invalid)
		return CodeRefuted
	}
	if !started {
		root.PrintErrf("Run '%s --help' for usage.\n", command.CommandPath())
	}
	if !started || isBadInput(err) {
		return CodeBadInput
	}
	return CodeFailed
}

// isBadInput reports whether the user can mend err. A request that is too large is such a fault.
func isBadInput(err error) bool {
	return errors.As(err, new(inputError)) || errors.As(err, new(experiment.Refusal)) || errors.As(err, new(*family.Error)) ||
		slices.ContainsFunc([]error{caa.ErrNotPlain, verify.ErrTooLarge, cuts.ErrTooLarge, figure.ErrTooLarge, heuristics.ErrTooLarge, explore.ErrState, explore.ErrTrivial, benchmark.ErrUsage},
			func(fault error) bool { return errors.Is(err, fault) })
}

// Explain words an error for people, to whom a context means nothing.
func Explain(err error) string {
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return "the time limit was reached"
	case errors.Is(err, context.Canceled):
		return "interrupted"
	}
	return err.Error()
}
