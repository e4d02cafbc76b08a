package caa

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/connected-assignment/caa/internal/files/gainfile"
)

// A span is an [Interval] in half the memory. Reading a table takes mostly the time to touch that.
type span = gainfile.Span

func intervalOf(s span) Interval { return Interval{int(s.First), int(s.Last)} }

// rank orders spans by their first position, then their last.
func rank(s span) int64 { return int64(s.First)<<32 | int64(s.Last) }

// A twoValuesError is an entry that was listed before with another value.
type twoValuesError struct {
	Entry
	other int64
}

func (e twoValuesError) Error() string {
	return fmt.Sprintf("symbol %d has two values on %v: %d and %d", e.Symbol+1, e.Interval, e.other, e.Value)
}

// sortTable takes over valid entries, given column by column, sorts them and drops the repeats.
func sortTable(symbols, positions int, owners []int32, spans []span, values []int64) (*Instance, error) {
	t := groupBySymbol(symbols, owners, spans, values)
	const smallestPart = 10_000 // entries
	parts := max(1, min(runtime.GOMAXPROCS(0), len(spans)/smallestPart))
	var repeats atomic.Bool
	sortPart := func(part int) {
		sorter := spanSorter{positions: positions}
		for i := symbols * part / parts; i < symbols*(part+1)/parts; i++ {
			if start, end := t.starts[i], t.starts[i+1]; !sorter.sort(t.spans[start:end], t.values[start:end]) {
				repeats.Store(true)
			}
		}
	}
	var sorters sync.WaitGroup
	for part := 1; part < parts; part++ {
		sorters.Go(func() { sortPart(part) })
	}
	sortPart(0)
	if sorters.Wait(); repeats.Load() {
		if err := t.dropRepeats(); err != nil {
			return nil, err
		}
	}
	return &Instance{symbols: symbols, positions: positions, table: t}, nil
}

func (t *table) dropRepeats() error {
	kept, symbols := int32(0), len(t.starts)-1
	for i := range symbols {
		start, end := t.starts[i], t.starts[i+1]
		t.starts[i] = kept
		for k := start; k < end; k++ {
			if k == start || t.spans[k] != t.spans[kept-1] {
				t.spans[kept], t.values[kept] = t.spans[k], t.values[k]
				kept++
			} else if t.values[k] != t.values[kept-1] {
				return twoValuesError{Entry{i, intervalOf(t.spans[k]), t.values[k]}, t.values[kept-1]}
			}
		}
	}
	t.starts[symbols], t.spans, t.values = kept, t.spans[:kept], t.values[:kept]
	return nil
}

func groupBySymbol(symbols int, owners []int32, spans []span, values []int64) *table {
	t := &table{spans: spans, values: values, starts: make([]int32, symbols+1)}
	grouped := true
	for start, end := 0, 0; start < len(owners); start = end {
		for end < len(owners) && owners[end] == owners[start] {
			end++
		}
		t.starts[owners[start]+1] += int32(end - start)
		grouped = grouped && (start == 0 || owners[start-1] < owners[start])
	}
	if accumulate(t.starts); !grouped {
		next := slices.Clone(t.starts)
		t.spans, t.values = make([]span, len(spans)), make([]int64, len(values))
		for k, i := range owners {
			t.spans[next[i]], t.values[next[i]] = spans[k], values[k]
			next[i]++
		}
	}
	return t
}

func accumulate(counts []int32) {
	for k := 1; k < len(counts); k++ {
		counts[k] += counts[k-1]
	}
}

type tableRow struct {
	span  span
	value int64
}

// A spanSorter sorts the entries of one symbol after another, in room that stays in the cache.
type spanSorter struct {
	positions int
	rows      []tableRow
	next      []int32
}

// sort keeps the order of equal spans, and reports whether there are none.
func (s *spanSorter) sort(spans []span, values []int64) (distinct bool) {
	if rises(spans) {
		return true
	}
	s.rows = slices.Grow(s.rows[:0], len(spans))[:len(spans)]
	if len(spans) < s.positions/16 {
		for k := range spans {
			s.rows[k] = tableRow{spans[k], values[k]}
		}
		slices.SortStableFunc(s.rows, func(a, b tableRow) int { return cmp.Compare(rank(a.span), rank(b.span)) })
		s.copyTo(spans, values)
		return rises(spans)
	}
	// Comparisons would take longer than a small table's solve. One pass is enough for a table listed by length.
	if s.distribute(spans, values, firstHalf); rises(spans) {
		return true
	}
	s.distribute(spans, values, lastHalf)
	s.distribute(spans, values, firstHalf)
	return rises(spans)
}

func rises(spans []span) bool {
	for k := 1; k < len(spans); k++ {
		if rank(spans[k-1]) >= rank(spans[k]) {
			return false
		}
	}
	return true
}

// The bits at which the halves of a rank start.
const firstHalf, lastHalf = 32, 0

// distribute is a counting sort by one half of the rank.
func (s *spanSorter) distribute(spans []span, values []int64, half uint) {
	next, rows := append(s.next[:0], make([]int32, s.positions+1)...), s.rows
	for _, q := range spans {
		next[int32(rank(q)>>half)+1]++
	}
	accumulate(next)
	for k, q := range spans {
		place := &next[int32(rank(q)>>half)]
		rows[*place] = tableRow{q, values[k]}
		*place++
	}
	s.next = next
	s.copyTo(spans, values)
}

func (s *spanSorter) copyTo(spans []span, values []int64) {
	for k, r := range s.rows {
		spans[k], values[k] = r.span, r.value
	}
}
