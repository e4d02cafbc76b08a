package shapes

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"github.com/connected-assignment/caa/internal/search/frontier"
)

// MaxConnected is the largest number of vertices of a graph with cycles that is priced.
const MaxConnected = 4096

// connected finds a maximum-weight connected subgraph, which is NP-hard, by
// branch-and-bound. Dual ascent (ascent.go) gives the bounds and suggests the
// sets, and is so often exact that most searches never branch.
type connected[S mask] struct {
	adjacent []S
	diagram  *atomic.Pointer[frontier.Diagram]
	rest     []int64 // its scratch
	last     []S     // by symbol: its heaviest set at the last prices, a good start at the next
	ascent[S]
	tabu[S]

	ctx      context.Context
	query    Query
	found    Found
	positive S // the allowed vertices that weigh more than nothing
	best     S
	heaviest int64 // the weight of best
	unsolved int64 // the largest bound of a part that the effort did not reach
	steps    int
	work     int64
	roots    []group[S]
	vertices []int32
}

func newConnected[S mask](p *Problem) *connected[S] {
	n := p.N
	c := &connected[S]{adjacent: adjacency[S](p.Graph()), diagram: &p.Diagram, last: make([]S, p.M)}
	c.onward, c.slack, c.distance = make([]S, n), make([]int64, n), make([]int64, n)
	c.touches, c.seen = make([]uint64, n), map[S]struct{}{}
	return c
}

func (c *connected[S]) Work() int64 { return c.work }

// stepWork is the work of one dual ascent.
func (c *connected[S]) stepWork() int64 { return int64(len(c.adjacent) * (40 + 5*len(c.best))) }

// load takes a query, and returns its sets.
func (c *connected[S]) load(ctx context.Context, q Query) (allowed, held S) {
	c.ctx, c.query, c.steps, c.unsolved = ctx, q, 0, Impossible
	var positive S
	for k, word := range q.Allowed {
		allowed[k] = word
		for j, weight := range q.Weights[k<<6 : min(k<<6+64, len(q.Weights))] {
			positive[k] |= uint64(-weight) >> 63 << (j & 63)
		}
	}
	c.positive = common(positive, allowed)
	return allowed, setOf[S](q.Required)
}

func (c *connected[S]) Heaviest(ctx context.Context, q Query, found Found) (int64, bool) {
	allowed, held := c.load(ctx, q)
	var none S
	c.found, c.best, c.heaviest = found, none, 0
	if !isEmpty(without(held, allowed)) {
		return Impossible, true
	}
	if !isEmpty(held) {
		c.heaviest = Impossible
	}
	if last := c.last[q.Symbol]; isEmpty(without(last, allowed)) && isEmpty(without(held, last)) {
		c.offer(last, total(last, q.Weights))
	}
	c.heaviest = max(c.heaviest, q.Floor)
	c.solve(allowed, held)
	if !isEmpty(c.best) {
		c.last[q.Symbol], c.vertices = c.best, members(c.vertices[:0], c.best)
		found(q.Symbol, c.vertices, true)
	}
	return max(c.heaviest, c.unsolved), c.unsolved <= c.heaviest
}

// solve searches, but for no more than half as long as the diagram would take, if there is one.
func (c *connected[S]) solve(allowed, held S) {
	const fewSteps = 4
	d := c.diagram.Load()
	if d != nil {
		affordable := int(int64(d.Nodes()) * nodeWork / 2 / c.stepWork())
		switch {
		case affordable < fewSteps:
			c.consult(d, allowed, held)
			return
		case c.query.Steps == 0: // a quick bound is all that is wanted
			d = nil
		default:
			c.query.Steps = affordable
		}
	}
	c.eachRoot(allowed, held, &c.heaviest, c.search)
	c.work += int64(c.steps+1) * c.stepWork()
	if d != nil && c.unsolved > c.heaviest && c.ctx.Err() == nil {
		c.consult(d, allowed, held)
	}
}

// nodeWork is the work for one node of a diagram.
const nodeWork = 2

// consult settles the query by a longest path.
func (c *connected[S]) consult(d *frontier.Diagram, allowed, held S) {
	if len(c.rest) == 0 {
		c.rest = make([]int64, d.Nodes())
	}
	c.unsolved, c.work = Impossible, c.work+nodeWork*int64(d.Nodes())
	vertices, ok := d.Heaviest(c.vertices[:0], c.rest, func(v int) (int64, bool, bool) { return c.query.Weights[v], has(allowed, v), has(held, v) })
	if set := setOf[S](vertices); ok {
		c.offer(set, total(set, c.query.Weights))
	}
}

