package formulation

import (
	"iter"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/lp/mip"
	"github.com/connected-assignment/caa/polytope"
)

// A grid numbers the variables of Z, symbol by symbol, and after them the
// starts of the compact model.
type grid struct{ *caa.Instance }

func (g grid) cells() int                     { return g.Symbols() * g.Positions() }
func (g grid) z(symbol, position int) int     { return symbol*g.Positions() + position }
func (g grid) start(symbol, position int) int { return g.cells() + g.z(symbol, position) }

func (g grid) variables(yield func(int, polytope.Variable) bool) {
	for z := range g.cells() {
		j := z % g.Positions()
		if !yield(z, polytope.Variable{Symbol: z / g.Positions(), Interval: caa.Interval{First: j, Last: j}}) {
			return
		}
	}
}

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
func (g grid) modelCompact(minGain int64) *mip.Model {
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
		Name: "symbol", Equation: g.PlacesAll(), Count: float64(m), Nonzeros: float64(g.cells()),
		Rows: rowsOf(m, 1, func(terms []mip.Term, i int) []mip.Term {
			for j := range n {
				terms = append(terms, plus(g.start(i, j)))
			}
			return terms
		}),
	})
	if minGain > 0 || g.PlacesAll() {
		model.Groups = append(model.Groups, g.reachRows(minGain))
	}
	return model
}

// reachRows make a symbol that starts at j hold the first position k ≥ j by
// which it has gained least, and forbid the starts that have no such k. Their
// coefficients are ±1, where a row "gain ≥ least" would hold only within a
// solver's tolerance.
//
// A later start, up to k, must hold k too. Some of those join k's row to
// tighten it: all of them would take up to M·N² nonzeros.
func (g grid) reachRows(least int64) mip.Group {
	const laterStarts = 32
	return counted("reach", func(yield func([]mip.Term, int64) bool) {
		var terms []mip.Term
		starts := func(i, from, to int) []mip.Term {
			for terms = terms[:0]; from < to; from++ {
				terms = append(terms, plus(g.start(i, from)))
			}
			return terms
		}
		for i := range g.Symbols() {
			gains, short, sum := g.Row(i), 0, int64(0) // the starts from short on have not gained enough yet
			for k, gain := range gains {
				from := short
				for sum += gain; short <= k && sum >= least; short++ {
					sum -= gains[short]
				}
				if from < short && !yield(append(starts(i, from, min(short+laterStarts, k+1)), minus(g.z(i, k))), 0) {
					return
				}
			}
			if short < len(gains) && !yield(starts(i, short, len(gains)), 0) {
				return
			}
		}
	})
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
