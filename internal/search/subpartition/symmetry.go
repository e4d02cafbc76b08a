package subpartition

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa/internal/geometry/adjacency"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/geometry/perm"
	"github.com/connected-assignment/caa/polytope"
)

// A symmetry is the points, listed, under the permutations of the symbols and the automorphisms of the graph.
type symmetry struct {
	*Polytope
	ones        [][]int // for each point, its variables
	vectors     []exact.Vector
	units       []int32     // for each variable, the point at which only it is 1
	ofVariables []perm.Perm // the generators
	group       *perm.Group // on the points
}

func (p *Polytope) newSymmetry(ctx context.Context) (*symmetry, error) {
	variables, err := perm.Automorphisms(ctx, p.structure())
	if err != nil {
		return nil, err
	}
	s := &symmetry{Polytope: p, units: make([]int32, p.Dimension()), ofVariables: variables.Generators()}
	for a := range p.Assignments() {
		s.ones = append(s.ones, polytope.Z.AppendOnes(nil, p.Space, a))
	}
	s.vectors = hull.SortZeroOne(s.ones, p.Space.M, p.Space.N)
	for point, ones := range s.ones {
		if len(ones) == 1 {
			s.units[ones[0]] = int32(point)
		}
	}
	base := variables.Base()
	for level, k := range base {
		base[level] = s.units[k]
	}
	var maps []func(int) int
	for _, g := range s.ofVariables {
		maps = append(maps, func(k int) int { return int(g[k]) })
	}
	s.group = perm.NewGroup(len(s.ones), base, perm.OfSets(s.ones, p.Dimension(), maps...))
	return s, nil
}

// structure colours a pair of variables by whether they share a vertex, a symbol, or a symbol and an edge.
func (p *Polytope) structure() perm.Structure {
	n := int32(p.Space.N)
	colour := func(a, b int32) uint64 {
		switch {
		case a%n == b%n:
			return 3
		case a/n == b/n:
			return 1 + uint64(p.neighbours[a%n]>>(b%n)&1)
		}
		return 0
	}
	return perm.Structure{
		Colours: make([]uint64, p.Dimension()),
		Pairs: func(a int32, colours []uint64) {
			for b := range colours {
				colours[b] = colour(a, int32(b))
			}
		},
		Keeps: func(g perm.Perm) bool {
			for a := range g {
				for b := range a {
					if colour(int32(a), int32(b)) != colour(g[a], g[b]) {
						return false
					}
				}
			}
			return true
		},
	}
}

func (s *symmetry) problem() adjacency.Problem {
	return adjacency.Problem{
		Points: s.vectors, WellOrdered: true, Positive: exact.Unit(1+s.Dimension(), 0),
		Generators: s.group.Generators(), NewClassifier: adjacency.ByImages(s.group, s.weigh),
	}
}

// weigh appends for each point of a face a hash of its product with the sum of the face.
func (s *symmetry) weigh(weights []uint64, on []int32) []uint64 {
	var sum [adjacency.MaxDimension]uint64
	for _, point := range on {
		for _, k := range s.ones[point] {
			sum[k]++
		}
	}
	for _, point := range on {
		var product uint64
		for _, k := range s.ones[point] {
			product += sum[k]
		}
		weights = append(weights, perm.Weight(product))
	}
	return weights
}

// canonical returns the same member of a class whichever one the walk met, with the heaviest symbols first.
func (s *symmetry) canonical(canon *perm.Canon, row exact.Vector) exact.Vector {
	var on []int32
	for point, vector := range s.vectors {
		if row.Dot(vector).Sign() == 0 {
			on = append(on, int32(point))
		}
	}
	g := canon.Taking(on, s.weigh(nil, on))
	entries := moved(row, func(k int) int { return s.ones[g[s.units[k]]][0] }).Bigs()
	var blocks []exact.Vector
	for block := range slices.Chunk(entries[1:], s.Space.N) {
		blocks = append(blocks, exact.FromBigs(block))
	}
	slices.SortFunc(blocks, func(a, b exact.Vector) int {
		if order := b.Norm().Compare(a.Norm()); order != 0 {
			return order
		}
		return a.Compare(b)
	})
	sorted := entries[:1:1]
	for _, block := range blocks {
		sorted = append(sorted, block.Bigs()...)
	}
	return exact.FromBigs(sorted)
}

// moved returns a row with each variable's entry at that variable's image.
func moved(row exact.Vector, image func(variable int) int) exact.Vector {
	entries := make([]exact.Int, row.Len())
	entries[0] = row.At(0)
	for k := range row.Len() - 1 {
		entries[1+image(k)] = row.At(1 + k)
	}
	return exact.FromEntries(entries)
}
