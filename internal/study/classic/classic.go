// Package classic builds the symmetric polytopes on which programs for hulls are compared.
package classic

import (
	"cmp"
	"fmt"
	"math/bits"
	"strconv"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/connected-assignment/caa/internal/geometry/perm"
)

// A Polytope is integer vertices, with generators of the symmetries that
// permute and negate their coordinates. Other symmetries may exist.
type Polytope struct {
	Name     string
	Vertices [][]int64
	// Maps have for each coordinate its image, counted from 1, with its sign.
	Maps [][]int
}

// Permutations returns what the maps do to the vertices.
func (p Polytope) Permutations() []perm.Perm {
	numbers, perms := map[string]int32{}, make([]perm.Perm, len(p.Maps))
	for k, vertex := range p.Vertices {
		numbers[fmt.Sprint(vertex)] = int32(k)
	}
	for k, g := range p.Maps {
		for _, vertex := range p.Vertices {
			image := make([]int64, len(vertex))
			for j, to := range g {
				image[max(to, -to)-1] = vertex[j] * int64(cmp.Compare(to, 0))
			}
			perms[k] = append(perms[k], numbers[fmt.Sprint(image)])
		}
	}
	return perms
}

// Cut returns the cut polytope on n nodes, with −1 on the edges of a cut and 1 on the others.
func Cut(n int) Polytope {
	p := Polytope{Name: "cut" + strconv.Itoa(n), Maps: renamings(n, 1)}
	for shore := range 1 << (n - 1) {
		p.Vertices = append(p.Vertices, onEdges(n, func(a, b int) int64 { return int64(1 - 2*((shore>>a^shore>>b)&1)) }))
	}
	switching := onEdges(n, func(a, b int) int { return edge(n, a, b) })
	for k := range n - 1 {
		switching[k] = -switching[k]
	}
	p.Maps = append(p.Maps, switching)
	return p
}

// Tour returns the symmetric travelling salesman polytope on n cities.
func Tour(n int) Polytope {
	p := Polytope{Name: "tour" + strconv.Itoa(n), Maps: renamings(n, 1)}
	for _, cities := range combin.Permutations(n-1, n-1) {
		if cities[0] > cities[n-2] { // the same tour, backwards
			continue
		}
		tour, from := make([]int64, n*(n-1)/2), n-1
		for _, to := range append(cities, n-1) {
			tour[edge(n, from, to)-1], from = 1, to
		}
		p.Vertices = append(p.Vertices, tour)
	}
	return p
}

// Order returns the linear ordering polytope on n items, with 1 on a pair in order and −1 on the others.
func Order(n int) Polytope {
	p := Polytope{Name: "order" + strconv.Itoa(n), Maps: renamings(n, -1)}
	for _, places := range combin.Permutations(n, n) {
		p.Vertices = append(p.Vertices, onEdges(n, func(a, b int) int64 { return int64(cmp.Compare(places[b], places[a])) }))
	}
	return p
}

// Bell returns the local correlations of n parties, each with two measurements of two outcomes. A
// coordinate's number, from 1, has for each party a ternary digit: its measurement, or 0 for none.
func Bell(n int) Polytope {
	p, terms := Polytope{Name: "bell" + strconv.Itoa(n), Maps: make([][]int, 4)}, 1
	for range n {
		terms *= 3
	}
	for negative := range uint(1) << (2 * n) {
		var vertex []int64
		for term := 1; term < terms; term++ {
			var measured uint
			for party, digits := 0, term; digits > 0; party, digits = party+1, digits/3 {
				measured |= uint(digits%3) << (2 * party)
			}
			vertex = append(vertex, int64(1-2*(bits.OnesCount(measured&negative)&1)))
		}
		p.Vertices = append(p.Vertices, vertex)
	}
	for term := 1; term < terms; term++ {
		first, second := term%3, term/3%3
		swapped, cycled, remeasured, flipped := term+2*first-2*second, term/3+first*terms/3, term-first+2*first%3, term*(1-2*(first&1))
		for k, image := range []int{swapped, cycled, remeasured, flipped} {
			p.Maps[k] = append(p.Maps[k], image)
		}
	}
	return p
}

// edge returns the number, from 1, of the edge between two of n nodes.
func edge(n, a, b int) int {
	a, b = min(a, b), max(a, b)
	return a*(2*n-a-3)/2 + b
}

func onEdges[T any](n int, value func(a, b int) T) (values []T) {
	for a := range n {
		for b := a + 1; b < n; b++ {
			values = append(values, value(a, b))
		}
	}
	return values
}

// renamings returns a swap and a cycle of the nodes. An edge whose ends change their order takes a sign.
func renamings(n, sign int) (maps [][]int) {
	swap := func(a int) int {
		if a < 2 {
			return 1 - a
		}
		return a
	}
	for _, rename := range []func(int) int{swap, func(a int) int { return (a + 1) % n }} {
		maps = append(maps, onEdges(n, func(a, b int) int {
			if rename(a) > rename(b) {
				return sign * edge(n, rename(a), rename(b))
			}
			return edge(n, rename(a), rename(b))
		}))
	}
	return maps
}
