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
	separators[cuts.Nested{}.Family()] = func(effort Effort) Separator {
		if effort == Exact {
			return nested{trees: treesUpTo(maxNested), beam: 500}
		}
		return nested{trees: treesUpTo(maxNested - 1), beam: 100}
	}
}

const (
	// maxNested is the most positions of a cut that is sought.
	maxNested = 5
	// minNestedViolation ends the long tail of cuts that barely move the bound.
	minNestedViolation = 0.02
)

// nested separates nested cuts by a beam search over sets of positions.
//
// A cut is violated by 1 − w, where w adds up the slacks of its positions, and
// the columns that touch them without lying in one part of their symbol's window.
// So its few symbols must hold nearly all that touches its positions. Sets grow
// by a position that shares a symbol, and those that come nearest to this are
// kept. For each, every tree is tried with its best symbols.
type nested struct {
	trees [][]tree // by their number of positions
	beam  int
}

// A tree is a nested cut on the first positions and symbols, which are slots to fill.
type tree struct {
	cuts.Nested
	favoured [maxNested]uint32 // for each slot, a bit for each interval that counts in full
}

func (t *tree) favours(slot int, q caa.Interval) bool { return t.favoured[slot]&intervalBit(q) != 0 }

func intervalBit(q caa.Interval) uint32 { return 1 << (q.First*maxNested + q.Last) }

func treesUpTo(most int) [][]tree {
	trees := make([][]tree, most+1)
	for n := 2; n <= most; n++ {
		space := polytope.Space{M: n - 1, N: n}
		members, _ := cuts.Members(cuts.Nested{}.Family(), space)
		for c := range members {
			t := tree{Nested: c.(cuts.Nested)}
			if len(t.Positions) < n {
				continue
			}
			for _, v := range space.Variables() {
				if c.Coefficient(v) == int64(v.Interval.Len()) {
					t.favoured[v.Symbol] |= intervalBit(v.Interval)
				}
			}
			trees[n] = append(trees[n], t)
		}
	}
	return trees
}

// A positionSet has its members in rising order, then zeros.
type positionSet [maxNested]int

func (s nested) Separate(ctx context.Context, space polytope.Space, x polytope.Point) []cuts.Cut {
	support := newFractionalSupport(space, x)
	var sets []positionSet
	for _, j := range support.positions {
		sets = append(sets, positionSet{j})
	}
	var found []violated
	for n := 2; n < len(s.trees) && len(found) == 0; n++ {
		var views []view
		for _, set := range support.grow(sets, n-1) {
			if ctx.Err() != nil {
				return nil
			}
			views = append(views, support.view(set, n))
		}
		slices.SortStableFunc(views, func(a, b view) int { return cmp.Compare(a.leastWaste, b.leastWaste) })
		sets = sets[:0]
		for k, v := range views {
			if k < s.beam {
				sets = append(sets, v.set)
			}
			if v.leastWaste < 1-minNestedViolation && len(found) < s.beam && ctx.Err() == nil {
				found = v.appendBestCut(found, s.trees[n])
			}
		}
	}
	return mostViolated(found)
}

// A fractionalSupport is the fractional columns of a point, seen from one position
// of each stretch in which none of them starts or ends.
type fractionalSupport struct {
	positions []int
	over      map[int]polytope.Point // the columns over each of those positions
	reach     map[int][]int          // the positions under each symbol's columns
}

func newFractionalSupport(space polytope.Space, x polytope.Point) fractionalSupport {
	x = slices.DeleteFunc(slices.Clone(x), func(e polytope.Entry) bool { return e.Value < minViolation || e.Value > 1-minViolation })
	s := fractionalSupport{positions: stretchEnds(space, x), over: map[int]polytope.Point{}, reach: map[int][]int{}}
	for _, e := range x {
		from, _ := slices.BinarySearch(s.positions, e.Interval.First)
		to, _ := slices.BinarySearch(s.positions, e.Interval.Last+1)
		for _, j := range s.positions[from:to] {
			s.over[j], s.reach[e.Symbol] = append(s.over[j], e), append(s.reach[e.Symbol], j)
		}
	}
	return s
}

// stretchEnds returns the positions after which a column of x starts, or at which one ends.
func stretchEnds(space polytope.Space, x polytope.Point) []int {
	marks := make([]int32, space.N)
	for _, e := range x {
		marks[max(0, e.Interval.First-1)], marks[e.Interval.Last] = 1, 1
	}
	return number(marks, 0)
}

