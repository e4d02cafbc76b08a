package relax

import (
	"math/bits"

	"github.com/connected-assignment/caa/internal/lp/simplex"
	"github.com/connected-assignment/caa/internal/lp/vector"
	"github.com/connected-assignment/caa/internal/search/network"
)

// A matrix is the constraints of the LP in flow form, where a column has at
// most three entries besides those in cuts.
//
// Rows: a node (but the first, which is implied), a symbol, a cut.
// Columns: an arc, a symbol's idleness, a cut's slack.
type matrix struct {
	rows, firstCut int
	columns        []ends
	odd            [][]uint8   // by plane and column: −1 in these zero-half cuts
	general        [][]float64 // by cut and column
	parities       int
	padded         []float64
}

// ends are a column's rows with +1, −1 and +1. The row past the last stands for none.
type ends struct {
	to, from, symbol int32
}

func (m *matrix) Column(j int, into []simplex.Entry) []simplex.Entry {
	c := m.columns[j]
	for _, e := range [...]simplex.Entry{{Index: int(c.to), Value: 1}, {Index: int(c.from), Value: -1}, {Index: int(c.symbol), Value: 1}} {
		if e.Index < m.rows {
			into = append(into, e)
		}
	}
	for g, odd := range m.odd {
		for cuts := odd[j]; cuts != 0; cuts &= cuts - 1 {
			into = append(into, simplex.Entry{Index: m.firstCut + 8*g + bits.TrailingZeros8(cuts), Value: -1})
		}
	}
	for k, row := range m.general {
		if row[j] != 0 {
			into = append(into, simplex.Entry{Index: m.firstCut + m.parities + k, Value: row[j]})
		}
	}
	return into
}

func (m *matrix) Price(y, products []float64) {
	m.padded = append(append(m.padded[:0], y...), 0)
	y, products = m.padded, products[:len(m.columns)]
	for j, c := range m.columns {
		products[j] = y[c.to] - y[c.from] + y[c.symbol]
	}
	var sums [256]float64
	for g, odd := range m.odd {
		if network.SubsetSums(&sums, y[m.firstCut+8*g:m.firstCut+m.parities]) {
			for j, cuts := range odd[:len(products)] {
				products[j] -= sums[cuts]
			}
		}
	}
	for k, row := range m.general {
		if price := y[m.firstCut+m.parities+k]; price != 0 {
			vector.AddScaled(products, price, row)
		}
	}
}
