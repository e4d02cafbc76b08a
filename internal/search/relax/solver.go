// Package relax solves the linear relaxation of formulation X, over a list of
// arcs or over all columns by pricing.
package relax

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/lp/simplex"
	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/polytope"
)

// A Solver solves one state after another, reusing its memory.
type Solver struct {
	// Paths is the exact bound at the prices of the last solve.
	Paths network.Paths
	// Jitter is the most by which a gain is lowered to break ties.
	Jitter float64

	simplex simplex.Solver
	layout  layout
	offset  float64 // the LP's objective plus this is the value of its point
	penalty float64 // for leaving out a symbol that must be placed
	primal  []float64
	weights []float32
	core    []bool // by arc: whether the LP has it
	reached []bool
	ranker
}

// NewSolver returns a solver for states of the given shape.
func NewSolver(shape network.Shape) *Solver {
	return &Solver{Paths: network.Paths{Shape: shape}, Jitter: min(1e-5, 1e-2/float64(shape.N))}
}

// Successor returns a solver that takes over the memory of s, which then can
// only tell its Rows and Work.
func (s *Solver) Successor() *Solver {
	next := *s
	next.simplex.Work = 0
	return &next
}

// Rows returns the number of rows of the last LP.
func (s *Solver) Rows() int { return s.layout.rows }

// ShortfallOf returns the shortfall, in gains, within which so many columns of the last LP lie.
func (s *Solver) ShortfallOf(count int) float64 {
	shortfalls := []int64{0}
	for k, a := range s.Paths.Arcs {
		if a.Symbol != network.Skip {
			shortfalls = append(shortfalls, s.Paths.Shortfall(k))
		}
	}
	slices.Sort(shortfalls)
	return float64(shortfalls[min(count, len(shortfalls)-1)]) / float64(s.Paths.Scale)
}

// Work returns a measure of the effort so far, in about multiplications.
func (s *Solver) Work() int64 { return s.simplex.Work }

// LimitWork ends solves once the work so far has passed a limit. Zero is none.
func (s *Solver) LimitWork(limit int64) { s.simplex.WorkLimit = limit }

// IsSpent reports whether that limit has been passed.
func (s *Solver) IsSpent() bool { return s.simplex.IsSpent() }

// NoTarget is the target of a solve that is not to be cut off.
const NoTarget = math.MinInt64

// penaltyGrowth is the factor by which a penalty rises when it has proved too low.
const penaltyGrowth = 8

// Solve improves the state's prices until they are optimal or bound it below
// target, and leaves their bound in s.Paths. It reports whether the LP's point
// is optimal, which the methods that read it require. Every arc of the state
// must lie on a path from 0 to N.
func (s *Solver) Solve(ctx context.Context, st *State, target int64) bool {
	if s.Paths.Find(st.Arcs, &st.Prices); s.Paths.IsEmpty() {
		return false
	}
	if target != NoTarget {
		s.penalty = 2 * (1 + max(0, float64(s.Paths.Slack(target))/float64(s.Paths.Scale)))
	}
	s.core = reuse.Zeroed(s.core, len(st.Arcs))
	status := simplex.Unfinished
	// Where gains differ by many orders, one solve leaves errors that the next,
	// starting from better prices and so smaller numbers, removes.
	for refinements, columns := 3, coreColumns; refinements > 0; columns = pricedColumns {
		s.seat(st)
		if !s.extendCore(st, columns) {
			refinements--
		}
		s.layout.build(st, &s.Paths, s.core, s.Jitter, s.penalty)
		s.simplex.Load(s.layout.problem, s.layout.start)
		s.simplex.Work += 30*int64(len(st.Arcs)) + 50*int64(s.Paths.N)
		s.offset = float64(s.Paths.Bound) / float64(s.Paths.Scale)
		status = s.simplex.Solve(ctx, s.cutoff(target))
		s.readDuals(st)
		s.Paths.Find(st.Arcs, &st.Prices)
		drift := float64(s.Paths.Bound)/float64(s.Paths.Scale) - s.Objective()
		s.primal = s.simplex.Primal(s.primal)
		if target != NoTarget {
			drift -= driftShare * (s.Objective() - float64(target))
			if status == simplex.Optimal && s.leavesOutSymbol() {
				status, s.penalty = simplex.Unfinished, s.penalty*penaltyGrowth
			}
		}
		if target != NoTarget && s.Paths.Slack(target) < 0 || ctx.Err() != nil || s.IsSpent() || status == simplex.Optimal && drift < s.tolerance() {
			break
		}
	}
	return status == simplex.Optimal
}

