package caa

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/connected-assignment/caa/internal/files/gainfile"
)

// Limits on a table. Besides, the largest absolute values of the entries that
// start at each position must add up to at most [MaxTotal].
const (
	// MaxEntries is the largest number of entries.
	MaxEntries = gainfile.MaxEntries // 20,000,000
	// MaxTableSide is the largest number of symbols, and of positions.
	MaxTableSide = gainfile.MaxTableSide // 10,000,000
)

// An Entry allows a symbol to take an interval, and says what that is worth.
type Entry struct {
	Symbol   int
	Interval Interval
	Value    int64
}

// A table has the entries of symbol i, in order, from starts[i] to starts[i+1].
type table struct {
	spans  []span
	values []int64
	starts []int32
}

// NewTable returns the instance in which a symbol may take only an interval
// that is listed for it. Values may be negative. An entry may be repeated, but
// not with another value.
func NewTable(symbols, positions int, entries []Entry) (*Instance, error) {
	switch {
	case symbols < 1 || positions < 1:
		return nil, errors.New("an instance needs at least one symbol and one position")
	case max(symbols, positions) > MaxTableSide:
		return nil, fmt.Errorf("a table may have up to %d symbols and as many positions, not %d and %d", MaxTableSide, symbols, positions)
	case len(entries) > MaxEntries:
		return nil, fmt.Errorf("%d entries are more than the limit of %d", len(entries), MaxEntries)
	}
	if err := checkEntries(symbols, positions, entries); err != nil {
		return nil, err
	}
	owners, spans, values := make([]int32, len(entries)), make([]span, len(entries)), make([]int64, len(entries))
	for k, e := range entries {
		owners[k], spans[k], values[k] = int32(e.Symbol), span{First: int32(e.Interval.First), Last: int32(e.Interval.Last)}, e.Value
	}
	return sortTable(symbols, positions, owners, spans, values)
}

func checkEntries(symbols, positions int, entries []Entry) error {
	largest := make([]int64, positions)
	var total int64
	for k, e := range entries {
		switch q := e.Interval; {
		case e.Symbol < 0 || e.Symbol >= symbols:
			return fmt.Errorf("entry %d: symbol %d is outside 1..%d", k+1, e.Symbol+1, symbols)
		case q.First < 0 || q.First > q.Last || q.Last >= positions:
			return fmt.Errorf("entry %d: %v is not an interval within 1..%d", k+1, q, positions)
		}
		size := max(e.Value, -max(e.Value, -MaxTotal-1))
		if rise := size - largest[e.Interval.First]; rise > MaxTotal-total {
			return fmt.Errorf("entry %d: the values can add up to more than %d", k+1, int64(MaxTotal))
		} else if rise > 0 {
			total, largest[e.Interval.First] = total+rise, size
		}
	}
	return nil
}

// IsTable reports whether the values come from a table, and not from sums of gains.
func (in *Instance) IsTable() bool { return in.table != nil }

// Worth returns what a symbol gains on an interval of the array, or false if it may not take it.
func (in *Instance) Worth(symbol int, q Interval) (value int64, allowed bool) {
	if !in.allowsLength(q.Len()) {
		return 0, false
	}
	if t := in.table; t != nil {
		start := int(t.starts[symbol])
		k, found := slices.BinarySearchFunc(t.spans[start:t.starts[symbol+1]], q, func(s span, q Interval) int {
			return cmp.Or(cmp.Compare(int(s.First), q.First), cmp.Compare(int(s.Last), q.Last))
		})
		if found {
			return t.values[start+k], true
		}
		return 0, false
	}
	for _, gain := range in.Row(symbol)[q.First : q.Last+1] {
		value += gain
	}
	return value, true
}

// Entries yields every interval that a symbol may take, by symbol, then first
// position, then last. A matrix has up to M·N·(N+1)/2 of them.
func (in *Instance) Entries() iter.Seq[Entry] {
	if in.table == nil {
		return in.sums
	}
	return func(yield func(Entry) bool) {
		t := in.table
		for i := range in.symbols {
			for k := t.starts[i]; k < t.starts[i+1]; k++ {
				if q := intervalOf(t.spans[k]); in.allowsLength(q.Len()) && !yield(Entry{i, q, t.values[k]}) {
					return
				}
			}
		}
	}
}

func (in *Instance) sums(yield func(Entry) bool) {
	longest := in.positions
	if in.lengths != nil {
		longest = len(in.lengths) - 1
	}
	for i := range in.symbols {
		for first := range in.positions {
			var sum int64
			for k, gain := range in.Row(i)[first:min(first+longest, in.positions)] {
				if sum += gain; in.allowsLength(k+1) && !yield(Entry{i, Interval{first, first + k}, sum}) {
					return
				}
			}
		}
	}
}
