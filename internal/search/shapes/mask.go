package shapes

import (
	"math/bits"

	"github.com/connected-assignment/caa"
)

// A mask is a set of vertices. Its size is part of its type, so that the
// compiler makes a search for each size, with the smallest sets in registers.
type mask interface {
	[1]uint64 | [2]uint64 | [4]uint64 | [16]uint64 | [MaxConnected / 64]uint64
}

func union[S mask](a, b S) S {
	for k := range len(a) {
		a[k] |= b[k]
	}
	return a
}

func common[S mask](a, b S) S {
	for k := range len(a) {
		a[k] &= b[k]
	}
	return a
}

func without[S mask](a, b S) S {
	for k := range len(a) {
		a[k] &^= b[k]
	}
	return a
}

func meet[S mask](a, b S) bool {
	var both uint64
	for k := range len(a) {
		both |= a[k] & b[k]
	}
	return both != 0
}

func isEmpty[S mask](a S) bool { return !meet(a, a) }

func size[S mask](a S) (n int) {
	for k := range len(a) {
		n += bits.OnesCount64(a[k])
	}
	return n
}

func has[S mask](a S, v int) bool { return a[v>>6&(len(a)-1)]>>(v&63)&1 != 0 }

func with[S mask](a S, v int) S {
	a[v>>6&(len(a)-1)] |= 1 << (v & 63)
	return a
}

func less[S mask](a S, v int) S {
	a[v>>6&(len(a)-1)] &^= 1 << (v & 63)
	return a
}

// lowest returns the first vertex of a set, or −1.
func lowest[S mask](a S) int {
	for k := range len(a) {
		if a[k] != 0 {
			return k<<6 + bits.TrailingZeros64(a[k])
		}
	}
	return -1
}

// vertex returns the first vertex in what is left of a set's k-th word.
func vertex(k int, word uint64) int { return k<<6 + bits.TrailingZeros64(word) }

// adjacency returns each vertex's neighbours.
func adjacency[S mask](g *caa.Graph) []S {
	adjacent := make([]S, g.Vertices())
	for v := range adjacent {
		for _, u := range g.Neighbors(v) {
			adjacent[v] = with(adjacent[v], u)
		}
	}
	return adjacent
}

// around returns the union of the given sets of a set's vertices.
func around[S mask](a S, sets []S) (all S) {
	for k := range len(a) {
		for word := a[k]; word != 0; word &= word - 1 {
			set := &sets[vertex(k, word)]
			for j := range len(all) {
				all[j] |= (*set)[j]
			}
		}
	}
	return all
}

// flood returns the vertices of within that paths in it join to start, which lies in it.
func flood[S mask](start, within S, adjacent []S) S {
	for fresh := start; !isEmpty(fresh); start = union(start, fresh) {
		fresh = without(common(around(fresh, adjacent), within), start)
	}
	return start
}

// total adds up the weights of a set's vertices.
func total[S mask](a S, weights []int64) (sum int64) {
	for k := range len(a) {
		for word := a[k]; word != 0; word &= word - 1 {
			sum += weights[vertex(k, word)]
		}
	}
	return sum
}

func setOf[S mask](vertices []int32) (set S) {
	for _, v := range vertices {
		set = with(set, int(v))
	}
	return set
}

// members appends a set's vertices.
func members[S mask](into []int32, a S) []int32 {
	for k := range len(a) {
		for word := a[k]; word != 0; word &= word - 1 {
			into = append(into, int32(vertex(k, word)))
		}
	}
	return into
}

// tools make what is compiled for one size of mask.
type tools interface {
	finder(p *Problem) Finder
	annealer(p *Problem) Annealer
}

type toolsOf[S mask] struct{}

func (toolsOf[S]) finder(p *Problem) Finder     { return newConnected[S](p) }
func (toolsOf[S]) annealer(p *Problem) Annealer { return newAnnealer[S](p) }

// toolsFor returns nil for more than MaxConnected vertices.
func toolsFor(vertices int) tools {
	switch {
	case vertices <= 64:
		return toolsOf[[1]uint64]{}
	case vertices <= 128:
		return toolsOf[[2]uint64]{}
	case vertices <= 256:
		return toolsOf[[4]uint64]{}
	case vertices <= 1024:
		return toolsOf[[16]uint64]{}
	case vertices <= MaxConnected:
		return toolsOf[[MaxConnected / 64]uint64]{}
	}
	return nil
}
