package bitgraph

import (
	"context"
	"slices"
)

// Imperfection returns a shortest odd hole, which is a chordless cycle of 5, 7,
// … vertices, of g or, with anti set, of its complement. It returns nil if there
// is none, which means that g is perfect (Chudnovsky, Robertson, Seymour and
// Thomas 2006). It fails only when ctx ends.
func (g Graph) Imperfection(ctx context.Context) (cycle []int, anti bool, err error) {
	complement := g.Complement()
	if g.bipartite() || complement.bipartite() {
		return nil, false, ctx.Err() // Both kinds are perfect, by Kőnig's theorem.
	}
	for length := 5; length <= len(g) && ctx.Err() == nil; length += 2 {
		for side, h := range []Graph{g, complement} {
			if cycle := h.hole(ctx, length); cycle != nil {
				return cycle, side == 1, nil
			}
		}
	}
	return nil, false, ctx.Err()
}

func (g Graph) bipartite() bool {
	colour := make([]int, len(g))
	for root := range g {
		if colour[root] != 0 {
			continue
		}
		colour[root] = 1
		for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
			for v := range g[queue[0]].members() {
				if colour[v] == colour[queue[0]] {
					return false
				}
				if colour[v] == 0 {
					colour[v], queue = -colour[queue[0]], append(queue, v)
				}
			}
		}
	}
	return true
}

// hole returns a chordless cycle of the given length, or nil.
func (g Graph) hole(ctx context.Context, length int) []int {
	// grow extends a chordless path by vertices of free, which are joined to none
	// of its inner vertices.
	var grow func(path []int, free set) []int
	grow = func(path []int, free set) []int {
		if len(path) == length {
			return path
		}
		last := path[len(path)-1]
		next := free.within(g[last])
		switch len(path) {
		case 1:
		case length - 1:
			next = next.within(g[path[0]])
		default:
			next, free = next.without(g[path[0]]), free.without(g[last])
		}
		for v := range next.members() {
			rest := slices.Clone(free)
			rest.remove(v)
			if cycle := grow(append(path, v), rest); cycle != nil || ctx.Err() != nil {
				return cycle
			}
		}
		return nil
	}
	later := g.vertices()
	for start := range g {
		later.remove(start)
		if cycle := grow([]int{start}, later); cycle != nil || ctx.Err() != nil {
			return cycle
		}
	}
	return nil
}
