package affine

import (
	"context"

	"github.com/connected-assignment/caa/internal/geometry/exact"
)

// Doubtful returns those of the leaders of orbits that are not plainly vertices.
// A point is plainly one if it is a corner of the box around all points.
func (f *Frame) Doubtful(leaders []int32) []int32 {
	compare := func(p, q exact.Vector, j int) int { return exact.CompareProducts(p.At(j), q.At(0), q.At(j), p.At(0)) }
	inside := make([]bool, len(f.Points))
	for j := 1; j < f.Rank(); j++ {
		least, most := f.Points[0], f.Points[0]
		for _, p := range f.Points {
			if compare(p, least, j) < 0 {
				least = p
			} else if compare(p, most, j) > 0 {
				most = p
			}
		}
		for k, p := range f.Points {
			inside[k] = inside[k] || int(leaders[k]) == k && compare(p, least, j) != 0 && compare(p, most, j) != 0
		}
	}
	var doubtful []int32
	for k := range inside {
		if inside[k] {
			doubtful = append(doubtful, int32(k))
		}
	}
	return doubtful
}

// Inner returns which of some points are mixtures of the others, and so no vertices.
func (f *Frame) Inner(ctx context.Context, points []int32) (map[int32]bool, error) {
	inner := map[int32]bool{}
	if len(points) == 0 {
		return inner, nil
	}
	t, err := newTableau(ctx, f.Points)
	for k := 0; k < len(points) && err == nil; k, err = k+1, ctx.Err() {
		if t.mixes(ctx, f.Points, points[k]) {
			inner[points[k]] = true
		}
	}
	return inner, err
}

// mixes exchanges members until point p lies in their cone, or a dual row parts it
// from all others. It is greedy at first, and then takes the least indices, which
// cannot cycle (Schrijver 1986, Theorem 7.1).
func (t tableau) mixes(ctx context.Context, points []exact.Vector, p int32) bool {
	for step := 0; ctx.Err() == nil; step++ {
		greedy, leaving := step < 10*len(t.members), -1
		var lowest exact.Int
		for k, member := range t.members {
			product := t.duals[k].Dot(points[p])
			if member == p {
				leaving = k
				break
			}
			if product.Sign() < 0 && (leaving < 0 || greedy && product.Compare(lowest) < 0 || !greedy && member < t.members[leaving]) {
				leaving, lowest = k, product
			}
		}
		if leaving < 0 {
			return true
		}
		entering, lowest := -1, exact.Int{}
		for q := 0; q < len(points) && (greedy || entering < 0); q++ {
			product := t.duals[leaving].Dot(points[q])
			if t.members[leaving] == p && product.Sign() > 0 { // Then only another point on p's side can replace it.
				product = product.Neg()
			} else if t.members[leaving] == p {
				continue
			}
			if q != int(p) && product.Compare(lowest) < 0 {
				entering, lowest = q, product
			}
		}
		if entering < 0 {
			return false
		}
		t.exchange(leaving, int32(entering), points[entering])
	}
	return false
}
