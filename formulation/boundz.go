package formulation

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/simplex"
)

// A zProgram is the part of formulation Z that has been generated so far. Few of
// the M·C(N,3) rows (4.2) bind, and few symbols compete for a position. Row j is
// (4.1) for position j.
type zProgram struct {
	*simplex.Program
	grid
	columns []int // of each variable, or absent
}

const absent = -1

func boundZ(ctx context.Context, in *caa.Instance) (float64, error) {
	p := zProgram{simplex.NewProgram(), grid{in}, slices.Repeat([]int{absent}, in.Symbols()*in.Positions())}
	for range in.Positions() {
		p.AddRow(nil, 1)
	}
	return grow(ctx, p.Program, p.separate, p.price)
}

func (p *zProgram) column(symbol, position int) int {
	column := &p.columns[p.z(symbol, position)]
	if *column == absent {
		*column = p.AddColumn(float64(p.Gain(symbol, position)), 1)
		p.AddEntry(position, simplex.Entry{Index: *column, Value: 1})
	}
	return *column
}

// price adds at each position the best missing variable, if it beats the position's price.
func (p *zProgram) price() (added bool) {
	for j := range p.Positions() {
		best, most := absent, withMargin(p.Dual(j))
		for i := range p.Symbols() {
			if gain := float64(p.Gain(i, j)); gain > most && p.columns[p.z(i, j)] == absent {
				best, most = i, gain
			}
		}
		if best != absent {
			p.column(best, j)
			added = true
		}
	}
	return added
}

// separate adds, for each variable, the most violated row (4.2) that starts with it.
func (p *zProgram) separate() (added bool) {
	z := make([]float64, p.Positions())
	for i := range p.Symbols() {
		for j := range z {
			if z[j] = 0; p.columns[p.z(i, j)] != absent {
				z[j] = p.Primal(p.columns[p.z(i, j)])
			}
		}
		// Of equal dips, the one of least gain is the hardest for the next solution to fill.
		dips(z, func(r, s int) bool { return p.Gain(i, r) < p.Gain(i, s) }, func(left, middle, right int) {
			p.AddRow([]simplex.Entry{
				{Index: p.column(i, left), Value: 1}, {Index: p.column(i, middle), Value: -1}, {Index: p.column(i, right), Value: 1},
			}, 1)
			added = true
		})
	}
	return added
}

// dips finds for each left the middle < right beyond it with the largest
// z[left] − z[middle] + z[right], and reports those where that is more than 1.
func dips(z []float64, prefer func(middle, to int) bool, report func(left, middle, right int)) {
	n := len(z)
	peak, middle, right := n-1, n-2, n-1
	for left := n - 3; left >= 0; left-- {
		if z[left+2] >= z[peak] {
			peak = left + 2
		}
		if lead := z[peak] - z[left+1] - (z[right] - z[middle]); lead > 0 || lead == 0 && (peak != right || prefer(left+1, middle)) {
			middle, right = left+1, peak
		}
		if z[left]-z[middle]+z[right] > 1+tolerance {
			report(left, middle, right)
		}
	}
}
