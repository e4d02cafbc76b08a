package family

import (
	"context"
	"errors"
	"fmt"
	"runtime/metrics"
	"strings"
	"time"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/connected-assignment/caa/internal/text/escape"
)

// The budget of one job: loading the file, one call of members or separate, or writing out one member.
const (
	// MaxSteps counts the interpreter's instructions. Writing out gets stepsPerCoefficient more for each one.
	MaxSteps            = 50_000_000
	stepsPerCoefficient = 1000
	// The depth of calls is looked at every stepsPerCheck steps.
	maxDepth, stepsPerCheck = 5000, 1000
	// A built-in function is one step however much it does, so time and memory are watched too.
	maxTime   = 10 * time.Second // for each MaxSteps
	maxMemory = 1 << 30
	// Starlark prints, hashes and freezes a nested value by recursion that cannot be cancelled, and Go
	// dies at 1 GB of stack. Giving up early lets the command end, with its message, before that.
	maxStack       = 100 << 20
	watchPeriod    = 10 * time.Millisecond
	maxScriptBytes = 1 << 20
	maxPrinted     = 10_000 // lines
	// patience is how long a cancelled job may take to stop, before it is left behind.
	patience = 200 * time.Millisecond
)

// run does a job on a thread of its own, which has no files and no network. After one
// fault the script does nothing more, so that an endless one uses up its budget only once.
func (s *Script) run(ctx context.Context, steps uint64, job func(*starlark.Thread) error) error {
	if fault := s.fault.Load(); fault != nil {
		return fault
	}
	thread := &starlark.Thread{
		Print: func(_ *starlark.Thread, text string) { s.print(text) },
		Load: func(*starlark.Thread, string) (starlark.StringDict, error) {
			return nil, errors.New("a script has no access to files")
		},
		OnMaxSteps: func(thread *starlark.Thread) {
			switch {
			case thread.Steps >= steps:
				thread.Cancel(fmt.Sprintf("it has used up its budget of %d steps", steps))
			case thread.CallStackDepth() > maxDepth:
				thread.Cancel(fmt.Sprintf("it nests over %d calls", maxDepth))
			default:
				thread.SetMaxExecutionSteps(thread.Steps + stepsPerCheck)
			}
		},
	}
	thread.SetMaxExecutionSteps(stepsPerCheck)
	done := make(chan error, 1)
	go func() { done <- job(thread) }()
	reason, err := s.watch(ctx, done, time.Duration(float64(maxTime)*float64(steps)/MaxSteps))
	if reason != "" {
		thread.Cancel(reason)
		select {
		case err = <-done:
		case <-time.After(patience):
			err = errors.New(reason)
		}
	}
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return ctx.Err()
	}
	s.fault.CompareAndSwap(nil, s.locate(err))
	return s.fault.Load()
}

// watch returns the job's result, or the reason to stop it.
func (s *Script) watch(ctx context.Context, done <-chan error, limit time.Duration) (reason string, err error) {
	last, spent := time.Now(), time.Duration(0)
	var heapCeiling, stackCeiling uint64
	ticks := time.NewTicker(watchPeriod)
	defer ticks.Stop()
	for {
		select {
		case err := <-done:
			return "", err
		case <-ctx.Done():
			return ctx.Err().Error(), nil
		case <-ticks.C:
		}
		// A long wait for a tick is a process that was suspended, which is not the script's fault.
		last, spent = time.Now(), spent+min(time.Since(last), patience)
		memory := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
		metrics.Read(memory)
		heap, stacks := memory[0].Value.Uint64(), memory[1].Value.Uint64()
		if heapCeiling == 0 {
			heapCeiling = maxMemory + 2*heap // The rest of the program may double between two collections.
			stackCeiling = maxStack + stacks
		}
		switch {
		case stacks > stackCeiling:
			return "it nests its values too deeply", nil
		case heap > heapCeiling:
			return "it has used up its budget of 1 GiB of memory", nil
		case spent > limit:
			return fmt.Sprintf("it has used up its budget of %v", limit.Round(time.Second)), nil
		case s.fault.Load() != nil:
			return "another call has failed", nil
		}
	}
}

func (s *Script) print(text string) {
	s.logMutex.Lock()
	defer s.logMutex.Unlock()
	for line := range strings.SplitSeq(text, "\n") {
		if s.printed++; s.printed <= maxPrinted {
			fmt.Fprintf(s.log, "%s: %s\n", s.Name, escape.Printable(line))
		} else if s.printed == maxPrinted+1 {
			fmt.Fprintf(s.log, "%s: what it prints after %d lines is left out\n", s.Name, maxPrinted)
		}
	}
}

// locate finds the line of a mistake.
func (s *Script) locate(err error) *Error {
	at := func(position syntax.Position, message string) *Error {
		message = strings.TrimPrefix(message, "Starlark computation cancelled: ")
		return &Error{s.Path, int(position.Line), errors.New(escape.Printable(message))}
	}
	if located, ok := errors.AsType[*Error](err); ok {
		return located
	}
	if failure, ok := errors.AsType[syntax.Error](err); ok {
		return at(failure.Pos, failure.Msg+hintFor(failure.Msg))
	}
	if failures, ok := errors.AsType[resolve.ErrorList](err); ok {
		return at(failures[0].Pos, failures[0].Msg)
	}
	if failure, ok := errors.AsType[*starlark.EvalError](err); ok {
		for depth := range failure.CallStack {
			if frame := failure.CallStack.At(depth); frame.Pos.Filename() == s.Path {
				return at(frame.Pos, failure.Msg+hintFor(failure.Msg))
			}
		}
	}
	return at(syntax.Position{}, err.Error())
}

// hintFor helps with the habits of Python that Starlark lacks.
func hintFor(message string) string {
	switch {
	case strings.Contains(message, "does not associate"):
		return "; write a <= b and b <= c"
	case strings.Contains(message, "frozen"):
		return "; parameters and global values cannot change, so work on a copy"
	case strings.HasPrefix(message, "unknown binary op") && strings.Contains(message, "bool"):
		return "; int(x) turns True into 1"
	case strings.HasPrefix(message, "got for"):
		return "; put a generator expression in square brackets"
	case strings.HasPrefix(message, "got '**'"), strings.HasPrefix(message, "got **"):
		return "; Starlark has no power operator, but 1 << k is 2 to the k"
	case strings.HasPrefix(message, "got is"):
		return "; write == or !="
	case strings.HasPrefix(message, "got import"), strings.HasPrefix(message, "got from"):
		return "; a script imports nothing, but has sum, combinations and permutations"
	}
	return ""
}
