package classes

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/geometry/perm"
)

// hullAtOnce computes one hull of all points, which also tells the vertices for free. If
// that takes long it looks for them first, and gives way to a walk if they are symmetric.
func (d *Description) hullAtOnce(ctx context.Context, options Options) error {
	frame, cone := d.frame, hull.NewCone(d.frame.Rank())
	cone.Memory = cmp.Or(options.Memory, cone.Memory)
	n, rank := float64(len(frame.Points)), float64(frame.Rank())
	const patience = 20 // times the work of looking, at about rank pivots for each point
	long := patience * n * rank * rank * (n + 4*rank)
	for k, p := range frame.Points {
		if err := cone.Add(ctx, p); err != nil {
			return err
		} else if options.Adding != nil {
			options.Adding(k+1, len(cone.Facets()))
		}
		if float64(cone.Work) > long {
			if err := d.dropInner(ctx); err != nil || !d.isPlain() {
				return err
			}
		}
	}
	if !d.sifted {
		if isVertex := verticesOf(cone, len(frame.Points)); slices.Contains(isVertex, false) {
			if err := d.adopt(ctx, frame.Keep(func(p int) bool { return isVertex[p] })); err != nil {
				return err
			}
		}
		d.sifted = true
	}
	return d.classify(ctx, cone, len(frame.Points))
}

// verticesOf tells which points are all that the facets through them share.
func verticesOf(cone *hull.Cone, n int) []bool {
	isVertex, shared := make([]bool, n), make([]perm.Set, n)
	var on []int32
	for k := range cone.Facets() {
		tight := perm.Set(cone.Tight(k))
		on = tight.AppendPoints(on[:0])
		for _, p := range on {
			if isVertex[p] = isVertex[p] || len(on) == cone.Rank()-1; isVertex[p] { // Each point of a simplex is a vertex.
				continue
			} else if shared[p] == nil {
				shared[p] = slices.Clone(tight)
			}
			for w, word := range tight {
				shared[p][w] &= word
			}
			isVertex[p] = shared[p].Len() == 1
		}
	}
	isVertex[0] = isVertex[0] || n == 1
	return isVertex
}

// classify keeps one of the cone's facets from each class. The cone has n points.
func (d *Description) classify(ctx context.Context, cone *hull.Cone, n int) error {
	var classes []Class
	canon, seen, one := d.symmetry.NewCanon(), perm.NewTable(d.Vertices), big.NewInt(1)
	trivial := d.Order.Cmp(one) == 0
	for k, row := range cone.Facets() {
		c := Class{inner: row, Size: one, Vertices: perm.Set(cone.Tight(k)).Len()}
		if d.Dimension == 0 || ctx.Err() != nil {
			break
		} else if !trivial || n > d.Vertices && c.Vertices > d.Dimension {
			on := d.pointsOn(row)
			if _, added := seen.Add(canon.Image(on, nil)); !added {
				continue
			}
			c.Size, c.Vertices = canon.OrbitSize(), len(on)
		}
		classes = append(classes, c)
	}
	if ctx.Err() == nil {
		d.Classes, d.Done, d.Complete = classes, len(classes), true
	}
	return ctx.Err()
}