// grow returns each way to add, to a set of n, a position that shares a symbol with it.
func (s fractionalSupport) grow(sets []positionSet, n int) []positionSet {
	var grown []positionSet
	seen := map[positionSet]bool{}
	for _, set := range sets {
		for _, member := range set[:n] {
			for _, e := range s.over[member] {
				for _, j := range s.reach[e.Symbol] {
					larger := set
					larger[n] = j
					if slices.Sort(larger[:n+1]); !slices.Contains(set[:n], j) && !seen[larger] {
						seen[larger], grown = true, append(grown, larger)
					}
				}
			}
		}
	}
	return grown
}

// A view is a point as a set of positions sees it.
type view struct {
	set positionSet
	// columns has the intervals in terms of places in the set, and the symbols as places in symbols.
	columns polytope.Point
	symbols []int
	// waste is w if no column lies in a part, and leastWaste if the heaviest symbols' all do.
	waste, leastWaste float64
}

func (s fractionalSupport) view(set positionSet, n int) view {
	v := view{set: set, waste: float64(n)}
	var weights []float64
	for place, j := range set[:n] {
		for _, e := range s.over[j] {
			if v.waste -= e.Value; place > 0 && e.Interval.Contains(set[place-1]) {
				continue
			}
			symbol := slices.Index(v.symbols, e.Symbol)
			if symbol < 0 {
				symbol, v.symbols, weights = len(v.symbols), append(v.symbols, e.Symbol), append(weights, 0)
			}
			end, _ := slices.BinarySearch(set[:n], e.Interval.Last+1)
			e.Variable = polytope.Variable{Symbol: symbol, Interval: caa.Interval{First: place, Last: end - 1}}
			if v.columns, v.waste = append(v.columns, e), v.waste+e.Value; e.Interval.Len() < n {
				weights[symbol] += e.Value
			}
		}
	}
	slices.Sort(weights)
	v.leastWaste = v.waste
	for _, weight := range weights[max(0, len(weights)-(n-1)):] {
		v.leastWaste -= weight
	}
	return v
}

// appendBestCut appends the most violated cut on the view's positions, if there is one.
func (v view) appendBestCut(found []violated, trees []tree) []violated {
	best := violated{violation: minNestedViolation}
	var m matching
	for range trees[0].Symbols {
		m.gains = append(m.gains, make([]float64, len(v.symbols)))
	}
	for _, tree := range trees {
		for slot, gains := range m.gains {
			clear(gains)
			for _, e := range v.columns {
				if tree.favours(slot, e.Interval) {
					gains[e.Symbol] += e.Value
				}
			}
		}
		if m.beat(best.violation - 1 + v.waste) {
			c := cuts.Nested{Positions: slices.Clone(v.set[:len(tree.Positions)])}
			for slot, window := range tree.Windows {
				c.Symbols = append(c.Symbols, v.symbols[m.best[slot]])
				c.Windows = append(c.Windows, caa.Interval{First: v.set[window.First], Last: v.set[window.Last]})
			}
			best = violated{c, 1 - v.waste + m.sum}
		}
	}
	if best.cut == nil {
		return found
	}
	return append(found, best)
}

// A matching gives each slot of a tree a symbol of its own with a positive gain.
type matching struct {
	gains       [][]float64 // by slot and symbol
	taken, best [maxNested]int
	hope        [maxNested]float64 // the most that the slots from each one on can add
	sum         float64
}

// beat finds the best matching, if its sum exceeds a floor.
func (m *matching) beat(floor float64) bool {
	for slot, gains := range slices.Backward(m.gains) {
		m.hope[slot] = m.hope[slot+1] + slices.Max(gains)
	}
	m.sum = floor
	m.extend(0, 0)
	return m.sum > floor
}

func (m *matching) extend(slot int, sum float64) {
	if sum+m.hope[slot] <= m.sum {
		return
	}
	if slot == len(m.gains) {
		m.best, m.sum = m.taken, sum
		return
	}
	for symbol, gain := range m.gains[slot] {
		if gain > 0 && !slices.Contains(m.taken[:slot], symbol) {
			m.taken[slot] = symbol
			m.extend(slot+1, sum+gain)
		}
	}
}
