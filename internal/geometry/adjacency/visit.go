package adjacency

import (
	"context"
	"fmt"
	"iter"

	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/geometry/perm"
)

// A visitor is what one goroutine needs to close faces.
type visitor struct {
	*Walk
	Classifier
	sharers int // of the memory, at one time
	// Memory that it reuses.
	set  perm.Set
	span *exact.Span
	cone *hull.Cone
}

func (w *Walk) newVisitor() *visitor {
	columns := w.problem.Points[0].Len()
	return &visitor{w, w.problem.NewClassifier(), w.threads, perm.NewSet(len(w.problem.Points), nil), exact.NewSpan(columns), hull.NewCone(columns)}
}

// visit closes a face through its own hull: it records a facet of the polytope for each
// facet of the face. Those that known holds, if it is not nil, have one already.
func (v *visitor) visit(ctx context.Context, f *face, known *perm.Table, budget int64) error {
	const keptWork = 1e8 // The memory of a larger hull is given back.
	cone := v.cone
	defer func() {
		if cone.Work > keptWork {
			v.cone = hull.NewCone(f.row.Len())
		}
	}()
	cone.Clear()
	cone.Budget, cone.Memory = budget, v.memory/int64(v.sharers)
	for _, p := range f.on {
		if err := cone.Add(ctx, f.vectors[p]); err != nil {
			return err
		}
	}
	if cone.Rank() != f.rank {
		return fmt.Errorf("%w: %v", ErrNoFacet, f.row)
	}
	var on []int32
	for k := range v.leaders(ctx, f, cone) {
		on = perm.Set(cone.Tight(k)).AppendPoints(on[:0])
		for j, place := range on {
			on[j] = f.on[place]
		}
		if known != nil && known.Len() > 0 {
			if v.set.Fill(on); known.Find(v.set) >= 0 {
				continue
			}
		}
		row, lifted := f.lift(cone.Facets()[k], on)
		if on = lifted; ctx.Err() != nil {
			break
		}
		if err := v.record(ctx, row, on); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// recordLifted records a facet of the polytope for one facet of a face.
func (v *visitor) recordLifted(ctx context.Context, f *face, row exact.Vector) error {
	row, on := f.lift(row, f.cut(row).on)
	return v.record(ctx, row, on)
}

// leaders yields a facet of the cone from each orbit under some symmetries of its face.
func (v *visitor) leaders(ctx context.Context, f *face, cone *hull.Cone) iter.Seq[int] {
	return func(yield func(int) bool) {
		var local []perm.Perm
		if len(cone.Facets()) > minFacetsForOrbits {
			local = restrict(v.Stabiliser(f.on), f.on)
		}
		seen := perm.NewTable(len(f.on))
		for k := range cone.Facets() {
			if local != nil {
				number, added := seen.Add(cone.Tight(k))
				if !added {
					continue
				}
				seen.AddOrbit(ctx, number, local)
			}
			if !yield(k) {
				return
			}
		}
	}
}

// minFacetsForOrbits is where a stabiliser starts to save more than it costs.
const minFacetsForOrbits = 40

// restrict returns what permutations do to the places in a list of points that they keep.
func restrict(elements []perm.Perm, points []int32) []perm.Perm {
	var local []perm.Perm
	for _, g := range elements {
		place, moved := make([]int32, len(g)), make(perm.Perm, len(points))
		for k, p := range points {
			place[p] = int32(k)
		}
		for k, p := range points {
			moved[k] = place[g[p]]
		}
		local = append(local, moved)
	}
	return local
}
