package outside

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/internal/search/primal"
)

// An answer is what a solver says, not yet checked.
type answer struct {
	status    branchcut.Status
	values    map[string]float64 // nil if it has no solution
	objective float64
	bound     float64 // +Inf if it gives none
	nodes     int64
}

// stopStatus says why ctx has ended.
func stopStatus(ctx context.Context) branchcut.Status {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return branchcut.TimeLimit
	}
	return branchcut.Interrupted
}

// result checks an answer in integers.
func (j *Job) result(a answer) (r Result, err error) {
	r = Result{Status: a.status, Nodes: a.nodes}
	if a.status == branchcut.Infeasible {
		if !j.in.PlacesAll() {
			err = errors.New("it claims that there is no assignment, but the empty one is allowed")
		}
		return r, err
	}
	if r.Assignment, err = j.assignment(a.values); err != nil {
		return r, err
	}
	if r.Assignment != nil {
		if r.Value, err = j.in.Value(r.Assignment); err != nil {
			return r, err
		}
	}
	if a.status == branchcut.Optimal {
		a.bound = a.objective
		if a.values == nil || math.Abs(float64(r.Value)-a.objective) > 0.5+1e-5*math.Abs(a.objective) {
			return r, fmt.Errorf("it claims the optimum %v, but its assignment leads to %d", a.objective, r.Value)
		}
	}
	claimed := math.Floor(a.bound + j.solver.tolerance*math.Abs(a.bound) + 1e-3)
	if r.Bound = int64(max(-caa.MaxTotal, min(claimed, float64(trivialBound(j.in))))); r.Assignment != nil {
		r.Bound = max(r.Bound, r.Value)
	}
	if r.Status == branchcut.Optimal && r.Bound > r.Value {
		r.Status = branchcut.Feasible
	}
	return r, nil
}

// assignment returns the one that some values stand for, with its empty
// positions filled where that is allowed. It is nil if none is known.
func (j *Job) assignment(values map[string]float64) (a caa.Assignment, err error) {
	if values != nil {
		if a, err = j.model.Assignment(values); err != nil {
			return nil, err
		}
	} else if j.in.PlacesAll() {
		return nil, nil
	} else {
		a = caa.NewAssignment(j.in.Positions())
	}
	if j.in.IsPlain() && j.options.MinGain <= 0 {
		if slices.Max(a) == caa.Empty {
			a[0] = 0
		}
		primal.Fill(j.in, a)
	}
	return a, j.in.CheckMinGain(a, j.options.MinGain)
}

// trivialBound needs no solver: it adds up each position's best gain, or the
// best entry that starts there.
func trivialBound(in *caa.Instance) (total int64) {
	best := make([]int64, in.Positions())
	offer := func(j int, gain int64) { total, best[j] = total+max(0, gain-best[j]), max(gain, best[j]) }
	if in.IsTable() {
		for e := range in.Entries() {
			offer(e.Interval.First, e.Value)
		}
		return total
	}
	for i := range in.Symbols() {
		for j, gain := range in.Row(i) {
			offer(j, gain)
		}
	}
	return total
}
