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
	columns        []vector.Ends
	network        vector.Network // the same, ready to price
	odd            [][]uint8      // by plane and column: −1 in these zero-half cuts
	general        []entry        // cut after cut
	rowEnds        []int          // by cut: where its entries end
	latest         []int32        // by column: its last entry
	parities       int
	padded         []float64
}

// An entry is a nonzero of a general cut.
type entry struct {
	value       float64
	row, column int32
	previous    int32 // in the column
}

// ends are a column's rows. The row past the last stands for none.
func ends(to, from, symbol int32) vector.Ends { return vector.Ends{To: to, From: from, Symbol: symbol} }

func (m *matrix) Column(j int, into []simplex.Entry) []simplex.Entry {
	c := m.columns[j]
	for _, e := range [...]simplex.Entry{{Index: int(c.To), Value: 1}, {Index: int(c.From), Value: -1}, {Index: int(c.Symbol), Value: 1}} {
		if e.Index < m.rows {
			into = append(into, e)
		}
	}
	for g, odd := range m.odd {
		for cuts := odd[j]; cuts != 0; cuts &= cuts - 1 {
			into = append(into, simplex.Entry{Index: m.firstCut + 8*g + bits.TrailingZeros8(cuts), Value: -1})
		}
	}
	for k := m.latest[j]; k != none; k = m.general[k].previous {
		into = append(into, simplex.Entry{Index: int(m.general[k].row), Value: m.general[k].value})
	}
	return into
}

func (m *matrix) Price(y, products []float64) {
	m.padded = append(append(m.padded[:0], y...), 0)
	y, products = m.padded, products[:len(m.columns)]
	m.network.Price(y, products)
	var sums [256]float64
	for g, odd := range m.odd {
		if network.SubsetSums(&sums, y[m.firstCut+8*g:m.firstCut+m.parities]) {
			for j, cuts := range odd[:len(products)] {
				products[j] -= sums[cuts]
			}
		}
	}
	first := 0
	for g, end := range m.rowEnds {
		if price := y[m.firstCut+m.parities+g]; price != 0 {
			for _, e := range m.general[first:end] {
				products[e.column] += float64(price * e.value)
			}
		}
		first = end
	}
}

// addEntry extends the last of the general cuts.
func (m *matrix) addEntry(column int32, value float64) {
	m.general = append(m.general, entry{value, int32(m.firstCut + m.parities + len(m.rowEnds)), column, m.latest[column]})
	m.latest[column] = int32(len(m.general) - 1)
}
