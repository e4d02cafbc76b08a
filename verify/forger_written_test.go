package verify_test

import (
	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

// written draws a cut that the best assignment mostly violates by 1, so that
// a checker which underrates its left side loses that assignment.
func (f *forger) written() cuts.Written {
	c := cuts.Written{Positions: f.set(f.in.Positions(), 1+f.IntN(4))}
	traces := polytope.Space{N: len(c.Positions)}
	row := func() []int64 {
		row := make([]int64, traces.Patterns())
		for q := range traces.Intervals() {
			k := traces.Pattern(q)
			if q.Len() > 1 {
				shorter := traces.Pattern(caa.Interval{First: q.First, Last: q.Last - 1})
				row[k] = max(row[shorter], row[shorter+1])
			}
			if row[k] += f.Int64N(3) / 2; f.oneIn(300) {
				row[k] = f.wild()
			}
		}
		return row
	}
	symbols := f.Perm(f.in.Symbols())
	for c.Rest = row(); len(symbols) > 0 && !f.oneIn(3); {
		count := 1 + f.IntN(len(symbols))
		c.Rows = append(c.Rows, cuts.Row{Symbols: symbols[:count], Coefficients: row()})
		if !f.oneIn(20) {
			symbols = symbols[count:]
		}
	}
	for symbol, q := range f.best.assignment.Blocks() {
		c.Right += c.Coefficient(polytope.Variable{Symbol: symbol, Interval: q})
	}
	c.Right += pick(f, []int64{-1, -1, -1, 0, 1, f.wild()})
	if f.oneIn(50) {
		c.Rest = c.Rest[1:]
	}
	return c
}
