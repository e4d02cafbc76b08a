package relax

import (
	"math"
	"slices"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/search/network"
)

// Columns for each row: in a first core, and added by each round of pricing.
const (
	coreColumns   = 3
	pricedColumns = 1
	// driftShare is the share of a node's slack that is not worth another round of pricing.
	driftShare = 0.05
)

// expectedRows is about the number of rows that an LP will have.
func expectedRows(shape network.Shape) int {
	return min(shape.M, 2*shape.N) + min(shape.N, 8*shape.M)
}

// seat makes a dual feasible start from the prices alone: the nodes' duals are
// the longest paths, and the basis is the old basic columns that still have no
// reduced cost, completed by the tree of those paths.
func (s *Solver) seat(st *State) {
	noise := int64(8*s.Jitter*float64(s.Paths.Scale)) + 16
	s.reached = reuse.Zeroed(s.reached, s.Paths.N+1)
	for k := range st.Arcs {
		if a := &st.Arcs[k]; a.Basis > 0 && s.Paths.Loss(k) <= noise {
			s.reached[a.To] = true
		} else {
			a.Basis = 0
		}
	}
	for k := len(st.Arcs) - 1; k >= 0; k-- {
		if a := &st.Arcs[k]; !s.reached[a.To] && s.Paths.Loss(k) == 0 {
			a.Basis, s.reached[a.To] = 1, true
		}
	}
}

// extendCore adds the basis, the skips, and about so many columns of least
// rank for each row. It reports whether it added any.
func (s *Solver) extendCore(st *State, columnsPerRow int) (grown bool) {
	count, threshold := columnsPerRow*expectedRows(s.Paths.Shape), int64(-network.Unreachable)
	if len(st.Arcs) > 2*count {
		threshold = s.threshold(&s.Paths, count, func(k int) bool { return !s.core[k] && st.Arcs[k].Symbol != network.Skip })
	}
	for k := range st.Arcs {
		if a := &st.Arcs[k]; !s.core[k] && (a.Basis > 0 || a.Symbol == network.Skip || isWithin(&s.Paths, k, threshold)) {
			s.core[k], grown = true, true
		}
	}
	return grown
}

// doubt is an arc's shortfall, which counts for less in a long one since the price of its symbol moves further.
func doubt(p *network.Paths, k int) int64 {
	return int64(float64(p.Shortfall(k)) / math.Sqrt(float64(p.Arcs[k].To-p.Arcs[k].From)))
}

func isWithin(p *network.Paths, k int, threshold int64) bool {
	d := doubt(p, k)
	return d <= threshold && p.Rank(p.Arcs[k], d) <= threshold
}

// A ranker has the memory for placing thresholds.
type ranker struct{ ranks []int64 }

// threshold returns the rank within which about so many of the eligible arcs lie. A sample is enough for that.
func (r *ranker) threshold(p *network.Paths, count int, isEligible func(k int) bool) int64 {
	const samples = 32
	r.ranks = r.ranks[:0]
	stride := count/samples + 1
	for k := 0; k < len(p.Arcs); k += stride {
		if isEligible(k) {
			r.ranks = append(r.ranks, p.Rank(p.Arcs[k], doubt(p, k)))
		}
	}
	if slices.Sort(r.ranks); len(r.ranks) <= samples {
		return -network.Unreachable
	}
	return r.ranks[count/stride]
}
