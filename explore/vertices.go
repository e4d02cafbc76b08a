package explore

import (
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa/internal/geometry/adjacency"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/geometry/perm"
	"github.com/connected-assignment/caa/polytope"
)

// vertices are the polytope's points, listed, with its symmetries.
type vertices struct {
	space       polytope.Space
	coordinates polytope.Coordinates
	ones        [][]int        // for each point, its variables
	vectors     []exact.Vector // the same points, homogeneous
	mirror      []int          // for each place in a symbol's block, that of its image
}

func listVertices(space polytope.Space, coordinates polytope.Coordinates) *vertices {
	v := &vertices{space: space, coordinates: coordinates}
	width := coordinates.Width(space)
	for a := range space.Assignments() {
		v.ones = append(v.ones, coordinates.AppendOnes(nil, space, a))
	}
	v.vectors = hull.SortZeroOne(v.ones, space.M, width)
	for place := range width { // The variables of Z are ordered as the intervals of length 1.
		q := space.Interval(place)
		q.First, q.Last = space.N-1-q.Last, space.N-1-q.First
		v.mirror = append(v.mirror, space.Pattern(q))
	}
	return v
}

func (v *vertices) problem() adjacency.Problem {
	m, width := v.space.M, len(v.mirror)
	swap := func(i int) int {
		if i < 2 {
			return (1 - i) % m
		}
		return i
	}
	return adjacency.Problem{
		Points: v.vectors, WellOrdered: true, Positive: exact.Unit(1+m*width, 0),
		Generators: perm.OfSets(v.ones, m*width,
			func(k int) int { return swap(k/width)*width + k%width },
			func(k int) int { return (k + width) % (m * width) },
			func(k int) int { return k - k%width + v.mirror[k%width] }),
		NewClassifier: func() adjacency.Classifier { return v.newSorter() },
	}
}

// A sorter classifies by sorting the symbols' blocks of a row, as
// [polytope.Inequality.Canonical] does, but in machine words where they fit.
type sorter struct {
	*vertices
	last            exact.Vector
	image, sum      []int64
	plain, mirrored [][]int64
	key             []byte
}

func (v *vertices) newSorter() *sorter {
	dimension := v.coordinates.Dimension(v.space)
	return &sorter{vertices: v, image: make([]int64, dimension), sum: make([]int64, dimension)}
}

// sort returns the blocks of the canonical member.
func (s *sorter) sort(entries []int64) [][]int64 {
	s.plain, s.mirrored = s.plain[:0], s.mirrored[:0]
	for first, width := 0, len(s.mirror); first < len(entries); first += width {
		block, image := entries[first:][:width], s.image[first:][:width]
		for place, n := range block {
			image[s.mirror[place]] = n
		}
		s.plain, s.mirrored = append(s.plain, block), append(s.mirrored, image)
	}
	slices.SortFunc(s.plain, slices.Compare)
	slices.SortFunc(s.mirrored, slices.Compare)
	if slices.CompareFunc(s.mirrored, s.plain, slices.Compare) < 0 {
		return s.mirrored
	}
	return s.plain
}

func (s *sorter) pack(first int64, entries []int64) []byte {
	s.key = binary.AppendVarint(s.key[:0], first)
	for _, block := range s.sort(entries) {
		for _, n := range block {
			s.key = binary.AppendVarint(s.key, n)
		}
	}
	return s.key
}

// canonical returns the row of [polytope.Inequality.Canonical].
func (s *sorter) canonical(row exact.Vector) exact.Vector {
	if small, ok := row.Ints(); ok {
		sorted := append(make([]int64, 0, len(small)), small[0])
		for _, block := range s.sort(small[1:]) {
			sorted = append(sorted, block...)
		}
		return exact.FromInts(sorted)
	}
	return rowOf(inequalityOf(row, s.space, s.coordinates).Canonical())
}

func (s *sorter) FacetKey(row exact.Vector, _ []int32) []byte {
	s.last = row
	if small, ok := row.Ints(); ok {
		return s.pack(small[0], small[1:])
	}
	return s.canonical(row).Append(binary.AppendVarint(nil, -1)) // No facet has that right side.
}

func (s *sorter) Size() *big.Int { return inequalityOf(s.last, s.space, s.coordinates).ClassSize() }

func (*sorter) Work() int64 { return 0 }

// FaceKey classifies the face's centre, which lies within no other face.
func (s *sorter) FaceKey(on []int32) []byte {
	clear(s.sum)
	for _, p := range on {
		for _, k := range s.ones[p] {
			s.sum[k]++
		}
	}
	return s.pack(int64(len(on)), s.sum)
}

func (*sorter) Stabiliser([]int32) []perm.Perm { return nil }

// inequalityOf reads the row (b, a), which says that b + a·x ≥ 0.
func inequalityOf(row exact.Vector, space polytope.Space, coordinates polytope.Coordinates) polytope.Inequality {
	if small, ok := row.Neg().Ints(); ok {
		return polytope.NewInequality(space, coordinates, small[1:], -small[0])
	}
	return polytope.NewBigInequality(space, coordinates, row.Neg().Bigs()[1:], row.At(0).Big())
}

// rowOf is the inverse of [inequalityOf].
func rowOf(q polytope.Inequality) exact.Vector {
	return exact.FromBigs(append([]*big.Int{new(big.Int).Neg(q.RightSide())}, q.Coefficients()...)).Neg()
}
