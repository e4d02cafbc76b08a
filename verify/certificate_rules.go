package verify

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa"
)

// A listing has the columns of an instance that is not plain, by the node that they start from.
type listing struct {
	*checker
	table   [][]column
	lengths []int // for a matrix, whose columns are too many to keep
}

func (c *checker) newListing() *listing {
	l := &listing{checker: c, lengths: c.in.Lengths()}
	if c.in.IsTable() {
		l.table = make([][]column, c.in.Positions())
		for e := range c.in.Entries() {
			q := e.Interval
			l.table[q.First] = append(l.table[q.First], column{e.Symbol, q.First, q.Last + 1, e.Value})
		}
	} else if l.lengths == nil {
		for k := range c.in.Positions() {
			l.lengths = append(l.lengths, k+1)
		}
	}
	return l
}

// from visits the columns from a node that an optimum may need. If a symbol need not be
// placed, it is no better off with a column that gains nothing.
func (l *listing) from(node int, visit func(column)) {
	offer := func(x column) {
		if x.gain >= max(l.MinGain, 1) || l.PlaceAll && l.MinGain == 0 {
			visit(x)
		}
	}
	if l.table != nil {
		for _, x := range l.table[node] {
			offer(x)
		}
		return
	}
	for i := range l.in.Symbols() {
		x, gains := column{i, node, node, 0}, l.in.Row(i)
		for _, length := range l.lengths {
			if node+length > len(gains) {
				break
			}
			for ; x.to < node+length; x.to++ {
				x.gain += gains[x.to]
			}
			offer(x)
		}
	}
}

// extremes returns the most that a path can gain or lose, a value that no assignment
// falls below, and whether every symbol has a column.
func (l *listing) extremes(ctx context.Context) (reach, least int64, complete bool) {
	worst, seen := make([]int64, l.in.Symbols()), make([]bool, l.in.Symbols())
	for node := 0; node < l.in.Positions() && ctx.Err() == nil; node++ {
		var largest int64
		l.from(node, func(x column) {
			largest, worst[x.symbol], seen[x.symbol] = max(largest, x.gain, -x.gain), min(worst[x.symbol], x.gain), true
		})
		reach = min(reach+largest, caa.MaxTotal) // no instance has a heavier path
	}
	for _, gain := range worst {
		least = max(least+gain, -reach)
	}
	return reach, least, !slices.Contains(seen, false)
}

// survivors is allColumns for an instance that is not plain.
func (l *listing) survivors(ctx context.Context, prices []int64, needed int64) ([]column, error) {
	n := l.in.Positions()
	weight := func(x column) int64 { return x.gain*l.Scale - prices[x.symbol] }
	forward, backward := make([]int64, n+1), make([]int64, n+1)
	for node := n - 1; node >= 0 && ctx.Err() == nil; node-- {
		backward[node] = backward[node+1]
		l.from(node, func(x column) { backward[node] = max(backward[node], weight(x)+backward[x.to]) })
	}
	var columns []column
	for node := 0; node < n && ctx.Err() == nil; node++ {
		columns, forward[node+1] = append(columns, column{caa.Empty, node, node + 1, 0}), max(forward[node+1], forward[node])
		l.from(node, func(x column) {
			length := forward[node] + weight(x)
			if forward[x.to] = max(forward[x.to], length); length+backward[x.to] >= needed {
				columns = append(columns, x)
			}
		})
		if len(columns) > n+maxCertificateColumns {
			return nil, errTooManyColumns()
		}
	}
	return columns, ctx.Err()
}

// lacksSymbol reports whether a symbol that must be placed has none of the columns.
func (c *checker) lacksSymbol(columns []column) bool {
	if !c.PlaceAll {
		return false
	}
	seen := make([]bool, c.in.Symbols())
	for _, x := range columns {
		if x.symbol != caa.Empty {
			seen[x.symbol] = true
		}
	}
	return slices.Contains(seen, false)
}

// checkRules requires the certificate to be for the instance's lengths, and its duty to place all.
func (c *checker) checkRules() error {
	switch lengths := c.in.Lengths(); {
	case c.PlaceAll && !c.in.PlacesAll():
		return refute("it is for the problem in which all symbols must be placed")
	case !c.PlaceAll && c.in.PlacesAll():
		return refute("it is for the problem in which symbols may be left out")
	case (c.Lengths == nil) != (lengths == nil) || !slices.Equal(c.Lengths, lengths):
		return refute("it is for other allowed lengths")
	}
	return nil
}
