package heuristics

import (
	"context"

	"github.com/connected-assignment/caa"
)

// approximate is Algorithm 1. If no symbol has more than k gains above zero, it
// reaches at least 1/k of the optimum (Theorem 3.14).
//
// Line 8 may fill the gaps in any way. We give each gap to its right neighbour,
// as the proof does, so that the family of Figure 3.1 shows the ratio to be tight.
func approximate(_ context.Context, p *problem) (caa.Assignment, error) {
	a := p.bestLeads()
	for j := len(a) - 2; j >= 0; j-- {
		if a[j] == caa.Empty {
			a[j] = a[j+1]
		}
	}
	return a, nil
}

// bestLeads is lines 2 to 7: of the positions where a symbol leads, it keeps
// only the one where it gains most.
func (p *problem) bestLeads() caa.Assignment {
	leader, lead := p.leaders()
	kept := make(map[int]int)
	for j, symbol := range leader {
		if earlier, ok := kept[symbol]; !ok || lead[j] > lead[earlier] {
			kept[symbol] = j
		}
	}
	a := caa.NewAssignment(p.Positions())
	for symbol, j := range kept {
		a[j] = symbol
	}
	return a
}
