// Package branchprice solves instances on graphs by branch-and-price.
//
// The LP has a column for each symbol and shape, and only suggests prices.
// Package shapes turns them into a bound in integers, on which every prune
// rests. docs/graphs.md describes the method.
package branchprice

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/shapes"
	"github.com/connected-assignment/caa/internal/search/tree"
)

// Options steer a [Search].
type Options struct {
	Threads int
	Count   *tree.Count
	// Certificate records the tree for [Search.Proof].
	Certificate bool
	Tuning      *Tuning // nil for the usual
}

// A Search solves one instance. Value and Bound may be called while it runs.
type Search struct {
	*shapes.Problem
	Options
	// LPBound is the root's bound in units of gain, and the LP's optimum if LPSolved.
	LPBound  float64
	LPSolved bool
	// ByLabels is true if the dynamic programme has ended the search.
	ByLabels bool

	step int64 // the least rise of the value that matters, times Scale

	mutex     sync.Mutex // guards incumbent
	incumbent caa.Assignment
	best      atomic.Int64 // the incumbent's value
	upper     atomic.Int64 // no assignment is worth more, unless the incumbent is

	tree        tree.Tree[*node]
	pseudocosts pseudocosts
	proof       *proof
	labels      labelling
	stop        context.CancelFunc // nil while only the LP is wanted
}

// New returns a search that already has an assignment and a bound.
func New(in *caa.Instance, options Options) *Search {
	options.Tuning = cmp.Or(options.Tuning, defaultTuning())
	s := &Search{Problem: shapes.NewProblem(in), Options: options}
	s.LPBound, s.incumbent = float64(s.Total), caa.NewAssignment(s.N)
	s.step = s.Scale
	s.upper.Store(s.Total)
	s.best.Store(-1)
	s.offer(oneSymbol(s.Problem))
	if in.Shape() == caa.ShapeConnected {
		s.offer(bestSymbols(s.Problem))
	} else {
		s.offer(bestCells(s.Problem))
	}
	return s
}

// A Relaxation is the LP with a column for each symbol and shape.
type Relaxation struct {
	// Bound is its optimum in units of gain, or a bound on that if the run was stopped.
	Bound float64
	// Columns and Nonzeros are those of the LP at the end.
	Columns, Nonzeros int
}

// Relax solves the root's LP to the end. If ctx ends first, it returns ctx's error as well.
func Relax(ctx context.Context, in *caa.Instance, threads int) (Relaxation, error) {
	s := New(in, Options{Threads: threads})
	s.step = 1
	w := s.newWorker(0)
	if w.pricer == nil && s.Value() < s.Total {
		return Relaxation{}, fmt.Errorf("a graph with cycles is priced only up to %d vertices", shapes.MaxConnected)
	}
	if root := w.start(ctx); root != nil && !w.isPruned() {
		w.enter(ctx, root.state, decision{})
		w.solveRoot(ctx)
	}
	r := Relaxation{Bound: s.LPBound, Columns: len(w.master.columns)}
	for _, c := range w.master.columns {
		r.Nonzeros += 1 + len(c.vertices)
	}
	if s.LPSolved || w.isPruned() {
		return r, nil
	}
	return r, cmp.Or(ctx.Err(), errors.New("the simplex method could not solve the LP over shapes"))
}

// Value returns the value of the best assignment so far.
func (s *Search) Value() int64 { return s.best.Load() }

// Assignment returns the best assignment so far.
func (s *Search) Assignment() caa.Assignment {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.Clone(s.incumbent)
}

// Bound returns a value that no assignment exceeds.
func (s *Search) Bound() int64 {
	bound := s.upper.Load()
	if open, ok := s.tree.Bound(); ok {
		bound = min(bound, open/s.Scale)
	}
	return max(bound, s.best.Load())
}

// Done estimates the share of the tree that has been searched.
func (s *Search) Done() float64 { return s.tree.Done() }

func (s *Search) isSolved() bool { return s.upper.Load() <= s.best.Load() }

// target is the least bound at which a node may hold a better assignment.
func (s *Search) target() int64 { return s.best.Load()*s.Scale + s.step }

// offer makes an assignment the incumbent if it is better.
func (s *Search) offer(a caa.Assignment) {
	if worth(s.Problem, a) <= s.best.Load() {
		return
	}
	if s.Shape() == caa.ShapeConnected {
		a = filled(s.Graph(), a)
	}
	value, err := s.Instance.Value(a)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if err == nil && value > s.best.Load() {
		copy(s.incumbent, a)
		s.best.Store(value)
	}
}

// Run searches until the optimum is proved, ctx ends or the count of nodes is
// refused. A graph too large for the pricer only gets a better assignment.
func (s *Search) Run(ctx context.Context) {
	ctx, s.stop = context.WithCancel(ctx)
	defer s.stop()
	first := s.newWorker(0)
	root := first.start(ctx)
	if root == nil {
		return
	}
	visitors := []tree.Visitor[*node]{first.visit}
	for k := 1; k < s.Threads; k++ {
		worker := sync.OnceValue(func() *worker { return s.newWorker(k) })
		visitors = append(visitors, func(ctx context.Context, n *node) ([]*node, tree.Outcome) { return worker().visit(ctx, n) })
	}
	const queueBytes = 1 << 30
	s.tree.Capacity = queueBytes / (s.M*s.N/8 + 200*(s.M+s.N))
	s.tree.Plunge = func(child *node, best int64) bool {
		return float64(best-child.bound) <= plunge*float64(best-s.target())
	}
	if s.tree.Search(ctx, []*node{root}, visitors) {
		s.upper.Store(s.best.Load())
	}
}
