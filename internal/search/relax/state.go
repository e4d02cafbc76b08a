package relax

import (
	"slices"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/search/network"
)

// A State is an LP with its warm start. Copies share memory safely: only Arcs
// is ever changed in place, by [Solver.Solve].
type State struct {
	Arcs      []network.Arc
	Prices    network.Prices
	idleBasis []float32 // by symbol, as Arc.Basis
	rows      []cutRow  // in the order of Prices.Cut
}

type cutRow struct {
	slackBasis float32
	age        int // solves since it last had a price
}

// NewState returns the LP over arcs, without cuts, to start from the given symbol prices.
func NewState(arcs []network.Arc, prices []int64) State {
	return State{Arcs: arcs, Prices: network.Prices{Symbol: prices}, idleBasis: make([]float32, len(prices))}
}

// SetArcs changes to a list that may hold new arcs, and keeps what it can of the basis.
func (st *State) SetArcs(shape network.Shape, arcs []network.Arc) {
	basis := make(map[uint64]float32, shape.M+shape.N)
	for _, a := range st.Arcs {
		if a.Basis > 0 {
			basis[shape.Key(a)] = a.Basis
		}
	}
	for k := range arcs {
		arcs[k].Basis = basis[shape.Key(arcs[k])]
	}
	st.Arcs = arcs
}

// ChangeCuts adds cuts, and removes those that have had no price for maxAge solves.
func (st *State) ChangeCuts(shape network.Shape, added []cuts.Cut, maxAge int) {
	if len(added) == 0 && !slices.ContainsFunc(st.rows, func(r cutRow) bool { return r.age >= maxAge }) {
		return
	}
	old := *st
	var list []cuts.Cut
	st.rows, st.Prices.Cut = nil, nil
	keep := func(c cuts.Cut, row cutRow, price int64) {
		list, st.rows, st.Prices.Cut = append(list, c), append(st.rows, row), append(st.Prices.Cut, price)
	}
	for _, parity := range []bool{true, false} { // the order of a CutSet
		for k, row := range old.rows {
			if parity != (k < len(old.Prices.Cuts.Parity)) {
				continue
			}
			if row.age < maxAge {
				keep(old.Prices.Cuts.At(k), row, old.Prices.Cut[k])
			}
		}
		for _, c := range added {
			if _, ok := c.(cuts.ZeroHalf); ok == parity {
				keep(c, cutRow{slackBasis: 1}, 0)
			}
		}
	}
	st.Prices.Cuts = shape.NewCutSet(list)
}
