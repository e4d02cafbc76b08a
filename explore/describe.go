// Package explore discovers inequalities: the complete description of a small
// polytope up to symmetry, the facet that cuts off a given point at any size,
// and the facets that a known inequality lifts to. All of it is exact.
package explore

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa/internal/files/hullstate"
	"github.com/connected-assignment/caa/internal/geometry/adjacency"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// ErrState is wrapped by the error for a saved state that cannot be used. The
// state is left as it is.
var ErrState = hullstate.ErrState

// Options adjust [Describe]. The zero value is ready to use.
type Options struct {
	// Threads is the number of classes visited at once; 0 means one for each core.
	Threads int
	// State is a folder in which the work is saved every few seconds, and from
	// which it is resumed. It is made if it is missing.
	State string
	// Progress, if set, is told the numbers of classes done and found, one call at a time.
	Progress func(done, found int)
	// Memory bounds the bytes for hulls and classes; 0 means 4 GiB.
	Memory int64
	// Shard, from 1 to Shards, does one part of a round of work, in a file of its own in
	// State. The parts may run at once, on machines that share that folder.
	Shard, Shards int
	// Merge ends a round: it joins the shards' files in State, and does no other work.
	Merge bool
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
	rows        []exact.Vector
}

// Classes yields each class as its [polytope.Inequality.Canonical] member, by
// rising right side and then by falling coefficients.
func (d Description) Classes() iter.Seq[polytope.Inequality] {
	return func(yield func(polytope.Inequality) bool) {
		for _, r := range d.rows {
			if !yield(inequalityOf(r, d.space, d.coordinates)) {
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
	v := listVertices(space, coordinates)
	w, sorter := adjacency.New(v.problem()), v.newSorter()
	seeding, stop := hullstate.Linger(ctx, hullstate.Grace)
	defer stop()
	err := seed(seeding, w, space, coordinates)
	if err == nil {
		err = hullstate.Polytope{
			Name: fmt.Sprintf("%v-%d-%d", coordinates, space.M, space.N), Walk: w, Outward: sorter.canonical,
			Begin: func(ctx context.Context) { scatter(ctx, w, space, coordinates) },
		}.Run(ctx, hullstate.Options{
			Options: adjacency.Options{Threads: options.Threads, Memory: options.Memory, Progress: options.Progress},
			Folder:  options.State, Shard: options.Shard, Shards: options.Shards, Merge: options.Merge,
		})
	}
	if err != nil && !adjacency.IsLimit(err) {
		return Description{}, err
	}
	d := Description{Complete: err == nil && w.Complete(), space: space, coordinates: coordinates}
	d.Done, d.Found = w.Counts()
	for _, c := range w.Classes() {
		d.rows = append(d.rows, sorter.canonical(c.Row))
	}
	slices.SortFunc(d.rows, exact.Vector.Compare)
	return d, nil
}

func checkListable(space polytope.Space, coordinates polytope.Coordinates) error {
	if err := space.Check(); err != nil {
		return err
	}
	if dimension := coordinates.Dimension(space); dimension > adjacency.MaxDimension {
		return fmt.Errorf("%w: at M = %d, N = %d the dimension is %d, and the limit for a hull is %d",
			verify.ErrTooLarge, space.M, space.N, dimension, adjacency.MaxDimension)
	}
	if count := space.Count(); count.Cmp(big.NewInt(adjacency.MaxPoints)) > 0 {
		return fmt.Errorf("%w: at M = %d, N = %d there are %v points, and the limit for a hull is %d",
			verify.ErrTooLarge, space.M, space.N, count, adjacency.MaxPoints)
	}
	return nil
}
