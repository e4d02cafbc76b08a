package simplex

import (
	"slices"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/lp/vector"
)

// factors is a basis as L·D·U, followed by one elementary matrix for each
// pivot since. Each basic variable sits at the row that it was pivoted on, so
// no solve permutes anything.
//
// L and U are flat lists of steps, which run without a branch, and backwards
// give the transposed solve.
type factors struct {
	lower, upper []vector.Step
	l, u         vector.Steps // the same, ready to run
	reciprocal   []float64    // of D
	updates
	work        elimination
	rowOf       []int32
	spare       []vector.Step
	depth, next []int32
	unused      []float64
}

// factorize takes the unit columns of the pinned rows, then a largest
// independent set out of the columns, then unit columns for the rows still
// uncovered. It returns each column's row, or −1 if it is left out.
func (f *factors) factorize(rows, columns int, column func(k int, into []Entry) []Entry, pinned []int) []int32 {
	f.lower, f.upper = f.lower[:0], f.upper[:0]
	f.keep(0, rows)
	f.reciprocal, f.rowOf = reuse.Filled(f.reciprocal, rows, 1), reuse.Filled(f.rowOf, columns, -1)
	f.columns = slices.Grow(f.columns, rows*updatesFor(rows)*3/2)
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
		if s.Source = f.rowOf[s.Source]; s.Source >= 0 {
			kept = append(kept, s)
		}
	}
	slices.Reverse(kept)
	f.upper = kept
	f.lower, f.spare = f.interleave(f.lower, f.spare)
	f.upper, f.spare = f.interleave(f.upper, f.spare)
	f.l, f.u = vector.NewSteps(f.lower, rows), vector.NewSteps(f.upper, rows)
	return f.rowOf
}

// interleave sorts steps by how many steps each must wait for, so that the
// processor can overlap neighbours. It returns them, and the memory left over.
func (f *factors) interleave(steps, spare []vector.Step) (sorted, left []vector.Step) {
	f.depth, f.next = reuse.Zeroed(f.depth, len(f.reciprocal)), reuse.Zeroed(f.next, len(f.reciprocal)+1)
	for _, s := range steps {
		f.depth[s.Target] = max(f.depth[s.Target], f.depth[s.Source]+1)
		f.next[f.depth[s.Source]+1]++
	}
	for d := range f.depth {
		f.next[d+1] += f.next[d]
	}
	sorted = reuse.Zeroed(spare, len(steps))
	for _, s := range steps {
		place := &f.next[f.depth[s.Source]]
		sorted[*place] = s
		*place++
	}
	return sorted, steps
}

// size is the number of entries that a solve reads.
func (f *factors) size() int { return len(f.lower) + len(f.upper) + len(f.reciprocal) }

// solve replaces x and y by B⁻¹x and B⁻¹y. Two at once cost little more than one.
func (f *factors) solve(x, y []float64) {
	rows := len(f.reciprocal)
	x, y = x[:rows], y[:rows]
	f.l.Run(x, y)
	vector.Multiply(x, f.reciprocal)
	vector.Multiply(y, f.reciprocal)
	f.u.Run(x, y)
	f.apply(x, y)
}

// solveOne replaces x by B⁻¹x.
func (f *factors) solveOne(x []float64) {
	f.unused = reuse.Zeroed(f.unused, len(x))
	f.solve(x, f.unused)
}

// inverseRow sets y to a row of B⁻¹.
func (f *factors) inverseRow(row int, y []float64) {
	f.unitRow(row, y)
	f.solveTransposed(y)
}

// solveTransposed replaces y by y·(L·D·U)⁻¹, leaving out the updates.
func (f *factors) solveTransposed(y []float64) {
	f.u.RunBackward(y)
	vector.Multiply(y, f.reciprocal)
	f.l.RunBackward(y)
}
