package separation

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/polytope"
)

// An embedding separates small inequalities, placed on any positions and symbols.
//
// It is a beam search over sets of positions. A set grows by a position that shares
// a symbol with it, and the sets of least waste are kept. On each set every
// inequality of that many positions is tried, with its rows matched to the best symbols.
type embedding struct {
	levels                 [MaxEmbedded + 1]level // by number of positions
	beam                   int
	minViolation, maxWaste float64
}

// A level is the inequalities on one number of positions.
type level struct {
	templates []template
	// byPattern[p][r] is the coefficient of pattern p in row r. Templates share equal rows.
	byPattern [][]float64
	rows      map[string]int
}

// A template is an inequality with slots for symbols. The row of a slot is what it adds to the rest row.
type template struct {
	slots       []int
	rest        int
	right, norm float64
	// place returns the cut on the positions, with a symbol or noSymbol in each slot, or nil.
	place func(positions, symbols []int) cuts.Cut
}

const noSymbol = -1

func (s *embedding) add(p pattern, place func(positions, symbols []int) cuts.Cut) {
	l := &s.levels[p.n]
	if l.rows == nil {
		l.rows, l.byPattern = map[string]int{}, make([][]float64, len(p.rest))
	}
	index := func(row []int64) int {
		key := fmt.Sprint(row)
		if _, known := l.rows[key]; !known {
			l.rows[key] = len(l.rows)
			for k, a := range row {
				l.byPattern[k] = append(l.byPattern[k], float64(a))
			}
		}
		return l.rows[key]
	}
	t := template{rest: index(p.rest), right: float64(p.right), norm: math.Sqrt(float64(p.right)), place: place}
	for _, row := range p.rows {
		extra := slices.Clone(row)
		for k := range extra {
			extra[k] -= p.rest[k]
		}
		t.slots = append(t.slots, index(extra))
	}
	l.templates = append(l.templates, t)
}

func (s embedding) Separate(ctx context.Context, space polytope.Space, x polytope.Point) []cuts.Cut {
	support := newFractionalSupport(space, x)
	var sets []positionSet
	for _, j := range support.positions {
		sets = append(sets, positionSet{int32(j)})
	}
	most := MaxEmbedded
	for most > 0 && s.levels[most].templates == nil {
		most--
	}
	type ranked struct {
		set   positionSet
		waste float64
	}
	var found []violated
	var v view
	var m matching
	for n := 2; n <= most && len(found) == 0; n++ {
		var ranking []ranked
		for k, set := range support.grow(sets, n-1) {
			if k%256 == 0 && ctx.Err() != nil {
				return nil
			}
			support.look(&v, set, n)
			ranking = append(ranking, ranked{set, v.waste})
		}
		slices.SortStableFunc(ranking, func(a, b ranked) int { return cmp.Compare(a.waste, b.waste) })
		sets = sets[:0]
		for k, r := range ranking {
			if k < s.beam {
				sets = append(sets, r.set)
			}
			if r.waste < s.maxWaste && len(found) < s.beam && s.levels[n].templates != nil && ctx.Err() == nil {
				support.look(&v, r.set, n)
				found = s.appendBestCut(found, space, &v, n, &m)
			}
		}
	}
	return mostViolated(found)
}

// appendBestCut appends the most violated cut on the view's n positions, if there is one.
func (s *embedding) appendBestCut(found []violated, space polytope.Space, v *view, n int, m *matching) []violated {
	l := &s.levels[n]
	m.load(l, v)
	var best violated
	for k := range l.templates {
		t := &l.templates[k]
		excess := m.total[t.rest] - t.right
		if !m.beat(t.slots, max(s.minViolation, best.violation*t.norm)-excess) {
			continue
		}
		positions := make([]int, n)
		for place := range positions {
			positions[place] = int(v.set[place])
		}
		if c := t.place(positions, m.symbols(v, space.M)); c != nil {
			best = violated{c, (excess + m.sum) / t.norm}
		}
	}
	if best.cut == nil {
		return found
	}
	return append(found, best)
}

// A matching gives slots symbols of their own, for the largest gain.
type matching struct {
	gains       [][]float64 // by symbol and row
	total, most []float64   // by row, over the symbols
	slots       []int
	taken, best []int
	hope        []float64 // the most that the slots from each one on can add
	sum         float64
	steps       int
}

func (m *matching) load(l *level, v *view) {
	rows := len(l.rows)
	m.gains = slices.Grow(m.gains[:0], len(v.symbols))[:len(v.symbols)]
	for symbol := range m.gains {
		m.gains[symbol] = reuse.Zeroed(m.gains[symbol], rows)
	}
	for _, c := range v.columns {
		gains := m.gains[c.symbol][:rows]
		for r, a := range l.byPattern[c.pattern][:rows] {
			gains[r] += a * c.value
		}
	}
	m.total, m.most = reuse.Zeroed(m.total, rows), reuse.Zeroed(m.most, rows)
	for _, gains := range m.gains {
		for r, gain := range gains {
			if m.total[r] += gain; gain > m.most[r] {
				m.most[r] = gain
			}
		}
	}
}

// maxMatchingSteps keeps an inequality with very many rows from taking for ever.
const maxMatchingSteps = 10_000

// beat finds the best matching, if its sum exceeds a floor.
func (m *matching) beat(slots []int, floor float64) bool {
	hope := 0.0
	for _, row := range slots {
		hope += m.most[row]
	}
	if hope <= floor {
		return false
	}
	m.slots, m.sum, m.steps = slots, floor, maxMatchingSteps
	m.hope, m.taken = reuse.Zeroed(m.hope, len(slots)+1), reuse.Zeroed(m.taken, len(slots))
	for slot, row := range slices.Backward(slots) {
		m.hope[slot] = m.hope[slot+1] + m.most[row]
	}
	m.extend(0, 0)
	return m.sum > floor
}

func (m *matching) extend(slot int, sum float64) {
	if m.steps--; sum+m.hope[slot] <= m.sum || m.steps < 0 {
		return
	}
	if slot == len(m.slots) {
		m.best, m.sum = append(m.best[:0], m.taken...), sum
		return
	}
	for symbol, gains := range m.gains {
		if gain := gains[m.slots[slot]]; gain > 0 && !slices.Contains(m.taken[:slot], symbol) {
			m.taken[slot] = symbol
			m.extend(slot+1, sum+gain)
		}
	}
	m.taken[slot] = noSymbol
	m.extend(slot+1, sum)
}

// symbols returns those of the best matching. A slot that gains nothing still makes
// the cut stronger, so it gets an idle symbol, from the view if it has one.
func (m *matching) symbols(v *view, count int) []int {
	symbols := make([]int, len(m.best))
	for slot, place := range m.best {
		if symbols[slot] = noSymbol; place != noSymbol {
			symbols[slot] = v.symbols[place]
		}
	}
	for k := 0; k < len(v.symbols)+count && slices.Contains(symbols, noSymbol); k++ {
		idle := k - len(v.symbols)
		if idle < 0 {
			idle = v.symbols[k]
		}
		if !slices.Contains(symbols, idle) {
			symbols[slices.Index(symbols, noSymbol)] = idle
		}
	}
	return symbols
}
