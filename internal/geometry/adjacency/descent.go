package adjacency

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/geometry/perm"
)

// errNewClass ends a descent, whose argument needs every known facet to be closed or among its sections.
var errNewClass = errors.New("a new class was found")

// A section is the points that a face shares with facets that were open when the descent began.
type section struct {
	on   perm.Set
	size int
	// A section is closed if one of these facets is known to be so on the face,
	// and open if one of them is not. Different facets can make it both.
	open, closed bool
}

// A descent closes one large facet, face by face, on all threads.
type descent struct {
	*Walk
	found    int           // classes when it began
	idle     chan struct{} // holds a token for each thread without work
	visitors sync.Pool
	fail     context.CancelCauseFunc

	guard   sync.Mutex
	closing map[string]chan struct{} // by key, the faces that some thread has taken on
	tooMany map[int]int              // by rank, the fewest points on which a hull ran over its budget
}

// descend closes the facet of a class. The sections are all facets not yet closed.
func (w *Walk) descend(ctx context.Context, c *Class, sections []section) error {
	d := &descent{Walk: w, found: len(w.classes), idle: make(chan struct{}, w.threads), closing: map[string]chan struct{}{}, tooMany: map[int]int{}}
	d.visitors.New = func() any { return &visitor{w, w.problem.NewClassifier()} }
	for range w.threads - 1 {
		d.idle <- struct{}{}
	}
	f := w.whole.cut(c.Row)
	if f.span(f.on, f.rank+1).Rank() != f.rank {
		return fmt.Errorf("%w: %v", ErrNoFacet, f.row)
	}
	d.tooMany[f.rank] = 0
	ctx, d.fail = context.WithCancelCause(ctx)
	defer d.fail(nil)
	if err := d.close(ctx, f, sections); err != nil {
		return cmp.Or(context.Cause(ctx), err)
	}
	return nil
}

// close closes a face, given the sections of its parent.
func (d *descent) close(ctx context.Context, f *face, outer []section) error {
	v := d.visitors.Get().(*visitor)
	defer d.visitors.Put(v)
	sections, table := sectionsOf(f, outer)
	if tried, err := d.tryHull(ctx, v, f, table); tried {
		return cmp.Or(err, d.check(ctx))
	}
	facets, err := d.facetsAmong(ctx, v, f, sections)
	if err != nil {
		return err
	}
	if len(facets) == 0 { // The argument needs one closed facet, which a facet closed earlier must then give.
		side, err := f.anyFacet(ctx, d.problem.Positive)
		return cmp.Or(err, v.recordLifted(f, side.row), d.check(ctx))
	}
	return d.closeFacets(ctx, v, f, sections, facets)
}

func (d *descent) check(ctx context.Context) error {
	if _, found := d.Counts(); found > d.found {
		return errNewClass
	}
	return ctx.Err()
}

// sectionsOf intersects a face with the sections of its parent.
func sectionsOf(f *face, outer []section) ([]section, *perm.Table) {
	var sections []section
	table, own := perm.NewTable(len(f.vectors)), perm.NewSet(len(f.vectors), f.on)
	shared := slices.Clone(own)
	for _, s := range outer {
		for w, word := range own {
			shared[w] = word & s.on[w]
		}
		size := shared.Len()
		if size == len(f.on) || size == 0 {
			continue
		}
		k, added := table.Add(shared)
		if added {
			sections = append(sections, section{size: size})
		}
		sections[k].open, sections[k].closed = sections[k].open || s.open, sections[k].closed || s.closed
	}
	for k := range sections {
		sections[k].on = table.At(k)
	}
	return sections, table
}

// tryHull visits a face, unless that would cost more than to go on descending.
func (d *descent) tryHull(ctx context.Context, v *visitor, f *face, sections *perm.Table) (tried bool, err error) {
	if f.rank <= minRank {
		return true, v.visit(ctx, f, sections, 0)
	}
	d.guard.Lock()
	tooMany, failed := d.tooMany[f.rank]
	d.guard.Unlock()
	if failed && len(f.on) >= tooMany {
		return false, nil
	}
	err = v.visit(ctx, f, sections, d.budget(float64(sections.Len()), leafWork))
	if !errors.Is(err, hull.ErrOverBudget) && !errors.Is(err, hull.ErrTooLarge) {
		return true, err
	}
	d.guard.Lock()
	defer d.guard.Unlock()
	d.tooMany[f.rank] = len(f.on)
	return false, nil
}

