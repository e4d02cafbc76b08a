package frontier

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa"
)

// A Diagram has a path for each connected set of a graph, the empty one too. It never changes.
type Diagram struct {
	order []int
	// The nodes first[k]..first[k+1]−1 decide order[k]. Those from first[N] on are ends.
	first []int32
	// next gives the node that follows if the vertex is left out, and if it is taken.
	next [][2]int32
	// spans is true if the graph is connected, so that no vertex need be empty.
	spans bool
}

// dead is the node of the sets that cannot be connected any more, and root the first.
const dead, root = 0, 1

// A state has four bits for each vertex of the frontier: 0 if it is left out, and otherwise its part's number.
type state uint64

const (
	// closed is the state of a set that has left the frontier, and can take no more.
	closed = state(1) << 63
	broken = closed + 1
)

// NewDiagram takes the vertices of an [Order], which goes through one component after another.
// It returns nil if there would be more than so many nodes, or if ctx ends.
func NewDiagram(ctx context.Context, g *caa.Graph, order []int, limit int) *Diagram {
	d := &Diagram{order: order, first: []int32{root}, next: make([][2]int32, root), spans: true}
	w, states := newWalk(g), []state{0}
	for k, v := range order {
		s := newStep(w, v)
		d.spans = d.spans && (len(w.frontier) > 0 || k == len(order)-1)
		start := len(d.next) + len(states)
		numbers, following := map[state]int32{broken: dead}, make([]state, 0, len(states))
		for j, from := range states {
			if j%4096 == 0 && (ctx.Err() != nil || start+len(following) > limit) {
				return nil
			}
			var next [2]int32
			for taken, to := range [2]state{s.apply(from, false), s.apply(from, true)} {
				number, ok := numbers[to]
				if !ok {
					number = int32(start + len(following))
					numbers[to], following = number, append(following, to)
				}
				next[taken] = number
			}
			d.next = append(d.next, next)
		}
		d.first, states = append(d.first, int32(start)), following
	}
	d.next = append(d.next, make([][2]int32, len(states))...)
	return d
}

// Nodes returns the diagram's size.
func (d *Diagram) Nodes() int { return len(d.next) }

// A step decides one vertex, which takes the place after the frontier's.
type step struct {
	width        int
	beside, stay []int // places
}

func newStep(w *walk, v int) step {
	s, places := step{width: len(w.frontier)}, append(slices.Clone(w.frontier), v)
	w.decide(v)
	for place, u := range places {
		if _, ok := slices.BinarySearch(w.g.Neighbors(v), u); ok {
			s.beside = append(s.beside, place)
		}
		if w.waiting[u] > 0 {
			s.stay = append(s.stay, place)
		}
	}
	return s
}

func (s *step) apply(from state, taken bool) state {
	const newest = 15
	part := func(place int) state { return from >> (4 * place) & 15 }
	switch {
	case from == closed && taken:
		return broken
	case from == closed:
		return closed
	}
	var joined uint // the parts that become the newest
	if taken {
		from |= newest << (4 * s.width)
		for _, place := range s.beside {
			joined |= 1 << part(place) &^ 1
		}
	}
	var present uint
	for place := range s.width + 1 {
		if joined>>part(place)&1 != 0 {
			from |= newest << (4 * place)
		}
		present |= 1 << part(place) &^ 1
	}
	var to, count state
	var numbers [16]state
	lost := present
	for k, place := range s.stay {
		if p := part(place); p != 0 {
			if numbers[p] == 0 {
				count++
				numbers[p] = count
			}
			to, lost = to|numbers[p]<<(4*k), lost&^(1<<p)
		}
	}
	switch {
	case lost == 0:
		return to
	case present&(present-1) == 0:
		return closed
	}
	return broken
}

// hopeless is the weight of a path that ends dead, give or take its vertices' weights.
const hopeless = -1 << 61

// A Choice gives what a set weighs more for holding a vertex, and whether it may and must hold it.
type Choice func(v int) (weight int64, may, must bool)

// weigh sets rest to the largest weight that a set can still take on from each node.
func (d *Diagram) weigh(rest []int64, choice Choice) {
	clear(rest[d.first[len(d.order)]:])
	rest[dead] = hopeless
	for k, v := range slices.Backward(d.order) {
		layer := rest[d.first[k]:d.first[k+1]]
		arcs := d.next[d.first[k]:][:len(layer)]
		switch weight, may, must := choice(v); {
		case must:
			for j, next := range arcs {
				layer[j] = rest[next[1]] + weight
			}
		case may:
			for j, next := range arcs {
				layer[j] = max(rest[next[0]], rest[next[1]]+weight)
			}
		default:
			for j, next := range arcs {
				layer[j] = rest[next[0]]
			}
		}
	}
}

// Heaviest appends the vertices of the heaviest connected set, or reports that there is none. rest is scratch, with a place for each node.
func (d *Diagram) Heaviest(into []int32, rest []int64, choice Choice) (vertices []int32, ok bool) {
	if d.weigh(rest, choice); rest[root] < hopeless/2 {
		return into, false
	}
	node := int32(root)
	for _, v := range d.order {
		next := d.next[node]
		if _, _, must := choice(v); must || rest[next[0]] < rest[node] {
			node, into = next[1], append(into, int32(v))
		} else {
			node = next[0]
		}
	}
	return into, true
}
