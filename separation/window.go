package separation

import (
	"cmp"
	"context"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

func init() {
	separators[cuts.Clique{}.Family()] = func(effort Effort) Separator { return windows{effort, 1} }
	separators[cuts.Window{}.Family()] = func(effort Effort) Separator {
		if effort == Exact {
			return windows{effort, caa.MaxCells}
		}
		return windows{effort, 4} // larger sets are seldom violated
	}
}

// windows separates (5.6) for sets of up to maxSymbols, and so (5.4) for one.
//
// For a window p and k = |p| − s, the left side is Σ max(overlap − k, 0)·x,
// which does not depend on S, plus the weight of S's columns that overlap p in
// 1..k positions. So the s heaviest symbols are the best S. No weight exceeds
// 1, so some column must overlap p in more than k positions, which bounds k.
// Trying every window and k is exact, in polynomial time. The heuristic tries
// only windows that start and end where a fractional column does.
type windows struct {
	effort     Effort
	maxSymbols int
}

func (w windows) Separate(ctx context.Context, space polytope.Space, x polytope.Point) []cuts.Cut {
	support := slices.DeleteFunc(slices.Clone(x), func(e polytope.Entry) bool { return e.Value == 0 })
	slices.SortStableFunc(support, func(a, b polytope.Entry) int { return a.Interval.First - b.Interval.First })
	longest := 0
	for _, e := range support {
		longest = max(longest, e.Interval.Len())
	}
	search := windowSearch{maxSymbols: min(w.maxSymbols, space.M), weight: make([]float64, space.M)}
	ends := w.ends(space, support)
	var found []violated
	for k, first := range ends {
		support = slices.DeleteFunc(support, func(e polytope.Entry) bool { return e.Interval.Last < first })
		touching := 0
		for _, last := range ends[k+1:] {
			window := caa.Interval{First: first, Last: last}
			if window.Len() >= longest+search.maxSymbols || ctx.Err() != nil {
				break
			}
			for touching < len(support) && support[touching].Interval.First <= last {
				touching++
			}
			if best := search.best(window, support[:touching]); best.cut != nil {
				found = append(found, best)
			}
		}
	}
	return mostViolated(found)
}

// ends returns the positions at which a window may start or end.
func (w windows) ends(space polytope.Space, support polytope.Point) []int {
	var ends []int
	if w.effort == Exact {
		for j := range space.N {
			ends = append(ends, j)
		}
		return ends
	}
	for _, e := range support {
		if e.Value < 1-minViolation {
			ends = append(ends, e.Interval.First, e.Interval.Last)
		}
	}
	slices.Sort(ends)
	return slices.Compact(ends)
}

type windowSearch struct {
	maxSymbols int
	weight     []float64 // by symbol; zero between calls
	symbols    []int
}

// best returns the most violated cut on a window, given the entries that touch it.
func (w *windowSearch) best(window caa.Interval, touching polytope.Point) violated {
	best := violated{violation: minViolation}
	widest := 0
	for _, e := range touching {
		widest = max(widest, e.Interval.Overlap(window))
	}
	// With k = 0 the cut is a sum of position rows.
	for k := max(1, window.Len()-w.maxSymbols); k < widest; k++ {
		s := window.Len() - k
		if violation := w.leftSide(window, k, touching) - float64(s); violation > best.violation {
			best = violated{w.cut(window, s), violation}
		}
	}
	return best
}

// leftSide returns the largest left side for k, and leaves its weighty symbols in w.symbols.
func (w *windowSearch) leftSide(window caa.Interval, k int, touching polytope.Point) float64 {
	sum := 0.0
	w.symbols = w.symbols[:0]
	for _, e := range touching {
		if overlap := e.Interval.Overlap(window); overlap > k {
			sum += float64(overlap-k) * e.Value
			continue
		}
		if w.weight[e.Symbol] == 0 {
			w.symbols = append(w.symbols, e.Symbol)
		}
		w.weight[e.Symbol] += e.Value
	}
	slices.SortFunc(w.symbols, func(a, b int) int { return cmp.Compare(w.weight[b], w.weight[a]) })
	s := min(window.Len()-k, len(w.symbols))
	for rank, i := range w.symbols {
		if rank < s {
			sum += w.weight[i]
		}
		w.weight[i] = 0
	}
	w.symbols = w.symbols[:s]
	return sum
}

func (w *windowSearch) cut(window caa.Interval, s int) cuts.Cut {
	symbols := slices.Clone(w.symbols)
	for i := 0; len(symbols) < s; i++ {
		if !slices.Contains(symbols, i) {
			symbols = append(symbols, i)
		}
	}
	if s == 1 {
		return cuts.Clique{Symbol: symbols[0], Window: window}
	}
	slices.Sort(symbols)
	return cuts.Window{Symbols: symbols, Window: window}
}
