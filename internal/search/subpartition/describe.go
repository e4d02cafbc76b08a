package subpartition

import (
	"cmp"
	"context"
	"fmt"
	"hash/fnv"
	"iter"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa/internal/files/hullstate"
	"github.com/connected-assignment/caa/internal/geometry/adjacency"
	"github.com/connected-assignment/caa/internal/geometry/exact"
)

// A Description is the classes of facets under the permutations of the symbols and
// the automorphisms of the graph, or some of them.
type Description struct {
	// Complete reports that the classes are proved to be all. Each is of facets either way.
	Complete bool
	// Done counts the classes that need no more work.
	Done int
	// Order is that of the group.
	Order  *big.Int
	Points int
	// Classes are by rising right side, and then by rising norm.
	Classes []Class

	symmetry *symmetry
}

// A Class is the images of one facet, whose row is homogeneous as in package hull.
type Class struct {
	Row  exact.Vector
	Size *big.Int
}

// Describe finds the facets by adjacency decomposition. When ctx ends it returns what it has.
func (p *Polytope) Describe(ctx context.Context, options hullstate.Options) (*Description, error) {
	if err := p.checkSize(adjacency.MaxDimension, adjacency.MaxPoints, "a hull"); err != nil {
		return nil, err
	}
	preparing, stop := hullstate.Linger(ctx, hullstate.Grace)
	defer stop()
	s, err := p.newSymmetry(preparing)
	if err != nil {
		return nil, err
	}
	w := adjacency.New(s.problem())
	if err = p.seed(preparing, w); err == nil {
		err = hullstate.Polytope{Name: p.stateName(), Walk: w}.Run(ctx, options)
	}
	if err != nil && !adjacency.IsLimit(err) {
		return nil, err
	}
	d := &Description{Complete: err == nil && w.Complete(), Order: s.group.Order(), Points: len(s.ones), symmetry: s}
	d.Done, _ = w.Counts()
	finishing, stop := hullstate.Linger(ctx, hullstate.Grace)
	defer stop()
	canon := s.group.NewCanon()
	for _, c := range w.Classes() {
		if finishing.Err() == nil {
			c.Row = s.canonical(canon, c.Row)
		}
		d.Classes = append(d.Classes, Class{c.Row, c.Size})
	}
	slices.SortFunc(d.Classes, func(a, b Class) int {
		return cmp.Or(a.Row.At(0).Compare(b.Row.At(0)), a.Row.Norm().Compare(b.Row.Norm()), a.Row.Compare(b.Row))
	})
	return d, nil
}

// stateName tells the graph by its edges, so that a grid and its file share their work.
func (p *Polytope) stateName() string {
	hash := fnv.New64a()
	fmt.Fprint(hash, p.Graph.Edges())
	return fmt.Sprintf("graph-%d-%d-%016x", p.Space.M, p.Space.N, hash.Sum64())
}

// seed adds the classes on which the proof of completeness in docs/hull.md rests.
func (p *Polytope) seed(ctx context.Context, w *adjacency.Walk) (err error) {
	m, n := p.Space.M, p.Space.N
	for v := 0; v < n && err == nil; v++ {
		position := make([]int64, 1+m*n)
		position[0] = 1
		for symbol := range m {
			position[1+symbol*n+v] = -1
		}
		err = cmp.Or(ctx.Err(), w.Add(exact.Unit(1+m*n, 1+v), adjacency.Spared))
		if m > 1 || len(slices.Collect(p.components(p.all))) == 1 { // Otherwise a guard implies it.
			err = cmp.Or(err, w.Add(exact.FromInts(position), adjacency.Spared))
		}
	}
	for ends, between := range p.guards() {
		row := make([]int64, 1+m*n)
		row[0] = 1
		for v := range n {
			row[1+v] = int64(between>>v&1) - int64(ends>>v&1)
		}
		if err = cmp.Or(err, ctx.Err(), w.Add(exact.FromInts(row), adjacency.Open)); err != nil {
			break
		}
	}
	return err
}

// Members yields each facet of a class once.
func (d *Description) Members(row exact.Vector) iter.Seq[exact.Vector] {
	return func(yield func(exact.Vector) bool) {
		seen := map[string]bool{row.String(): true}
		for queue := []exact.Vector{row}; len(queue) > 0 && yield(queue[0]); queue = queue[1:] {
			for _, g := range d.symmetry.ofVariables {
				image := moved(queue[0], func(k int) int { return int(g[k]) })
				if key := image.String(); !seen[key] {
					seen[key], queue = true, append(queue, image)
				}
			}
		}
	}
}
