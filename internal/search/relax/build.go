package relax

import (
	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/lp/simplex"
	"github.com/connected-assignment/caa/internal/lp/vector"
	"github.com/connected-assignment/caa/internal/search/network"
)

// box is the upper bound of an arc or an idle symbol. The rows imply 1. A
// looser bound never binds at an optimum, so a basis alone is a warm start, and
// it takes fewer pivots than the tight one.
const box = 4

// A layout is a state written as an LP. Only the nodes and symbols that some
// column touches get a row, and skips in between become one column. Gains are
// reduced by the state's prices in integers, so the LP sees small numbers
// whatever the instance's are, and its duals are corrections to those prices.
type layout struct {
	matrix
	problem simplex.Problem
	start   []simplex.Basic

	nodeRow, symbolRow []int32 // −1 for none
	symbols            []int   // those with a row
	arcs               []int32 // those in the core
	columnOf           []int32 // by arc; −1 outside the core
	arcColumns         int
}

const none = -1

// build lets a symbol that must be placed stay idle at a penalty, which is then
// the most by which its price can fall. So even a poor core has an optimum.
func (l *layout) build(st *State, paths *network.Paths, core []bool, jitter, penalty float64) {
	l.numberRows(st, paths.Shape)
	l.problem.Gain, l.problem.Upper = l.problem.Gain[:0], l.problem.Upper[:0]
	l.columns, l.start = l.columns[:0], l.start[:0]
	l.problem.Matrix, l.problem.Noise = &l.matrix, max(2*jitter, 1e-9)
	unit, nowhere := 1/float64(paths.Scale), int32(l.rows)

	l.addArcs(st, paths, core, jitter)
	for _, i := range l.symbols {
		cost, basis := float64(st.Prices.Symbol[i])*unit, st.idleBasis[i]
		if paths.PlaceAll {
			cost, basis = penalty, 0
		}
		l.addColumn(ends(nowhere, nowhere, l.symbolRow[i]), -cost-jitter*simplex.Jitter(uint64(i)), box, basis)
	}
	for k, row := range st.rows {
		room := float64(paths.M+paths.N) + float64(st.Prices.Cuts.At(k).RightSide())
		l.addColumn(ends(nowhere, nowhere, int32(l.firstCut+k)), -float64(st.Prices.Cut[k])*unit, room, row.slackBasis)
	}
	l.problem.RightSide = reuse.Zeroed(l.problem.RightSide, l.rows)
	l.problem.RightSide[l.nodeRow[paths.N]] = 1
	for _, i := range l.symbols {
		l.problem.RightSide[l.symbolRow[i]] = 1
	}
	l.addCuts(st)
	l.network = vector.NewNetwork(l.columns, l.rows+1)
}

func (l *layout) numberRows(st *State, shape network.Shape) {
	const wanted = 0
	l.nodeRow, l.symbolRow = reuse.Filled(l.nodeRow, shape.N+1, none), reuse.Filled(l.symbolRow, shape.M, none)
	l.nodeRow[0], l.nodeRow[shape.N] = wanted, wanted
	for k := range st.Arcs {
		if a := &st.Arcs[k]; a.Symbol != network.Skip {
			l.nodeRow[a.From], l.nodeRow[a.To], l.symbolRow[a.Symbol] = wanted, wanted, wanted
		}
	}
	// A run of skips is odd at most once in each cut, as a column can only be.
	for _, plane := range st.Prices.Cuts.Planes {
		var seen uint8
		for k := range st.Arcs {
			if a := &st.Arcs[k]; a.Symbol == network.Skip {
				odd := plane.Odd(a)
				if seen&odd != 0 || l.nodeRow[a.From] == wanted {
					l.nodeRow[a.From], seen = wanted, 0
				}
				seen |= odd
			}
		}
	}
	var rows int32
	for j := 1; j <= shape.N; j++ {
		if l.nodeRow[j] == wanted {
			l.nodeRow[j] = rows
			rows++
		}
	}
	l.symbols = l.symbols[:0]
	for i, row := range l.symbolRow {
		if row == wanted {
			l.symbolRow[i], l.symbols = rows, append(l.symbols, i)
			rows++
		}
	}
	l.firstCut, l.rows = int(rows), int(rows)+len(st.rows)
	l.nodeRow[0] = int32(l.rows)
}

