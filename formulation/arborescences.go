package formulation

import (
	"cmp"
	"slices"
	"sort"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/lp/mip"
)

// arborescences is [Compact] on a graph with cycles. Each vertex that a symbol
// holds is its one root, or has a parent among its neighbours, and one flow from
// the roots, shared by all symbols, keeps the parents from forming cycles.
//
// That flow is weak in the LP. The strength comes from two more kinds of row: the
// root is the vertex of the largest gain that is held, and short cycles are
// forbidden one by one.
//
// After z come root and rooted for each symbol and vertex, arc for each symbol
// and arc, and flow for each arc.
type arborescences struct {
	held
	// The arcs into v are numbered from into[v] on, in the order of its neighbours.
	into []int
}

func newArborescences(in *caa.Instance) arborescences {
	into := make([]int, in.Positions()+1)
	for v := range in.Positions() {
		into[v+1] = into[v] + len(in.Graph().Neighbors(v))
	}
	return arborescences{held{in}, into}
}

func (a arborescences) arcs() int           { return a.into[a.Positions()] }
func (a arborescences) root(i, v int) int   { return a.cells() + a.z(i, v) }
func (a arborescences) rooted(i, v int) int { return 2*a.cells() + a.z(i, v) }
func (a arborescences) flow(u, v int) int   { return a.arc(a.Symbols(), u, v) }

func (a arborescences) arc(i, u, v int) int {
	k, _ := slices.BinarySearch(a.Graph().Neighbors(v), u)
	return 3*a.cells() + i*a.arcs() + a.into[v] + k
}

// ends returns the tail and the head of an arc.
func (a arborescences) ends(arc int) (u, v int) {
	v = sort.SearchInts(a.into, arc+1) - 1
	return a.Graph().Neighbors(v)[arc-a.into[v]], v
}

func (a arborescences) appendName(to []byte, variable int) []byte {
	n := a.Positions()
	if variable < 3*a.cells() {
		return appendName(to, [...]string{"z", "root", "rooted"}[variable/a.cells()], variable%a.cells()/n, variable%n)
	}
	variable -= 3 * a.cells()
	u, v := a.ends(variable % a.arcs())
	if i := variable / a.arcs(); i < a.Symbols() {
		return appendName(to, "arc", i, u, v)
	}
	return appendName(to, "flow", u, v)
}

func (a arborescences) model() *mip.Model {
	model := a.held.model(3*a.cells() + (a.Symbols()+1)*a.arcs())
	model.AppendName = a.appendName
	model.Comment = append(model.Comment,
		"root_i_j is 1 if j has the largest gain of those that i holds, and arc_i_j_k if j is the parent of k.",
		"rooted_i_j is 1 if the root is j or ranks before it by gain. flow_j_k forbids cycles.")
	model.Groups = append(model.Groups, a.parentRows(), a.edgeRows(), a.rankRows(), a.rootRows(), a.cycleRows(), a.capacityRows(), a.supplyRows())
	return model
}

// parentRows give a vertex that is held one parent, unless it is the root.
func (a arborescences) parentRows() mip.Group {
	return mip.Group{
		Name: "parent", Equation: true, Count: float64(a.cells()), Nonzeros: float64(2*a.cells() + a.Symbols()*a.arcs()),
		Rows: rowsOf(a.cells(), 0, func(terms []mip.Term, z int) []mip.Term {
			i, v := z/a.Positions(), z%a.Positions()
			terms = append(terms, minus(z), plus(a.root(i, v)))
			for _, u := range a.Graph().Neighbors(v) {
				terms = append(terms, plus(a.arc(i, u, v)))
			}
			return terms
		}),
	}
}

// edgeRows let a symbol use an edge in one direction, if it holds both ends.
func (a arborescences) edgeRows() mip.Group {
	count := a.Symbols() * a.arcs()
	return mip.Group{
		Name: "edge", Count: float64(count), Nonzeros: 3 * float64(count),
		Rows: rowsOf(count, 0, func(terms []mip.Term, row int) []mip.Term {
			i := row / a.arcs()
			u, v := a.ends(row % a.arcs())
			return append(terms, plus(a.arc(i, u, v)), plus(a.arc(i, v, u)), minus(a.z(i, v)))
		}),
	}
}

// rankRows add up a symbol's roots by falling gain. The bound of the last sum allows one root.
func (a arborescences) rankRows() mip.Group {
	n := a.Positions()
	var ranked []int
	return mip.Group{
		Name: "rank", Equation: true, Count: float64(a.cells()), Nonzeros: float64(3*a.cells() - a.Symbols()),
		Rows: rowsOf(a.cells(), 0, func(terms []mip.Term, row int) []mip.Term {
			i, k := row/n, row%n
			if k == 0 {
				ranked = a.byFallingGain(i)
			} else {
				terms = append(terms, plus(a.rooted(i, ranked[k-1])))
			}
			return append(terms, plus(a.root(i, ranked[k])), minus(a.rooted(i, ranked[k])))
		}),
	}
}

