package branchcut

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/search/relax"
	"github.com/connected-assignment/caa/separation"
)

// A family is a separator, with the count of what it has added.
type family struct {
	separation.Family
	added atomic.Int64
	// endless marks a family whose cuts never quite run out.
	endless bool
	// fail ends the run, which then has no result.
	fail func(error)
}

func newFamilies(names []string, effort separation.Effort, outside map[string]separation.Separator) ([]*family, error) {
	opened, err := separation.Open(slices.Compact(slices.Sorted(slices.Values(names))), effort, outside)
	var families []*family
	for _, f := range opened {
		_, embedded := outside[f.Name].(*separation.List)
		families = append(families, &family{Family: f, endless: embedded || f.Name == cuts.ZeroHalf{}.Family()})
	}
	return families, err
}

// watch returns a context that the first fault of a family ends, and a function
// that releases the context and returns that fault.
func watch(ctx context.Context, families []*family) (context.Context, func() error) {
	ctx, cancel := context.WithCancel(ctx)
	var once sync.Once
	var fault error
	fail := func(err error) { once.Do(func() { fault = err; cancel() }) }
	for _, f := range families {
		f.fail = fail
	}
	return ctx, func() error { fail(nil); return fault }
}

// hintsPerRow is the number of columns near to entering that guide zero-half separation.
const hintsPerRow = 1

// separate returns up to limit cuts that the LP's point violates, and counts them as added.
func (f *family) separate(ctx context.Context, lp *relax.Solver, limit int) []cuts.Cut {
	hints := 0
	if f.Name == (cuts.ZeroHalf{}).Family() {
		hints = hintsPerRow * lp.Rows()
	}
	found, err := f.Find(ctx, lp.Paths.Space, lp.Point(hints), limit)
	if err != nil {
		f.fail(err)
	}
	found = found[:min(limit, len(found))]
	f.added.Add(int64(len(found)))
	return found
}

// isSparse reports whether the family's cuts concern only a few columns each.
func (f *family) isSparse() bool {
	return f.Name == cuts.Clique{}.Family() || f.Name == cuts.Window{}.Family()
}

// identity returns a text that only equal cuts share. What a family from outside calls its cuts need not.
func identity(c cuts.Cut) string {
	if w, ok := c.(cuts.Written); ok {
		return fmt.Sprint(w.Positions, w.Rows, w.Rest, w.Right)
	}
	return c.String()
}

// kindOf returns the name under which a certificate stores a cut.
func kindOf(c cuts.Cut) string {
	if _, ok := c.(cuts.Written); ok {
		return cuts.WrittenKind
	}
	return c.Family()
}
