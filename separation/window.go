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
// only windows that start and end where a fractional column does, and leaves
// out a cut that is far less violated than the best, or shares a symbol and a position with a better one.
type windows struct {
	effort     Effort
	maxSymbols int
}

func (w windows) Separate(ctx context.Context, space polytope.Space, x polytope.Point) []cuts.Cut {
	support := slices.DeleteFunc(slices.Clone(x), func(e polytope.Entry) bool { return e.Value == 0 })
	slices.SortStableFunc(support, func(a, b polytope.Entry) int { return a.Interval.First - b.Interval.First })
	search := windowSearch{maxSymbols: min(w.maxSymbols, space.M), touch: make([]float64, space.M), inner: make([]float64, space.M)}
	ends := w.ends(space, support)
	var found []violated
	var near polytope.Point // the entries that may cover a window from first, but for a few positions
	for k, first := range ends {
		if ctx.Err() != nil {
			break
		}
		for ; len(support) > 0 && support[0].Interval.First < first+search.maxSymbols; support = support[1:] {
			near = append(near, support[0])
		}
		near = slices.DeleteFunc(near, func(e polytope.Entry) bool { return e.Interval.Last < first })
		from := search.from(first, ends[k+1:], near, support)
		if w.effort != Exact && len(from) > 0 {
			from = []violated{slices.MaxFunc(from, func(a, b violated) int { return cmp.Compare(a.violation, b.violation) })}
		}
		found = append(found, from...)
	}
	if w.effort == Exact {
		return mostViolated(found)
	}
	var most float64
	for _, v := range found {
		most = max(most, v.violation)
	}
	return apart(mostViolated(slices.DeleteFunc(found, func(v violated) bool { return v.violation < most/5 })))
}

// apart keeps the first of cuts that share a symbol and a position. They mend the same fault.
func apart(list []cuts.Cut) []cuts.Cut {
	taken := map[int][]caa.Interval{}
	return slices.DeleteFunc(list, func(c cuts.Cut) bool {
		own, ok := c.(cuts.Window)
		if clique, isClique := c.(cuts.Clique); !ok && isClique {
			own = cuts.Window{Symbols: []int{clique.Symbol}, Window: clique.Window}
		}
		meets := func(q caa.Interval) bool { return q.Overlap(own.Window) > 0 }
		if slices.ContainsFunc(own.Symbols, func(i int) bool { return slices.ContainsFunc(taken[i], meets) }) {
			return true
		}
		for _, i := range own.Symbols {
			taken[i] = append(taken[i], own.Window)
		}
		return false
	})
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

// A windowSearch lets a window grow to the right, so that each entry is added once.
type windowSearch struct {
	maxSymbols int
	touch      []float64 // by symbol: the weight of its columns that touch the window
	touching   []int     // the symbols with any, the heaviest first
	inner      []float64 // by symbol: the part of touch that overlaps the window in more than k; zero between calls
	symbols    []int
}

// from returns the most violated cut on each window from first to one of lasts. The
// entries that are not near start further to the right.
func (w *windowSearch) from(first int, lasts []int, near, later polytope.Point) (found []violated) {
	reach, added := first, 0
	for _, e := range near {
		reach = max(reach, e.Interval.Last)
	}
	for _, last := range lasts {
		if last >= reach+w.maxSymbols {
			break
		}
		for ; added < len(near) && near[added].Interval.First <= last; added++ {
			w.add(near[added])
		}
		for ; len(later) > 0 && later[0].Interval.First <= last; later = later[1:] {
			w.add(later[0])
		}
		if best := w.best(caa.Interval{First: first, Last: last}, near[:added]); best.cut != nil {
			found = append(found, best)
		}
	}
	for _, i := range w.touching {
		w.touch[i] = 0
	}
	w.touching = w.touching[:0]
	return found
}

func (w *windowSearch) add(e polytope.Entry) {
	place := slices.Index(w.touching, e.Symbol)
	if place < 0 {
		place, w.touching = len(w.touching), append(w.touching, e.Symbol)
	}
	for w.touch[e.Symbol] += e.Value; place > 0 && w.touch[w.touching[place-1]] < w.touch[e.Symbol]; place-- {
		w.touching[place], w.touching[place-1] = w.touching[place-1], e.Symbol
	}
}

// best returns the most violated cut on a window.
func (w *windowSearch) best(window caa.Interval, near polytope.Point) violated {
	best := violated{violation: minViolation}
	widest := 0
	for _, e := range near {
		widest = max(widest, e.Interval.Overlap(window))
	}
	// With k = 0 the cut is a sum of position rows.
	for k := max(1, window.Len()-w.maxSymbols); k < widest; k++ {
		s := window.Len() - k
		if violation := w.leftSide(window, k, near) - float64(s); violation > best.violation {
			best = violated{w.cut(window, s), violation}
		}
	}
	return best
}

// leftSide returns the largest left side for k, and leaves its weighty symbols in w.symbols.
func (w *windowSearch) leftSide(window caa.Interval, k int, near polytope.Point) float64 {
	sum, s := 0.0, window.Len()-k
	for _, e := range near {
		if overlap := e.Interval.Overlap(window); overlap > k {
			sum, w.inner[e.Symbol] = sum+float64(overlap-k)*e.Value, w.inner[e.Symbol]+e.Value
		}
	}
	weight := func(i int) float64 { return w.touch[i] - w.inner[i] }
	w.symbols = w.symbols[:0]
	for _, i := range w.touching {
		if len(w.symbols) == s && w.touch[i] <= weight(w.symbols[s-1]) {
			break
		}
		place := len(w.symbols)
		for place > 0 && weight(w.symbols[place-1]) < weight(i) {
			place--
		}
		w.symbols = slices.Insert(w.symbols, place, i)
		w.symbols = w.symbols[:min(s, len(w.symbols))]
	}
	for _, i := range w.symbols {
		sum += weight(i)
	}
	for _, e := range near {
		w.inner[e.Symbol] = 0
	}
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
