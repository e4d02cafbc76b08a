// Package heuristics finds good assignments without proving them best: H0 to
// H5 of Soares 2016, Chapter 6, the 1/k approximation of its Section 3.3, and
// one of our own, "prices".
//
// Each file follows one algorithm's pseudo-code and states the choices that the
// thesis leaves open. Unless it says otherwise, ties go to the lowest symbol and
// the leftmost position, so the same instance always gets the same assignment.
package heuristics

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/connected-assignment/caa"
)

// ErrTooLarge is wrapped by the error for an instance past a heuristic's limit.
var ErrTooLarge = errors.New("the instance is too large")

// maxSides limits M + N. A very thin matrix needs far more memory than its
// gains do, for tables that take too long to build between looks at the context.
const maxSides = 2_000_000

// A Result is a connected assignment that fills every position.
type Result struct {
	Assignment caa.Assignment
	Value      int64
	// Bound is proved to be no less than the optimum.
	Bound int64
	// Stopped tells that the context ended before the heuristic did. The
	// assignment is then a stand-in, and not the one that the heuristic defines.
	Stopped bool
}

// A heuristic returns a connected assignment, which may have gaps. Once the
// context ends it returns promptly, with the context's error and what it has.
type heuristic struct {
	name string
	run  func(context.Context, *problem) (caa.Assignment, error)
}

func all() []heuristic {
	return []heuristic{
		{"h0", mergeBlocks},
		{"h1", leastPenalty},
		{"h2", greatestAdvantage},
		{"h3", fromRelaxation((*problem).placeInOrder)},
		{"h4", fromRelaxation((*problem).placeGreedily)},
		{"h5", lagrangian},
		{"approx", approximate},
		{"prices", followPrices},
	}
}

// Names lists the heuristics that [Solve] knows.
func Names() []string {
	var names []string
	for _, h := range all() {
		names = append(names, h.name)
	}
	return names
}

// Solve runs the heuristic of that name. A context that ends is not an error:
// see [Result.Stopped]. An instance that is not plain gives [caa.ErrNotPlain].
func Solve(ctx context.Context, in *caa.Instance, name string) (Result, error) {
	if !in.IsPlain() {
		return Result{}, fmt.Errorf("the heuristic %s is %w", name, caa.ErrNotPlain)
	}
	if sides := in.Symbols() + in.Positions(); sides > maxSides {
		return Result{}, fmt.Errorf("%w for a heuristic: M + N is %d, and the limit is %d", ErrTooLarge, sides, maxSides)
	}
	for _, h := range all() {
		if h.name == name {
			return h.solve(ctx, newProblem(in))
		}
	}
	return Result{}, fmt.Errorf("no heuristic is called %q: choose from %s", name, strings.Join(Names(), ", "))
}

func (h heuristic) solve(ctx context.Context, p *problem) (Result, error) {
	var a caa.Assignment
	err := ctx.Err()
	if err == nil {
		a, err = h.run(ctx, p)
	}
	stopped := err != nil && errors.Is(err, ctx.Err())
	if stopped {
		a = p.standIn(a)
	} else if err != nil {
		return Result{}, fmt.Errorf("%s: %w", h.name, err)
	}
	value, err := p.Value(p.fill(a))
	if err != nil {
		return Result{}, fmt.Errorf("%s went wrong: %w", h.name, err)
	}
	return Result{Assignment: a, Value: value, Bound: p.provenBound(), Stopped: stopped}, nil
}

// standIn returns the better of an unfinished assignment, if there is one, and
// one that takes no time to find.
func (p *problem) standIn(unfinished caa.Assignment) caa.Assignment {
	quick := p.fill(p.bestLeads())
	if unfinished != nil && p.total(p.fill(unfinished)) > p.total(quick) {
		return unfinished
	}
	return quick
}
