package verify

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa"
)

// A tally is the weight of some positions, and how many of them are required.
type tally struct {
	weight   int64
	required int
}

func (a tally) plus(b tally) tally { return tally{a.weight + b.weight, a.required + b.required} }

// beats orders tallies so that the best has all the required positions, if any has.
func (a tally) beats(b tally) bool {
	return a.required > b.required || a.required == b.required && a.weight > b.weight
}

func tallyOf(weight int64, r role) tally {
	if r == required {
		return tally{weight, 1}
	}
	return tally{weight, 0}
}

// toBeat returns the tally that a shape beats if it has all the required positions and weighs more than limit.
func toBeat(roles []role, limit int64) tally {
	t := tally{weight: limit}
	for _, r := range roles {
		t = t.plus(tallyOf(0, r))
	}
	return t
}

// rectangleJudge goes through each band of rows from left to right, with the best rectangle that ends there.
func rectangleJudge(g *caa.Graph) shapeJudge {
	rows, columns := g.Grid()
	down, across := columns, 1
	if rows > columns { // the transpose has fewer bands
		rows, columns, down, across = columns, rows, across, down
	}
	return func(ctx context.Context, weights []int64, roles []role, limit int64) bool {
		goal := toBeat(roles, limit)
		for top := 0; top < rows && ctx.Err() == nil; top++ {
			strips, closed := make([]tally, columns), make([]bool, columns)
			for bottom := top; bottom < rows; bottom++ {
				var run tally
				for column := range columns {
					v := bottom*down + column*across
					strips[column], closed[column] = strips[column].plus(tallyOf(weights[v], roles[v])), closed[column] || roles[v] == forbidden
					if run = run.plus(strips[column]); !closed[column] && run.beats(goal) {
						return true
					}
					if closed[column] || !run.beats(tally{}) {
						run = tally{}
					}
				}
			}
		}
		return false
	}
}

// subtreeJudge returns nil for a graph with a cycle. It plucks leaf after leaf,
// and adds the best subtree that hangs from each to its last neighbour's, if that helps.
func subtreeJudge(g *caa.Graph) shapeJudge {
	var order []int
	degree, parent := make([]int, g.Vertices()), slices.Repeat([]int{-1}, g.Vertices())
	plucked := make([]bool, g.Vertices())
	for v := range degree {
		if degree[v] = len(g.Neighbors(v)); degree[v] <= 1 {
			order = append(order, v)
		}
	}
	for k := 0; k < len(order); k++ {
		v := order[k]
		plucked[v] = true
		for _, u := range g.Neighbors(v) {
			if plucked[u] {
				continue
			}
			parent[v] = u
			if degree[u]--; degree[u] == 1 {
				order = append(order, u)
			}
		}
	}
	if len(order) < g.Vertices() {
		return nil
	}
	below := make([]tally, g.Vertices())
	return func(_ context.Context, weights []int64, roles []role, limit int64) bool {
		goal := toBeat(roles, limit)
		clear(below)
		for _, v := range order {
			if roles[v] == forbidden {
				continue
			}
			best := below[v].plus(tallyOf(weights[v], roles[v]))
			if best.beats(goal) {
				return true
			}
			if parent[v] >= 0 && best.beats(tally{}) {
				below[parent[v]] = below[parent[v]].plus(best)
			}
		}
		return false
	}
}
