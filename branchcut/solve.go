// Package branchcut solves Connected Assignment in Arrays to proven optimality.
//
// Floating point only suggests multipliers. Every column that is ruled out and
// every node that is pruned rests on a bound recomputed from them in integers.
// docs/solver.md describes the method, and docs/graphs.md that for instances
// from [caa.Instance.OnGraph], which are solved by branch-and-price.
package branchcut

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/search/presolve"
	"github.com/connected-assignment/caa/internal/search/primal"
)

// A Status says how a run ended.
type Status string

// The ways in which a run ends.
const (
	// Optimal means that Value is proved equal to Bound.
	Optimal Status = "optimal"
	// Feasible means that the proof would need more columns than memory allows.
	Feasible Status = "feasible"
	// TimeLimit means that the context's deadline passed.
	TimeLimit Status = "time-limit"
	// NodeLimit means that Options.NodeLimit was reached.
	NodeLimit Status = "node-limit"
	// Infeasible means that no assignment exists, which is proved like an optimum.
	Infeasible Status = "infeasible"
	// Interrupted means that the context was cancelled.
	Interrupted Status = "interrupted"
)

// A Result is the best assignment found and a true bound, however the run ended.
// Gains are in the instance's integers.
type Result struct {
	Status Status
	// Assignment fills every position of a plain instance, unless no symbol can reach the
	// minimum gain. Where all symbols must be placed and no way is known, it is nil and Value is 0.
	Assignment caa.Assignment
	Value      int64
	// Bound is at least the optimum.
	Bound int64
	// LPBound is the optimum of the linear relaxation, after presolve, if
	// LPSolved. Otherwise it is the best bound on that optimum which was found.
	LPBound  float64
	LPSolved bool
	// RootBound is the bound before branching, after cuts and fixing.
	RootBound float64
	Nodes     int64
	// LabelNodes counts the nodes that labels closed.
	LabelNodes int64
	// Cuts counts the cuts added, for each family in use.
	Cuts map[string]int

	proof *certificate.File
}

// ErrNoCertificate is the error of [Result.WriteCertificate] for a run that
// lacked Options.Certificate, or met a limit before its proof was complete.
var ErrNoCertificate = errors.New("the run has no certificate")

// WriteCertificate writes a proof of optimality that package verify can check.
func (r Result) WriteCertificate(w io.Writer) error {
	if r.proof == nil {
		return ErrNoCertificate
	}
	return r.proof.Write(w)
}

// Solve finds an assignment of the largest gain. A time limit is a deadline on
// ctx. A limit reached is a result: the only errors are faults in the options,
// and in the cuts of Options.Separators.
// The value of a finished run never depends on the number of threads, and a run
// on one thread repeats exactly.
func Solve(ctx context.Context, in *caa.Instance, options Options) (Result, error) {
	if in.Graph() != nil {
		return solveOnGraph(ctx, in, options)
	}
	run, err := newRun(options)
	if err != nil {
		return Result{}, err
	}
	parts := []presolve.Part{presolve.Whole(in)}
	if options.Observe == nil && ctx.Err() == nil {
		if parts, run.certain, err = presolve.Split(ctx, in, options.MinGain); err != nil {
			return Result{}, err
		}
	}
	// Every part gets an assignment and a bound before any part gets a search.
	for _, part := range parts {
		run.searches = append(run.searches, newSearch(run, part.Instance))
	}
	stop := run.reportProgress()
	watched, fault := watch(ctx, run.families)
	for _, s := range run.searches {
		s.start(watched)
	}
	for _, s := range run.searches {
		s.finish(watched)
	}
	stop()
	if err := fault(); err != nil {
		return Result{}, err
	}

	return run.conclude(ctx, in, parts)
}

// conclude joins the parts' assignments, and says what is proved of the whole.
func (r *run) conclude(ctx context.Context, in *caa.Instance, parts []presolve.Part) (result Result, err error) {
	result = r.result(ctx)
	for _, s := range r.searches {
		if s.incumbent != nil {
			continue
		}
		if s.isSolved() {
			result = Result{Status: Infeasible, Nodes: result.Nodes, LabelNodes: result.LabelNodes, Cuts: result.Cuts}
			result.proof, err = r.certificate(in, parts, nil)
		}
		return result, err
	}
	result.Assignment = caa.NewAssignment(in.Positions())
	for k, part := range parts {
		part.Restore(r.searches[k].incumbent, result.Assignment)
	}
	if in.IsPlain() {
		if len(parts) == 0 && r.MinGain == 0 {
			result.Assignment[0] = 0
		}
		primal.Fill(in, result.Assignment)
	}
	if result.Value, err = in.Value(result.Assignment); err != nil {
		return Result{}, err
	}
	if result.Value > result.Bound {
		return Result{}, errors.New("internal error: an assignment is worth more than the bound")
	}
	if result.Value == result.Bound {
		result.Status = Optimal
		if r.Certificate {
			result.proof, err = r.certificate(in, parts, result.Assignment)
		}
	}
	return result, err
}

// Progress is the state of a run under way.
type Progress struct {
	Elapsed      time.Duration
	Nodes        int64
	Cuts         int
	Value, Bound int64
	// Unplaced is true, and Value 0, while no assignment is known that places all symbols as it must.
	Unplaced bool
	// Done is a rough estimate of the share of the work that is done, were Value the optimum.
	Done float64
}
