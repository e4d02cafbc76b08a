package branchcut

import (
	"context"
	"errors"
	"fmt"
	"runtime"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/search/branchprice"
)

// checkOnGraph refuses the options that speak of intervals.
func (o Options) checkOnGraph(in *caa.Instance) error {
	var option string
	switch {
	case o.Method != "" && o.Method != Auto:
		option = fmt.Sprintf("the method %s", o.Method)
	case len(o.Cuts) > 0 || len(o.Separators) > 0:
		option = "a family of cuts"
	case o.MinGain > 0:
		option = "a minimum gain"
	case o.Observe != nil:
		option = "observing the steps"
	case in.Lengths() != nil:
		option = "a list of lengths"
	case in.PlacesAll():
		option = "placing all symbols"
	default:
		return nil
	}
	return fmt.Errorf("%s is for arrays, and the instance is on a graph", option)
}

// solveOnGraph is Solve by branch-and-price.
func solveOnGraph(ctx context.Context, in *caa.Instance, options Options) (Result, error) {
	if err := options.checkOnGraph(in); err != nil {
		return Result{}, err
	}
	if array, order := certificate.AlongPath(in); array != nil {
		return solveOnPath(ctx, in, array, order, options)
	}
	options.Cuts = []string{}
	run, err := newRun(options)
	if err != nil {
		return Result{}, err
	}
	s := branchprice.New(in, branchprice.Options{Threads: run.Threads, Count: &run.count, Certificate: run.Certificate})
	run.onGraph = s
	stop := run.reportProgress()
	s.Run(ctx)
	stop()

	result := run.result(ctx)
	result.Assignment, result.Value, result.Bound = s.Assignment(), s.Value(), s.Bound()
	result.LPBound, result.LPSolved, result.RootBound = s.LPBound, s.LPSolved, s.LPBound
	if s.ByLabels {
		result.LabelNodes = 1
	}
	if s.LPBound < float64(result.Value)*(1-1e-9) {
		return Result{}, errors.New("internal error: an assignment is worth more than the bound")
	}
	if result.Value == result.Bound {
		result.Status, result.proof = Optimal, s.Proof()
	}
	return result, nil
}

// solveOnPath uses the array solver, since every shape on a path is an interval.
func solveOnPath(ctx context.Context, in, array *caa.Instance, order []int, options Options) (Result, error) {
	options.Cuts = nil // none can be named on a graph, so take the usual ones
	result, err := Solve(ctx, array, options)
	if err != nil {
		return Result{}, err
	}
	a := make(caa.Assignment, len(order))
	for j, v := range order {
		a[v] = result.Assignment[j]
	}
	if result.Assignment = a; result.proof != nil {
		result.proof.Assignment = a
		result.proof.BindToGraph(in)
	}
	return result, nil
}

func boundOnGraph(ctx context.Context, in *caa.Instance, options Options) (Relaxation, error) {
	if err := options.checkOnGraph(in); err != nil {
		return Relaxation{}, err
	}
	relaxation, err := branchprice.Relax(ctx, in, runtime.GOMAXPROCS(0))
	return Relaxation{Bound: relaxation.Bound}, err
}
