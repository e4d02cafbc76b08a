package shapes

// Dual ascent (after Wong 1984) bounds the sets that contain a root.
//
// Neighbouring vertices that cost nothing form groups, each with a prize. The
// other vertices are links, each with a cost. A set that collects a prize has a
// link in every ring that separates the group from the root. So each group pays
// out of its prize for ring after ring, the same amount to each link of a ring,
// until paid links join it to the root or its prize is spent. No link is paid
// more than it costs, so no set weighs more than the root and what is left of the prizes.

// A group is a largest connected set of vertices that are positive or held.
type group[S mask] struct {
	members, border S
	prize           int64
	held            bool
	left            int64 // of the prize; a held group never runs out
	inside, ring    S     // the paid links that join it so far, and the links around them
}

// ascent is the state of the last dual ascent.
type ascent[S mask] struct {
	root   group[S]
	groups []group[S] // the others
	base   int64      // the weight of the root, and of the held vertices that are not positive
	costly S          // the links
	paid   S
	// By link.
	onward          []S // the links next to it, or to a group that it touches
	slack, distance []int64

	paidInOrder []int32
	active      []int32 // a ring's size and its group's number
}

func (c *connected[S]) findGroups(allowed, held S) {
	free := union(common(c.positive, allowed), held)
	c.costly, c.groups = without(allowed, free), c.groups[:0]
	var none S
	for v := lowest(free); v >= 0; v = lowest(free) {
		set, next := with(none, v), c.adjacent[v]
		for fresh := common(next, free); !isEmpty(fresh); fresh = without(common(next, free), set) {
			set, next = union(set, fresh), union(next, around(fresh, c.adjacent))
		}
		free = without(free, set)
		border, prize := common(next, c.costly), total(common(set, c.positive), c.query.Weights)
		c.groups = append(c.groups, group[S]{members: set, border: border, prize: prize, held: meet(set, held), left: prize, ring: border})
	}
}

// prepare finds the groups and the links, and makes the held group with the longest border the root.
func (c *connected[S]) prepare(allowed, held S) {
	c.findGroups(allowed, held)
	root, longest := 0, -1
	for k := range c.groups {
		if g := &c.groups[k]; g.held && size(g.border) > longest {
			root, longest = k, size(g.border)
		}
	}
	c.root, c.groups[root] = c.groups[root], c.groups[len(c.groups)-1]
	c.groups = c.groups[:len(c.groups)-1]
	c.base = c.root.prize + total(without(held, c.positive), c.query.Weights)
	c.link()
}

// link sets out the links, with nothing paid yet.
func (c *connected[S]) link() {
	var none S
	c.paid, c.paidInOrder = none, c.paidInOrder[:0]
	for k := range len(none) {
		for word := c.costly[k]; word != 0; word &= word - 1 {
			v := vertex(k, word)
			c.onward[v], c.slack[v] = common(c.adjacent[v], c.costly), -c.query.Weights[v]
			if c.slack[v] == 0 {
				c.paid, c.paidInOrder = with(c.paid, v), append(c.paidInOrder, int32(v))
			}
		}
	}
	for j := range c.groups {
		border := c.groups[j].border
		for k := range len(none) {
			for word := border[k]; word != 0; word &= word - 1 {
				v := vertex(k, word)
				c.onward[v] = union(c.onward[v], border)
			}
		}
	}
}

// ascend returns a bound on the sets that lie within allowed and contain held,
// which is not empty. It stops early once that has fallen to floor.
func (c *connected[S]) ascend(allowed, held S, floor int64) int64 {
	c.prepare(allowed, held)
	const shift = 16
	bound, active := c.base, c.active[:0]
	for k := range c.groups {
		g := &c.groups[k]
		if bound += g.prize; g.held {
			g.left = ceiling
		}
		active = append(active, int32(size(g.ring)<<shift|k))
	}
	c.active = active
	for len(active) > 0 && bound > floor {
		// Small rings go first, since they use up the least cost for what they take off the bound.
		at, second := 0, int32(1<<31-1)
		for k := 1; k < len(active); k++ {
			if second = min(second, max(active[k], active[at])); active[k] < active[at] {
				at = k
			}
		}
		number := active[at] & (1<<shift - 1)
		g := &c.groups[number]
		for {
			if g.left == 0 || c.widen(g) {
				active[at], active = active[len(active)-1], active[:len(active)-1]
				break
			}
			links := size(g.ring)
			if links == 0 && g.held {
				return Impossible
			}
			if links > int(second>>shift) {
				active[at] = int32(links)<<shift | number
				break
			}
			bound -= c.pay(g)
		}
	}
	return bound
}

// widen moves a group's ring out past the paid links, and reports whether they join it to the root.
func (c *connected[S]) widen(g *group[S]) bool {
	inside, ring := g.inside, g.ring
	for fresh := common(ring, c.paid); !isEmpty(fresh); fresh = common(ring, c.paid) {
		if meet(fresh, c.root.border) {
			return true
		}
		inside = union(inside, fresh)
		ring = without(union(ring, around(fresh, c.onward)), inside)
	}
	g.inside, g.ring = inside, ring
	return false
}

// pay gives each link of a group's ring as much as the cheapest still lacks, and returns that amount.
func (c *connected[S]) pay(g *group[S]) int64 {
	amount, ring, slack := g.left, g.ring, c.slack
	for k := range len(ring) {
		for word := ring[k]; word != 0; word &= word - 1 {
			amount = min(amount, slack[vertex(k, word)])
		}
	}
	for k := range len(ring) {
		for word := ring[k]; word != 0; word &= word - 1 {
			v := vertex(k, word)
			if slack[v] -= amount; slack[v] == 0 {
				c.paid, c.paidInOrder = with(c.paid, v), append(c.paidInOrder, int32(v))
			}
		}
	}
	g.left -= amount
	return amount
}

// near returns the links to which a path from the root has less than room
// unpaid. A set with any other link weighs at least room less than the bound.
func (c *connected[S]) near(room int64) (reached S) {
	// Every link of next is entered from the nearest link before it, so its first distance is its least.
	var waiting, seen S
	for next, from := c.root.border, int64(0); ; {
		for k := range len(next) {
			for word := next[k]; word != 0; word &= word - 1 {
				v := vertex(k, word)
				if c.distance[v] = from + c.slack[v]; c.distance[v] < room {
					waiting = with(waiting, v)
				}
			}
		}
		nearest := -1
		seen, from = union(seen, next), room
		for k := range len(waiting) {
			for word := waiting[k]; word != 0; word &= word - 1 {
				if v := vertex(k, word); c.distance[v] < from {
					nearest, from = v, c.distance[v]
				}
			}
		}
		if nearest < 0 {
			return reached
		}
		reached, waiting, next = with(reached, nearest), less(waiting, nearest), without(c.onward[nearest], seen)
	}
}
