package heuristics

import (
	"iter"

	"github.com/connected-assignment/caa"
)

// fill completes a connected assignment in place, and returns it. The thesis
// leaves this step open in every algorithm. We take the second way that its
// Section 3.3 suggests: the two neighbours of a gap share it at the best
// frontier, and no new symbol comes in. An assignment with no symbol at all goes
// to the symbol that gains most from the whole array.
func (p *problem) fill(a caa.Assignment) caa.Assignment {
	for gap := range gaps(a) {
		switch atStart, atEnd := gap.First == 0, gap.Last == len(a)-1; {
		case atStart && atEnd:
			a.Place(p.bestSymbol(gap), gap)
		case atStart:
			a.Place(a[gap.Last+1], gap)
		case atEnd:
			a.Place(a[gap.First-1], gap)
		default:
			left, right := a[gap.First-1], a[gap.Last+1]
			a.Place(right, gap)
			a.Place(left, p.leftShare(left, right, gap))
		}
	}
	return a
}

// gaps yields each run of empty positions. The caller may fill it meanwhile.
func gaps(a caa.Assignment) iter.Seq[caa.Interval] {
	return func(yield func(caa.Interval) bool) {
		for j := 0; j < len(a); j++ {
			first := j
			for j < len(a) && a[j] == caa.Empty {
				j++
			}
			if j > first && !yield(caa.Interval{First: first, Last: j - 1}) {
				return
			}
		}
	}
}

// leftShare returns the start of a gap, perhaps none of it, that is best given
// to the left neighbour.
func (p *problem) leftShare(left, right int, gap caa.Interval) caa.Interval {
	share := caa.Interval{First: gap.First, Last: gap.First - 1}
	var advantage, best int64
	for j := gap.First; j <= gap.Last; j++ {
		if advantage += p.Gain(left, j) - p.Gain(right, j); advantage > best {
			share.Last, best = j, advantage
		}
	}
	return share
}

func (p *problem) bestSymbol(q caa.Interval) (symbol int) {
	var best int64
	for i := range p.Symbols() {
		if gain := p.gainOver(i, q); gain > best {
			symbol, best = i, gain
		}
	}
	return symbol
}
