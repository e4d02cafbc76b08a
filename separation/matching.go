package separation

import (
	"slices"

	"github.com/connected-assignment/caa/internal/lp/reuse"
)

// A matching gives slots players of their own, for the largest gain.
type matching struct {
	players     []player
	gains       [][]float64 // by player and row
	total, most []float64   // by row: the sum over the symbols, and the most of any player
	slots       []int
	taken, best []int
	hope        []float64 // the most that the slots from each one on can add
	sum         float64
	steps       int
}

func (m *matching) load(l *level, v *view) {
	rows := len(l.rows)
	m.players, m.gains = v.players, slices.Grow(m.gains[:0], len(v.players))[:len(v.players)]
	for k, p := range v.players {
		if m.gains[k] = reuse.Zeroed(m.gains[k], rows); p.team != nil {
			for r, peak := range l.peaks {
				m.gains[k][r] = -peak * p.team.loss
			}
		}
	}
	for _, c := range v.columns {
		gains := m.gains[c.player][:rows]
		for r, a := range l.byPattern[c.pattern][:rows] {
			gains[r] += a * c.Value
		}
	}
	m.total, m.most = reuse.Zeroed(m.total, rows), reuse.Zeroed(m.most, rows)
	for k, gains := range m.gains {
		for r, gain := range gains {
			if gain > m.most[r] {
				m.most[r] = gain
			}
			if k < len(v.symbols) {
				m.total[r] += gain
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
	m.extend(0, 0, 0)
	return m.sum > floor
}

func (m *matching) extend(slot int, used uint64, sum float64) {
	if m.steps--; sum+m.hope[slot] <= m.sum || m.steps < 0 {
		return
	}
	if slot == len(m.slots) {
		m.best, m.sum = append(m.best[:0], m.taken...), sum
		return
	}
	for k, gains := range m.gains {
		if gain, uses := gains[m.slots[slot]], m.players[k].uses; gain > 0 && uses&used == 0 {
			m.taken[slot] = k
			m.extend(slot+1, used|uses, sum+gain)
		}
	}
	m.taken[slot] = noSymbol
	m.extend(slot+1, used, sum)
}

// symbols returns those of the best matching by slot, and then the further members of its teams,
// or nil if two teams share one. A slot that gains nothing still makes the cut stronger, so it gets
// an idle symbol, from the view if it has one.
func (m *matching) symbols(v *view, count int) []int {
	symbols := make([]int, len(m.best))
	for slot, k := range m.best {
		if symbols[slot] = noSymbol; k == noSymbol {
			continue
		}
		members := v.symbols[min(k, len(v.symbols)):min(k+1, len(v.symbols))]
		if t := v.players[k].team; t != nil {
			members = t.symbols
		}
		symbols[slot] = members[0]
		symbols = append(symbols, members[1:]...)
	}
	for k, symbol := range symbols {
		if symbol != noSymbol && slices.Contains(symbols[:k], symbol) {
			return nil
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
