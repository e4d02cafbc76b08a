package shapes

import (
	"context"
	"math/bits"
)

// Tabu search finds heavy connected sets near given ones, at a small share of
// the cost of a proof. A set is some links with all the groups that they touch
// (ascent.go), and a move drops a link, adds one, or does both.

// tabu is the memory of that search.
type tabu[S mask] struct {
	touches []uint64 // by link: its groups
	prizes  [64]int64
	needed  uint64 // the groups that are held
	seen    map[S]struct{}
}

// patience is the number of moves in a row that may find nothing better.
const patience = 4

func (c *connected[S]) Improve(ctx context.Context, q Query, starts [][]int32, found Found) {
	allowed, held := c.load(ctx, q)
	if c.findGroups(allowed, held); len(c.groups) > len(c.prizes) {
		return
	}
	c.link()
	c.work += c.stepWork()
	clear(c.touches)
	clear(c.seen)
	c.needed = 0
	for k := range c.groups {
		g := &c.groups[k]
		if c.prizes[k] = total(g.members, q.Weights); g.held {
			c.needed |= 1 << k
		}
		for _, v := range members(c.vertices[:0], g.border) {
			c.touches[v] |= 1 << k
		}
	}
	for _, start := range starts {
		links, weight := c.wander(common(setOf[S](start), c.costly))
		if weight > q.Floor {
			for k := range c.groups {
				if g := &c.groups[k]; meet(g.border, common(links, c.costly)) {
					links = union(links, g.members)
				}
			}
			c.vertices = members(c.vertices[:0], links)
			found(q.Symbol, c.vertices, false)
		}
	}
}

// wander makes the best move that does not undo another, until that has not helped for a while.
func (c *connected[S]) wander(links S) (best S, heaviest int64) {
	var moved S
	heaviest = Impossible
	for failures := 0; failures < patience && !isEmpty(links) && c.ctx.Err() == nil; failures++ {
		if _, ok := c.seen[links]; ok {
			break
		}
		c.seen[links] = struct{}{}
		next, weight := c.extend(links, without(c.costly, union(links, moved)), false)
		for k := range len(links) {
			for word := links[k] &^ moved[k]; word != 0; word &= word - 1 {
				other, w := c.extend(less(links, vertex(k, word)), without(c.costly, union(links, moved)), true)
				if w > weight {
					next, weight = other, w
				}
			}
		}
		if weight == Impossible {
			break
		}
		if moved = union(moved, union(without(links, next), without(next, links))); weight > heaviest {
			var none S
			best, heaviest, failures, moved = next, weight, -1, none
		}
		links = next
	}
	return best, heaviest
}

// extend returns the heaviest connected set of the links and one of the others, or of the links alone if that is allowed.
func (c *connected[S]) extend(links, others S, alone bool) (best S, heaviest int64) {
	var none S
	for rest := links; !isEmpty(rest); {
		part, reach := with(none, lowest(rest)), none
		for fresh := part; !isEmpty(fresh); part = union(part, fresh) {
			reach = union(reach, around(fresh, c.onward))
			fresh = without(common(reach, rest), part)
		}
		others, rest, alone = common(others, reach), without(rest, part), alone && part == links
	}
	var touched uint64
	for k := range len(links) {
		for word := links[k]; word != 0; word &= word - 1 {
			touched |= c.touches[vertex(k, word)]
		}
	}
	c.work += int64(40*size(links) + 6*size(others))
	chosen, most := -1, int64(Impossible)
	if alone && !isEmpty(links) && c.needed&^touched == 0 {
		most = 0
	}
	for k := range len(others) {
		for word := others[k]; word != 0; word &= word - 1 {
			v := vertex(k, word)
			if rise := c.query.Weights[v] + c.prize(c.touches[v]&^touched); rise > most && c.needed&^(touched|c.touches[v]) == 0 {
				chosen, most = v, rise
			}
		}
	}
	if most == Impossible {
		return links, Impossible
	}
	if most += total(links, c.query.Weights) + c.prize(touched); chosen >= 0 {
		links = with(links, chosen)
	}
	return links, most
}

func (c *connected[S]) prize(groups uint64) (sum int64) {
	for ; groups != 0; groups &= groups - 1 {
		sum += c.prizes[bits.TrailingZeros64(groups)&63]
	}
	return sum
}
