// Package subpartition is the polytope of the connected assignments on a graph, in
// the Z space: its points, its symmetries, its known facets, and all of its facets.
// The variable z[i,v] has the index i·N + v, for N vertices.
package subpartition

import (
	"fmt"
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// MaxVertices lets a set of vertices fit a word.
const MaxVertices = 64

// A set has a bit for each vertex.
type set uint64

func (s set) first() int { return bits.TrailingZeros64(uint64(s)) }

func (s set) vertices() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0 && yield(rest.first()); rest &= rest - 1 {
		}
	}
}

// A Polytope is the hull of the assignments in which each symbol's vertices are connected.
// It holds the origin and the unit vectors, and so has full dimension.
type Polytope struct {
	Space      polytope.Space
	Graph      *caa.Graph
	neighbours []set
	all        set
}

// New returns the polytope of some symbols on a graph.
func New(symbols int, g *caa.Graph) (*Polytope, error) {
	n := g.Vertices()
	if n > MaxVertices {
		return nil, fmt.Errorf("%w: the graph has %d vertices, and the limit for its polytope is %d", verify.ErrTooLarge, n, MaxVertices)
	}
	p := &Polytope{Space: polytope.Space{M: symbols, N: n}, Graph: g, neighbours: make([]set, n), all: ^set(0) >> (64 - n)}
	for v := range n {
		for _, u := range g.Neighbors(v) {
			p.neighbours[v] |= 1 << u
		}
	}
	return p, p.Space.Check()
}

// Dimension returns the number of variables.
func (p *Polytope) Dimension() int { return p.Space.M * p.Space.N }

// around returns the vertices outside s with a neighbour in it.
func (p *Polytope) around(s set) (border set) {
	for v := range s.vertices() {
		border |= p.neighbours[v]
	}
	return border &^ s
}

// components yields the connected components of a set of vertices.
func (p *Polytope) components(within set) iter.Seq[set] {
	return func(yield func(set) bool) {
		for rest := within; rest != 0; {
			component := rest & -rest
			for grown := component; grown != 0; component |= grown {
				grown = p.around(component) & rest
			}
			if rest &^= component; !yield(component) {
				return
			}
		}
	}
}

// grow yields each connected set that adds only free vertices to s, of which near
// are the neighbours. It reports whether yield asked for more.
func (p *Polytope) grow(s, near, free set, yield func(set) bool) bool {
	if !yield(s) {
		return false
	}
	for next := near & free; next != 0; next &= next - 1 {
		v := next.first()
		if free &^= 1 << v; !p.grow(s|1<<v, near|p.neighbours[v], free, yield) {
			return false
		}
	}
	return true
}

// packings yields each family of at most M disjoint connected sets within free that extends parts.
func (p *Polytope) packings(parts []set, free set, yield func([]set) bool) bool {
	if !yield(parts) {
		return false
	}
	for free != 0 && len(parts) < p.Space.M {
		v := free.first()
		free &^= 1 << v
		if !p.grow(1<<v, p.neighbours[v], free, func(s set) bool { return p.packings(append(parts, s), free&^s, yield) }) {
			return false
		}
	}
	return true
}

// Count returns the number of points, or false if they are more than limit even up to the names of the symbols.
func (p *Polytope) Count(limit int) (*big.Int, bool) {
	byParts := make([]int64, min(p.Space.M, p.Space.N)+1)
	if !p.packings(make([]set, 0, p.Space.N), p.all, func(parts []set) bool {
		byParts[len(parts)]++
		limit--
		return limit >= 0
	}) {
		return nil, false
	}
	count, namings := new(big.Int), big.NewInt(1)
	for parts, families := range byParts {
		count.Add(count, new(big.Int).Mul(namings, big.NewInt(families)))
		namings.Mul(namings, big.NewInt(int64(p.Space.M-parts)))
	}
	return count, true
}

// checkSize refuses a polytope with more variables or points than some work may take.
func (p *Polytope) checkSize(dimension, limit int, work string) error {
	if p.Dimension() > dimension {
		return fmt.Errorf("%w: at M = %d on %d vertices the dimension is %d, and the limit for %s is %d", verify.ErrTooLarge, p.Space.M, p.Space.N, p.Dimension(), work, dimension)
	}
	if count, ok := p.Count(limit); !ok || count.Cmp(big.NewInt(int64(limit))) > 0 {
		return fmt.Errorf("%w: at M = %d this graph has more than %d points, which is the limit for %s", verify.ErrTooLarge, p.Space.M, limit, work)
	}
	return nil
}

// Assignments yields each point, and reuses its slice.
func (p *Polytope) Assignments() iter.Seq[caa.Assignment] {
	return func(yield func(caa.Assignment) bool) {
		a, used := slices.Repeat(caa.Assignment{caa.Empty}, p.Space.N), make([]bool, p.Space.M)
		var name func(parts []set) bool
		name = func(parts []set) bool {
			if len(parts) == 0 {
				return yield(a)
			}
			for symbol := range used {
				if used[symbol] {
					continue
				}
				for v := range parts[0].vertices() {
					a[v] = symbol
				}
				used[symbol] = true
				if !name(parts[1:]) {
					return false
				}
				used[symbol] = false
			}
			for v := range parts[0].vertices() {
				a[v] = caa.Empty
			}
			return true
		}
		p.packings(make([]set, 0, p.Space.N), p.all, name)
	}
}
