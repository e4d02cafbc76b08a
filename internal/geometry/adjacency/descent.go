package adjacency

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/geometry/perm"
)

var (
	// errNewClass ends a descent, whose argument needs every known facet to be closed or among its sections.
	errNewClass = errors.New("a new class was found")
	// errTurnOver ends a descent that has handled as many faces as it may.
	errTurnOver = errors.New("the descent's turn is over")
)

// A section is the points that a face shares with facets that were open when the descent began.
type section struct {
	on   perm.Set
	size int
	// A section is closed if one of these facets is known to be so on the face,
	// and open if one of them is not. Different facets can make it both.
	open, closed bool
	// leader is one section of its orbit under some symmetries of the face, which stands for all.
	leader *section
	facet  bool // of the face; only a leader knows
}

// A descent closes one large facet, face by face, on all threads.
type descent struct {
	*Walk
	found         int           // classes when it began
	idle          chan struct{} // holds a token for each thread without work
	visitors      sync.Pool
	turn          int64   // the faces that it may handle
	scale         float64 // of the budgets of their hulls
	handled, work atomic.Int64
	fail          context.CancelCauseFunc

	guard   sync.Mutex
	closing map[string]chan struct{} // by key, the faces that some thread has taken on
	tooMany map[int]int              // by rank, the fewest points on which a hull ran over its budget
}

func (w *Walk) newDescent(turn int64, scale float64) *descent {
	d := &descent{
		Walk: w, found: len(w.classes), turn: turn, scale: scale,
		idle: make(chan struct{}, w.threads), closing: map[string]chan struct{}{}, tooMany: map[int]int{},
	}
	d.visitors.New = func() any { return w.newVisitor() }
	for range w.threads - 1 {
		d.idle <- struct{}{}
	}
	return d
}

// run closes a facet of the polytope. The sections are all facets not yet closed.
func (d *descent) run(ctx context.Context, f *face, sections []section) error {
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
	if d.handled.Add(1) > d.turn {
		return errTurnOver
	}
	v := d.visitors.Get().(*visitor)
	defer d.visitors.Put(v)
	sections, table := sectionsOf(f, outer)
	budget := int64(d.scale * float64(d.budget(float64(len(sections)))))
	d.work.Add(budget)
	if tried, err := d.tryHull(ctx, v, f, table, budget); tried {
		return cmp.Or(err, d.check(ctx))
	}
	facets, err := d.facetsAmong(ctx, v, f, v.largeAmong(f, sections, table))
	if err != nil {
		return err
	}
	if len(facets) == 0 { // The argument needs one closed facet, which a facet closed earlier must then give.
		side, err := f.anyFacet(ctx, d.problem.Positive)
		return cmp.Or(err, v.recordLifted(ctx, f, side.row), d.check(ctx))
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
func (d *descent) tryHull(ctx context.Context, v *visitor, f *face, sections *perm.Table, budget int64) (tried bool, err error) {
	if f.rank <= minRank {
		return true, v.visit(ctx, f, sections, 0)
	}
	d.guard.Lock()
	tooMany, failed := d.tooMany[f.rank]
	d.guard.Unlock()
	if failed && len(f.on) >= tooMany {
		return false, nil
	}
	err = v.visit(ctx, f, sections, budget)
	if !errors.Is(err, hull.ErrOverBudget) && !errors.Is(err, hull.ErrTooLarge) {
		return true, err
	}
	d.guard.Lock()
	defer d.guard.Unlock()
	d.tooMany[f.rank] = len(f.on)
	return false, nil
}

// worthSaving is the fewest faces below a closed one with which it is kept for later runs.
const worthSaving = 8

// minRank keeps descents away from faces so small that a ridge has no point.
const minRank = 3

// largeAmong returns the sections with enough points for a ridge, the largest first. It gives them
// their leaders, which come before them, and what is known of one it makes known of its orbit.
func (v *visitor) largeAmong(f *face, sections []section, table *perm.Table) (large []*section) {
	for k := range sections {
		if sections[k].size >= f.rank-2 {
			large = append(large, &sections[k])
		}
	}
	slices.SortStableFunc(large, func(a, b *section) int { return b.size - a.size })
	var orbit []*section
	var points []int32
	symmetries := v.Stabiliser(f.on)
	for _, leader := range large {
		if leader.leader != nil {
			continue
		}
		leader.leader, orbit = leader, append(orbit[:0], leader)
		for k := 0; k < len(orbit); k++ {
			leader.open, leader.closed = leader.open && orbit[k].open, leader.closed || orbit[k].closed
			points = orbit[k].on.AppendPoints(points[:0])
			for _, g := range symmetries {
				g.Move(v.set, points)
				if image := &sections[table.Find(v.set)]; image.leader == nil {
					image.leader, orbit = leader, append(orbit, image)
				}
			}
		}
		for _, s := range orbit {
			s.open, s.closed = leader.open, leader.closed
		}
	}
	return large
}

// facetsAmong returns the sections that are facets of the face. Of an open one that is a
// ridge, it makes sure that both facets about it are known, so that it bounds nothing.
func (d *descent) facetsAmong(ctx context.Context, v *visitor, f *face, large []*section) ([]*section, error) {
	var facets []*section
	var points []int32
	for _, s := range large {
		if s.leader != s {
			if s.leader.facet {
				facets = append(facets, s)
			}
			continue
		}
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
		v.span.Clear()
		switch span := f.extend(v.span, points, f.rank-1-holders); {
		case span.Rank() == f.rank-1:
			s.facet, facets = true, append(facets, s)
		case span.Rank() == f.rank-2 && s.open:
			for _, row := range f.facetsAbout(span) {
				if err := v.recordLifted(ctx, f, row); err != nil {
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
	keyOf, alike, open := map[*section]string{}, map[string][]*section{}, 0
	var points []int32
	for _, s := range slices.Backward(facets) {
		if s.closed {
			s.open = false
			continue
		}
		key, ok := keyOf[s.leader]
		if !ok {
			points = s.on.AppendPoints(points[:0])
			key = string(v.FaceKey(points))
			keyOf[s.leader] = key
		}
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
	before := d.handled.Load()
	if err := d.close(ctx, f, outer); err != nil {
		d.fail(err)
		return err
	}
	var row exact.Vector
	if d.handled.Load()-before >= worthSaving {
		row = f.supportingRow()
	}
	d.markClosed(key, row)
	return nil
}
