package simplex

import (
	"slices"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/lp/vector"
)

// A step of a triangular solve is x[target] −= factor·x[source].
type step struct {
	target, source int32
	factor         float64
}

// factors is a basis as L·D·U, followed by one elementary matrix for each
// pivot since. Each basic variable sits at the row that it was pivoted on, so
// no solve permutes anything.
//
// L and U are flat lists of steps, which run without a branch, and backwards
// give the transposed solve. The updates are dense: a column of the tableau of
// a network with side rows has too many entries for a sparse form to pay.
type factors struct {
	lower, upper []step
	reciprocal   []float64 // of D
	updateRows   []int
	updates      []float64 // a column for each of updateRows
	work         elimination
	rowOf        []int32
	spare        []step
	depth, next  []int32
	touched      []int
	unused       []float64
}

// factorize takes the unit columns of the pinned rows, then a largest
// independent set out of the columns, then unit columns for the rows still
// uncovered. It returns each column's row, or −1 if it is left out.
func (f *factors) factorize(rows, columns int, column func(k int, into []Entry) []Entry, pinned []int) []int32 {
	f.lower, f.upper, f.updateRows, f.updates = f.lower[:0], f.upper[:0], f.updateRows[:0], f.updates[:0]
	f.reciprocal, f.rowOf = reuse.Filled(f.reciprocal, rows, 1), reuse.Filled(f.rowOf, columns, -1)
	f.updates = slices.Grow(f.updates, rows*(updatesPerFactorization+updatesPerFactorization/2))
	f.work.load(rows, columns+len(pinned), func(k int, into []Entry) []Entry {
		if k < columns {
			return column(k, into)
		}
		return append(into, Entry{pinned[k-columns], 1})
	})
	for k, row := range pinned {
		f.work.eliminate(row, columns+k, f)
	}
	for range min(rows-len(pinned), columns) {
		row, k, ok := f.work.choose()
		if !ok {
			break
		}
		f.reciprocal[row], f.rowOf[k] = 1/f.work.eliminate(row, k, f), int32(row)
	}
	kept := f.upper[:0]
	for _, s := range f.upper {
		if s.source = f.rowOf[s.source]; s.source >= 0 {
			kept = append(kept, s)
		}
	}
	slices.Reverse(kept)
	f.upper = kept
	f.lower, f.spare = f.interleave(f.lower, f.spare)
	f.upper, f.spare = f.interleave(f.upper, f.spare)
	return f.rowOf
}

// interleave sorts steps by how many steps each must wait for, so that the
// processor can overlap neighbours. It returns them, and the memory left over.
func (f *factors) interleave(steps, spare []step) (sorted, left []step) {
	f.depth, f.next = reuse.Zeroed(f.depth, len(f.reciprocal)), reuse.Zeroed(f.next, len(f.reciprocal)+1)
	for _, s := range steps {
		f.depth[s.target] = max(f.depth[s.target], f.depth[s.source]+1)
		f.next[f.depth[s.source]+1]++
	}
	for d := range f.depth {
		f.next[d+1] += f.next[d]
	}
	sorted = reuse.Zeroed(spare, len(steps))
	for _, s := range steps {
		place := &f.next[f.depth[s.source]]
		sorted[*place] = s
		*place++
	}
	return sorted, steps
}

// size is the number of entries that a solve reads.
func (f *factors) size() int { return len(f.lower) + len(f.upper) + len(f.reciprocal) }

// update records that the variable whose tableau column is given takes over a row.
func (f *factors) update(row int, column []float64) {
	f.updateRows = append(f.updateRows, row)
	f.updates = append(f.updates, column...)
}

// undo forgets all but the first n updates.
func (f *factors) undo(n int) {
	f.updateRows, f.updates = f.updateRows[:n], f.updates[:n*len(f.reciprocal)]
}

// solve replaces x and y by B⁻¹x and B⁻¹y. Two at once cost little more than one.
func (f *factors) solve(x, y []float64) {
	rows := len(f.reciprocal)
	x, y = x[:rows], y[:rows]
	runBoth(f.lower, x, y)
	for i, r := range f.reciprocal {
		x[i] *= r
		y[i] *= r
	}
	runBoth(f.upper, x, y)
	for k, row := range f.updateRows {
		column := f.updates[k*rows:][:rows]
		applyUpdate(x, row, column)
		applyUpdate(y, row, column)
	}
}

// solveOne replaces x by B⁻¹x.
func (f *factors) solveOne(x []float64) {
	f.unused = reuse.Zeroed(f.unused, len(x))
	f.solve(x, f.unused)
}

func runBoth(steps []step, x, y []float64) {
	y = y[:len(x)]
	for _, s := range steps {
		x[s.target] -= s.factor * x[s.source]
		y[s.target] -= s.factor * y[s.source]
	}
}

func applyUpdate(x []float64, row int, column []float64) {
	if value := x[row] / column[row]; value > dropTolerance || value < -dropTolerance {
		vector.AddScaled(x, -value, column)
		x[row] = value
	} else {
		x[row] = 0
	}
}

// inverseRow sets y to a row of B⁻¹. Through the updates, y is nonzero only at their rows.
func (f *factors) inverseRow(row int, y []float64) {
	rows := len(f.reciprocal)
	clear(y)
	y[row] = 1
	f.touched = append(f.touched[:0], row)
	for k, pivotRow := range slices.Backward(f.updateRows) {
		column := f.updates[k*rows:][:rows]
		old, sum := y[pivotRow], 0.0
		y[pivotRow] = 0
		for _, i := range f.touched {
			sum += column[i] * y[i]
		}
		y[pivotRow] = (old - sum) / column[pivotRow]
		if old == 0 && sum != 0 && !slices.Contains(f.touched, pivotRow) {
			f.touched = append(f.touched, pivotRow)
		}
	}
	f.solveTransposed(y)
}

// solveTransposed replaces y by y·(L·D·U)⁻¹, leaving out the updates.
func (f *factors) solveTransposed(y []float64) {
	runBackward(f.upper, y)
	for i, r := range f.reciprocal {
		y[i] *= r
	}
	runBackward(f.lower, y)
}

func runBackward(steps []step, y []float64) {
	for k := len(steps) - 1; k >= 0; k-- {
		s := steps[k]
		y[s.source] -= s.factor * y[s.target]
	}
}