// leavesOutSymbol reports whether the LP's point pays the penalty.
func (s *Solver) leavesOutSymbol() bool {
	idle := s.primal[s.layout.arcColumns:][:len(s.layout.symbols)]
	return s.Paths.PlaceAll && slices.Max(idle) > 1e-7
}

// tolerance bounds what the jitter takes off the LP's value.
func (s *Solver) tolerance() float64 { return s.Jitter*float64(len(s.layout.symbols)+1)*2 + 1e-6 }

func (s *Solver) cutoff(target int64) float64 {
	if target == NoTarget {
		return math.Inf(-1)
	}
	return float64(target) - s.offset - s.tolerance()
}

// readDuals moves the state's prices and basis to the LP's.
func (s *Solver) readDuals(st *State) {
	l, shape := &s.layout, s.Paths.Shape
	dual := func(row int32) float64 { return s.simplex.Duals()[row] * float64(shape.Scale) }
	s.weights = reuse.Zeroed(s.weights, len(l.columns))
	l.start = s.simplex.Basis(l.start[:0])
	for _, b := range l.start {
		s.weights[b.Column] = float32(b.Weight)
	}

	symbol, cut := make([]float64, shape.M), make([]float64, len(st.rows))
	for k := range cut {
		cut[k] = dual(int32(l.firstCut + k))
	}
	for k, c := range st.Prices.Cuts.Parity {
		for _, i := range c.Symbols {
			symbol[i] -= cut[k]
		}
	}
	st.idleBasis = make([]float32, shape.M)
	for k, i := range l.symbols {
		symbol[i] += dual(l.symbolRow[i])
		st.idleBasis[i] = s.weights[l.arcColumns+k]
	}
	for i, row := range l.symbolRow {
		if row == none {
			symbol[i] = math.Inf(-1) // nothing buys this symbol
		}
	}
	st.Prices = shape.Round(st.Prices, symbol, cut)
	st.rows = slices.Clone(st.rows)
	for k := range st.rows {
		row := &st.rows[k]
		row.slackBasis, row.age = s.weights[l.arcColumns+len(l.symbols)+k], row.age+1
		if row.slackBasis == 0 {
			row.age = 0
		}
	}

	for _, k := range l.arcs {
		st.Arcs[k].Basis = s.weights[l.columnOf[k]]
	}
}

// Objective returns the LP's bound as floating point sees it.
func (s *Solver) Objective() float64 { return s.offset + s.simplex.Objective() }

// flow returns the value of arc k of s.Paths at the LP's point.
func (s *Solver) flow(k int) float64 {
	if column := s.layout.columnOf[k]; column != none {
		return s.primal[column]
	}
	return 0
}

// Flows returns the arcs that the LP's point uses.
func (s *Solver) Flows() []network.Flow {
	flows := make([]network.Flow, 0, s.layout.rows)
	for _, k := range s.layout.arcs {
		if value := s.flow(int(k)); value > 0 {
			flows = append(flows, network.Flow{Arc: s.Paths.Arcs[k], Value: value})
		}
	}
	return flows
}

// Value returns the gain of the LP's point.
func (s *Solver) Value() float64 {
	value := 0.0
	for k, a := range s.Paths.Arcs {
		value += float64(a.Gain) * s.flow(k)
	}
	return value
}

// Point returns the LP's point, and after it, at value zero, up to hints of
// the columns nearest to entering it.
func (s *Solver) Point(hints int) polytope.Point {
	type hint struct {
		arc       int
		shortfall int64
	}
	x := make(polytope.Point, 0, len(s.layout.symbols)*2+min(hints, len(s.layout.arcs)))
	var near []hint
	for _, k := range s.layout.arcs {
		switch k, a := int(k), s.Paths.Arcs[k]; {
		case a.Symbol == network.Skip:
		case s.flow(k) > 0:
			x = append(x, polytope.Entry{Variable: a.Variable(), Value: s.flow(k)})
		case hints > 0:
			near = append(near, hint{k, s.Paths.Shortfall(k)})
		}
	}
	slices.SortFunc(near, func(a, b hint) int { return cmp.Compare(a.shortfall, b.shortfall) })
	for _, h := range near[:min(hints, len(near))] {
		x = append(x, polytope.Entry{Variable: s.Paths.Arcs[h.arc].Variable()})
	}
	return x
}
