package cli

import (
	"context"
	"time"
)

// lastWords is how long a run that has been stopped may still spend on its report.
const lastWords = 300 * time.Millisecond

// within runs work, and gives up on it when ctx ends. It is for steps that cannot
// be interrupted, such as one product of huge numbers, and only for work that writes nothing.
func within[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var result T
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
	case <-time.After(lastWords):
		var none T
		return none, ctx.Err()
	}
}
