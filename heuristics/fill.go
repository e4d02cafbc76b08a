package heuristics

import (
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/primal"
)

// fill completes a connected assignment in place, and returns it. The thesis
// leaves this step open in every algorithm. We take the second way that its
// Section 3.3 suggests: the two neighbours of a gap share it at the best
// frontier, and no new symbol comes in. An assignment with no symbol at all goes
// to the symbol that gains most from the whole array.
func (p *problem) fill(a caa.Assignment) caa.Assignment {
	if slices.Max(a) == caa.Empty {
		a[0] = p.bestSymbol()
	}
	primal.Fill(p.Instance, a)
	return a
}

func (p *problem) bestSymbol() (symbol int) {
	var best int64
	for i := range p.Symbols() {
		if gain := sum(p.Row(i)); gain > best {
			symbol, best = i, gain
		}
	}
	return symbol
}
