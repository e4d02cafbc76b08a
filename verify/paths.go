package verify

import (
	"context"
	"fmt"
	"iter"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/polytope"
)

// Limits on the dynamic programme, for its memory and its time.
const (
	maxStates = 2e7
	maxArcs   = 5e8
)

// pathsWork returns the number of states and arcs, and an error if they are too many.
func pathsWork(space polytope.Space) (float64, error) {
	if space.M > 64 {
		return math.Inf(1), fmt.Errorf("the dynamic programme would have over 2^%d states (limit: %.0g)", space.M, maxStates)
	}
	states := math.Ldexp(float64(space.N+1), space.M)
	arcs, choices, sets := 0.0, 0.0, 1.0
	for j := range space.N { // At most j symbols come before position j.
		if j < space.M {
			choices += sets * float64(space.M-j)
			sets *= float64(space.M-j) / float64(j+1)
		}
		arcs += choices * float64(space.N-j)
	}
	if states > maxStates || arcs > maxArcs {
		return states + arcs, fmt.Errorf("the dynamic programme would have %.3g states and %.3g arcs (limits: %.0g and %.0g)",
			states, arcs, maxStates, maxArcs)
	}
	return states + arcs, nil
}

// paths is the route [Paths]. It works on a graph whose paths from the first
// position to the end are the assignments, one for one. A state is a position
// and the set of symbols used before it. An arc leaves that position empty, or
// gives an unused symbol an interval that starts there.
type paths struct {
	space       polytope.Space
	coordinates polytope.Coordinates
	weights     [][]exact.Int // [first·M + symbol][length − 1]
	best        []exact.Int   // for each state, the most that the rest of a path can add
	next        []state       // for each state, the next one on such a path
}

// A state is position·2^M + set.
type state int32

func newPaths(q polytope.Inequality) *paths {
	space := q.Space()
	p := &paths{space: space, coordinates: q.Coordinates(), weights: make([][]exact.Int, space.N*space.M)}
	coefficients := q.InX().Coefficients()
	for k, v := range space.Variables() {
		row := &p.weights[v.Interval.First*space.M+v.Symbol]
		*row = append(*row, exact.BigInt(coefficients[k]))
	}
	return p
}

func (p *paths) position(u state) int { return int(u >> p.space.M) }
func (p *paths) set(u state) uint32   { return uint32(u) & (1<<p.space.M - 1) }

// end returns the first of the states past the last position.
func (p *paths) end() state { return state(p.space.N) << p.space.M }

// arcs yields the head and the weight of each arc from u, the empty step first.
func (p *paths) arcs(u state) iter.Seq2[state, exact.Int] {
	return func(yield func(state, exact.Int) bool) {
		step := state(1) << p.space.M
		if !yield(u+step, exact.Int{}) {
			return
		}
		for unused := p.set(^u); unused != 0; unused &= unused - 1 {
			symbol := bits.TrailingZeros32(unused)
			v := u | 1<<symbol
			for _, weight := range p.weights[p.position(u)*p.space.M+symbol] {
				if v += step; !yield(v, weight) {
					return
				}
			}
		}
	}
}

// follow writes the arc from u to v into an assignment.
func (p *paths) follow(a caa.Assignment, u, v state) {
	symbol := bits.Len32(p.set(u^v)) - 1 // caa.Empty if the sets are equal
	a.Place(symbol, caa.Interval{First: p.position(u), Last: p.position(v) - 1})
}

// finish writes the best path from u on into an assignment.
func (p *paths) finish(a caa.Assignment, u state) {
	for ; u < p.end(); u = p.next[u] {
		p.follow(a, u, p.next[u])
	}
}

func (p *paths) maximize(ctx context.Context) (*big.Int, caa.Assignment, error) {
	p.best, p.next = make([]exact.Int, p.end()+1<<p.space.M), make([]state, p.end())
	for u := p.end() - 1; u >= 0; u-- {
		if u%pollInterval == 0 && ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		if bits.OnesCount32(p.set(u)) > p.position(u) {
			continue // No path comes here.
		}
		best, next := exact.Int{}, state(0)
		for v, weight := range p.arcs(u) {
			if value := weight.Add(p.best[v]); next == 0 || value.Compare(best) > 0 {
				best, next = value, v
			}
		}
		p.best[u], p.next[u] = best, next
	}
	a := caa.NewAssignment(p.space.N)
	p.finish(a, 0)
	return p.best[0].Big(), a, nil
}

// span rests on this: the face's points are the paths whose arcs all lose
// nothing against best. Fix one such path into each state and one out of it.
// Then any such path is an affine combination of the paths "into u, the arc
// (u, v), out of v", as the sum over its arcs telescopes.
func (p *paths) span(ctx context.Context, rank int) (points []caa.Assignment, equations []exact.Vector, err error) {
	dimension := p.coordinates.Dimension(p.space)
	span := exact.NewSparseSpan(dimension + 1)
	previous := slices.Repeat([]state{-1}, len(p.best))
	previous[0] = 0
	a, ones := caa.NewAssignment(p.space.N), []int{dimension}
	for u := state(0); u < p.end(); u++ {
		if previous[u] < 0 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		for w := u; w != 0; w = previous[w] {
			p.follow(a, previous[w], w)
		}
		for v, weight := range p.arcs(u) {
			if weight.Add(p.best[v]).Compare(p.best[u]) != 0 {
				continue
			}
			if previous[v] < 0 {
				previous[v] = u
			}
			if v == p.next[u] && u != 0 {
				continue // This path was taken for the arc into u.
			}
			p.follow(a, u, v)
			p.finish(a, v)
			if ones = p.coordinates.AppendOnes(ones[:1], p.space, a); span.Add(ones) {
				if points = append(points, slices.Clone(a)); len(points) == rank {
					return points, nil, nil
				}
			}
		}
	}
	return points, span.NullVectors(2), nil
}
