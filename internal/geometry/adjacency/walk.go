package adjacency

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/geometry/perm"
)

// ErrNoFacet is wrapped by the error for a row that was given as a facet and is none.
var ErrNoFacet = errors.New("this row is no facet")

// A Status says what a class still needs.
type Status int

const (
	// Open is a class that is not closed yet.
	Open Status = iota
	// Closed is a class on whose facets the known facets cut out the polytope.
	Closed
	// Spared is a class that is never closed, because the caller has proved that the
	// list is complete once all other classes are.
	Spared
)

// A Class is a class of facets.
type Class struct {
	Key    string
	Row    exact.Vector // of any one facet
	Points int          // on each facet
	Size   *big.Int
	Status Status

	spent *atomic.Int64 // on classifying its facets
	orbit *perm.Table   // all its facets, once a descent has needed them
}

// A Walk is an adjacency decomposition under way. At every moment its classes and
// their statuses are sound, so they may be saved, and joined with those of other walks.
type Walk struct {
	problem Problem
	whole   *face
	adding  Classifier
	movers  []perm.Perm // a few elements that probably generate the group
	roster  roster
	run

	mutex      sync.RWMutex
	byKey      map[string]*Class
	classes    []*Class // in the order of their finding
	done       int
	anyClosed  bool
	openFacets float64 // in the classes that are not closed
	bytes      int64
	faces      map[string]bool // the keys of smaller faces that are closed
	faceRows   []exact.Vector  // of those that took long
}

// New returns a walk that knows no class.
func New(problem Problem) *Walk {
	return newWalk(problem, &face{cloud: newCloud(problem.Points), on: perm.Identity(len(problem.Points)), rank: problem.Points[0].Len()})
}

// newWalk's polytope may be only a face of the problem's, which its group keeps.
func newWalk(problem Problem, whole *face) *Walk {
	w := &Walk{problem: problem, whole: whole, adding: problem.NewClassifier(), byKey: map[string]*Class{}, faces: map[string]bool{}}
	w.movers, w.roster.table = fewOf(problem.Generators), perm.NewTable(len(problem.Points))
	w.memory, w.changed = hull.DefaultMemory, sync.NewCond(&w.mutex)
	return w
}

// Add notes the class of a facet, before a run. If it is known, it may only become closed.
// The row must be valid and hold enough points; whether they span a facet shows on its visit.
func (w *Walk) Add(row exact.Vector, status Status) error {
	on := w.pointsOn(row)
	if len(on) < w.whole.rank-1 || len(on) == len(w.whole.on) {
		return fmt.Errorf("%w: %v", ErrNoFacet, row)
	}
	w.insert(w.adding, string(w.adding.FacetKey(row.Primitive(), on)), row.Primitive(), len(on), status)
	return nil
}

// AddFace notes, before a run, that the face of a valid row is closed.
func (w *Walk) AddFace(row exact.Vector) error {
	on := w.pointsOn(row)
	if len(on) == 0 || len(on) == len(w.whole.on) {
		return fmt.Errorf("%v is no proper face", row)
	}
	w.markClosed(string(w.adding.FaceKey(on)), row)
	return nil
}

// pointsOn returns none if the row is not valid.
func (w *Walk) pointsOn(row exact.Vector) (on []int32) {
	if row.Len() != w.whole.rank {
		return nil
	}
	for _, p := range w.whole.on {
		if sign := w.whole.slack(row, p).Sign(); sign < 0 {
			return nil
		} else if sign == 0 {
			on = append(on, p)
		}
	}
	return on
}

// record notes a facet that a visit has met.
func (v *visitor) record(ctx context.Context, row exact.Vector, on []int32) error {
	if v.set.Fill(on); v.roster.has(v.set) {
		return nil
	}
	key := v.FacetKey(row, on)
	v.mutex.RLock()
	c, full := v.byKey[string(key)], v.bytes > v.memory
	v.mutex.RUnlock()
	switch {
	case c == nil && full:
		return errFull
	case c == nil:
		v.insert(v.Classifier, string(key), row, len(on), Open)
	case v.Work() > 0:
		v.charge(ctx, c, v.Work())
	}
	return nil
}

// errFull ends a run whose classes alone take all its memory.
var errFull = errors.New("the classes need more memory than the limit")

// classOverhead is the bytes for each class, besides its row and its key.
const classOverhead = 250

func (w *Walk) insert(classifier Classifier, key string, row exact.Vector, points int, status Status) {
	size := classifier.Size()
	w.mutex.Lock()
	defer w.mutex.Unlock()
	c := w.byKey[key]
	if c == nil {
		c = &Class{Key: key, Row: row, Points: points, Size: size, spent: new(atomic.Int64)}
		w.byKey[key], w.classes = c, append(w.classes, c)
		w.openFacets += c.facets()
		w.bytes += int64(len(key) + row.Bytes() + classOverhead)
		if status == Spared {
			c.Status, w.done = Spared, w.done+1
		}
		w.enqueue(c)
	}
	if status == Closed && c.Status == Open {
		w.setClosed(c)
	}
}

func (c *Class) facets() float64 {
	size, _ := c.Size.Float64()
	return size
}

// setClosed needs the lock.
func (w *Walk) setClosed(c *Class) {
	c.Status, c.orbit = Closed, nil
	w.done, w.anyClosed, w.openFacets = w.done+1, true, w.openFacets-c.facets()
}

func (w *Walk) isClosed(key string) bool {
	w.mutex.RLock()
	defer w.mutex.RUnlock()
	return w.faces[key]
}

// markClosed keeps the face's row too, unless that is empty.
func (w *Walk) markClosed(key string, row exact.Vector) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if row.Len() > 0 && !w.faces[key] {
		w.faceRows = append(w.faceRows, row)
	}
	w.faces[key] = true
	w.bytes += int64(len(key) + row.Bytes() + classOverhead/4)
}

// Rank returns the length of a row.
func (w *Walk) Rank() int { return w.whole.rank }

// Counts returns how many classes need no more work, and how many are found.
func (w *Walk) Counts() (done, found int) {
	w.mutex.RLock()
	defer w.mutex.RUnlock()
	return w.done, len(w.classes)
}

// Complete reports whether the classes are proved to be all.
func (w *Walk) Complete() bool {
	done, found := w.Counts()
	return done == found && (found > 0 || w.whole.rank == 1)
}

// ClosedFaces returns rows for [Walk.AddFace], from which a descent can go on. They are sound beside
// the classes of any later moment, and of no more use once the walk is complete.
func (w *Walk) ClosedFaces() []exact.Vector {
	if w.Complete() {
		return nil
	}
	w.mutex.RLock()
	defer w.mutex.RUnlock()
	return slices.Clip(w.faceRows)
}

// Classes returns the classes as they are at one moment, in the order of their keys.
func (w *Walk) Classes() []Class {
	w.mutex.RLock()
	classes := make([]Class, len(w.classes))
	for k, c := range w.classes {
		classes[k] = Class{Key: c.Key, Row: c.Row, Points: c.Points, Size: c.Size, Status: c.Status}
	}
	w.mutex.RUnlock()
	slices.SortFunc(classes, func(a, b Class) int { return strings.Compare(a.Key, b.Key) })
	return classes
}
