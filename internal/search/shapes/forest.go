package shapes

import (
	"slices"

	"github.com/connected-assignment/caa"
)

// A Forest is a graph without cycles, each of its trees hung from a root.
type Forest struct {
	Order  []int32 // parents before their children
	Parent []int32 // −1 at a root
}

// newForest returns nil if the graph has a cycle.
func newForest(g *caa.Graph) *Forest {
	const unseen = -2
	f := &Forest{Parent: slices.Repeat([]int32{unseen}, g.Vertices())}
	var stack []int32
	for root := range f.Parent {
		if f.Parent[root] != unseen {
			continue
		}
		f.Parent[root], stack = -1, append(stack, int32(root))
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			stack, f.Order = stack[:len(stack)-1], append(f.Order, v)
			for _, child := range g.Neighbors(int(v)) {
				if int32(child) == f.Parent[v] {
					continue
				}
				if f.Parent[child] != unseen {
					return nil
				}
				f.Parent[child], stack = v, append(stack, int32(child))
			}
		}
	}
	return f
}

// trim removes the vertices that lie on no path between two positive gains.
// branches is scratch.
func (f *Forest) trim(gains []int64, allowed Set, branches []int32) {
	// First count the children below which there is a gain.
	clear(branches)
	for _, v := range slices.Backward(f.Order) {
		if gains[v] == 0 && branches[v] == 0 {
			allowed.Remove(int(v))
		} else if parent := f.Parent[v]; parent >= 0 {
			branches[parent]++
		}
	}
	for _, v := range f.Order {
		if parent := f.Parent[v]; gains[v] == 0 && branches[v] == 1 && (parent < 0 || !allowed.Has(int(parent))) {
			allowed.Remove(int(v))
		}
	}
}
