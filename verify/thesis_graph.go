package verify

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/polytope"
)

func conflictGraph(space polytope.Space) (*polytope.Graph, error) {
	g, err := space.Graph()
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrTooLarge, err)
	}
	return g, nil
}

func variableNames(space polytope.Space, indices []int) string {
	return strings.Join(polytope.X.Names(space, indices), ", ")
}

func checkPerfect(ctx context.Context, p *Polytope) (Finding, error) {
	g, err := conflictGraph(p.Space)
	if err != nil {
		return Finding{}, err
	}
	hole, err := g.OddHole(ctx)
	found := Finding{Checked: 1}
	if hole != nil {
		found.Refutation = fmt.Sprintf("the conflict graph has the %s %s", hole.Kind(), variableNames(p.Space, hole.Cycle))
	}
	return found, err
}

func checkIndependentSets(ctx context.Context, p *Polytope) (Finding, error) {
	if _, err := enumerationWork(p.Space); err != nil {
		return Finding{}, tooLarge(p.Space, err)
	}
	g, err := conflictGraph(p.Space)
	if err != nil {
		return Finding{}, err
	}
	return compareIndependentSets(ctx, p.Space, func(u, v int) bool { return g.HasEdgeBetween(int64(u), int64(v)) })
}

// compareIndependentSets requires every independent set to satisfy the rows of
// formulation X, and the sets to be as many as its integer points.
func compareIndependentSets(ctx context.Context, space polytope.Space, adjacent func(u, v int) bool) (Finding, error) {
	var found Finding
	var extend func(set, candidates []int)
	extend = func(set, candidates []int) {
		if found.Checked++; !satisfiesRows(space, set) {
			found.Refutation = fmt.Sprintf("the independent set %s is not a point", variableNames(space, set))
		}
		for k, u := range candidates {
			if found.Refutation != "" || ctx.Err() != nil {
				return
			}
			extend(append(set, u), slices.DeleteFunc(slices.Clone(candidates[k+1:]), func(v int) bool { return adjacent(u, v) }))
		}
	}
	all := make([]int, space.Dimension())
	for k := range all {
		all[k] = k
	}
	extend(nil, all)
	if points := space.Count(); found.Refutation == "" && points.Cmp(big.NewInt(int64(found.Checked))) != 0 {
		found.Refutation = fmt.Sprintf("there are %d independent sets and %v points", found.Checked, points)
	}
	return found, ctx.Err()
}

// satisfiesRows checks (4.4) and (4.5) at the 0/1 point with the given ones.
func satisfiesRows(space polytope.Space, ones []int) bool {
	rows := make([]int, space.M+space.N)
	for _, k := range ones {
		v := space.Variable(k)
		rows[v.Symbol]++
		for j := v.Interval.First; j <= v.Interval.Last; j++ {
			rows[space.M+j]++
		}
	}
	return slices.Max(rows) <= 1
}
