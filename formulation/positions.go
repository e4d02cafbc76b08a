package formulation

import (
	"iter"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/lp/mip"
	"github.com/connected-assignment/caa/polytope"
)

// held numbers the variables of Z, symbol by symbol, and after them the
// starts of the compact model.
type held struct{ *caa.Instance }

func (h held) cells() int                     { return h.Symbols() * h.Positions() }
func (h held) z(symbol, position int) int     { return symbol*h.Positions() + position }
func (h held) start(symbol, position int) int { return h.cells() + h.z(symbol, position) }

func (h held) variables(yield func(int, polytope.Variable) bool) {
	for z := range h.cells() {
		j := z % h.Positions()
		if !yield(z, polytope.Variable{Symbol: z / h.Positions(), Interval: caa.Interval{First: j, Last: j}}) {
			return
		}
	}
}

// model returns the variables, and the rows (4.1) that give a position one symbol.
func (h held) model(variables int) *mip.Model {
	m, n := h.Symbols(), h.Positions()
	return &mip.Model{
		Comment:   []string{"z_i_j is 1 if symbol i holds position j."},
		Variables: variables,
		Binaries:  h.cells(),
		AppendName: func(to []byte, v int) []byte {
			if v < h.cells() {
				return appendName(to, "z", v/n, v%n)
			}
			return appendName(to, "start", v/n-m, v%n)
		},
		Gain: func(v int) int64 {
			if v < h.cells() {
				return h.Gain(v/n, v%n)
			}
			return 0
		},
		Groups: []mip.Group{{
			Name: "position", Count: float64(n), Nonzeros: float64(h.cells()),
			Rows: rowsOf(n, 1, func(terms []mip.Term, j int) []mip.Term {
				for i := range m {
					terms = append(terms, plus(h.z(i, j)))
				}
				return terms
			}),
		}},
	}
}

// modelZ adds (4.2): a symbol that holds p and q holds every r between them.
func (h held) modelZ() *mip.Model {
	model, n := h.model(h.cells()), h.Positions()
	count := float64(h.Symbols()) * choose(n, 3)
	model.Groups = append(model.Groups, mip.Group{
		Name: "between", Count: count, Nonzeros: 3 * count,
		Rows: func(yield func([]mip.Term, int64) bool) {
			var terms []mip.Term
			for p := range h.cells() {
				end := h.z(p/n, n)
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

// A forest gives each position its parent, or −1.
type forest struct {
	parent func(position int) int
	trees  int
}

// spanningForest roots each component of a graph at its first vertex. No graph is an array.
func spanningForest(g *caa.Graph) forest {
	if g == nil {
		return forest{func(j int) int { return j - 1 }, 1}
	}
	parents, reached := make([]int, g.Vertices()), make([]bool, g.Vertices())
	f := forest{parent: func(v int) int { return parents[v] }}
	for root := range parents {
		if reached[root] {
			continue
		}
		f.trees, parents[root], reached[root] = f.trees+1, -1, true
		for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
			for _, v := range g.Neighbors(queue[0]) {
				if !reached[v] {
					parents[v], reached[v], queue = queue[0], true, append(queue, v)
				}
			}
		}
	}
	return f
}

// modelCompact adds start[i,j] ≥ z[i,j] − z[i,parent(j)], and one start for each
// symbol. In an array the parent of j is j−1.
func (h held) modelCompact(f forest, minGain int64) *mip.Model {
	model, m, n := h.model(2*h.cells()), h.Symbols(), h.Positions()
	if h.Graph() == nil {
		model.Comment = append(model.Comment, "start_i_j is 1 if its interval starts there.")
	} else {
		model.Comment = append(model.Comment, "start_i_j is 1 if j is the top of its subtree.")
	}
	model.Groups = append(model.Groups, mip.Group{
		Name: "rise", Count: float64(h.cells()), Nonzeros: float64(3*h.cells() - m*f.trees),
		Rows: rowsOf(h.cells(), 0, func(terms []mip.Term, z int) []mip.Term {
			terms = append(terms, plus(z))
			if parent := f.parent(z % n); parent >= 0 {
				terms = append(terms, minus(h.z(z/n, parent)))
			}
			return append(terms, minus(h.start(z/n, z%n)))
		}),
	}, mip.Group{
		Name: "symbol", Equation: h.PlacesAll(), Count: float64(m), Nonzeros: float64(h.cells()),
		Rows: rowsOf(m, 1, func(terms []mip.Term, i int) []mip.Term {
			for j := range n {
				terms = append(terms, plus(h.start(i, j)))
			}
			return terms
		}),
	})
	if minGain > 0 || h.PlacesAll() {
		model.Groups = append(model.Groups, h.reachRows(minGain))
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
func (h held) reachRows(least int64) mip.Group {
	const laterStarts = 32
	return counted("reach", func(yield func([]mip.Term, int64) bool) {
		var terms []mip.Term
		starts := func(i, from, to int) []mip.Term {
			for terms = terms[:0]; from < to; from++ {
				terms = append(terms, plus(h.start(i, from)))
			}
			return terms
		}
		for i := range h.Symbols() {
			gains, short, sum := h.Row(i), 0, int64(0) // the starts from short on have not gained enough yet
			for k, gain := range gains {
				from := short
				for sum += gain; short <= k && sum >= least; short++ {
					sum -= gains[short]
				}
				if from < short && !yield(append(starts(i, from, min(short+laterStarts, k+1)), minus(h.z(i, k))), 0) {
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
