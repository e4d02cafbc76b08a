// Package outside solves the compact model with another program, and checks
// the assignment that comes back.
package outside

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/formulation"
)

// Options shape a run. Zero values mean no limit, and the program's own choice of threads.
type Options struct {
	MinGain   int64
	NodeLimit int64
	Threads   int
}

// A Result is a checked assignment, and the other program's bound.
type Result struct {
	// Optimal is the other program's claim, made in floating point. Where its
	// tolerance is a whole unit of gain or more, the claim counts as Feasible.
	Status       branchcut.Status
	Value, Bound int64
	Assignment   caa.Assignment
	Nodes        int64
	Process      *os.ProcessState // nil if the program never started
	Elapsed      time.Duration    // from the program's start to its end
}

// A Job is a model written out for a solver, in a folder of its own.
type Job struct {
	solver  Solver
	in      *caa.Instance
	options Options
	model   *formulation.Model
	folder  string
}

// The files in a job's folder.
const (
	modelFile    = "model.lp"
	solutionFile = "solution.txt"
)

// grace is how long after a deadline a solver may still hand in what it has.
const grace = 400 * time.Millisecond

// Solve runs a solver until it is done or ctx ends. It leaves no process and no files.
func (s Solver) Solve(ctx context.Context, in *caa.Instance, options Options) (result Result, err error) {
	job, err := s.Prepare(ctx, in, options)
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return (&Job{solver: s, in: in, options: options}).result(stopped(ctx))
	} else if err != nil {
		return Result{}, err
	}
	defer func() { err = errors.Join(err, job.Close()) }()
	return job.Run(ctx)
}

// Prepare writes the model. The caller must close the job.
func (s Solver) Prepare(ctx context.Context, in *caa.Instance, options Options) (*Job, error) {
	if err := s.Check(options); err != nil {
		return nil, err
	}
	model, err := formulation.NewModel(in, formulation.Compact, formulation.ModelOptions{MinGain: options.MinGain, IntegerGains: true})
	if err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp("", "caa-"+s.Name+"-")
	if err != nil {
		return nil, err
	}
	job := &Job{s, in, options, model, folder}
	file, err := os.Create(job.path(modelFile))
	if err == nil {
		err = errors.Join(model.WriteLP(ctx, file), file.Close())
	}
	if err != nil {
		return nil, errors.Join(err, job.Close())
	}
	return job, nil
}

// Close removes the job's files.
func (j *Job) Close() error { return os.RemoveAll(j.folder) }

func (j *Job) path(name string) string { return filepath.Join(j.folder, name) }

// Run runs the solver, and tells it the deadline of ctx.
func (j *Job) Run(ctx context.Context) (Result, error) {
	var seconds float64
	if deadline, ok := ctx.Deadline(); ok {
		seconds = max(time.Until(deadline).Seconds(), 0.001)
	}
	arguments, err := j.solver.arguments(j, seconds)
	if err != nil {
		return Result{}, err
	}
	var log bytes.Buffer
	command := exec.Command(j.solver.program, arguments...)
	command.Dir, command.Stdout, command.Stderr, command.WaitDelay = j.folder, &log, &log, grace/8
	start := time.Now()
	err = run(ctx, command)
	elapsed := time.Since(start)

	var a answer
	if err == nil {
		a, err = j.read(log.String())
	}
	if err != nil {
		// Ctrl-C reaches the solver too, and perhaps first.
		select {
		case <-ctx.Done():
			a, err = stopped(ctx), nil
		case <-time.After(grace / 4):
		}
	}
	if err != nil {
		return Result{}, fmt.Errorf("%s failed: %w\n%s", j.solver.program, err, lastLines(log.String(), 5))
	}
	result, err := j.result(a)
	if err != nil {
		return Result{}, fmt.Errorf("the answer of %s is wrong: %w", j.solver.program, err)
	}
	result.Process, result.Elapsed = command.ProcessState, elapsed
	return result, nil
}

// run kills the command at once if ctx is cancelled, and soon after its deadline.
func run(ctx context.Context, command *exec.Cmd) error {
	if err := command.Start(); err != nil {
		return err
	}
	defer context.AfterFunc(ctx, func() {
		if errors.Is(ctx.Err(), context.DeadlineExceeded) {
			time.Sleep(grace)
		}
		_ = command.Process.Kill() // it may have ended by now
	})()
	return command.Wait()
}

func (j *Job) read(log string) (answer, error) {
	solution, err := os.ReadFile(j.path(solutionFile))
	if err != nil {
		return answer{}, errors.New("it wrote no solution")
	}
	return j.solver.parse(string(solution), log, j.model)
}

func lastLines(text string, count int) string {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	return strings.Join(lines[max(0, len(lines)-count):], "\n")
}
