package primal

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/network"
)

// Windows chooses parts of an assignment to solve again. A symbol's other good places may
// lie anywhere, so a window is not one stretch: it grows from a poorly placed symbol to
// those that stand where the freed ones would like to go.
type Windows struct {
	in        *caa.Instance
	arcs      []network.Arc // by rising shortfall
	shortfall func(*network.Arc) int64
	random    *rand.Rand
}

// NewWindows takes over the arcs, among which freed symbols may choose.
func NewWindows(in *caa.Instance, arcs []network.Arc, shortfall func(*network.Arc) int64) *Windows {
	arcs = slices.DeleteFunc(arcs, func(a network.Arc) bool { return a.Symbol == network.Skip })
	slices.SortFunc(arcs, func(a, b network.Arc) int { return cmp.Compare(shortfall(&a), shortfall(&b)) })
	return &Windows{in, arcs, shortfall, rand.New(rand.NewPCG(0, 0))}
}

// Open takes about so many symbols out of a. It returns what they gained, and the columns
// that fit the gaps, theirs among them.
func (w *Windows) Open(a caa.Assignment, size int) (arcs []network.Arc, value int64) {
	var placed []network.Arc
	held := make([]network.Arc, w.in.Symbols()) // by symbol
	for symbol, q := range a.Blocks() {
		gain, _ := w.in.Worth(symbol, q)
		held[symbol] = network.Arc{Gain: gain, From: int32(q.First), To: int32(q.Last + 1), Symbol: int32(symbol)}
		placed = append(placed, held[symbol])
	}
	if len(placed) == 0 || len(w.arcs) == 0 {
		return nil, 0
	}
	isFree := make([]bool, w.in.Symbols())
	free := func(symbol int) {
		if symbol == caa.Empty || isFree[symbol] {
			return
		}
		if isFree[symbol] = true; held[symbol].To > 0 {
			a.Place(caa.Empty, held[symbol].Interval())
			arcs, value = append(arcs, held[symbol]), value+held[symbol].Gain
		}
	}
	free(int(w.poorlyPlaced(placed).Symbol))
	likely := min(len(w.arcs), 4*len(placed)+len(a)/2)
	for tries := 0; len(arcs) < size && tries < 20*likely; tries++ {
		wish := w.arcs[w.random.IntN(likely)]
		if isFree[wish.Symbol] || a[(wish.From+wish.To)/2] == caa.Empty {
			free(int(wish.Symbol))
			for j := max(wish.From-1, 0); j <= wish.To && int(j) < len(a); j++ {
				free(a[j])
			}
		}
	}
	taken := make([]int32, len(a)+1) // the positions before each node that are still held
	for j, symbol := range a {
		if taken[j+1] = taken[j]; symbol != caa.Empty {
			taken[j+1]++
		}
	}
	for _, arc := range w.arcs {
		if taken[arc.From] == taken[arc.To] && (isFree[arc.Symbol] || held[arc.Symbol].To == 0) {
			arcs = append(arcs, arc)
		}
	}
	return arcs, value
}

// poorlyPlaced returns the worst of a few.
func (w *Windows) poorlyPlaced(placed []network.Arc) network.Arc {
	const few = 6
	worst := placed[w.random.IntN(len(placed))]
	for range few - 1 {
		if other := placed[w.random.IntN(len(placed))]; w.shortfall(&other) > w.shortfall(&worst) {
			worst = other
		}
	}
	return worst
}
