package formulation

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/lp/simplex"
)

// A zProgram is the part of formulation Z that has been generated so far. Few of
// the M·C(N,3) rows (4.2) bind, and few symbols compete for a position. Row j is
// (4.1) for position j.
type zProgram struct {
	*simplex.Program
	held
	columns []int          // of each variable, or absent
	rows    map[[2]int]int // how many rows (4.2) have these two variables at their ends
}

const absent = -1

func boundZ(ctx context.Context, in *caa.Instance) (float64, error) {
	p := zProgram{simplex.NewProgram(), held{in}, slices.Repeat([]int{absent}, in.Symbols()*in.Positions()), map[[2]int]int{}}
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
		for left, right := range peaks(z) {
			p.forbidDips(i, z, left, right)
			added = true
		}
	}
	return added
}

// forbidDips adds the most violated rows between two positions. It adds more of
// them each time, or a long gap would be filled one position in each round.
func (p *zProgram) forbidDips(symbol int, z []float64, left, right int) {
	var dips []int
	for r := left + 1; r < right; r++ {
		if z[left]-z[r]+z[right] > 1+tolerance {
			dips = append(dips, r)
		}
	}
	// Of equal dips, that of least gain is the hardest for the next solution to fill.
	// Beyond that they are spread over the gap.
	slices.SortFunc(dips, func(r, s int) int {
		return cmp.Or(cmp.Compare(z[r], z[s]), cmp.Compare(p.Gain(symbol, r), p.Gain(symbol, s)),
			cmp.Compare(simplex.Jitter(uint64(r)), simplex.Jitter(uint64(s))))
	})
	ends := [2]int{p.z(symbol, left), p.z(symbol, right)}
	count := min(len(dips), 1+p.rows[ends])
	p.rows[ends] += count
	for _, r := range dips[:count] {
		p.AddRow([]simplex.Entry{
			{Index: p.column(symbol, left), Value: 1}, {Index: p.column(symbol, r), Value: -1}, {Index: p.column(symbol, right), Value: 1},
		}, 1)
	}
}

// peaks yields for each left the right beyond it with the largest
// z[left] − z[r] + z[right] for an r between them, where that is more than 1.
func peaks(z []float64) iter.Seq2[int, int] {
	return func(yield func(left, right int) bool) {
		peak, right, rise := len(z)-1, len(z)-1, math.Inf(-1)
		for left := len(z) - 3; left >= 0; left-- {
			if z[left+2] >= z[peak] {
				peak = left + 2
			}
			if z[peak]-z[left+1] >= rise {
				right, rise = peak, z[peak]-z[left+1]
			}
			if z[left]+rise > 1+tolerance && !yield(left, right) {
				return
			}
		}
	}
}
