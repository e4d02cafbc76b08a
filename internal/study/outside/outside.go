// Package outside solves a model with another program, and checks the
// assignment that comes back.
package outside

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/formulation"
)

// ErrNoModel is wrapped by the error for an instance that cannot be written out.
var ErrNoModel = errors.New("no model for an outside solver")

// Options shape a run. Zero values mean no limit, and the program's own choice of threads.
type Options struct {
	MinGain   int64
	NodeLimit int64
	Threads   int
}

// A Result is a checked assignment, and the other program's bound.
type Result struct {
	// Optimal and Infeasible are the other program's claims, made in floating point.
	// Where its tolerance is a whole unit of gain or more, Optimal counts as Feasible.
	Status       branchcut.Status
	Value, Bound int64
	Assignment   caa.Assignment // nil if none is known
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

// grace is how long after a deadline or an interrupt a solver may still hand in what it has.
const grace = 700 * time.Millisecond

// Solve runs a solver until it is done or ctx ends. It leaves no process and no files.
func (s Solver) Solve(ctx context.Context, in *caa.Instance, options Options) (result Result, err error) {
	job, err := s.Prepare(ctx, in, options)
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return (&Job{solver: s, in: in, options: options}).result(answer{status: stopStatus(ctx), bound: math.Inf(1)})
	} else if err != nil {
		return Result{}, err
	}
	defer func() { err = errors.Join(err, job.Close()) }()
	return job.Run(ctx)
}

// Formulation returns the one that suits a general solver best.
func Formulation(in *caa.Instance) formulation.Formulation {
	if in.Graph() != nil || formulation.Compact.Check(in) == nil {
		return formulation.Compact
	}
	return formulation.Flow
}

// Prepare writes the model. The caller must close the job.
func (s Solver) Prepare(ctx context.Context, in *caa.Instance, options Options) (*Job, error) {
	if err := s.Check(options); err != nil {
		return nil, err
	}
	model, err := formulation.NewModel(in, Formulation(in), formulation.ModelOptions{MinGain: options.MinGain, IntegerGains: true})
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNoModel, err)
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
	var log bytes.Buffer
	start := time.Now()
	process, err := j.runAll(ctx, &log)
	elapsed := time.Since(start)

	var a answer
	if err == nil {
		a, err = j.read(log.String())
	}
	if err != nil || a.status == branchcut.Interrupted {
		// Ctrl-C reaches the solver too, and perhaps first.
		select {
		case <-ctx.Done():
		case <-time.After(100 * time.Millisecond):
		}
	}
	var result Result
	if ctx.Err() != nil {
		result, err = j.afterStop(stopStatus(ctx), log.String())
	} else if err != nil {
		return Result{}, fmt.Errorf("%s failed: %w\n%s", j.solver.program, err, lastLines(log.String(), 5))
	} else if result, err = j.result(a); err != nil {
		return Result{}, fmt.Errorf("the answer of %s is wrong: %w", j.solver.program, err)
	}
	result.Process, result.Elapsed = process, elapsed
	return result, err
}

// afterStop returns the most that can be had from a run that was cut short: its
// own answer, or what it had written on the way, or nothing.
func (j *Job) afterStop(status branchcut.Status, log string) (Result, error) {
	// CBC calls a model infeasible if the time runs out in its preprocessing.
	if a, err := j.read(log); err == nil && a.status != branchcut.Infeasible {
		if a.status != branchcut.Optimal {
			a.status = status
		}
		if result, err := j.result(a); err == nil {
			return result, nil
		}
	}
	if j.solver.salvage != nil {
		a := j.solver.salvage(j, log)
		a.status = status
		if result, err := j.result(a); err == nil {
			return result, nil
		}
	}
	return j.result(answer{status: status, bound: math.Inf(1)})
}

// runAll runs the solver's prelude, if it needs one, and then the solver.
func (j *Job) runAll(ctx context.Context, log *bytes.Buffer) (*os.ProcessState, error) {
	if seconds := secondsLeft(ctx); seconds > 0 && j.solver.prelude != nil {
		if process, err := j.run(ctx, j.solver.prelude(seconds), log); err != nil || ctx.Err() != nil {
			return process, cmp.Or(err, ctx.Err())
		}
	}
	arguments, err := j.solver.arguments(j, secondsLeft(ctx))
	if err != nil {
		return nil, err
	}
	return j.run(ctx, arguments, log)
}

// secondsLeft returns 0 if there is no deadline.
func secondsLeft(ctx context.Context) float64 {
	if deadline, ok := ctx.Deadline(); ok {
		return max(time.Until(deadline).Seconds(), 0.001)
	}
	return 0
}

// run kills the program a grace after ctx ends. It knows its deadline, and is told of an interrupt.
func (j *Job) run(ctx context.Context, arguments []string, log *bytes.Buffer) (*os.ProcessState, error) {
	command := exec.Command(j.solver.program, arguments...)
	command.Dir, command.Stdout, command.Stderr, command.WaitDelay = j.folder, log, log, grace/8
	if err := command.Start(); err != nil {
		return nil, err
	}
	defer context.AfterFunc(ctx, func() {
		if stopStatus(ctx) == branchcut.TimeLimit || command.Process.Signal(os.Interrupt) == nil {
			time.Sleep(grace)
		}
		_ = command.Process.Kill() // it may have ended by now
	})()
	err := command.Wait()
	return command.ProcessState, err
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
