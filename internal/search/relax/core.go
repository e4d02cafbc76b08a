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
// shortfall for each row. It reports whether it added any.
func (s *Solver) extendCore(st *State, columnsPerRow int) (grown bool) {
	// The price of a long column's symbol moves further, and so its shortfall counts for less.
	shortfall := func(k int) int64 {
		return int64(float64(s.Paths.Shortfall(k)) / math.Sqrt(float64(st.Arcs[k].To-st.Arcs[k].From)))
	}
	rank := func(k int) int64 { return s.Paths.Rank(st.Arcs[k], shortfall(k)) }
	// A sample is enough to place the threshold.
	const samples = 32
	count, threshold := columnsPerRow*expectedRows(s.Paths.Shape), int64(-network.Unreachable)
	if len(st.Arcs) > 2*count {
		s.ranks = s.ranks[:0]
		stride := count/samples + 1
		for k := 0; k < len(st.Arcs); k += stride {
			if !s.core[k] && st.Arcs[k].Symbol != network.Skip {
				s.ranks = append(s.ranks, rank(k))
			}
		}
		if slices.Sort(s.ranks); len(s.ranks) > samples {
			threshold = s.ranks[count/stride]
		}
	}
	for k := range st.Arcs {
		if a := &st.Arcs[k]; !s.core[k] && (a.Basis > 0 || a.Symbol == network.Skip || shortfall(k) <= threshold && rank(k) <= threshold) {
			s.core[k], grown = true, true
		}
	}
	return grown
}
