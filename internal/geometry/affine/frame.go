// Package affine finds the affine symmetries of a polytope that is given by points,
// exactly. Points and rows are homogeneous, as in package hull.
package affine

import (
	"context"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/geometry/perm"
)

// A Frame is different points within their span: it keeps only as many of their
// coordinates as their rank, the first among them.
type Frame struct {
	// Points are in lexicographic order.
	Points    []exact.Vector
	Equations []exact.Vector
	columns   []int // the coordinates kept
	width     int   // the number of all
}

// NewFrame returns the frame of one or more points with coprime entries, which may repeat.
func NewFrame(ctx context.Context, points []exact.Vector) (*Frame, error) {
	points = slices.SortedFunc(slices.Values(points), exact.Vector.Compare)
	points = slices.CompactFunc(points, func(a, b exact.Vector) bool { return a.Compare(b) == 0 })
	flat, err := hull.Flat(ctx, points)
	if err != nil {
		return nil, err
	}
	f := &Frame{Points: points, Equations: flat.Equations, width: points[0].Len()}
	solved := make([]bool, f.width)
	for _, equation := range f.Equations { // Each is solved for its last variable, which no other one has.
		solved[slices.Max(equation.Support())] = true
	}
	for j := range f.width {
		if !solved[j] {
			f.columns = append(f.columns, j)
		}
	}
	for k, p := range points {
		if len(f.Equations) > 0 {
			points[k] = f.Restrict(p).Primitive()
		}
	}
	return f, nil
}

// Rank returns the number of coordinates kept, which is the dimension plus one.
func (f *Frame) Rank() int { return len(f.columns) }

// Restrict returns the entries of v at the coordinates kept.
func (f *Frame) Restrict(v exact.Vector) exact.Vector {
	if len(f.Equations) == 0 {
		return v
	}
	entries := make([]exact.Int, len(f.columns))
	for k, j := range f.columns {
		entries[k] = v.At(j)
	}
	return exact.FromEntries(entries)
}

// Extend returns a row of the frame as one in all the coordinates.
func (f *Frame) Extend(row exact.Vector) exact.Vector {
	if len(f.Equations) == 0 {
		return row
	}
	entries := make([]exact.Int, f.width)
	for k, j := range f.columns {
		entries[j] = row.At(k)
	}
	return exact.FromEntries(entries)
}

// Keep returns the frame of the points that pass a test, which must span as much as all.
func (f *Frame) Keep(passes func(point int) bool) *Frame {
	kept := *f
	kept.Points = nil
	for k, p := range f.Points {
		if passes(k) {
			kept.Points = append(kept.Points, p)
		}
	}
	return &kept
}

// A tableau is independent points with their dual rows: row k is positive on member k, and 0 on the others.
type tableau struct {
	members []int32 // −1 where there is none yet
	duals   []exact.Vector
}

func newTableau(ctx context.Context, points []exact.Vector) (tableau, error) {
	rank := points[0].Len()
	t := tableau{members: slices.Repeat([]int32{-1}, rank)}
	for k := range rank {
		t.duals = append(t.duals, exact.Unit(rank, k))
	}
	for p := 0; slices.Contains(t.members, -1) && ctx.Err() == nil; p++ {
		for k, member := range t.members {
			if member < 0 && t.duals[k].Dot(points[p]).Sign() != 0 {
				t.exchange(k, int32(p), points[p])
				break
			}
		}
	}
	return t, ctx.Err()
}

// exchange makes a point member k.
func (t tableau) exchange(k int, p int32, point exact.Vector) {
	height := t.duals[k].Dot(point)
	if height.Sign() < 0 {
		t.duals[k], height = t.duals[k].Neg(), height.Neg()
	}
	t.members[k] = p
	for j, dual := range t.duals {
		if product := dual.Dot(point); j != k && product.Sign() != 0 {
			t.duals[j] = exact.Combine(height, dual, product.Neg(), t.duals[k])
		}
	}
}

// A Basis is a simplex among the points. In its barycentric coordinates the
// polytope looks the same however it was scaled or sheared.
type Basis struct {
	// Points are all the points in these coordinates, each up to a positive factor.
	Points []exact.Vector
	frame  []exact.Vector
	tableau
}

// NewBasis returns the basis of the frame's first independent points.
func NewBasis(ctx context.Context, f *Frame) (*Basis, error) {
	t, err := newTableau(ctx, f.Points)
	if err != nil {
		return nil, err
	}
	b := &Basis{frame: f.Points, tableau: t}
	inverses := make([]*big.Rat, len(t.duals))
	for k, p := range t.members {
		inverses[k] = new(big.Rat).SetFrac(big.NewInt(1), t.duals[k].Dot(f.Points[p]).Big())
	}
	factors := exact.FromRats(inverses) // With these, all duals are equally high on their members.
	for k, dual := range t.duals {
		t.duals[k] = dual.Times(factors.At(k))
	}
	for _, p := range f.Points {
		if b.Points = append(b.Points, exact.Products(t.duals, p).Primitive()); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return b, nil
}

// Inward writes a row of the frame in the coordinates of the basis.
func (b *Basis) Inward(row exact.Vector) exact.Vector {
	return exact.Products(b.images(nil), row).Primitive()
}

// Outward is the inverse of [Basis.Inward].
func (b *Basis) Outward(row exact.Vector) exact.Vector { return exact.Sum(row, b.duals) }

// images returns the images of the members under g, or the members if g is nil. They
// are scaled so that the linear map to them is the affine one, up to one factor.
func (b *Basis) images(g perm.Perm) []exact.Vector {
	images, even := make([]exact.Vector, len(b.members)), true
	for k, p := range b.members {
		if images[k] = b.frame[p]; g != nil {
			images[k] = b.frame[g[p]]
		}
		even = even && images[k].At(0).Compare(b.frame[p].At(0)) == 0
	}
	if even {
		return images
	}
	ratios := make([]*big.Rat, len(images))
	for k, p := range b.members {
		ratios[k] = new(big.Rat).SetFrac(b.frame[p].At(0).Big(), images[k].At(0).Big())
	}
	factors := exact.FromRats(ratios)
	for k, image := range images {
		images[k] = image.Times(factors.At(k))
	}
	return images
}

// IsAffine reports whether some affine map takes each point to its image under g.
func (b *Basis) IsAffine(g perm.Perm) bool {
	images := b.images(g)
	for p, coordinates := range b.Points {
		if exact.Sum(coordinates, images).Compare(b.frame[g[p]]) != 0 {
			return false
		}
	}
	return true
}

// Mover returns the map that takes each row of the frame to its image under a symmetry.
func (b *Basis) Mover(g perm.Perm) func(row exact.Vector) exact.Vector {
	sources := b.images(g.Inverse())
	return func(row exact.Vector) exact.Vector { return b.Outward(exact.Products(sources, row)) }
}
