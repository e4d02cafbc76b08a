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

func stopped(ctx context.Context) answer {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return answer{status: branchcut.TimeLimit, bound: math.Inf(1)}
	}
	return answer{status: branchcut.Interrupted, bound: math.Inf(1)}
}

// result checks an answer in integers.
func (j *Job) result(a answer) (r Result, err error) {
	r = Result{Status: a.status, Nodes: a.nodes, Assignment: caa.NewAssignment(j.in.Positions())}
	if a.values != nil {
		if r.Assignment, err = j.model.Assignment(a.values); err != nil {
			return r, err
		}
	}
	if err := j.in.CheckMinGain(r.Assignment, j.options.MinGain); err != nil {
		return r, err
	}
	if j.options.MinGain <= 0 {
		if slices.Max(r.Assignment) == caa.Empty {
			r.Assignment[0] = 0
		}
		primal.Fill(j.in, r.Assignment)
	}
	if r.Value, err = j.in.Value(r.Assignment); err != nil {
		return r, err
	}
	if a.status == branchcut.Optimal {
		a.bound = a.objective
		if a.values == nil || math.Abs(float64(r.Value)-a.objective) > 0.5+1e-5*a.objective {
			return r, fmt.Errorf("it claims the optimum %v, but its assignment leads to %d", a.objective, r.Value)
		}
	}
	r.Bound = max(r.Value, int64(min(a.bound*(1+j.solver.tolerance)+1e-3, float64(bestOfEachPosition(j.in)))))
	if r.Status == branchcut.Optimal && r.Bound > r.Value {
		r.Status = branchcut.Feasible
	}
	return r, nil
}

// bestOfEachPosition is the bound that needs no solver.
func bestOfEachPosition(in *caa.Instance) (total int64) {
	best := make([]int64, in.Positions())
	for i := range in.Symbols() {
		for j, gain := range in.Row(i) {
			total, best[j] = total+max(0, gain-best[j]), max(gain, best[j])
		}
	}
	return total
}
