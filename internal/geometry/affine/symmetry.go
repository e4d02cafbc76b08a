package affine

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/perm"
)

// A Symmetry is the group of the affine maps that permute a frame's points.
//
// With Q = Σ v·vᵀ over the points v = (1, x), these are the permutations that keep
// every vᵀ·Q⁻¹·w (Bremner, Dutour Sikirić and Schürmann 2009). Here those products are
// taken modulo a prime, and each generator is then checked over the integers.
type Symmetry struct {
	*perm.Group
	// Structure has the group as its automorphisms.
	Structure perm.Structure
	// Basis is nil if the group is trivial.
	Basis *Basis

	field         exact.Field
	points, duals [][]uint64 // each v, and Q⁻¹·v
}

// NewSymmetry finds the group. It fails only if ctx ends.
func NewSymmetry(ctx context.Context, f *Frame) (*Symmetry, error) {
	s := &Symmetry{field: exact.FirstField}
	for !s.reduce(ctx, f.Points) {
		if s.field = s.field.Next(); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	structure := perm.Structure{Colours: make([]uint64, len(f.Points)), Pairs: s.pairs}
	for p := range structure.Colours {
		structure.Colours[p] = s.field.Dot(s.points[p], s.duals[p])
	}
	structure.Keeps = func(g perm.Perm) bool {
		if s.Basis == nil {
			s.Basis, _ = NewBasis(ctx, f) // If ctx has ended, the search says so.
		}
		return s.Basis != nil && s.Basis.IsAffine(g)
	}
	var err error
	s.Structure = structure
	s.Group, err = perm.Automorphisms(ctx, structure)
	return s, err
}

func (s *Symmetry) pairs(p int32, colours []uint64) {
	for q, point := range s.points {
		colours[q] = s.field.Dot(point, s.duals[p])
	}
}

// reduce takes the points into the field, and reports false if its prime divides a denominator or det Q.
func (s *Symmetry) reduce(ctx context.Context, points []exact.Vector) bool {
	rank, n := points[0].Len(), len(points)
	s.points, s.duals = make([][]uint64, n), make([][]uint64, n)
	columns := slices.Collect(slices.Chunk(make([]uint64, rank*n), n))
	for p, point := range points {
		v := s.field.Residues(point)
		if v[0] == 0 {
			return false
		}
		s.field.Divide(v, v[0])
		for j, entry := range v {
			columns[j][p] = entry
		}
		s.points[p] = v
	}
	both := slices.Collect(slices.Chunk(make([]uint64, 2*rank*rank), 2*rank)) // Q beside the unit matrix
	for i := 0; i < rank && ctx.Err() == nil; i++ {
		for j := range i + 1 {
			both[i][j] = s.field.Dot(columns[i], columns[j])
			both[j][i] = both[i][j]
		}
		both[i][rank+i] = 1
	}
	for j := range rank {
		pivot := slices.IndexFunc(both[j:], func(row []uint64) bool { return row[j] != 0 })
		if pivot < 0 || ctx.Err() != nil {
			return false
		}
		both[j], both[j+pivot] = both[j+pivot], both[j]
		s.field.Divide(both[j], both[j][j])
		for i, row := range both {
			if i != j {
				s.field.Subtract(row, row[j], both[j])
			}
		}
	}
	for p := 0; p < n && ctx.Err() == nil; p++ {
		s.duals[p] = make([]uint64, rank)
		for i, row := range both {
			s.duals[p][i] = s.field.Dot(row[rank:], s.points[p])
		}
	}
	return ctx.Err() == nil
}

// AppendWeights appends for each point of a set a number that the symmetries keep, as
// [perm.Canon.Image] takes them: a hash of its product with the sum of the set.
func (s *Symmetry) AppendWeights(weights []uint64, set []int32) []uint64 {
	sum := make([]uint64, len(s.points[0]))
	for _, p := range set {
		for j, entry := range s.duals[p][:len(sum)] {
			sum[j] += entry
		}
	}
	for j := range sum {
		sum[j] %= uint64(s.field)
	}
	for _, p := range set {
		weights = append(weights, perm.Weight(s.field.Dot(s.points[p], sum)))
	}
	return weights
}
