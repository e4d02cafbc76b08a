package bitgraph

import (
	"context"
	"slices"
)

// MaximalCliques visits each maximal clique once, by Bron and Kerbosch's search
// with the pivot of Tomita, Tanaka and Takahashi (2006). The slice is reused.
// It fails only when ctx ends.
func (g Graph) MaximalCliques(ctx context.Context, visit func(clique []int)) error {
	g.extend(ctx, nil, g.vertices(), newSet(len(g)), visit)
	return ctx.Err()
}

// extend reports the maximal cliques that hold clique, draw the rest from
// candidates, and avoid done. It owns both sets.
func (g Graph) extend(ctx context.Context, clique []int, candidates, done set, visit func([]int)) {
	size, pivot, most := candidates.shared(candidates), -1, -1
	for v := range done.members() {
		if degree := candidates.shared(g[v]); degree == size {
			return
		} else if degree > most {
			pivot, most = v, degree
		}
	}
	if size == 0 {
		visit(clique)
		return
	}
	// A candidate joined to all the others is in every answer. Taking all such
	// at once keeps the search shallow when cliques are large.
	known := len(clique)
	for v := range candidates.members() {
		if degree := candidates.shared(g[v]); degree == size-1 {
			clique = append(clique, v)
		} else if degree > most {
			pivot, most = v, degree
		}
	}
	if len(clique) > known {
		for _, v := range clique[known:] {
			candidates.remove(v)
			done = done.within(g[v])
		}
		g.extend(ctx, clique, candidates, done, visit)
		return
	}
	for v := range candidates.without(g[pivot]).members() {
		if ctx.Err() != nil {
			return
		}
		g.extend(ctx, append(slices.Clip(clique), v), candidates.within(g[v]), done.within(g[v]), visit)
		candidates.remove(v)
		done.add(v)
	}
}
