package benchmark

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/connected-assignment/caa/internal/study/family"
)

// A timing is what one process cost.
type timing struct {
	seconds float64
	memory  memory
	stopped bool // by the time limit
}

// execute runs a program to its end, and returns what it printed.
func execute(ctx context.Context, program string, arguments ...string) ([]byte, timing, error) {
	var stdout, stderr bytes.Buffer
	command := exec.CommandContext(ctx, program, arguments...)
	command.Stdout, command.Stderr = &stdout, &stderr
	start := time.Now()
	err := command.Run()
	seconds := time.Since(start).Seconds()
	if err != nil {
		return nil, timing{seconds: seconds}, fmt.Errorf("%s %s: %w: %s", program, strings.Join(arguments, " "), err, bytes.TrimSpace(stderr.Bytes()))
	}
	return stdout.Bytes(), timing{seconds: seconds, memory: peakMemory(command.ProcessState)}, nil
}

// A run is the answer of one caa command, and its cost.
type run struct {
	Status       string
	Value, Bound json.Number
	Nodes        int64
	Cuts         map[string]int
	Lines        []family.Line `json:"binding_lines"`
	timing
}

// unread is the status of a run whose time ran out before it had read the instance. It has no value and no bound.
const unread = "unread"

func (b *bench) caa(ctx context.Context, name string, s *sample, flags ...string) (r run, err error) {
	var stdout []byte
	stdout, r.timing, err = execute(ctx, b.Program, slices.Concat([]string{name, s.path, "--json", "--time-limit", b.TimeLimit.String()}, s.flags, flags)...)
	if err == nil {
		err = json.Unmarshal(stdout, &r)
	} else if r.seconds >= b.TimeLimit.Seconds() && strings.Contains(err.Error(), " while reading ") {
		r.Status, err = unread, nil
	}
	if err == nil && r.Status == "interrupted" {
		err = context.Canceled
	}
	r.stopped = r.Status != "optimal" && r.Status != "infeasible"
	return r, err
}

// solve runs "caa solve". A short run is repeated, and the median one counts.
func (b *bench) solve(ctx context.Context, s *sample, flags ...string) (run, error) {
	const mostRuns, enoughSeconds = 9, 0.25
	if b.Threads > 0 && !slices.Contains(flags, "--threads") {
		flags = append(slices.Clip(flags), "--threads", strconv.Itoa(b.Threads))
	}
	shedMemory()
	var runs []run
	for spent := 0.0; len(runs) < mostRuns && (spent < enoughSeconds || len(runs)%2 == 0); {
		r, err := b.caa(ctx, "solve", s, flags...)
		if err != nil || r.Status == unread {
			return r, err
		}
		value, valueErr := s.parse(r.Value)
		bound, boundErr := s.parse(r.Bound)
		if err := cmp.Or(valueErr, boundErr); err != nil {
			return run{}, err
		}
		b.agree(s, strings.Join(append([]string{"caa solve"}, flags...), " "), value, bound)
		runs, spent = append(runs, r), spent+r.seconds
	}
	slices.SortFunc(runs, func(a, b run) int { return cmp.Compare(a.seconds, b.seconds) })
	return runs[len(runs)/2], nil
}

// solveEach returns a measure that solves with each of some lists of flags.
func (b *bench) solveEach(settings ...[]string) func(context.Context, *sample) ([]run, error) {
	return func(ctx context.Context, s *sample) (runs []run, err error) {
		runs = make([]run, len(settings))
		for k := 0; k < len(settings) && err == nil; k++ {
			runs[k], err = b.solve(ctx, s, settings[k]...)
		}
		return runs, err
	}
}
