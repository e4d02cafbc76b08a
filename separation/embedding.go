package separation

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

// An embedding separates small inequalities, placed on any positions and symbols.
//
// It is a beam search over sets of positions. A set grows by a position that shares
// a symbol with it, and the sets of least waste are kept. On each set every
// inequality of that many positions is tried, with its rows matched to the best symbols.
type embedding struct {
	levels [MaxEmbedded + 1]level // by number of positions
	lifts  bool                   // whether some template has them
	search
}

// A search says how hard an embedding looks.
type search struct {
	// Of the sets of one size, the best beam are grown, and the best tries are tried.
	beam, tries int
	// enough cuts end the search. If it finds none, it is done again so many times as wide.
	enough, widening int
	// teams is how many to seek from each symbol.
	teams                  int
	minViolation, maxWaste float64
}

// A level is the inequalities on one number of positions.
type level struct {
	templates []template
	// byPattern[p][r] is the coefficient of pattern p in row r. Templates share equal rows.
	byPattern [][]float64
	peaks     []float64 // the largest coefficient of each row
	rows      map[string]int
}

// A template is an inequality with slots for symbols. The row of a slot is what it adds to the rest row.
type template struct {
	pattern
	lifts   [][]int64 // see gapLifts; nil if there are none
	slots   []int
	restRow int
	norm    float64
	place   placer
}

// A placer returns the cut that a pattern is on some positions, with a symbol or noSymbol in each slot, or nil.
type placer func(p pattern, positions, symbols []int) cuts.Cut

const noSymbol = -1

func (s *embedding) add(p pattern, lifts [][]int64, place placer) {
	l := &s.levels[p.n]
	if l.rows == nil {
		l.rows, l.byPattern = map[string]int{}, make([][]float64, len(p.rest)+p.n-1)
	}
	index := func(row []int64) int {
		key := fmt.Sprint(row)
		if _, known := l.rows[key]; !known {
			l.rows[key], l.peaks = len(l.rows), append(l.peaks, float64(slices.Max(row)))
			for k, a := range row {
				l.byPattern[k] = append(l.byPattern[k], float64(a))
			}
		}
		return l.rows[key]
	}
	noLifts := make([]int64, p.n-1)
	t := template{pattern: p, restRow: index(slices.Concat(p.rest, noLifts)), norm: math.Sqrt(float64(p.right)), place: place}
	for slot, row := range p.rows {
		extra := slices.Clone(row)
		for k := range extra {
			extra[k] -= p.rest[k]
		}
		if lifts == nil || slices.Max(lifts[slot]) == 0 {
			extra = append(extra, noLifts...)
		} else {
			extra, t.lifts, s.lifts = append(extra, lifts[slot]...), lifts, true
		}
		t.slots = append(t.slots, index(extra))
	}
	l.templates = append(l.templates, t)
}

// Separate takes more positions, and teams, only while it has too few cuts.
func (s embedding) Separate(ctx context.Context, space polytope.Space, x polytope.Point) []cuts.Cut {
	most := MaxEmbedded
	for most > 0 && s.levels[most].templates == nil {
		most--
	}
	beams := []*beam{newBeam(newFractionalSupport(space, x))}
	var found []violated
	for n := 2; n <= most; n++ {
		for k := 0; k < len(beams) && len(found) < s.enough && ctx.Err() == nil; k++ {
			found = s.appendCuts(ctx, found, space, x, beams[k], n)
			if len(beams) == 1 && len(found) < s.enough && s.teams > 0 {
				beams = append(beams, newBeam(beams[0].withTeams(ctx, s.teams)))
			}
		}
	}
	if len(found) == 0 && s.widening > 1 && ctx.Err() == nil {
		s.beam, s.tries, s.widening = s.beam*s.widening, s.tries*s.widening, 0
		return s.Separate(ctx, space, x)
	}
	return mostViolated(found)
}

// A beam is the sets of least waste on some number of positions.
type beam struct {
	*fractionalSupport
	sets []positionSet
}

func newBeam(support *fractionalSupport) *beam {
	b := &beam{fractionalSupport: support}
	for _, j := range support.positions {
		b.sets = append(b.sets, positionSet{int32(j)})
	}
	return b
}

// appendCuts grows the beam's sets to n positions, and tries the best of them.
func (s *embedding) appendCuts(ctx context.Context, found []violated, space polytope.Space, x polytope.Point, b *beam, n int) []violated {
	type ranked struct {
		set   positionSet
		waste float64
	}
	var ranking []ranked
	var v view
	var m matching
	for k, set := range b.grow(b.sets, n-1, 5*s.tries) {
		if k%256 == 0 && ctx.Err() != nil {
			return found
		}
		b.look(&v, set, n)
		ranking = append(ranking, ranked{set, v.waste})
	}
	slices.SortStableFunc(ranking, func(a, b ranked) int { return cmp.Compare(a.waste, b.waste) })
	b.sets = b.sets[:0]
	for k, r := range ranking {
		if k < s.beam {
			b.sets = append(b.sets, r.set)
		}
		if k < s.tries && r.waste < s.maxWaste && len(found) < s.beam && s.levels[n].templates != nil && ctx.Err() == nil {
			if b.look(&v, r.set, n); s.lifts {
				b.lookIntoGaps(&v)
			}
			if b.teams == nil || len(v.players) > len(v.symbols) { // or else the other beam has seen it
				found = s.appendBestCut(found, space, x, &v, &m)
			}
		}
	}
	return found
}

// appendBestCut appends the most violated cut on the view's positions, if there is one.
func (s *embedding) appendBestCut(found []violated, space polytope.Space, x polytope.Point, v *view, m *matching) []violated {
	l := &s.levels[v.n]
	m.load(l, v)
	var best violated
	for k := range l.templates {
		t := &l.templates[k]
		excess := m.total[t.restRow] - float64(t.right)
		least := max(s.minViolation, float64(t.right)/1000) // The latter is for large coefficients.
		if !m.beat(t.slots, max(least, best.violation*t.norm)-excess) {
			continue
		}
		symbols := m.symbols(v, space.M)
		if symbols == nil {
			continue
		}
		p, positions := t.liftGaps(v, symbols[:len(t.slots)])
		for slot, k := range m.best {
			if k >= len(v.symbols) {
				p, positions = p.withTeam(slot, v.players[k].team, positions)
			}
		}
		c, violation := t.place(p, positions, symbols), excess+m.sum
		if t.lifts != nil { // The matching has hoped for all of them at once.
			violation = cuts.Violation(c, x)
		}
		if norm := math.Sqrt(float64(p.right)); c != nil && violation > max(least, best.violation*norm) {
			best = violated{c, violation / norm}
		}
	}
	if best.cut == nil {
		return found
	}
	return append(found, best)
}
