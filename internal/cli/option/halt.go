package option

import (
	"context"
	"time"

	"github.com/spf13/cobra"
)

// grace is how long work may go on after its context has ended: time enough to
// report a partial result, or to read a small input under a tiny limit.
const grace = 300 * time.Millisecond

// Await returns what work does, or the context's error once the context has
// ended and the grace is over. The work is then left to end with the process.
func Await[T any](ctx context.Context, work func() (T, error)) (T, error) {
	return await(ctx, grace, work)
}

func await[T any](ctx context.Context, grace time.Duration, work func() (T, error)) (T, error) {
	var result, none T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return result, err
	case <-time.After(grace):
		return none, ctx.Err()
	}
}

// Start makes the command's context end when the time is up, and returns it.
func (t TimeLimit) Start(command *cobra.Command) (context.Context, context.CancelFunc) {
	ctx, cancel := t.Apply(command.Context())
	command.SetContext(ctx)
	return ctx, cancel
}

// Limited gives --time-limit to a command that has no partial answer, and ends
// it at the limit or at Ctrl-C even in a step that does not watch the context.
func Limited(command *cobra.Command) *cobra.Command {
	var limit TimeLimit
	limit.Add(command, "give up after this long")
	run := command.RunE
	command.RunE = func(command *cobra.Command, args []string) error {
		ctx, cancel := limit.Start(command)
		defer cancel()
		// A little longer, so that a step which gives up can say where it was.
		_, err := await(ctx, grace+grace/3, func() (any, error) { return nil, run(command, args) })
		return err
	}
	return command
}
