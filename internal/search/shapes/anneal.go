package shapes

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/connected-assignment/caa"
)

// An Annealer improves assignments of connected sets by simulated annealing. It serves one goroutine.
type Annealer interface {
	// Anneal tries so many moves, and replaces a by the best assignment that it has seen.
	Anneal(ctx context.Context, a caa.Assignment, moves int64, random *rand.Rand)
}

// An annealer gives one vertex at a time to another symbol. A symbol may hold
// several parts, of which only one counts. The others wait to be joined to it.
type annealer[S mask] struct {
	*Problem
	adjacent    []S
	favourite   []int   // by vertex: the symbol that gains most there
	spread      float64 // by how much it beats the mean, on average
	holder      []int
	held, parts []S     // by symbol: all its vertices, and those that count
	gains       []int64 // of parts
	runs        int
	results     [len(heats)]int64
}

// heats are the temperatures at which a run may start, as shares of the spread.
// Colourings melt at the lowest, and noisy grids only at the highest.
var heats = [...]float64{0.18, 0.45, 1.1}

func newAnnealer[S mask](p *Problem) *annealer[S] {
	h := &annealer[S]{Problem: p, adjacent: adjacency[S](p.Graph()), favourite: make([]int, p.N), holder: make([]int, p.N)}
	h.held, h.parts, h.gains = make([]S, p.M), make([]S, p.M), make([]int64, p.M)
	sum := 0.0
	for i := range p.M {
		for v, gain := range p.Row(i) {
			if sum += float64(gain); gain > p.Gain(h.favourite[v], v) {
				h.favourite[v] = i
			}
		}
	}
	h.spread = (float64(p.Total) - sum/float64(p.M)) / float64(p.N)
	return h
}

func (h *annealer[S]) Anneal(ctx context.Context, a caa.Assignment, moves int64, random *rand.Rand) {
	value := h.load(a)
	best := value
	const stages = 64
	choice := h.choose()
	defer func() { h.results[choice] = value }()
	hot := heats[choice]
	cold := 0.09 + 0.1*hot
	for stage := range stages {
		temperature := h.spread * hot * math.Pow(cold/hot, float64(stage)/stages)
		for k := range moves / stages {
			if k%1024 == 0 && ctx.Err() != nil {
				return
			}
			v := random.IntN(h.N)
			symbol, near := h.favourite[v], h.Graph().Neighbors(v)
			if at := random.IntN(len(near) + 1); at < len(near) {
				symbol = h.holder[near[at]]
			}
			if symbol == h.holder[v] {
				continue
			}
			if value += h.move(v, symbol, -int64(temperature*random.ExpFloat64())); value > best {
				best = value
				h.store(a)
			}
		}
	}
}

// choose takes the heat whose last run ended best, but now and then another.
func (h *annealer[S]) choose() int {
	const period = 4
	if h.runs++; h.runs <= len(heats) || h.runs%period == 0 {
		return (h.runs - 1) % len(heats)
	}
	return slices.Index(h.results[:], slices.Max(h.results[:]))
}

func (h *annealer[S]) load(a caa.Assignment) (value int64) {
	clear(h.held)
	clear(h.parts)
	clear(h.gains)
	for v, i := range a {
		if i == caa.Empty {
			i = h.favourite[v]
		} else {
			h.parts[i], h.gains[i], value = with(h.parts[i], v), h.gains[i]+h.Gain(i, v), value+h.Gain(i, v)
		}
		h.holder[v], h.held[i] = i, with(h.held[i], v)
	}
	return value
}

func (h *annealer[S]) store(a caa.Assignment) {
	for v, i := range h.holder {
		if a[v] = i; !has(h.parts[i], v) {
			a[v] = caa.Empty
		}
	}
}

// move gives a vertex to a symbol if the value rises by at least so much, and returns the rise.
func (h *annealer[S]) move(v, to int, least int64) int64 {
	var none S
	from := h.holder[v]
	joined := flood(with(none, v), without(h.held[to], h.parts[to]), h.adjacent)
	grown, won := joined, total(joined, h.Row(to))
	if meet(around(joined, h.adjacent), h.parts[to]) {
		grown = union(joined, h.parts[to])
	} else if won -= h.gains[to]; won < 0 {
		grown, won = h.parts[to], 0
	}
	shrunk, lost := h.parts[from], int64(0)
	if has(shrunk, v) {
		if won-h.Gain(from, v) < least {
			return 0
		}
		if shrunk, lost = h.remainder(from, v); won-lost < least {
			return 0
		}
	}
	h.holder[v], h.held[from], h.held[to] = to, less(h.held[from], v), with(h.held[to], v)
	h.parts[from], h.parts[to] = shrunk, grown
	h.gains[from], h.gains[to] = h.gains[from]-lost, h.gains[to]+won
	return won - lost
}

// remainder returns the best part that a symbol keeps without a vertex, and what it loses.
func (h *annealer[S]) remainder(symbol, v int) (best S, lost int64) {
	var none S
	rest, left, most := less(h.parts[symbol], v), h.gains[symbol]-h.Gain(symbol, v), int64(-1)
	for ends := common(h.adjacent[v], rest); !isEmpty(ends) && left > most; {
		// Once the flood has found all neighbours that are left, it would find all the rest.
		part := with(none, lowest(ends))
		for fresh := part; !isEmpty(fresh) && !isEmpty(without(ends, part)); part = union(part, fresh) {
			fresh = without(common(around(fresh, h.adjacent), rest), part)
		}
		gain := left
		if ends = without(ends, part); isEmpty(ends) {
			part = rest
		} else {
			gain = total(part, h.Row(symbol))
		}
		if rest, left = without(rest, part), left-gain; gain > most {
			best, most = part, gain
		}
	}
	return best, h.gains[symbol] - max(most, 0)
}
