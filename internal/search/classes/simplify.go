package classes

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/perm"
)

// simplify gives each class a row with small coefficients, while ctx lasts, and sorts the classes.
func (d *Description) simplify(ctx context.Context) {
	symmetric := d.Order.Cmp(big.NewInt(1)) > 0
	canon, equations := d.symmetry.NewCanon(), slices.Clone(d.Equations)
	for k := 0; k < len(equations) && symmetric; k++ {
		equations[k] = reduce(ctx, equations[k], slices.Concat(equations[:k], equations[k+1:]))
	}
	type ranked struct {
		*Class
		norm exact.Int
	}
	order := make([]ranked, len(d.Classes))
	for k := range d.Classes {
		c := &d.Classes[k]
		if c.Row = d.frame.Extend(c.inner); symmetric && ctx.Err() == nil {
			c.inner = d.canonical(canon, c.inner)
			c.Row = d.simplest(ctx, c.inner, equations)
		}
		order[k] = ranked{c, c.Row.Norm()}
	}
	slices.SortFunc(order, func(a, b ranked) int {
		if order := cmp.Or(a.norm.Compare(b.norm), b.Vertices-a.Vertices); order != 0 {
			return order
		}
		return a.Row.Compare(b.Row)
	})
	sorted := make([]Class, len(order))
	for k, r := range order {
		sorted[k] = *r.Class
	}
	d.Classes = sorted
}

// canonical returns the same member of a class whichever one the walk happened to meet.
func (d *Description) canonical(canon *perm.Canon, row exact.Vector) exact.Vector {
	on := d.pointsOn(row)
	return d.symmetry.Basis.Mover(canon.Taking(on, d.weigh(nil, on)))(row)
}

// simplest searches a few of a facet's images for one with a small norm, and again from there.
func (d *Description) simplest(ctx context.Context, row exact.Vector, equations []exact.Vector) exact.Vector {
	tries := 1 + len(d.symmetry.Generators())
	if len(equations) > 0 { // Then the norm changes even under a permutation of the coordinates.
		tries *= 4
	}
	best := reduce(ctx, d.frame.Extend(row), equations)
	for improved := true; improved && ctx.Err() == nil; {
		improved = false
		tried, least := 0, best.Norm()
		for image := range d.orbit(ctx, row) {
			if written := reduce(ctx, d.frame.Extend(image), equations); written.Norm().Compare(least) < 0 {
				row, best, least, improved = image, written, written.Norm(), true
			}
			if tried++; tried == tries {
				break
			}
		}
	}
	return best
}

// reduce adds multiples of equations to a row for as long as that lowers its norm.
func reduce(ctx context.Context, row exact.Vector, equations []exact.Vector) exact.Vector {
	least := row.Norm()
	for improved := true; improved; {
		improved = false
		for _, equation := range equations {
			var lastPivot, lastEntry exact.Int
			for j := 0; j < row.Len() && ctx.Err() == nil; j++ {
				pivot, entry := equation.At(j), row.At(j).Neg()
				if pivot.Sign() < 0 {
					pivot, entry = pivot.Neg(), entry.Neg()
				}
				if pivot.Sign() == 0 || entry.Sign() == 0 || pivot.Compare(lastPivot) == 0 && entry.Compare(lastEntry) == 0 {
					continue
				}
				lastPivot, lastEntry = pivot, entry
				if sum := exact.Combine(pivot, row, entry, equation); sum.Norm().Compare(least) < 0 {
					row, least, improved = sum, sum.Norm(), true
				}
			}
		}
	}
	return row
}
