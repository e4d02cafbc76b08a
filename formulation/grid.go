package formulation

import (
	"iter"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/lp/mip"
)

// A grid numbers the variables of Z, symbol by symbol, and after them the
// starts of the compact model.
type grid struct{ *caa.Instance }

func (g grid) cells() int                     { return g.Symbols() * g.Positions() }
func (g grid) z(symbol, position int) int     { return symbol*g.Positions() + position }
func (g grid) start(symbol, position int) int { return g.cells() + g.z(symbol, position) }

// model returns the variables, and the rows (4.1) that give a position one symbol.
func (g grid) model(variables int) *mip.Model {
	m, n := g.Symbols(), g.Positions()
	return &mip.Model{
		Comment:   []string{"z_i_j is 1 if symbol i holds position j."},
		Variables: variables,
		Binaries:  g.cells(),
		AppendName: func(to []byte, v int) []byte {
			if v < g.cells() {
				return appendName(to, "z", v/n, v%n)
			}
			return appendName(to, "start", v/n-m, v%n)
		},
		Gain: func(v int) int64 {
			if v < g.cells() {
				return g.Gain(v/n, v%n)
			}
			return 0
		},
		Groups: []mip.Group{{
			Name: "position", Count: float64(n), Nonzeros: float64(g.cells()),
			Rows: rowsOf(n, 1, func(terms []mip.Term, j int) []mip.Term {
				for i := range m {
					terms = append(terms, plus(g.z(i, j)))
				}
				return terms
			}),
		}},
	}
}

// modelZ adds (4.2): a symbol that holds p and q holds every r between them.
func (g grid) modelZ() *mip.Model {
	model, n := g.model(g.cells()), g.Positions()
	count := float64(g.Symbols()) * choose(n, 3)
	model.Groups = append(model.Groups, mip.Group{
		Name: "between", Count: count, Nonzeros: 3 * count,
		Rows: func(yield func([]mip.Term, int64) bool) {
			var terms []mip.Term
			for p := range g.cells() {
				end := g.z(p/n, n)
				for r := p + 1; r < end; r++ {
					for q := r + 1; q < end; q++ {
						if terms = append(terms[:0], plus(p), minus(r), plus(q)); !yield(terms, 1) {
							return
						}
					}
				}
			}
		},
	})
	return model
}

// modelCompact adds start[i,j] ≥ z[i,j] − z[i,j−1], and one start for each symbol.
func (g grid) modelCompact() *mip.Model {
	model, m, n := g.model(2*g.cells()), g.Symbols(), g.Positions()
	model.Comment = append(model.Comment, "start_i_j is 1 if its interval starts there.")
	model.Groups = append(model.Groups, mip.Group{
		Name: "rise", Count: float64(g.cells()), Nonzeros: float64(3*g.cells() - m),
		Rows: rowsOf(g.cells(), 0, func(terms []mip.Term, z int) []mip.Term {
			if terms = append(terms, plus(z)); z%n > 0 {
				terms = append(terms, minus(z-1))
			}
			return append(terms, minus(g.start(z/n, z%n)))
		}),
	}, mip.Group{
		Name: "symbol", Count: float64(m), Nonzeros: float64(g.cells()),
		Rows: rowsOf(m, 1, func(terms []mip.Term, i int) []mip.Term {
			for j := range n {
				terms = append(terms, plus(g.start(i, j)))
			}
			return terms
		}),
	})
	return model
}

// minGainRows makes a symbol that starts anywhere gain at least least. A gain
// above that counts as least, which is as valid and gives a better bound.
func (g grid) minGainRows(least int64) mip.Group {
	rows := rowsOf(g.Symbols(), 0, func(terms []mip.Term, i int) []mip.Term {
		for j, gain := range g.Row(i) {
			terms = append(terms, mip.Term{Variable: g.start(i, j), Coefficient: least})
			if gain > 0 {
				terms = append(terms, mip.Term{Variable: g.z(i, j), Coefficient: -min(gain, least)})
			}
		}
		return terms
	})
	return counted("min_gain", rows)
}

// counted returns the group of rows whose size no formula gives.
func counted(name string, rows iter.Seq2[[]mip.Term, int64]) mip.Group {
	group := mip.Group{Name: name, Rows: rows}
	for terms := range rows {
		group.Count++
		group.Nonzeros += float64(len(terms))
	}
	return group
}

// choose returns the binomial coefficient, exactly as long as it is below 2^53/k.
func choose(n, k int) float64 {
	result := 1.0
	for step := range k {
		result = result * float64(max(n-step, 0)) / float64(step+1)
	}
	return result
}
