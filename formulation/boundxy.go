package formulation

import (
	"context"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/lp/simplex"
	"github.com/connected-assignment/caa/polytope"
)

// An xyProgram is the part of formulation XY that has been generated so far. An
// optimum uses about two intervals for each symbol. Row i is (4.7) for symbol i.
type xyProgram struct {
	*simplex.Program
	sums     [][]int64
	present  map[polytope.Variable]bool
	patterns []pattern
	places   map[caa.Interval]int // in patterns
}

// A pattern is an interval with the column of its y and its row (4.8).
type pattern struct {
	caa.Interval
	y, row int
}

func boundXY(ctx context.Context, in *caa.Instance) (float64, error) {
	p := &xyProgram{
		Program: simplex.NewProgram(), sums: prefixSums(in),
		present: map[polytope.Variable]bool{}, places: map[caa.Interval]int{},
	}
	for range in.Symbols() {
		p.AddRow(nil, 1)
	}
	return grow(ctx, p.Program, p.separate, p.price)
}

func (p *xyProgram) add(v polytope.Variable) {
	place, known := p.places[v.Interval]
	if !known {
		place = len(p.patterns)
		y := p.AddColumn(0, 1)
		p.patterns = append(p.patterns, pattern{v.Interval, y, p.AddRow([]simplex.Entry{{Index: y, Value: -1}}, 0)})
		p.places[v.Interval] = place
	}
	sums := p.sums[v.Symbol]
	x := simplex.Entry{Index: p.AddColumn(float64(sums[v.Interval.Last+1]-sums[v.Interval.First]), 1), Value: 1}
	p.AddEntry(v.Symbol, x)
	p.AddEntry(p.patterns[place].row, x)
	p.present[v] = true
}

// price adds each symbol's best missing variable, if it beats the prices. All
// symbols want the same long intervals, so each also gets its best interval that
// none has yet.
func (p *xyProgram) price() (added bool) {
	for i, sums := range p.sums {
		for _, fresh := range []bool{false, true} {
			if q, found := p.bestInterval(i, sums, fresh); found {
				p.add(polytope.Variable{Symbol: i, Interval: q})
				added = true
			}
		}
	}
	return added
}

func (p *xyProgram) bestInterval(symbol int, sums []int64, fresh bool) (best caa.Interval, found bool) {
	most := withMargin(p.Dual(symbol))
	for first := range sums {
		// Gains fall as an interval shrinks, and no price is negative.
		for end := len(sums) - 1; end > first && float64(sums[end]-sums[first]) > most; end-- {
			q, profit := caa.Interval{First: first, Last: end - 1}, float64(sums[end]-sums[first])
			if place, known := p.places[q]; known && (fresh || p.present[polytope.Variable{Symbol: symbol, Interval: q}]) {
				continue
			} else if known {
				profit -= p.Dual(p.patterns[place].row)
			}
			if profit > most {
				best, most, found = q, profit, true
			}
		}
	}
	return best, found
}

// separate adds, for each pattern, its most violated row (4.9) with a later one.
func (p *xyProgram) separate() (added bool) {
	for k, a := range p.patterns {
		partner, most := absent, 1+tolerance-p.Primal(a.y)
		for _, b := range p.patterns[k+1:] {
			if y := p.Primal(b.y); y > most && a.Overlap(b.Interval) > 0 {
				partner, most = b.y, y
			}
		}
		if partner != absent {
			p.AddRow([]simplex.Entry{{Index: a.y, Value: 1}, {Index: partner, Value: 1}}, 1)
			added = true
		}
	}
	return added
}