func (l *layout) addColumn(rows vector.Ends, gain, upper float64, basis float32) {
	if basis > 0 {
		l.start = append(l.start, simplex.Basic{Column: len(l.columns), Weight: float64(basis)})
	}
	l.columns = append(l.columns, rows)
	l.problem.Gain, l.problem.Upper = append(l.problem.Gain, gain), append(l.problem.Upper, upper)
}

// addArcs needs every arc to lie on a path, so that a run of skips ends at a
// node with a row before any other arc starts.
func (l *layout) addArcs(st *State, paths *network.Paths, core []bool, jitter float64) {
	unit := 1 / float64(paths.Scale)
	l.columnOf, l.arcs = reuse.Filled(l.columnOf, len(st.Arcs), none), l.arcs[:0]
	var run []int // of skips, by index
	var runLoss int64
	for k := range st.Arcs {
		if !core[k] {
			continue
		}
		l.arcs = append(l.arcs, int32(k))
		a, loss := &st.Arcs[k], paths.Loss(k)
		if a.Symbol != network.Skip {
			l.columnOf[k] = int32(len(l.columns))
			gain := -float64(loss)*unit - jitter*simplex.Jitter(paths.Key(*a))
			l.addColumn(ends(l.nodeRow[a.To], l.nodeRow[a.From], l.symbolRow[a.Symbol]), gain, box, a.Basis)
			continue
		}
		run, runLoss = append(run, k), runLoss+loss
		if l.nodeRow[a.To] == none {
			continue
		}
		basis := a.Basis
		for _, skip := range run {
			l.columnOf[skip], basis = int32(len(l.columns)), min(basis, st.Arcs[skip].Basis)
		}
		rows := ends(l.nodeRow[a.To], l.nodeRow[st.Arcs[run[0]].From], int32(l.rows))
		l.addColumn(rows, -float64(runLoss)*unit, box, basis)
		run, runLoss = run[:0], 0
	}
	l.arcColumns = len(l.columns)
}

func (l *layout) addCuts(st *State) {
	set, rightSide := &st.Prices.Cuts, l.problem.RightSide[l.firstCut:]
	l.parities, l.odd = len(set.Parity), resized(l.odd, len(set.Planes))
	for g := range set.Planes {
		plane, odd := set.Planes[g], reuse.Zeroed(l.odd[g], len(l.columns))
		for _, k := range l.arcs {
			odd[l.columnOf[k]] |= plane.Odd(&st.Arcs[k])
		}
		for k, i := range l.symbols {
			odd[l.arcColumns+k] = plane.Holding(i)
		}
		l.odd[g] = odd
	}
	for k, c := range set.Parity {
		rightSide[k] = -1
		for _, i := range c.Symbols {
			if l.symbolRow[i] == none {
				rightSide[k]++ // this symbol is idle for good
			}
		}
	}
	l.general, l.rowEnds, l.latest = l.general[:0], l.rowEnds[:0], reuse.Filled(l.latest, len(l.columns), none)
	if len(set.General) == 0 {
		return
	}
	longest := network.Longest(st.Arcs)
	for g := range set.General {
		c := &set.General[g]
		first, end := c.Near(len(l.arcs), func(k int) int32 { return st.Arcs[l.arcs[k]].From }, longest)
		for _, k := range l.arcs[first:end] {
			if value := c.Of(&st.Arcs[k]); value != 0 {
				l.addEntry(l.columnOf[k], float64(value))
			}
		}
		l.rowEnds, rightSide[l.parities+g] = append(l.rowEnds, len(l.general)), float64(c.RightSide())
	}
}

// resized returns n rows, keeping the memory of the old ones.
func resized[T any](rows [][]T, n int) [][]T {
	rows = rows[:cap(rows)]
	return append(rows, make([][]T, max(0, n-len(rows)))...)[:n]
}
