package option

import (
	"context"
	"errors"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/branchcut"
)

// A TimeLimit is the value of --time-limit. Zero is none.
type TimeLimit time.Duration

// Add gives the command its --time-limit.
func (t *TimeLimit) Add(command *cobra.Command, usage string) {
	command.Flags().Var(t, "time-limit", usage+", such as 30s or 5m")
}

// Apply returns a context that ends when the time is up.
func (t TimeLimit) Apply(ctx context.Context) (context.Context, context.CancelFunc) {
	if t == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(t))
}

// Type implements pflag.Value.
func (t *TimeLimit) Type() string { return "duration" }

func (t *TimeLimit) String() string {
	if *t == 0 {
		return "0" // which help does not show as a default
	}
	return time.Duration(*t).String()
}

// Set takes a bare number as seconds, as other solvers do.
func (t *TimeLimit) Set(text string) error {
	d, err := time.ParseDuration(text)
	if err != nil {
		d, err = time.ParseDuration(text + "s")
	}
	if err != nil || d < 0 {
		return errors.New("give a time such as 30s, 5m or 1h30m")
	}
	*t = TimeLimit(d)
	return nil
}

// A threadCount is the value of --threads. Zero is one for each core.
type threadCount int

// AddThreads adds --threads.
func AddThreads(command *cobra.Command, threads *int) {
	command.Flags().Var((*threadCount)(threads), "threads", "how many threads work at once (default: one for each core)")
}

func (t *threadCount) Type() string   { return "int" }
func (t *threadCount) String() string { return strconv.Itoa(int(*t)) }

func (t *threadCount) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 || n > branchcut.MaxThreads {
		return errors.New("give a number from 1 to " + strconv.Itoa(branchcut.MaxThreads) + ", or 0 for one for each core")
	}
	*t = threadCount(n)
	return nil
}
