// Package explore discovers inequalities: the complete description of a small
// polytope up to symmetry, the facet that cuts off a given point at any size,
// and the facets that a known inequality lifts to. All of it is exact.
package explore

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"runtime"
	"slices"

	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// Limits on the polytopes whose points [Describe] lists.
const (
	maxPoints    = 50_000
	maxDimension = 400
)

// Options adjust [Describe]. The zero value is ready to use.
type Options struct {
	// Threads is the number of classes visited at once; 0 means one for each core.
	Threads int
	// State is a folder in which the work is saved every few seconds, and from
	// which it is resumed. It is made if it is missing.
	State string
	// Progress, if set, is told the numbers of classes done and found, one call at a time.
	Progress func(done, found int)
}

// A Description is the classes of facets of one polytope, or some of them.
type Description struct {
	// Complete reports that the classes are proved to be all. Otherwise the
	// context ended or a hull outgrew its memory. Each class is of facets either way.
	Complete bool
	// Found counts the classes, and Done those that need no further work.
	Found, Done int

	space       polytope.Space
	coordinates polytope.Coordinates
	rows        []row
}

// Classes yields each class as its [polytope.Inequality.Canonical] member, by
// rising right side and then by falling coefficients.
func (d Description) Classes() iter.Seq[polytope.Inequality] {
	return func(yield func(polytope.Inequality) bool) {
		for _, r := range d.rows {
			if !yield(r.inequality(d.space, d.coordinates)) {
				return
			}
		}
	}
}

// Describe finds the facets of the polytope up to symmetry, by adjacency
// decomposition (Christof and Reinelt 2001): it takes one facet of each known
// class, computes that facet's own hull, and turns about each ridge to the next
// facet. docs/hull.md proves that this finds all classes although it never visits
// non-negativity or the position rows, which would cost the most.
//
// When ctx ends it returns what it has. A polytope with too many points is
// refused with [verify.ErrTooLarge], and an unusable state with [ErrState].
func Describe(ctx context.Context, space polytope.Space, coordinates polytope.Coordinates, options Options) (Description, error) {
	if err := checkListable(space, coordinates); err != nil {
		return Description{}, err
	}
	w := newWalk(listVertices(space, coordinates), options.Progress)
	state := stateFile{options.State, w.vertices}
	if err := state.load(w); err != nil {
		return Description{}, err
	}
	w.seed()
	w.scatter(ctx)
	err := state.keep(ctx, w, func(ctx context.Context) error {
		return w.run(ctx, cmp.Or(max(options.Threads, 0), runtime.GOMAXPROCS(0)))
	})
	if err != nil && !errors.Is(err, hull.ErrTooLarge) {
		return Description{}, err
	}
	d := Description{Complete: w.done == len(w.classes), Found: len(w.classes), Done: w.done, space: space, coordinates: coordinates}
	for k := range w.classes {
		d.rows = append(d.rows, k.row())
	}
	slices.SortFunc(d.rows, slices.Compare)
	return d, nil
}

func checkListable(space polytope.Space, coordinates polytope.Coordinates) error {
	if err := space.Check(); err != nil {
		return err
	}
	if dimension := coordinates.Dimension(space); dimension > maxDimension {
		return fmt.Errorf("%w: at M = %d, N = %d the dimension is %d, and the limit for a hull is %d",
			verify.ErrTooLarge, space.M, space.N, dimension, maxDimension)
	}
	if count := space.Count(); count.Cmp(big.NewInt(maxPoints)) > 0 {
		return fmt.Errorf("%w: at M = %d, N = %d there are %v points, and the limit for a hull is %d",
			verify.ErrTooLarge, space.M, space.N, count, maxPoints)
	}
	return nil
}
