// Package bitgraph searches dense undirected graphs, held as rows of bits, for
// cliques and holes. Unlike gonum's searches these stream, can be cancelled,
// and cope with cliques of hundreds of vertices.
package bitgraph

import (
	"iter"
	"math/bits"
)

// A Graph has each vertex's set of neighbours.
type Graph []set

// New returns the graph on 0..order-1 in which adjacent, asked for u < v, gives the edges.
func New(order int, adjacent func(u, v int) bool) Graph {
	g := make(Graph, order)
	for v := range g {
		g[v] = newSet(order)
		for u := range v {
			if adjacent(u, v) {
				g[u].add(v)
				g[v].add(u)
			}
		}
	}
	return g
}

// Adjacent reports whether u and v are joined.
func (g Graph) Adjacent(u, v int) bool { return g[u].has(v) }

// Neighbours yields the vertices joined to v, in order.
func (g Graph) Neighbours(v int) iter.Seq[int] { return g[v].members() }

// Edges returns the number of edges.
func (g Graph) Edges() int {
	ends := 0
	for _, row := range g {
		ends += row.shared(row)
	}
	return ends / 2
}

// Complement returns the graph with the edges that g lacks.
func (g Graph) Complement() Graph {
	complement, all := make(Graph, len(g)), g.vertices()
	for v, row := range g {
		complement[v] = all.without(row)
		complement[v].remove(v)
	}
	return complement
}

func (g Graph) vertices() set {
	all := newSet(len(g))
	for v := range g {
		all.add(v)
	}
	return all
}

type set []uint64

func newSet(size int) set { return make(set, (size+63)/64) }

func (s set) add(v int)      { s[v/64] |= 1 << (v % 64) }
func (s set) remove(v int)   { s[v/64] &^= 1 << (v % 64) }
func (s set) has(v int) bool { return s[v/64]>>(v%64)&1 == 1 }

func (s set) within(t set) set {
	both := make(set, len(s))
	for k, word := range s {
		both[k] = word & t[k]
	}
	return both
}

func (s set) without(t set) set {
	rest := make(set, len(s))
	for k, word := range s {
		rest[k] = word &^ t[k]
	}
	return rest
}

// shared counts the members of both sets.
func (s set) shared(t set) int {
	count := 0
	for k, word := range s {
		count += bits.OnesCount64(word & t[k])
	}
	return count
}

func (s set) members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for k, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(64*k + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
