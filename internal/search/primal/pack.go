package primal

import (
	"cmp"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/network"
)

// A Packer makes assignments out of a list of arcs as they are, for instances in
// which an interval can be neither trimmed nor extended.
type Packer struct {
	shape    network.Shape
	bySymbol [][]network.Arc
	// chains holds every chain built. best is a Fenwick tree of the best chain that ends by each node.
	chains []chain
	best   []int32
}

// A chain is arcs from left to right. The first chain is the empty one.
type chain struct {
	placed   int32 // counted only where all symbols must be
	previous int32
	gain     int64
	arc      *network.Arc
}

// NewPacker returns a packer that chooses among the arcs.
func NewPacker(shape network.Shape, arcs []network.Arc) *Packer {
	count := make([]int, shape.M+1)
	for _, a := range arcs {
		count[a.Symbol+1]++
	}
	p, room := &Packer{shape: shape, bySymbol: make([][]network.Arc, shape.M), best: make([]int32, shape.N+1)}, make([]network.Arc, len(arcs))
	for i := range p.bySymbol {
		p.bySymbol[i], room = room[:0:count[i+1]], room[count[i+1]:]
	}
	for _, a := range arcs {
		if a.Symbol != network.Skip {
			p.bySymbol[a.Symbol] = append(p.bySymbol[a.Symbol], a)
		}
	}
	return p
}

// Pack returns the best assignment in which the symbols stand in the order of their first
// arcs among the hints. A symbol with no hint goes by its most valuable arc.
func (p *Packer) Pack(hints []network.Arc) caa.Assignment {
	middle, order := make([]int32, p.shape.M), make([]int, 0, p.shape.M)
	for _, a := range slices.Backward(hints) {
		if a.Symbol != network.Skip {
			middle[a.Symbol] = a.From + a.To
		}
	}
	for i, arcs := range p.bySymbol {
		if len(arcs) == 0 {
			continue
		}
		if order = append(order, i); middle[i] == 0 {
			a := slices.MaxFunc(arcs, func(a, b network.Arc) int { return cmp.Compare(a.Gain, b.Gain) })
			middle[i] = a.From + a.To
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(middle[a], middle[b]) })
	p.chains = append(p.chains[:0], chain{})
	clear(p.best)
	for _, i := range order {
		p.extend(p.bySymbol[i])
	}
	a := caa.NewAssignment(p.shape.N)
	for c := p.chains[p.bestBy(int32(p.shape.N))]; c.arc != nil; c = p.chains[c.previous] {
		a.Place(int(c.arc.Symbol), c.arc.Interval())
	}
	return a
}

// extend adds each of one symbol's arcs to the best chain before it.
func (p *Packer) extend(arcs []network.Arc) {
	first := len(p.chains)
	for k := range arcs {
		previous := p.bestBy(arcs[k].From)
		c := chain{p.chains[previous].placed, previous, p.chains[previous].gain + arcs[k].Gain, &arcs[k]}
		if p.shape.PlaceAll {
			c.placed++
		}
		p.chains = append(p.chains, c)
	}
	for k := int32(first); int(k) < len(p.chains); k++ {
		for node := p.chains[k].arc.To; int(node) < len(p.best) && p.beats(k, p.best[node]); node += node & -node {
			p.best[node] = k
		}
	}
}

func (p *Packer) bestBy(node int32) (best int32) {
	for ; node > 0; node &= node - 1 {
		if p.beats(p.best[node], best) {
			best = p.best[node]
		}
	}
	return best
}

func (p *Packer) beats(j, k int32) bool {
	a, b := &p.chains[j], &p.chains[k]
	return a.placed > b.placed || a.placed == b.placed && a.gain > b.gain
}

// Select takes the arcs in order, each whole if its symbol and its positions are still free.
func Select(shape network.Shape, arcs []network.Arc) caa.Assignment {
	a, placed := caa.NewAssignment(shape.N), make([]bool, shape.M)
	for _, arc := range arcs {
		if arc.Symbol != network.Skip && !placed[arc.Symbol] && slices.Max(a[arc.From:arc.To]) == caa.Empty {
			a.Place(int(arc.Symbol), arc.Interval())
			placed[arc.Symbol] = true
		}
	}
	return a
}
