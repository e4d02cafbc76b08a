package branchcut

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/search/relax"
	"github.com/connected-assignment/caa/separation"
)

// A family is a separator, with the count of what it has added.
type family struct {
	name         string
	separator    separation.Separator
	calls, added atomic.Int64
}

func newFamilies(names []string, effort separation.Effort) ([]*family, error) {
	var families []*family
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		separator, err := separation.New(name, effort)
		if err != nil {
			return nil, err
		}
		families = append(families, &family{name: name, separator: separator})
	}
	return families, nil
}

// hintsPerRow is the number of columns near to entering that guide zero-half separation.
const hintsPerRow = 1

// separate extends found, up to limit, by cuts that the LP's point violates, and counts them as added.
func (f *family) separate(ctx context.Context, lp *relax.Solver, found []cuts.Cut, limit int) []cuts.Cut {
	hints := 0
	if f.isZeroHalf() {
		hints = hintsPerRow * lp.Rows()
	}
	before := len(found)
	for _, c := range f.separator.Separate(ctx, lp.Paths.Space, lp.Point(hints)) {
		if len(found) < limit {
			found = appendNew(found, c)
		}
	}
	f.calls.Add(1)
	f.added.Add(int64(len(found) - before))
	return found
}

func (f *family) isZeroHalf() bool { return f.name == cuts.ZeroHalf{}.Family() }

// nodesPerRetry is how often a family that has found too little gets another call.
const nodesPerRetry = 50

// isFruitful reports whether the family has added a cut for each call, on average, or is due a retry.
func (f *family) isFruitful(nodes int64) bool {
	return f.added.Load()+nodes/nodesPerRetry >= f.calls.Load()
}
