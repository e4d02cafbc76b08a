package sweep

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/network"
)

// MaxHolds is the most holds that a pass can obey. Their bonuses must fit in an int64.
const MaxHolds = 32

// A Hold says whether a symbol holds a position.
//
// Sweeps obey a yes through the gains: the symbol gets a bonus at the outermost positions that it holds, and
// its price takes back all but half a bonus. So a longest path has it exactly once, on all those positions.
type Hold struct {
	Symbol, Position int32
	Yes              bool
}

// outermost returns, for each symbol that holds any, the first and the last of its positions, or the only one.
func outermost(holds []Hold) map[int32][]int32 {
	held := map[int32][]int32{}
	for _, h := range holds {
		if h.Yes {
			all := append(held[h.Symbol], h.Position)
			held[h.Symbol] = slices.Compact([]int32{slices.Min(all), slices.Max(all)})
		}
	}
	return held
}

// TakesHolds reports whether [Columns.PassUnder] and [Columns.NewDraft] apply.
func (c *Columns) TakesHolds() bool {
	return c.Instance.IsPlain() && c.MinGain == 1 && c.Total < caa.MaxTotal/(4*MaxHolds) && (c.M+MaxHolds)*c.N <= caa.MaxCells
}

// A HeldPass is a pass through the columns that obey some holds.
type HeldPass struct {
	// Bound is at least Scale times the value of any assignment that obeys them.
	Bound int64

	pass    *Pass   // over a matrix with the bonuses, in which each no splits a row in two
	symbols []int32 // by row of that matrix
	held    map[int32][]int32
	bonus   int64
}

// PassUnder is [Columns.Pass] under holds. The price of a symbol that holds a position does not matter.
func (c *Columns) PassUnder(ctx context.Context, holds []Hold, prices []int64) *HeldPass {
	p := &HeldPass{held: outermost(holds), bonus: 2 * (c.Total + 1)}
	rows, prices, paid := make([][]int64, c.M), slices.Clone(prices), int64(0)
	for i := range rows {
		rows[i], p.symbols = c.Instance.Row(i), append(p.symbols, int32(i))
	}
	for i, positions := range p.held {
		rows[i], prices[i] = slices.Clone(rows[i]), -p.bonus/2*c.Scale
		for _, j := range positions {
			rows[i][j] += p.bonus
			prices[i], paid = prices[i]+p.bonus*c.Scale, paid+p.bonus*c.Scale
		}
	}
	for _, h := range holds {
		for k, symbol := range p.symbols {
			// No column starts or ends on a zero, so none crosses the position once one side is all zeros.
			if row := rows[k]; !h.Yes && symbol == h.Symbol && isOnBothSides(row, h.Position) {
				left, right := make([]int64, c.N), make([]int64, c.N)
				copy(left, row[:h.Position])
				copy(right[h.Position+1:], row[h.Position+1:])
				rows[k] = left
				rows = append(rows, right)
				p.symbols, prices, paid = append(p.symbols, symbol), append(prices, prices[k]), paid+prices[k]
			}
		}
	}
	in, err := caa.NewInstance(rows)
	if err != nil {
		panic(err) // TakesHolds rules that out
	}
	changed := NewColumns(in, 0)
	changed.Scale = c.Scale
	if p.pass = changed.Pass(ctx, prices); p.pass == nil {
		return nil
	}
	p.pass.Bound -= paid
	p.Bound = p.pass.Bound
	return p
}

// isOnBothSides reports whether a row gains both up to a position and from it.
func isOnBothSides(row []int64, position int32) bool {
	return slices.Max(row[:position+1]) > 0 && slices.Max(row[position:]) > 0
}

// Survivors is [Pass.Survivors] under the holds.
func (p *HeldPass) Survivors(ctx context.Context, target int64, limit int) ([]network.Arc, bool) {
	arcs, ok := p.pass.Survivors(ctx, target, limit)
	return p.restored(arcs), ok
}

// Core is [Pass.Core] under the holds.
func (p *HeldPass) Core(ctx context.Context, count int) []network.Arc {
	return p.restored(p.pass.Core(ctx, count))
}

// restored gives arcs of the changed matrix their true symbols and gains.
func (p *HeldPass) restored(arcs []network.Arc) []network.Arc {
	for k := range arcs {
		if a := &arcs[k]; a.Symbol != network.Skip {
			a.Symbol = p.symbols[a.Symbol]
			for _, j := range p.held[a.Symbol] {
				if a.From <= j && j < a.To {
					a.Gain -= p.bonus
				}
			}
		}
	}
	return arcs
}
