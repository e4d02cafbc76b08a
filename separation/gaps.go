package separation

import (
	"cmp"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

// Embedding gives nothing to an interval that lies in a gap between two of the positions.
// But it uses up its symbol, and keeps all others from crossing the gap. If no tight
// assignment allows both, the embedded cut is no facet, and the interval can be lifted.

// gapLifts returns, for each row and gap, the coefficient of a position in that gap if it alone is lifted.
// It returns nil if there are so many rows that lifting each cut would be slow.
func (p pattern) gapLifts() [][]int64 {
	if len(p.rows) > maxLiftedRows {
		return nil
	}
	lifts := make([][]int64, len(p.rows))
	for gap := range p.n - 1 {
		wider := p.withPosition(gap + 1)
		for slot := range lifts {
			lifts[slot] = append(lifts[slot], wider.liftOf(slot, gap+1))
		}
	}
	return lifts
}

// withPosition returns p with one more position, which it ignores, at the given place.
func (p pattern) withPosition(place int) pattern {
	old, traces := polytope.Space{N: p.n}, polytope.Space{N: p.n + 1}
	widen := func(row []int64) []int64 {
		wide := make([]int64, 0, traces.Patterns())
		for q := range traces.Intervals() {
			if q.First > place {
				q.First--
			}
			if q.Last >= place {
				q.Last--
			}
			if wide = append(wide, 0); q.First <= q.Last {
				wide[len(wide)-1] = row[old.Pattern(q)]
			}
		}
		return wide
	}
	wider := pattern{n: p.n + 1, rest: widen(p.rest), right: p.right}
	for _, row := range p.rows {
		wider.rows = append(wider.rows, widen(row))
	}
	return wider
}

// raised returns p with at least the coefficient a on each interval of a slot that covers the place.
func (p pattern) raised(slot, place int, a int64) pattern {
	traces, row := polytope.Space{N: p.n}, slices.Clone(p.rows[slot])
	for first := range place + 1 {
		for last := place; last < p.n; last++ {
			k := traces.Pattern(caa.Interval{First: first, Last: last})
			row[k] = max(row[k], a)
		}
	}
	p.rows = slices.Clone(p.rows)
	p.rows[slot] = row
	return p
}

// liftOf returns the most that keeps p valid when it is raised, or 0 if that is too dear to find.
func (p pattern) liftOf(slot, place int) int64 {
	maximum, err := p.raised(slot, place, p.right+1).maximumWith(p.rest)
	if err != nil {
		return 0
	}
	return 2*p.right + 1 - maximum
}

// These bound the work on one cut.
const maxLiftedRows, maxLiftedColumns = 8, 24

// liftGaps lifts a template, placed on the view's positions and on symbols, at the
// view's columns in the gaps, the heaviest first. It returns the positions that it then has.
func (t *template) liftGaps(v *view, symbols []int) (pattern, []int) {
	p, positions := t.pattern, make([]int, t.n)
	for place := range positions {
		positions[place] = int(v.set[place])
	}
	if t.lifts == nil {
		return p, positions
	}
	columns := slices.DeleteFunc(slices.Clone(v.columns), func(c trace) bool {
		slot, gap := slices.Index(symbols, c.Symbol), c.pattern-v.patterns()
		return slot < 0 || gap < 0 || t.lifts[slot][gap] == 0
	})
	slices.SortStableFunc(columns, func(a, b trace) int { return cmp.Compare(b.Value, a.Value) })
	for _, c := range columns[:min(len(columns), maxLiftedColumns)] {
		wider, slot := p, slices.Index(symbols, c.Symbol)
		place, _ := slices.BinarySearch(positions, c.Interval.First)
		if positions[place] > c.Interval.Last {
			wider = p.withPosition(place)
		}
		if a := wider.liftOf(slot, place); a > 0 {
			if wider.n > p.n {
				positions = slices.Insert(positions, place, (c.Interval.First+c.Interval.Last)/2)
			}
			p = wider.raised(slot, place, a)
		}
	}
	return p, positions
}
