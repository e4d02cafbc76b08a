package relax

import (
	"math"
	"slices"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/lp/vector"
	"github.com/connected-assignment/caa/internal/search/network"
)

const (
	// MaxTrials is the number of trials that run at once.
	MaxTrials = vector.Width
	// MaxTrialArcs is the most arcs that they choose. That leaves room for the paths through those.
	MaxTrialArcs = vector.MaxLinks * 3 / 4
)

// Trials estimate the LPs of several subsets of one list of arcs, by subgradient steps from the same
// prices. They are rough, and only suggest prices and points.
type Trials struct {
	// Work is a measure of the effort so far, in about multiplications.
	Work int64

	descent vector.Descent
	paths   *network.Paths
	prices  network.Prices
	unit    float64 // of the descent's weights, in those of the paths
	bounds  [MaxTrials]int
	counted int // the paths behind a point

	arcs    []network.Arc // by the descent's number, less one; sorted by To
	longest int32
	next    []int32 // by node: the first arc that ends later
	nodes   []int32 // the descent's number for each
	symbols []int32 // likewise, by Symbol+1

	ranker
	core       []bool // by arc of the paths
	in, out    []need
	corePlaces []int32
}

// Load gives every trial about so many of the most promising arcs, and a first step of the given size in gains.
// The paths must be those of the prices. It reports false if there is no path, or the trials cannot hold one.
func (t *Trials) Load(paths *network.Paths, prices network.Prices, step float64, columns int) bool {
	if paths.IsEmpty() {
		return false
	}
	t.paths, t.prices, t.unit = paths, prices, step*float64(paths.Scale)/vector.FullStep
	t.chooseCore(min(columns, MaxTrialArcs))
	t.sortCore()
	t.Work += 10*int64(len(paths.Arcs)) + 20*int64(len(t.corePlaces))
	if len(t.corePlaces) >= vector.MaxLinks {
		return false
	}
	d := &t.descent
	d.Reset(len(t.corePlaces), min(paths.M, len(t.corePlaces)))
	t.nodes, t.symbols, t.arcs = reuse.Zeroed(t.nodes, paths.N+1), reuse.Zeroed(t.symbols, paths.M+1), slices.Grow(t.arcs[:0], len(t.corePlaces))
	for place, k := range t.corePlaces {
		a := &paths.Arcs[k]
		symbol := &t.symbols[a.Symbol+1]
		if *symbol == 0 && a.Symbol != network.Skip {
			floor := int16(math.MinInt16)
			if !paths.PlaceAll {
				floor = t.negated(float64(prices.Symbol[a.Symbol]) * vector.PriceUnits)
			}
			*symbol = int32(d.AddSymbol(floor))
		}
		d.AddArc(int(t.nodes[a.From]), int(*symbol), t.negated(float64(paths.Loss(int(k)))))
		if t.arcs = append(t.arcs, *a); place+1 == int(t.next[a.To]) {
			t.nodes[a.To] = int32(d.AddNode())
		}
	}
	t.longest = network.Longest(t.arcs)
	return true
}

func (t *Trials) negated(x float64) int16 { return -int16(min(x/t.unit+0.5, math.MaxInt16)) }

// A need is what a node of the core knows of its longest path from one end.
type need uint8

const (
	unneeded need = iota
	missing
	met
)

// chooseCore takes the arcs of least rank, each with a longest path through it.
func (t *Trials) chooseCore(count int) {
	p := t.paths
	threshold := int64(-network.Unreachable / 2)
	if len(p.Arcs) > count {
		threshold = min(threshold, t.threshold(p, count, func(int) bool { return true }))
	}
	t.core, t.in, t.out = reuse.Zeroed(t.core, len(p.Arcs)), reuse.Zeroed(t.in, p.N+1), reuse.Zeroed(t.out, p.N+1)
	t.in[p.N] = missing
	for k := range p.Arcs {
		if a := &p.Arcs[k]; p.Shortfall(k) < -network.Unreachable/2 && isWithin(p, k, threshold) {
			t.core[k], t.in[a.From], t.out[a.To] = true, missing, missing
		}
	}
	for k := len(p.Arcs) - 1; k >= 0; k-- {
		if a := &p.Arcs[k]; t.in[a.To] == missing && p.Loss(k) == 0 {
			t.core[k], t.in[a.To], t.in[a.From] = true, met, missing
		}
	}
	for k := range p.Arcs {
		if a := &p.Arcs[k]; t.out[a.From] == missing && p.Backward[a.From] == p.Weight[k]+p.Backward[a.To] {
			t.core[k], t.out[a.From], t.out[a.To] = true, met, missing
		}
	}
}

// sortCore lists the core's arcs in the order of To.
func (t *Trials) sortCore() {
	p := t.paths
	t.next = reuse.Zeroed(t.next, p.N+2)
	for k, isCore := range t.core {
		if isCore {
			t.next[p.Arcs[k].To+1]++
		}
	}
	for j := range p.N + 1 {
		t.next[j+1] += t.next[j]
	}
	t.corePlaces = reuse.Zeroed(t.corePlaces, int(t.next[p.N+1]))
	for k, isCore := range t.core {
		if isCore {
			place := &t.next[p.Arcs[k].To]
			t.corePlaces[*place] = int32(k)
			*place++
		}
	}
}

// Arcs returns the arcs that the trials have.
func (t *Trials) Arcs() []network.Arc { return t.arcs }

// Near returns a run of the arcs that has all those that touch a position.
func (t *Trials) Near(position int32) (first, end int) {
	return int(t.next[max(position-1, 0)]), int(t.next[min(int(position+t.longest), t.paths.N)])
}

// Close takes arc k out of a trial.
func (t *Trials) Close(trial, k int) { t.descent.Weights[k+1][trial] = vector.Closed }

// Run takes so many steps in every trial.
func (t *Trials) Run(steps int) {
	t.counted = max(steps*2/5, 1)
	t.bounds = t.descent.Run(vector.Schedule{Steps: steps, First: 1, Last: 0.1, Forgetting: 0.12, Lookahead: 0.1, Averaging: 0.12, Counted: t.counted})
	t.Work += int64(steps) * int64(len(t.arcs)+16*t.paths.M) * 3 / 2
}

// Fall returns about how far a trial has lowered the bound, in gains.
func (t *Trials) Fall(trial int) float64 {
	return -float64(t.bounds[trial]) * t.unit / float64(t.paths.Scale)
}

// Prices returns those that a trial has found.
func (t *Trials) Prices(trial int) network.Prices {
	changes := make([]float64, t.paths.M)
	for i, symbol := range t.symbols[1:] {
		if symbol > 0 {
			changes[i] = float64(t.descent.Price(int(symbol), trial)) * t.unit / vector.PriceUnits
		}
	}
	return t.paths.Round(t.prices, changes, make([]float64, len(t.prices.Cut)))
}

// Flows returns the mean of a trial's last paths.
func (t *Trials) Flows(trial int) []network.Flow {
	flows := make([]network.Flow, 0, len(t.arcs)/2)
	for k, a := range t.arcs {
		if count := t.descent.Counts[k+1][trial]; count > 0 {
			flows = append(flows, network.Flow{Arc: a, Value: float64(count) / float64(t.counted)})
		}
	}
	return flows
}
