package network

import (
	"slices"

	"github.com/connected-assignment/caa/internal/lp/reuse"
)

// Unreachable stands for the length of no path. Lengths never go below it,
// which can only raise a bound, and nothing that is added brings it near zero.
const Unreachable = -1 << 61

// Paths holds the longest paths through a list of arcs at given prices.
type Paths struct {
	Shape
	Arcs   []Arc
	Weight []int64 // by arc
	// Forward[j] is the longest path from 0 to j, and Backward[j] from j to N.
	Forward, Backward []int64
	// Bound is at least Scale times the value of any assignment made of the arcs.
	Bound int64
}

// Find computes the paths, reusing p's memory.
func (p *Paths) Find(arcs []Arc, prices *Prices) {
	p.Arcs, p.Weight = arcs, reuse.Zeroed(p.Weight, len(arcs))
	p.Weigh(p.Weight, arcs, prices)
	forward, backward := reuse.Filled(p.Forward, p.N+1, Unreachable), reuse.Filled(p.Backward, p.N+1, Unreachable)
	forward[0], backward[p.N] = 0, 0
	for k := range arcs {
		a := &arcs[k]
		forward[a.To] = max(forward[a.To], forward[a.From]+p.Weight[k])
	}
	for k := len(arcs) - 1; k >= 0; k-- {
		a := &arcs[k]
		backward[a.From] = max(backward[a.From], backward[a.To]+p.Weight[k])
	}
	p.Forward, p.Backward, p.Bound = forward, backward, prices.Constant()+forward[p.N]
	if p.PlaceAll && p.lacksSymbol() {
		p.Bound = Unreachable
	}
}

func (p *Paths) lacksSymbol() bool {
	seen := make([]bool, p.M+1)
	for k := range p.Arcs {
		seen[p.Arcs[k].Symbol+1] = true
	}
	return slices.Contains(seen[1:], false)
}

// IsEmpty reports whether the arcs make no assignment at all.
func (p *Paths) IsEmpty() bool { return p.Bound < Unreachable/2 }

// Shortfall returns how far below Bound an assignment with arc k must lie.
func (p *Paths) Shortfall(k int) int64 {
	return p.Forward[p.N] - (p.Forward[p.Arcs[k].From] + p.Weight[k] + p.Backward[p.Arcs[k].To])
}

// Loss returns the reduced cost of arc k, when Forward gives the nodes' duals.
func (p *Paths) Loss(k int) int64 {
	return p.Forward[p.Arcs[k].To] - p.Forward[p.Arcs[k].From] - p.Weight[k]
}

// Slack returns by how much Bound exceeds a value. If it is negative, no assignment reaches that value.
func (p *Paths) Slack(value int64) int64 { return p.Bound - value*p.Scale }

// Survivors returns a new list of the arcs that an assignment worth at least
// target can use. This is reduced-cost fixing, by whole paths.
func (p *Paths) Survivors(target int64) []Arc {
	slack, n := p.Slack(target), 0
	for k := range p.Arcs {
		if p.Shortfall(k) <= slack {
			n++
		}
	}
	arcs := make([]Arc, 0, n)
	for k := range p.Arcs {
		if p.Shortfall(k) <= slack {
			arcs = append(arcs, p.Arcs[k])
		}
	}
	return arcs
}

// Replaceable reports, for each symbol, whether others could take all the intervals that it can, within some shortfall.
func (p *Paths) Replaceable(shortfall int64) []bool {
	isReplaceable := slices.Repeat([]bool{true}, p.M)
	takers := make([]int32, p.N+1) // by To, of the arcs from one node
	var near []Arc
	for k, a := range p.Arcs {
		if a.Symbol != Skip && p.Shortfall(k) <= shortfall {
			near, takers[a.To] = append(near, a), takers[a.To]+1
		}
		if k+1 < len(p.Arcs) && p.Arcs[k+1].From == a.From {
			continue
		}
		for _, b := range near {
			isReplaceable[b.Symbol] = isReplaceable[b.Symbol] && takers[b.To] > 1
		}
		for _, b := range near {
			takers[b.To] = 0
		}
		near = near[:0]
	}
	return isReplaceable
}