// eachRoot splits the sets that may weigh more than floor into parts that each
// hold some vertices. If none is given, a part is the sets with one group and no heavier one.
func (c *connected[S]) eachRoot(allowed, held S, floor *int64, visit func(allowed, held S)) {
	if !isEmpty(held) {
		visit(allowed, held)
		return
	}
	c.findGroups(allowed, held)
	c.roots = append(c.roots[:0], c.groups...)
	slices.SortFunc(c.roots, func(a, b group[S]) int { return cmp.Compare(b.prize, a.prize) })
	rest := total(c.positive, c.query.Weights)
	for k := 0; k < len(c.roots) && rest > *floor && c.ctx.Err() == nil; k++ {
		root := &c.roots[k]
		visit(allowed, root.members)
		// A set that touches the group would be heavier with it.
		allowed, rest = without(allowed, union(root.members, root.border)), rest-root.prize
	}
}

func (c *connected[S]) offer(set S, weight int64) {
	if weight <= c.heaviest {
		return
	}
	if !isEmpty(c.best) {
		c.vertices = members(c.vertices[:0], c.best)
		c.found(c.query.Symbol, c.vertices, false)
	}
	c.best, c.heaviest = set, weight
}

// search looks for a heavier set that lies within allowed and contains held.
func (c *connected[S]) search(allowed, held S) {
	for c.ctx.Err() == nil {
		c.steps++
		bound := c.ascend(allowed, held, c.heaviest)
		if bound <= c.heaviest {
			return
		}
		paid := flood(common(c.root.border, c.paid), c.paid, c.onward)
		links := c.prune(paid)
		if weight := c.weigh(links); weight > c.heaviest {
			c.offer(c.complete(links), weight)
		}
		room := bound - c.heaviest
		if room <= 0 {
			return
		}
		if c.steps > c.query.Steps {
			c.unsolved = max(c.unsolved, bound)
			return
		}
		wasAllowed, wasHeld := allowed, held
		allowed = without(allowed, without(c.costly, c.near(room)))
		for k := range c.groups {
			if g := &c.groups[k]; g.left >= room {
				held = union(held, g.members)
			}
		}
		if size(without(wasAllowed, allowed))*4 > size(c.costly) || held != wasHeld {
			continue
		}
		if isEmpty(links) {
			links = paid
		}
		v := c.busiest(links)
		if has(allowed, v) {
			c.search(allowed, with(held, v))
		}
		allowed = less(allowed, v)
	}
}

// busiest returns the link that leads on to the most vertices.
func (c *connected[S]) busiest(links S) (busiest int) {
	most := int64(-1)
	for k := range len(links) {
		for word := links[k]; word != 0; word &= word - 1 {
			v := vertex(k, word)
			if score := int64(size(c.onward[v])); score > most {
				busiest, most = v, score
			}
		}
	}
	return busiest
}

// weigh returns the weight of the root, some links that are joined to it, and
// the groups that they touch. It is Impossible if they miss a group that is held.
func (c *connected[S]) weigh(links S) int64 {
	weight := c.base + total(links, c.query.Weights)
	for k := range c.groups {
		if g := &c.groups[k]; meet(g.border, links) {
			weight += g.prize
		} else if g.held {
			return Impossible
		}
	}
	return weight
}

// complete returns the set that weigh weighs.
func (c *connected[S]) complete(links S) S {
	set := union(links, c.root.members)
	for k := range c.groups {
		if g := &c.groups[k]; meet(g.border, links) {
			set = union(set, g.members)
		}
	}
	return set
}

// prune drops each link that, with what hangs from it, is not worth its cost. The last to be paid goes first.
func (c *connected[S]) prune(links S) S {
	weight := c.weigh(links)
	for _, v := range slices.Backward(c.paidInOrder) {
		if !has(links, int(v)) || len(links) > 4 && c.ctx.Err() != nil {
			continue
		}
		fewer := less(links, int(v))
		fewer = flood(common(c.root.border, fewer), fewer, c.onward)
		if w := c.weigh(fewer); w >= weight {
			links, weight = fewer, w
		}
	}
	return links
}

func (c *connected[S]) Narrow(ctx context.Context, q Query, least int64) {
	allowed, held := c.load(ctx, q)
	if isEmpty(held) && least <= 0 || !isEmpty(without(held, allowed)) {
		return // a set without any group may do
	}
	// A set of the least weight may leave out a group that it touches, so none is ruled out by that.
	var usable S
	floor := least - 1
	visit := func(allowed, held S) {
		if bound := c.ascend(allowed, held, floor); bound > floor {
			usable = union(usable, c.complete(c.near(bound-floor)))
		}
	}
	if !isEmpty(held) {
		visit(allowed, held)
	} else {
		c.findGroups(allowed, held)
		c.roots = append(c.roots[:0], c.groups...)
		slices.SortFunc(c.roots, func(a, b group[S]) int { return cmp.Compare(b.prize, a.prize) })
		for _, root := range c.roots {
			visit(allowed, root.members)
			allowed = without(allowed, root.members)
		}
	}
	if ctx.Err() == nil {
		for k := range q.Allowed {
			q.Allowed[k] &= usable[k]
		}
	}
}
