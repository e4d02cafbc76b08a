package simplex

import (
	"gonum.org/v1/gonum/floats"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/lp/vector"
)

// updates are the elementary matrices of the pivots since the last factorisation. They are
// dense: a column of the tableau of a network with side rows has too many entries for a
// sparse form to pay.
//
// Update k takes x to x − (x[row]/pivot)·column, where the column has pivot − 1 in its own
// row. All the multiples follow from the entries in the updates' rows, a small triangle.
// The columns can then be subtracted several at a time, which saves most of the memory traffic.
type updates struct {
	rows        []int
	reciprocals []float64 // of the pivots
	columns     []float64 // one after the other
	// triangle has, for each update in turn, the entries of the earlier columns in its row.
	triangle []float64
	sums     []float64
}

// updatesFor balances the cost of factorising so many rows against that of the updates.
func updatesFor(rows int) int { return min(40+rows/40, 64) }

func (u *updates) count() int { return len(u.rows) }

// add records that the variable whose tableau column is given takes over a row.
func (u *updates) add(row int, column []float64) {
	for k := range u.rows {
		u.triangle = append(u.triangle, u.columns[k*len(column)+row])
	}
	u.rows, u.reciprocals = append(u.rows, row), append(u.reciprocals, 1/column[row])
	u.columns = append(u.columns, column...)
	u.columns[len(u.columns)-len(column)+row]--
}

// keep forgets all but the first n updates, of columns of the given length.
func (u *updates) keep(n, length int) {
	u.rows, u.reciprocals = u.rows[:n], u.reciprocals[:n]
	u.columns, u.triangle = u.columns[:n*length], u.triangle[:n*(n-1)/2]
}

// before returns the entries of the earlier columns in update k's row.
func (u *updates) before(k int) []float64 { return u.triangle[k*(k-1)/2:][:k] }

// apply takes x and y through all the updates.
func (u *updates) apply(x, y []float64) {
	u.sums = reuse.Zeroed(u.sums, 2*len(u.rows))
	forX, forY := u.sums[:len(u.rows)], u.sums[len(u.rows):]
	var batch vector.Batch
	for k, row := range u.rows {
		a, b := floats.Dot(u.before(k), forX[:k]), floats.Dot(u.before(k), forY[:k])
		forX[k], forY[k] = flushed((x[row]-a)*u.reciprocals[k]), flushed((y[row]-b)*u.reciprocals[k])
	}
	for k := range u.rows {
		if forX[k] != 0 || forY[k] != 0 {
			batch.Subtract(x, y, forX[k], forY[k], u.columns[k*len(x):][:len(x)])
		}
	}
	batch.Finish(x, y)
}

func flushed(value float64) float64 {
	if value*value < dropTolerance*dropTolerance {
		return 0
	}
	return value
}

// unitRow sets y to a row of the product of the updates, which is nonzero only there and at their rows.
func (u *updates) unitRow(row int, y []float64) {
	clear(y)
	y[row] = 1
	u.sums = reuse.Zeroed(u.sums, len(u.rows))
	for k := len(u.rows) - 1; k >= 0; k-- {
		if multiple := flushed((u.sums[k] + u.columns[k*len(y)+row]) * u.reciprocals[k]); multiple != 0 {
			y[u.rows[k]] -= multiple
			vector.AddScaled(u.sums, -multiple, u.before(k))
		}
	}
}
