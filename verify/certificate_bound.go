package verify

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/polytope"
)

// A column gives the positions from..to−1 to a symbol, or leaves one empty. An
// assignment is a path of columns from 0 to N. Lists are sorted by from.
type column struct {
	symbol, from, to int
	gain             int64
}

// noPath is the least length kept. Raising a length can only weaken a bound.
const noPath = -2 * sumLimit

// pricedColumns is a Lagrangian relaxation. Scale times an assignment's value
// is at most the weight of its path plus the multipliers times their right sides.
type pricedColumns struct {
	columns           []column
	weight            []int64
	forward, backward []int64 // the longest paths from 0 and to N
	// needed is the weight that the path of a better assignment must reach.
	needed int64
}

// neededWeight checks the multipliers, and returns pricedColumns.needed.
func (c *checker) neededWeight(m certificate.Multipliers) (int64, error) {
	if len(m.Symbols) != c.in.Symbols() {
		return 0, fmt.Errorf("%d multipliers for %d symbols", len(m.Symbols), c.in.Symbols())
	}
	var sum int64
	inRange := true
	add := func(multiplier, rightSide int64) {
		if inRange = inRange && multiplier >= 0 && multiplier <= (sumLimit-sum)/max(rightSide, 1); inRange {
			sum += multiplier * rightSide
		}
	}
	var refund, lowest int64
	for _, multiplier := range m.Symbols {
		if multiplier >= 0 || !c.PlaceAll {
			add(multiplier, 1)
		} else if inRange = inRange && multiplier >= -sumLimit-refund; inRange {
			refund, lowest = refund+multiplier, min(lowest, multiplier)
		}
	}
	inRange = inRange && -lowest <= sumLimit/int64(c.in.Positions()) // a path can collect it at every position
	for _, pair := range m.Cuts {
		if pair[0] < 0 || pair[0] >= int64(len(c.cuts)) {
			return 0, fmt.Errorf("there is no cut %d", pair[0])
		}
		add(pair[1], c.cuts[pair[0]].RightSide())
	}
	if !inRange {
		return 0, errors.New("a multiplier is negative or too large")
	}
	return (c.Value+1)*c.Scale - sum - refund, nil
}

func (c *checker) longestPaths(columns []column, m certificate.Multipliers) (*pricedColumns, error) {
	needed, err := c.neededWeight(m)
	if err != nil {
		return nil, err
	}
	n := c.in.Positions()
	p := &pricedColumns{columns, make([]int64, len(columns)), slices.Repeat([]int64{noPath}, n+1), slices.Repeat([]int64{noPath}, n+1), needed}
	p.forward[0], p.backward[n] = 0, 0
	for k, x := range columns {
		if x.symbol != caa.Empty {
			// No coefficient of a valid cut passes its right side, so these sums are within the limit too.
			p.weight[k] = x.gain*c.Scale - m.Symbols[x.symbol]
			v := polytope.Variable{Symbol: x.symbol, Interval: caa.Interval{First: x.from, Last: x.to - 1}}
			for _, pair := range m.Cuts {
				p.weight[k] -= pair[1] * c.cuts[pair[0]].Coefficient(v)
			}
		}
		p.forward[x.to] = max(p.forward[x.to], p.forward[x.from]+p.weight[k])
	}
	for k, x := range slices.Backward(columns) {
		p.backward[x.from] = max(p.backward[x.from], p.backward[x.to]+p.weight[k])
	}
	return p, nil
}

// survivors returns the columns on some path that is long enough.
func (p *pricedColumns) survivors() (kept []column) {
	for k, x := range p.columns {
		if p.forward[x.from]+p.weight[k]+p.backward[x.to] >= p.needed {
			kept = append(kept, x)
		}
	}
	return kept
}

// maxCertificateColumns is twice what the solver ever writes out.
const maxCertificateColumns = 16_000_000

func errTooManyColumns() error {
	return refute("its first multipliers leave more than %d columns", maxCertificateColumns)
}

// allColumns returns the survivors of the first multipliers among all columns,
// without listing the others. It leaves out those that start or end on a zero
// gain: an assignment with one is worth the same with that position empty.
func (c *checker) allColumns(ctx context.Context) ([]column, error) {
	prices, n := c.Tree.Multipliers[0].Symbols, c.in.Positions()
	needed, err := c.neededWeight(c.Tree.Multipliers[0])
	if err != nil {
		return nil, refute("tree: %v", err)
	}
	if c.hopeless {
		return nil, nil
	} else if c.listing != nil {
		return c.listing.survivors(ctx, prices, needed)
	}
	forward := c.sweep(prices, c.in.Gain)
	backward := c.sweep(prices, func(i, j int) int64 { return c.in.Gain(i, n-1-j) })
	slices.Reverse(backward)
	var columns []column
	for j := range n {
		columns = append(columns, column{caa.Empty, j, j + 1, 0})
	}
	onward := make([]int64, n+1) // the longest path from a node that first extends the symbol's interval
	for i, price := range prices {
		gains := c.in.Row(i)
		onward[n] = 0
		for j := n - 1; j >= 0; j-- {
			onward[j] = max(backward[j], onward[j+1]+gains[j]*c.Scale)
		}
		for from := range n {
			var gain int64
			for to := from + 1; to <= n && gains[from] > 0; to++ {
				gain += gains[to-1]
				length := forward[from] + gain*c.Scale - price
				if length+onward[to] < needed {
					break
				}
				if length+backward[to] >= needed && gain >= c.MinGain && gains[to-1] > 0 {
					columns = append(columns, column{i, from, to, gain})
				}
			}
			if len(columns) > n+maxCertificateColumns {
				return nil, errTooManyColumns()
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
	}
	slices.SortStableFunc(columns, func(a, b column) int { return a.from - b.from })
	return columns, nil
}

// sweep returns the longest path from 0 to each node, over all columns that reach the minimum gain.
func (c *checker) sweep(prices []int64, gain func(i, j int) int64) []int64 {
	type symbol struct {
		start       int   // the first start from which the gain is still short
		before, sum int64 // the gains up to start, and up to here
		best        int64 // of length[s] − Scale·(gains up to s), over s < start
	}
	symbols := slices.Repeat([]symbol{{best: noPath}}, len(prices))
	length := make([]int64, c.in.Positions()+1)
	for j := range c.in.Positions() {
		length[j+1] = length[j]
		for i := range symbols {
			s := &symbols[i]
			for s.sum += gain(i, j); s.start <= j && s.sum-s.before >= c.MinGain; s.start++ {
				s.best = max(s.best, length[s.start]-s.before*c.Scale)
				s.before += gain(i, s.start)
			}
			length[j+1] = max(length[j+1], s.best+s.sum*c.Scale-prices[i])
		}
	}
	return length
}
