package verify

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/polytope"
)

// paths is the route [Paths]. It works on a graph whose paths from the first
// position to the end are the assignments, up to renaming the symbols of a kind.
// A state is a position and how many symbols of each kind are used before it. An arc
// leaves that position empty, or gives the next symbol of a kind an interval that starts there.
type paths struct {
	space       polytope.Space
	coordinates polytope.Coordinates
	kinds       []kind
	used        []uint16      // for each list of counts, the sum
	weights     [][]exact.Int // [first·kinds + kind][length − 1]
	best        []exact.Int   // for each state, the most that the rest of a path can add
	next        []arc         // for each state, the first arc of such a path
}

// A state is a number with a digit for each kind, and the position above them.
type state int32

// An arc is seen from one end, and names the other.
type arc struct {
	other  state
	symbol int32
}

func newPaths(q polytope.Inequality) *paths {
	space := q.Space()
	p := &paths{space: space, coordinates: q.Coordinates(), kinds: kindsOf(q), used: []uint16{0}}
	p.weights, q = make([][]exact.Int, space.N*len(p.kinds)), q.InX()
	for k, kind := range p.kinds {
		for pattern := range space.Intervals() {
			row := &p.weights[pattern.First*len(p.kinds)+k]
			*row = append(*row, exact.BigInt(q.Row(kind.symbols[0])[space.Pattern(pattern)]))
		}
		lower := p.used
		for count := 1; count < kind.counts; count++ {
			for _, sum := range lower {
				p.used = append(p.used, sum+uint16(count))
			}
		}
	}
	return p
}

func (p *paths) position(u state) int { return int(u) / len(p.used) }

// end returns the first of the states past the last position.
func (p *paths) end() state { return state(p.space.N * len(p.used)) }

// arcs yields each arc from u with its weight, the empty step first.
func (p *paths) arcs(u state) iter.Seq2[arc, exact.Int] {
	return func(yield func(arc, exact.Int) bool) {
		step, position := state(len(p.used)), p.position(u)
		if !yield(arc{u + step, caa.Empty}, exact.Int{}) {
			return
		}
		unit := state(1)
		for k, kind := range p.kinds {
			place, v := position, u // A kind that needs no count has a symbol for each start.
			if kind.counts > 1 {
				place, v = int(u/unit%state(kind.counts)), u+unit
			}
			if unit *= state(kind.counts); place == len(kind.symbols) {
				continue
			}
			for _, weight := range p.weights[position*len(p.kinds)+k] {
				if v += step; !yield(arc{v, int32(kind.symbols[place])}, weight) {
					return
				}
			}
		}
	}
}

// follow writes the arc from u to v into an assignment.
func (p *paths) follow(a caa.Assignment, u, v state, symbol int32) {
	a.Place(int(symbol), caa.Interval{First: p.position(u), Last: p.position(v) - 1})
}

// finish writes the best path from u on into an assignment.
func (p *paths) finish(a caa.Assignment, u state) {
	for ; u < p.end(); u = p.next[u].other {
		p.follow(a, u, p.next[u].other, p.next[u].symbol)
	}
}

func (p *paths) maximize(ctx context.Context) (*big.Int, caa.Assignment, error) {
	p.best, p.next = make([]exact.Int, int(p.end())+len(p.used)), make([]arc, p.end())
	for position := p.space.N - 1; position >= 0; position-- {
		for counts, used := range p.used {
			if counts%pollInterval == 0 && ctx.Err() != nil {
				return nil, nil, ctx.Err()
			}
			if int(used) > position {
				continue // No path comes here.
			}
			u, best, next := state(position*len(p.used)+counts), exact.Int{}, arc{}
			for e, weight := range p.arcs(u) {
				if value := weight.Add(p.best[e.other]); next.other == 0 || value.Compare(best) > 0 {
					best, next = value, e
				}
			}
			p.best[u], p.next[u] = best, next
		}
	}
	a := caa.NewAssignment(p.space.N)
	p.finish(a, 0)
	return p.best[0].Big(), a, nil
}

// span rests on this: the face's points are the renamings of the paths whose arcs all
// lose nothing against best. Fix one such path into each state and one out of it.
// Then any such path is an affine combination of the paths "into u, the arc
// (u, v), out of v", as the sum over its arcs telescopes. And a span holds all renamings
// of its points once it holds the images of a basis under the generators.
func (p *paths) span(ctx context.Context, rank int) (points []caa.Assignment, equations []exact.Vector, err error) {
	dimension := p.coordinates.Dimension(p.space)
	span := exact.NewSparseSpan(dimension + 1)
	a, ones := caa.NewAssignment(p.space.N), []int{dimension}
	isEnough := func() bool {
		if ones = p.coordinates.AppendOnes(ones[:1], p.space, a); span.Add(ones) {
			points = append(points, slices.Clone(a))
		}
		return len(points) == rank
	}
	previous := slices.Repeat([]arc{{other: -1}}, len(p.best))
	previous[0].other = 0
	for u := state(0); u < p.end(); u++ {
		if previous[u].other < 0 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		for w := u; w != 0; w = previous[w].other {
			p.follow(a, previous[w].other, w, previous[w].symbol)
		}
		for e, weight := range p.arcs(u) {
			v := e.other
			if weight.Add(p.best[v]).Compare(p.best[u]) != 0 {
				continue
			}
			if previous[v].other < 0 {
				previous[v] = arc{u, e.symbol}
			}
			if e == p.next[u] && u != 0 {
				continue // This path was taken for the arc into u.
			}
			p.follow(a, u, v, e.symbol)
			if p.finish(a, v); isEnough() {
				return points, nil, nil
			}
		}
	}
	generators := renamings(p.kinds, p.space.M)
	for k := 0; k < len(points); k++ {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		for _, image := range generators {
			if rename(a, points[k], image); isEnough() {
				return points, nil, nil
			}
		}
	}
	return points, span.NullVectors(2), nil
}