// minRank keeps descents away from faces so small that a ridge has no point.
const minRank = 3

// facetsAmong returns the sections that are facets of the face. Of an open one that is a
// ridge, it makes sure that both facets about it are known, so that it bounds nothing.
func (d *descent) facetsAmong(ctx context.Context, v *visitor, f *face, sections []section) ([]*section, error) {
	var large, facets []*section
	for k := range sections {
		if sections[k].size >= f.rank-2 {
			large = append(large, &sections[k])
		}
	}
	slices.SortStableFunc(large, func(a, b *section) int { return b.size - a.size })
	var points []int32
	for _, s := range large {
		holders := 0
		for k := 0; k < len(facets) && holders < 2; k++ {
			if s.on.Within(facets[k].on) {
				holders++
			}
		}
		if holders == 2 || holders == 1 && !s.open {
			continue
		}
		points = s.on.AppendPoints(points[:0])
		switch span := f.span(points, f.rank-1-holders); {
		case span.Rank() == f.rank-1:
			facets = append(facets, s)
		case span.Rank() == f.rank-2 && s.open:
			for _, row := range f.facetsAbout(span) {
				if err := v.recordLifted(f, row); err != nil {
					return nil, err
				}
			}
		}
		if err := d.check(ctx); err != nil {
			return nil, err
		}
	}
	return facets, nil
}

// closeFacets closes the open facets of a face, one of each class, the smallest first.
// By Balinski's theorem the last may stay open if they are fewer than the dimension.
func (d *descent) closeFacets(ctx context.Context, v *visitor, f *face, sections []section, facets []*section) error {
	var keys []string
	alike, open := map[string][]*section{}, 0
	var points []int32
	for _, s := range slices.Backward(facets) {
		if s.closed {
			s.open = false
			continue
		}
		points = s.on.AppendPoints(points[:0])
		key := string(v.FaceKey(points))
		if d.isClosed(key) {
			s.open, s.closed = false, true
			continue
		}
		if alike[key] == nil {
			keys = append(keys, key)
		}
		alike[key], open = append(alike[key], s), open+1
	}
	var group sync.WaitGroup
	var marking sync.Mutex
	for _, key := range keys {
		if open < f.rank-1 && open < len(facets) || ctx.Err() != nil {
			break
		}
		open -= len(alike[key])
		d.spawn(&group, func() {
			marking.Lock()
			outer := slices.Clone(sections)
			marking.Unlock()
			if err := d.closeOnce(ctx, key, f, alike[key][0].on, outer); err != nil {
				d.fail(err)
				return
			}
			marking.Lock()
			defer marking.Unlock()
			for _, s := range alike[key] {
				s.open, s.closed = false, true
			}
		})
	}
	d.rest(group.Wait)
	return ctx.Err()
}

// spawn gives work to an idle thread, or else does it.
func (d *descent) spawn(group *sync.WaitGroup, work func()) {
	select {
	case <-d.idle:
		group.Go(func() {
			defer func() { d.idle <- struct{}{} }()
			work()
		})
	default:
		work()
	}
}

// rest lends the thread to others while it waits.
func (d *descent) rest(wait func()) {
	d.idle <- struct{}{}
	wait()
	<-d.idle
}

// closeOnce closes a facet of a face, or waits for the thread that is closing one of its
// class. That thread waits only for smaller faces, so no wait goes in a circle.
func (d *descent) closeOnce(ctx context.Context, key string, parent *face, on perm.Set, outer []section) error {
	if d.isClosed(key) {
		return nil
	}
	d.guard.Lock()
	done, taken := d.closing[key]
	if !taken {
		done = make(chan struct{})
		d.closing[key] = done
	}
	d.guard.Unlock()
	if taken {
		if d.rest(func() { <-done }); !d.isClosed(key) {
			return context.Canceled
		}
		return nil
	}
	defer close(done)
	f := parent.cut(parent.across(parent.span(on.AppendPoints(nil), parent.rank-1)))
	err := d.close(ctx, f, outer)
	if err == nil {
		d.markClosed(key)
	} else {
		d.fail(err)
	}
	return err
}
