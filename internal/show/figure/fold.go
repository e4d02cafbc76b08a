package figure

import (
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/show/regions"
)

// A forest is a map whose graph has no cycle, with a root for each tree. A tree
// may be very deep, so nothing here recurses.
type forest struct {
	*regions.Map
	order  []int // depth first, so that a vertex comes before its children
	parent []int // −1 for a root
	isLeaf []bool
	// onLeaves says that no other vertex has a gain, as in a phylogeny.
	onLeaves bool
}

// rootForest returns nil if the graph has a cycle.
func rootForest(m *regions.Map) *forest {
	g, n := m.Graph(), m.Positions()
	f := &forest{Map: m, parent: slices.Repeat([]int{-1}, n), isLeaf: make([]bool, n), onLeaves: true}
	seen := make([]bool, n)
	for _, root := range rootsFirst(g) {
		if seen[root] {
			continue
		}
		seen[root] = true
		for stack := []int{root}; len(stack) > 0; {
			v := stack[len(stack)-1]
			stack, f.order, f.isLeaf[v] = stack[:len(stack)-1], append(f.order, v), true
			for _, u := range slices.Backward(g.Neighbors(v)) {
				if u == f.parent[v] {
					continue
				} else if seen[u] {
					return nil
				}
				seen[u], f.parent[u], f.isLeaf[v], stack = true, v, false, append(stack, u)
			}
		}
	}
	for symbol := range m.Symbols() {
		for v, gain := range m.Row(symbol) {
			f.onLeaves = f.onLeaves && (gain == 0 || f.isLeaf[v])
		}
	}
	return f
}

// rootsFirst orders the vertices so that each tree's first is its root. Newick
// puts a parent after its children. In any other order, a leaf is a last resort.
func rootsFirst(g *caa.Graph) []int {
	var inner, leaves []int
	parentsLast := true
	for v := range g.Vertices() {
		near := g.Neighbors(v)
		if len(near) > 1 {
			inner, parentsLast = append(inner, v), parentsLast && near[len(near)-2] < v
		} else {
			leaves = append(leaves, v)
		}
	}
	if parentsLast {
		inner = append(inner, g.Vertices()-1) // whatever its degree
		slices.Reverse(inner)
	}
	return append(inner, leaves...)
}

// A folding says how much of a forest is hidden. Each hides more than the one before.
type folding int

const (
	foldNothing folding = iota
	// foldSubtrees hides the subtrees in which no region begins and nothing is recoloured.
	foldSubtrees
	// foldPaths also shortens each path that has only such subtrees beside it.
	foldPaths
	// foldRecolored leaves no more than it takes to show how the regions meet.
	foldRecolored
)

// A twig is a vertex of the picture, or a triangle that stands for several.
type twig struct {
	vertex, symbol int
	parent         int // among the twigs, or −1
	hidden         int // how many vertices or leaves a triangle stands for; 0 for a vertex
	recolored      int // among those
	isTip          bool
}

// fold returns the twigs, each before its children and otherwise from top to bottom.
func (f *forest) fold(how folding) []twig {
	shown, branches := f.shown(how)
	type bundle struct{ parent, symbol int }
	var twigs []twig
	// host is the twig that a vertex's children hang from. An edge within a region may be contracted.
	host, triangles := make([]int, len(f.order)), map[bundle]int{}
	for _, v := range f.order {
		parent, symbol := -1, f.Assignment[v]
		if f.parent[v] >= 0 {
			parent = host[f.parent[v]]
		}
		isStep := how >= foldPaths && branches[v] == 1 && parent >= 0 && twigs[parent].symbol == symbol && !f.matters(v, how)
		if shown[v] && !isStep {
			host[v], twigs = len(twigs), append(twigs, twig{vertex: v, symbol: symbol, parent: parent})
			continue
		}
		if host[v] = parent; f.onLeaves && !f.isLeaf[v] {
			continue
		}
		k, ok := triangles[bundle{parent, symbol}]
		if !ok {
			k, twigs = len(twigs), append(twigs, twig{vertex: v, symbol: symbol, parent: parent})
			triangles[bundle{parent, symbol}] = k
		}
		if twigs[k].hidden++; f.IsRecolored(v) {
			twigs[k].recolored++
		}
	}
	return depthFirst(twigs)
}

// matters reports whether a vertex must be seen.
func (f *forest) matters(v int, how folding) bool {
	symbol := f.Assignment[v]
	begins := symbol != caa.Empty && (f.parent[v] < 0 || f.Assignment[f.parent[v]] != symbol)
	return how == foldNothing || begins || how < foldRecolored && f.IsRecolored(v)
}

// shown marks the vertices that matter and their ancestors, and counts each one's marked children.
func (f *forest) shown(how folding) (shown []bool, branches []int) {
	shown, branches = make([]bool, len(f.order)), make([]int, len(f.order))
	for _, v := range slices.Backward(f.order) {
		if shown[v] = branches[v] > 0 || f.matters(v, how); shown[v] && f.parent[v] >= 0 {
			branches[f.parent[v]]++
		}
	}
	return shown, branches
}

// depthFirst reorders twigs so that each subtree is one stretch, and marks the tips.
func depthFirst(twigs []twig) (ordered []twig) {
	children, place := make([][]int, len(twigs)+1), make([]int, len(twigs)+1) // shifted by one, for the roots
	for k, t := range slices.Backward(twigs) {
		children[t.parent+1] = append(children[t.parent+1], k)
	}
	place[0] = -1
	for stack := children[0]; len(stack) > 0; {
		k := stack[len(stack)-1]
		t := twigs[k]
		t.parent, t.isTip = place[t.parent+1], len(children[k+1]) == 0
		if t.hidden == 1 {
			t.hidden, t.recolored = 0, 0
		}
		place[k+1], ordered, stack = len(ordered), append(ordered, t), append(stack[:len(stack)-1], children[k+1]...)
	}
	return ordered
}
