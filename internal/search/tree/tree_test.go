package tree

import (
	"context"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"
)

// A span is the leaves from low to before high, each worth its number.
type span struct{ low, high int64 }

func (s span) Bound() int64 { return s.high - 1 }

func halves(s span) []span {
	if middle := (s.low + s.high) / 2; middle > s.low {
		return []span{{middle, s.high}, {s.low, middle}}
	}
	return nil
}

func TestEveryLeafIsVisitedOrBounded(t *testing.T) {
	const leaves = 200
	for _, capacity := range []int{0, 3, leaves} {
		for threads := 1; threads <= 3; threads++ {
			for _, limit := range []int64{0, 1, 57} {
				var mutex sync.Mutex
				var seen []int64
				tree, count := Tree[span]{Capacity: capacity}, Count{Limit: limit}
				visit := func(_ context.Context, s span) ([]span, Outcome) {
					if !count.Admit() {
						return nil, Stopped
					}
					mutex.Lock()
					defer mutex.Unlock()
					if halves(s) == nil {
						seen = append(seen, s.low)
					}
					return halves(s), Visited
				}
				complete := tree.Search(t.Context(), []span{{0, leaves}}, slices.Repeat([]Visitor[span]{visit}, threads))
				require.Equal(t, limit == 0, complete)
				require.Equal(t, limit > 0, count.Refused())
				bound, open := tree.Bound()
				for leaf := range int64(leaves) {
					require.True(t, slices.Contains(seen, leaf) || open && leaf <= bound)
				}
				if complete {
					require.Len(t, seen, leaves)
					require.InDelta(t, 1, tree.Done(), 1e-9)
				}
				if complete && threads == 1 {
					require.Equal(t, capacity == 0, slices.IsSorted(seen), "depth first takes the last child first")
					slices.Reverse(seen)
					require.Equal(t, capacity == leaves, slices.IsSorted(seen), "best first takes the highest leaf first")
				}
			}
		}
	}
}
