package verify

import (
	"cmp"
	"context"
	"slices"

	"github.com/connected-assignment/caa"
)

// connectedJudge searches the connected sets of any graph by branch-and-bound.
//
// A vertex is free if it is required or has a positive weight, and otherwise has
// a cost. An island is a largest connected set of free vertices, and its prize
// is their positive weight. A set that joins an island to the root, which is an
// island with a required vertex, passes through every moat between them. So a
// prize may be moved to the vertices of a moat, the same amount to each, without
// making any such set lighter. Once that is done, no cost having become
// negative, the root and the prizes that are left bound every set.
func connectedJudge(g *caa.Graph) shapeJudge {
	s := &connectedSearch{g: g, seen: make([]int, g.Vertices()), cost: make([]int64, g.Vertices())}
	return func(ctx context.Context, weights []int64, roles []role, limit int64) bool {
		s.ctx, s.weights, s.limit, roles = ctx, weights, limit, slices.Clone(roles)
		if slices.Contains(roles, required) {
			return s.exceeds(roles)
		}
		// Here the limit is not negative, so a heavier set may be taken to contain an island.
		islands := s.islands(roles)
		slices.SortFunc(islands, func(a, b island) int { return cmp.Compare(b.prize, a.prize) })
		for _, each := range islands {
			rooted := slices.Clone(roles)
			if rooted[each.vertices[0]] = required; s.exceeds(rooted) {
				return true
			}
			// Any set that meets or touches the island is no heavier than one that contains it.
			for _, v := range each.vertices {
				roles[v] = forbidden
				for _, u := range g.Neighbors(v) {
					roles[u] = forbidden
				}
			}
		}
		return false
	}
}

type connectedSearch struct {
	g       *caa.Graph
	ctx     context.Context
	weights []int64
	limit   int64
	cost    []int64 // what is left of it
	seen    []int   // the number of the last walk that came by
	walks   int
	inside  []int
	moat    []int
}

type island struct {
	vertices []int
	prize    int64 // what is left of it, which for a required island may be negative
	required bool
	width    int // of its moat, when it was last looked at
}

func (s *connectedSearch) isFree(roles []role, v int) bool {
	return roles[v] == required || roles[v] == optional && s.weights[v] > 0
}

// walk sets inside to what can be reached from a vertex through those that
// pass, and moat to the others next to them that are not forbidden.
func (s *connectedSearch) walk(roles []role, from int, passes func(v int) bool) {
	s.walks++
	s.seen[from], s.inside, s.moat = s.walks, append(s.inside[:0], from), s.moat[:0]
	for k := 0; k < len(s.inside); k++ {
		for _, v := range s.g.Neighbors(s.inside[k]) {
			if s.seen[v] == s.walks || roles[v] == forbidden {
				continue
			}
			if s.seen[v] = s.walks; passes(v) {
				s.inside = append(s.inside, v)
			} else {
				s.moat = append(s.moat, v)
			}
		}
	}
}

func (s *connectedSearch) islands(roles []role) (islands []island) {
	before := s.walks
	for start := range roles {
		if !s.isFree(roles, start) || s.seen[start] > before {
			continue
		}
		s.walk(roles, start, func(v int) bool { return s.isFree(roles, v) })
		found := island{vertices: slices.Clone(s.inside), width: len(s.moat)}
		for _, v := range found.vertices {
			found.prize, found.required = found.prize+max(s.weights[v], 0), found.required || roles[v] == required
		}
		islands = append(islands, found)
	}
	return islands
}

// exceeds is the judge for roles of which one is required. It changes them.
func (s *connectedSearch) exceeds(roles []role) bool {
	for s.ctx.Err() == nil {
		islands := s.islands(roles)
		slices.SortFunc(islands, func(a, b island) int { return cmp.Compare(b.width, a.width) })
		at := slices.IndexFunc(islands, func(each island) bool { return each.required })
		root := islands[at]
		others := slices.Delete(islands, at, at+1)
		weight := root.prize
		for v, r := range roles {
			if s.cost[v] = max(-s.weights[v], 0); r == required {
				weight, s.cost[v] = weight-s.cost[v], 0
			}
		}
		if weight > s.limit && !slices.ContainsFunc(others, func(each island) bool { return each.required }) {
			return true
		}
		excess := s.movePrizes(roles, root.vertices[0], others, weight-s.limit)
		if excess <= 0 {
			return false
		}
		// The bound counts on every prize that is left, and on no cost.
		for v, r := range roles {
			if r == optional && s.cost[v] >= excess {
				roles[v] = forbidden
			}
		}
		for _, each := range others {
			if each.prize >= excess {
				roles[each.vertices[0]] = required
			}
		}
		v, with := s.branchingVertex(roles, root.vertices[0]), slices.Clone(roles)
		if with[v], roles[v] = required, forbidden; s.exceeds(with) {
			return true
		}
	}
	return false
}

// movePrizes takes by how much the root exceeds the limit, and returns by how much the bound does.
func (s *connectedSearch) movePrizes(roles []role, root int, islands []island, excess int64) int64 {
	var waiting []*island
	for k := range islands {
		excess, waiting = excess+islands[k].prize, append(waiting, &islands[k])
	}
	for len(waiting) > 0 && excess > 0 && s.ctx.Err() == nil {
		// Narrow moats use up the least cost.
		next := slices.MinFunc(waiting, func(a, b *island) int { return a.width - b.width })
		s.walk(roles, next.vertices[0], func(v int) bool { return s.cost[v] == 0 })
		if s.seen[root] == s.walks || next.prize == 0 && !next.required {
			waiting = slices.DeleteFunc(waiting, func(each *island) bool { return each == next })
			continue
		}
		if len(s.moat) > next.width {
			next.width = len(s.moat)
			continue
		}
		amount := next.prize
		if next.required {
			amount = excess
		}
		for _, v := range s.moat {
			amount = min(amount, s.cost[v])
		}
		for _, v := range s.moat {
			s.cost[v] -= amount
		}
		next.prize, excess = next.prize-amount, excess-amount
	}
	if s.ctx.Err() != nil {
		return 0
	}
	return excess
}

// branchingVertex returns, of the vertices that are not free but lead from the
// root at no cost, the one with the most such neighbours. There is one, since
// the bound would otherwise be the root's weight.
func (s *connectedSearch) branchingVertex(roles []role, root int) (chosen int) {
	s.walk(roles, root, func(v int) bool { return s.cost[v] == 0 })
	most := -1
	for _, v := range s.inside {
		if s.isFree(roles, v) {
			continue
		}
		score := 0
		for _, u := range s.g.Neighbors(v) {
			if s.isFree(roles, u) {
				score += 2
			} else if roles[u] != forbidden && s.cost[u] == 0 {
				score++
			}
		}
		if score > most {
			chosen, most = v, score
		}
	}
	return chosen
}
