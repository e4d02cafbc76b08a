package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"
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
	root.PrintErrf("caa: %v\n", err)
	if !started {
		root.PrintErrf("Run '%s --help' for usage.\n", command.CommandPath())
	}
	if !started || errors.As(err, new(inputError)) {
		return exitBadInput
	}
	return exitFailed
}
