package branchprice

import "github.com/connected-assignment/caa/internal/lp/simplex"

// A matrix has a unit column for each row, and then columns of ones.
type matrix struct {
	slacks     int
	rows, ends []int32 // column k has rows[ends[k]:ends[k+1]]
}

func (a *matrix) reset(rows int) { a.slacks, a.rows, a.ends = rows, a.rows[:0], append(a.ends[:0], 0) }

func (a *matrix) Column(j int, into []simplex.Entry) []simplex.Entry {
	if j < a.slacks {
		return append(into, simplex.Entry{Index: j, Value: 1})
	}
	for _, row := range a.rows[a.ends[j-a.slacks]:a.ends[j-a.slacks+1]] {
		into = append(into, simplex.Entry{Index: int(row), Value: 1})
	}
	return into
}

func (a *matrix) Price(y, products []float64) {
	products = products[copy(products, y):]
	for k := range products {
		var sum float64
		for _, row := range a.rows[a.ends[k]:a.ends[k+1]] {
			sum += y[row]
		}
		products[k] = sum
	}
}
