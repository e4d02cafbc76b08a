package adjacency

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/connected-assignment/caa/internal/geometry/exact"
)

// A face is the polytope, or a facet of another face.
type face struct {
	*cloud
	on   []int32
	rank int

	parent  *face
	row     exact.Vector // which is 0 on the face, and positive on the rest of the parent
	off     []int32      // that rest
	heights exact.Vector // the row's values there
	packed  func() []batch
}

// cut returns the face on which a row is 0, taking it to be a facet.
func (f *face) cut(row exact.Vector) *face {
	child := &face{cloud: f.cloud, rank: f.rank - 1, parent: f, row: row}
	heights := make([]exact.Int, 0, len(f.on))
	for _, p := range f.on {
		if height := f.slack(row, p); height.Sign() == 0 {
			child.on = append(child.on, p)
		} else {
			child.off, heights = append(child.off, p), append(heights, height)
		}
	}
	child.heights, child.packed = exact.FromEntries(heights), sync.OnceValue(child.pack)
	return child
}

// check makes sure that a face which was taken for a facet is one.
func (f *face) check() error {
	if f.span(f.on, f.rank+1).Rank() != f.rank {
		return fmt.Errorf("%w: %v", ErrNoFacet, f.row)
	}
	return nil
}

// turn takes a row that is 0 on some points of the face and nowhere negative on it. It turns
// the face's hyperplane about these until it meets the rest of the parent, and appends
// the points met. A facet of the face thus gives the face's neighbour in the parent.
func (f *face) turn(row exact.Vector, on []int32) (exact.Vector, []int32) {
	held := len(on)
	if row.Bits()+f.bits+f.heights.Bits() <= 62 {
		entries, _ := row.Ints()
		rise, run := int64(1), int64(0)
		for _, b := range f.packed() {
			rise, run, on = b.steepest(entries, rise, run, on, held)
		}
		return exact.Combine(exact.NewInt(run), row, exact.NewInt(-rise), f.row), on
	}
	rise, run := exact.NewInt(1), exact.Int{}
	for k, p := range f.off {
		slack, height := f.slack(row, p), f.heights.At(k)
		if order := exact.CompareProducts(slack, run, rise, height); order < 0 {
			rise, run, on = slack, height, append(on[:held], p)
		} else if order == 0 {
			on = append(on, p)
		}
	}
	return exact.Combine(run, row, rise.Neg(), f.row), on
}

// lift returns a facet of the polytope that meets the face in just the given facet of it.
func (f *face) lift(row exact.Vector, on []int32) (exact.Vector, []int32) {
	for ; f.parent != nil; f = f.parent {
		row, on = f.turn(row, on)
	}
	return row, on
}

// supportingRow returns a row that is 0 on the face, and positive on all other points of the polytope.
func (f *face) supportingRow() exact.Vector {
	row, one := f.row, exact.NewInt(1)
	for f = f.parent; f.parent != nil; f = f.parent {
		row, _ = f.turn(row, nil)
		row = exact.Combine(one, row, one, f.row)
	}
	return row
}

// anyFacet returns a facet of the face, by tilting a positive row until it can move no more.
func (f *face) anyFacet(ctx context.Context, row exact.Vector) (*face, error) {
	for {
		side := f.cut(row)
		span := f.span(side.on, f.rank-1)
		if span.Rank() == f.rank-1 || ctx.Err() != nil {
			return side, ctx.Err()
		}
		span.Add(f.vectors[side.off[0]]) // The new row is then no multiple of the old one.
		row, _ = side.turn(f.across(span), nil)
	}
}

// across returns a row that is 0 on a span, but not on the whole face.
func (f *face) across(span *exact.Span) exact.Vector {
	null := span.NullSpace()
	for _, p := range f.on {
		for _, row := range null {
			if sign := f.slack(row, p).Sign(); sign > 0 {
				return row
			} else if sign < 0 {
				return row.Neg()
			}
		}
	}
	panic("adjacency: the span holds the whole face")
}

// facetsAbout returns the rows of the two facets of the face that hold a ridge with this span.
func (f *face) facetsAbout(span *exact.Span) [2]exact.Vector {
	first := f.across(span)
	outside := f.on[slices.IndexFunc(f.on, func(p int32) bool { return f.slack(first, p).Sign() != 0 })]
	span.Add(f.vectors[outside])
	second := f.across(span)
	// Under the two rows the face becomes a pointed cone in the plane, whose edges are sought.
	type ray struct{ x, y exact.Int }
	left := ray{f.slack(first, outside), exact.Int{}}
	right := left
	for _, p := range f.on {
		r := ray{f.slack(first, p), f.slack(second, p)}
		if exact.CompareProducts(left.x, r.y, left.y, r.x) > 0 {
			left = r
		} else if exact.CompareProducts(right.x, r.y, right.y, r.x) < 0 {
			right = r
		}
	}
	return [2]exact.Vector{exact.Combine(left.y, first, left.x.Neg(), second), exact.Combine(right.y.Neg(), first, right.x, second)}
}