func (a arborescences) byFallingGain(symbol int) []int {
	vertices := make([]int, a.Positions())
	for v := range vertices {
		vertices[v] = v
	}
	slices.SortStableFunc(vertices, func(u, v int) int { return cmp.Compare(a.Gain(symbol, v), a.Gain(symbol, u)) })
	return vertices
}

// rootRows let a symbol hold nothing that ranks before its root. So the roots are integers where z is.
func (a arborescences) rootRows() mip.Group {
	return mip.Group{
		Name: "below", Count: float64(a.cells()), Nonzeros: 2 * float64(a.cells()),
		Rows: rowsOf(a.cells(), 0, func(terms []mip.Term, z int) []mip.Term {
			return append(terms, plus(z), minus(a.rooted(z/a.Positions(), z%a.Positions())))
		}),
	}
}

// cycleRows are the subtour inequalities of short cycles: the arcs in one are no
// more than the vertices held in it, whichever vertex is left out of the count.
func (a arborescences) cycleRows() mip.Group {
	cycles, m := shortCycles(a.Graph(), a.arcs()/2), float64(a.Symbols())
	group := mip.Group{Name: "cycle"}
	for _, cycle := range cycles {
		length := float64(len(cycle))
		group.Count, group.Nonzeros = group.Count+m*length, group.Nonzeros+m*length*(3*length-1)
	}
	group.Rows = func(yield func([]mip.Term, int64) bool) {
		for i := range a.Symbols() {
			for _, cycle := range cycles {
				for terms := range rowsOf(len(cycle), 0, func(terms []mip.Term, leftOut int) []mip.Term {
					for k, v := range cycle {
						u := cycle[(k+1)%len(cycle)]
						if terms = append(terms, plus(a.arc(i, u, v)), plus(a.arc(i, v, u))); k != leftOut {
							terms = append(terms, minus(a.z(i, v)))
						}
					}
					return terms
				}) {
					if !yield(terms, 0) {
						return
					}
				}
			}
		}
	}
	return group
}

// shortCycles returns the triangles and then the cycles of four vertices, up to
// the given number. Its work is bounded by a multiple of that number.
func shortCycles(g *caa.Graph, most int) (cycles [][]int) {
	var steps int
	var extend func(path []int, length int)
	// A cycle is found from its least vertex, toward the lesser of that vertex's two neighbours.
	extend = func(path []int, length int) {
		last := path[len(path)-1]
		if len(path) == length {
			if _, closes := slices.BinarySearch(g.Neighbors(last), path[0]); closes && path[1] < last {
				cycles = append(cycles, slices.Clone(path))
			}
			return
		}
		for _, v := range g.Neighbors(last) {
			if steps--; steps < 0 || len(cycles) == most {
				return
			}
			if v > path[0] && !slices.Contains(path, v) {
				extend(append(path, v), length)
			}
		}
	}
	path := make([]int, 1, 4)
	for length := 3; length <= cap(path); length++ {
		steps = 50 * most
		for path[0] = range g.Vertices() {
			extend(path, length)
		}
	}
	return cycles
}

// capacityRows keep the flow on arcs that are in use.
func (a arborescences) capacityRows() mip.Group {
	return mip.Group{
		Name: "capacity", Count: float64(a.arcs()), Nonzeros: float64((a.Symbols() + 1) * a.arcs()),
		Rows: rowsOf(a.arcs(), 0, func(terms []mip.Term, arc int) []mip.Term {
			u, v := a.ends(arc)
			for i := range a.Symbols() {
				terms = append(terms, minus(a.arc(i, u, v)))
			}
			return append(terms, plus(a.flow(u, v)))
		}),
	}
}

// supplyRows let a root give a unit of flow, of which each vertex that is held takes 1/N.
func (a arborescences) supplyRows() mip.Group {
	n := int64(a.Positions())
	return mip.Group{
		Name: "supply", Count: float64(n), Nonzeros: float64(2*a.cells() + 2*a.arcs()),
		Rows: rowsOf(a.Positions(), 0, func(terms []mip.Term, v int) []mip.Term {
			for i := range a.Symbols() {
				terms = append(terms, plus(a.z(i, v)), mip.Term{Variable: a.root(i, v), Coefficient: -n})
			}
			for _, u := range a.Graph().Neighbors(v) {
				terms = append(terms, mip.Term{Variable: a.flow(u, v), Coefficient: -n}, mip.Term{Variable: a.flow(v, u), Coefficient: n})
			}
			return terms
		}),
	}
}
