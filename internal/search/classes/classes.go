// Package classes lists the facets of any polytope up to its affine symmetries.
// Points and rows are homogeneous, as in package hull.
package classes

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"iter"
	"math/big"

	"github.com/connected-assignment/caa/internal/files/hullstate"
	"github.com/connected-assignment/caa/internal/geometry/adjacency"
	"github.com/connected-assignment/caa/internal/geometry/affine"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/perm"
)

// A Description is the classes of facets of a polytope, or some of them.
type Description struct {
	// Complete reports that the classes are proved to be all. Each is of facets either way.
	Complete bool
	// Done counts the classes that need no more work.
	Done                int
	Vertices, Dimension int
	Equations           []exact.Vector
	// Order is that of the group.
	Order *big.Int
	// Classes are in the order of their rows' norms.
	Classes []Class

	frame    *affine.Frame
	symmetry *affine.Symmetry
	sifted   bool                              // whether the frame's points are known to be vertices
	movers   []func(exact.Vector) exact.Vector // for each generator, once an orbit has needed them
}

// A Class is the images of one facet.
type Class struct {
	// Row is a member with small coefficients. It is unique up to adding equations.
	Row      exact.Vector
	Size     *big.Int
	Vertices int // on each facet

	inner exact.Vector // a member in the frame
}

// Options adjust [Of].
type Options struct {
	hullstate.Options
	// Adding, if set, is told the points and facets so far of a hull that uses no symmetry.
	Adding func(points, facets int)
}

// ErrNoGroup is the error of a run whose context ended before the symmetries were known.
var ErrNoGroup = errors.New("the symmetries are not known")

// Of describes the hull of one or more points, which may repeat, lie inside, or span less than
// the space. If ctx ends or memory runs out once the group is known, it returns what it has.
func Of(ctx context.Context, points []exact.Vector, options Options) (*Description, error) {
	preparing, stop := hullstate.Linger(ctx, hullstate.Grace)
	defer stop()
	frame, err := affine.NewFrame(preparing, points)
	if err != nil {
		return nil, ErrNoGroup
	}
	d := &Description{Dimension: frame.Rank() - 1, Equations: frame.Equations}
	if err := d.adopt(preparing, frame); err != nil {
		return nil, ErrNoGroup
	}
	if options.Folder == "" && d.isPlain() {
		err = d.hullAtOnce(ctx, options)
		if ctx.Err() != nil { // A hull knows no facet before its end, but a walk does from its start.
			brief, cancel := context.WithTimeout(context.WithoutCancel(ctx), hullstate.Grace)
			defer cancel()
			ctx, preparing = brief, brief
		} else if err != nil && !adjacency.IsLimit(err) {
			return nil, err
		}
	}
	if !d.Complete {
		if err := d.dropInner(preparing); err != nil {
			return nil, ErrNoGroup
		} else if err := d.walk(ctx, options.Options); err != nil && !adjacency.IsLimit(err) {
			return nil, err
		}
	}
	d.simplify(preparing)
	return d, nil
}

// adopt takes a frame's points for the vertices.
func (d *Description) adopt(ctx context.Context, frame *affine.Frame) error {
	symmetry, err := affine.NewSymmetry(ctx, frame)
	if err == nil {
		d.frame, d.symmetry, d.Vertices, d.Order = frame, symmetry, len(frame.Points), symmetry.Order()
	}
	return err
}

func (d *Description) isPlain() bool { return d.Order.Cmp(big.NewInt(adjacency.MinOrder)) < 0 }

// dropInner drops the points that are no vertices, as they could hide symmetries.
func (d *Description) dropInner(ctx context.Context) error {
	if d.sifted {
		return nil
	}
	leaders := d.symmetry.Leaders()
	inner, err := d.frame.Inner(ctx, d.frame.Doubtful(leaders))
	if err == nil && len(inner) > 0 {
		err = d.adopt(ctx, d.frame.Keep(func(p int) bool { return !inner[leaders[p]] }))
	}
	d.sifted = err == nil
	return err
}

func (d *Description) walk(ctx context.Context, options hullstate.Options) error {
	problem := adjacency.Problem{Points: d.frame.Points, Positive: exact.Unit(d.frame.Rank(), 0)}
	polytope := hullstate.Polytope{Outward: func(row exact.Vector) exact.Vector { return row }}
	if basis := d.symmetry.Basis; basis != nil && widest(basis.Points) <= max(widest(d.frame.Points), 4) {
		problem.Points, problem.Positive = basis.Points, basis.Inward(problem.Positive)
		polytope.Inward, polytope.Outward = basis.Inward, basis.Outward
	}
	problem = problem.Under(d.symmetry.Group, d.symmetry.Structure, d.weigh)
	if polytope.Walk = adjacency.New(problem); options.Folder != "" {
		polytope.Name = name(d.frame)
	}
	err := polytope.Run(ctx, options)
	d.Complete = err == nil && polytope.Walk.Complete()
	d.Done, _ = polytope.Walk.Counts()
	for _, c := range polytope.Walk.Classes() {
		d.Classes = append(d.Classes, Class{inner: polytope.Outward(c.Row), Size: c.Size, Vertices: c.Points})
	}
	return err
}

// weigh gives weights to a face that has so many points that they pay.
func (d *Description) weigh(weights []uint64, on []int32) []uint64 {
	if len(on) <= 3*d.frame.Rank() {
		return weights
	}
	return d.symmetry.AppendWeights(weights, on)
}

func widest(points []exact.Vector) (bits int) {
	for _, p := range points {
		bits = max(bits, p.Bits())
	}
	return bits
}

// name tells a polytope by its vertices, in whatever order they were given.
func name(frame *affine.Frame) string {
	hash := sha256.New()
	for _, p := range frame.Points {
		fmt.Fprintln(hash, p)
	}
	return fmt.Sprintf("points-%x", hash.Sum(nil)[:10])
}

// Facets returns the number of facets in all classes.
func (d *Description) Facets() *big.Int {
	sum := new(big.Int)
	for _, c := range d.Classes {
		sum.Add(sum, c.Size)
	}
	return sum
}

// Members yields each facet of a class once, unless ctx ends.
func (d *Description) Members(ctx context.Context, c Class) iter.Seq[exact.Vector] {
	return func(yield func(exact.Vector) bool) {
		for row := range d.orbit(ctx, c.inner) {
			if !yield(d.frame.Extend(row)) {
				return
			}
		}
	}
}

// orbit yields a facet in the frame, and then its other images, the nearest first.
func (d *Description) orbit(ctx context.Context, row exact.Vector) iter.Seq[exact.Vector] {
	return func(yield func(exact.Vector) bool) {
		generators := d.symmetry.Generators()
		if !yield(row) || len(generators) == 0 {
			return
		}
		for _, g := range generators[len(d.movers):] {
			d.movers = append(d.movers, d.symmetry.Basis.Mover(g))
		}
		table := perm.NewTable(d.Vertices)
		table.Add(perm.NewSet(d.Vertices, d.pointsOn(row)))
		queue, first := []exact.Vector{row}, 0
		for step := range table.Orbit(ctx, 0, generators) {
			queue, first = queue[step.From-first:], step.From
			if queue = append(queue, d.movers[step.By](queue[0])); !yield(queue[len(queue)-1]) {
				return
			}
		}
	}
}

func (d *Description) pointsOn(row exact.Vector) (on []int32) {
	for k, p := range d.frame.Points {
		if row.Dot(p).Sign() == 0 {
			on = append(on, int32(k))
		}
	}
	return on
}
