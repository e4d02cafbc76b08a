package simplex

import (
	"math"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/lp/vector"
)

const (
	dropTolerance = 1e-11 // smaller entries count as zero
	minPivot      = 1e-7
	// pivotThreshold is the least share of its column's largest entry that a
	// pivot must have: a trade of stability against fill.
	pivotThreshold = 0.1
	// pivotSearches is the number of rows and columns looked at for a pivot.
	pivotSearches = 2
)

// An elimination is the active part of a sparse matrix during Gaussian
// elimination in Markowitz's order. The matrix may have any shape and rank.
type elimination struct {
	columns            [][]Entry // with values
	rows               [][]int32 // the pattern alone
	byColumn, byRow    buckets
	slot               []int32 // 1 + a row's place in the column being updated
	entries            []Entry // backs columns
	pattern, rowLength []int32 // pattern backs rows
}

// spare is the room for fill that each row and column gets before it must move.
const spare = 3

func (e *elimination) load(rows, columns int, column func(k int, into []Entry) []Entry) {
	e.columns, e.rows = reuse.Zeroed(e.columns, columns), reuse.Zeroed(e.rows, rows)
	e.slot, e.rowLength = reuse.Zeroed(e.slot, rows), reuse.Zeroed(e.rowLength, rows)
	e.byColumn.reset(columns, rows)
	e.byRow.reset(rows, columns)
	e.entries = e.entries[:0]
	for k := range columns {
		start := len(e.entries)
		e.entries = append(column(k, e.entries), make([]Entry, spare)...)
		e.columns[k] = e.entries[start : len(e.entries)-spare : len(e.entries)]
		for _, entry := range e.columns[k] {
			e.rowLength[entry.Index]++
		}
	}
	e.pattern = reuse.Zeroed(e.pattern, len(e.entries)+spare*rows)
	free := e.pattern
	for i, length := range e.rowLength {
		e.rows[i], free = free[:0:length+spare], free[length+spare:]
		e.byRow.insert(i, int(length))
	}
	for k := columns - 1; k >= 0; k-- {
		for _, entry := range e.columns[k] {
			e.rows[entry.Index] = append(e.rows[entry.Index], int32(k))
		}
		e.byColumn.insert(k, len(e.columns[k]))
	}
}

// choose returns a stable pivot that makes little fill, or false if none is left.
func (e *elimination) choose() (row, column int, ok bool) {
	least, searched := math.MaxInt, 0
	consider := func(k, onlyRow int) {
		entries := e.columns[k]
		floor := minPivot
		for _, entry := range entries {
			if size := pivotThreshold * math.Abs(entry.Value); size > floor {
				floor = size
			}
		}
		for _, entry := range entries {
			if onlyRow >= 0 && entry.Index != onlyRow || math.Abs(entry.Value) < floor {
				continue
			}
			if fill := (len(entries) - 1) * (len(e.rows[entry.Index]) - 1); fill < least {
				least, row, column, ok = fill, entry.Index, k, true
			}
		}
	}
	enough := func(count int) bool {
		searched++
		return ok && (least <= (count-1)*(count-1) || searched >= pivotSearches)
	}
	for count := 1; count <= max(len(e.rows), len(e.columns)); count++ {
		for k := e.byColumn.first(count); k >= 0; k = e.byColumn.after(k) {
			if consider(k, -1); enough(count) {
				return row, column, true
			}
		}
		for i := e.byRow.first(count); i >= 0; i = e.byRow.after(i) {
			for _, k := range e.rows[i] {
				consider(int(k), i)
			}
			if enough(count) {
				return row, column, true
			}
		}
	}
	return row, column, ok
}

// eliminate pivots, and appends the steps of L (by row) and of U (from column
// to row) to the factors. It returns the pivot's value.
func (e *elimination) eliminate(row, column int, f *factors) float64 {
	pivot := e.takeEntry(row, column)
	below := e.columns[column]
	e.byColumn.remove(column)
	e.byRow.remove(row)
	for k := range below {
		below[k].Value /= pivot
		e.dropFromRow(below[k].Index, column)
		f.lower = append(f.lower, vector.Step{Target: int32(below[k].Index), Source: int32(row), Factor: below[k].Value})
	}
	for _, k := range e.rows[row] {
		if int(k) == column {
			continue
		}
		value := e.takeEntry(row, int(k))
		f.upper = append(f.upper, vector.Step{Target: int32(row), Source: k, Factor: value / pivot})
		if len(below) > 0 {
			e.subtract(int(k), value, below)
		}
		e.byColumn.move(int(k), len(e.columns[k]))
	}
	for _, entry := range below {
		e.byRow.move(entry.Index, len(e.rows[entry.Index]))
	}
	return pivot
}

// subtract takes factor times other from column k.
func (e *elimination) subtract(k int, factor float64, other []Entry) {
	entries := e.columns[k]
	for place, entry := range entries {
		e.slot[entry.Index] = int32(place + 1)
	}
	for _, entry := range other {
		if place := e.slot[entry.Index]; place > 0 {
			entries[place-1].Value -= factor * entry.Value
		} else {
			entries = append(entries, Entry{entry.Index, -factor * entry.Value})
			e.rows[entry.Index] = append(e.rows[entry.Index], int32(k))
		}
	}
	kept := entries[:0]
	for _, entry := range entries {
		e.slot[entry.Index] = 0
		if math.Abs(entry.Value) > dropTolerance {
			kept = append(kept, entry)
		} else {
			e.dropFromRow(entry.Index, k)
		}
	}
	e.columns[k] = kept
}

func (e *elimination) takeEntry(row, column int) float64 {
	entries := e.columns[column]
	place := 0
	for entries[place].Index != row {
		place++
	}
	value := entries[place].Value
	entries[place] = entries[len(entries)-1]
	e.columns[column] = entries[:len(entries)-1]
	return value
}

func (e *elimination) dropFromRow(row, column int) {
	pattern := e.rows[row]
	place := 0
	for pattern[place] != int32(column) {
		place++
	}
	pattern[place] = pattern[len(pattern)-1]
	e.rows[row] = pattern[:len(pattern)-1]
}

// buckets keeps items in doubly linked rings by count. The ring of count c
// runs through the extra node items+c.
type buckets struct {
	items          int
	next, previous []int32
}

func (b *buckets) reset(items, maxCount int) {
	b.items = items
	b.next, b.previous = reuse.Zeroed(b.next, items+maxCount+1), reuse.Zeroed(b.previous, items+maxCount+1)
	for head := items; head < len(b.next); head++ {
		b.next[head], b.previous[head] = int32(head), int32(head)
	}
}

func (b *buckets) insert(item, count int) {
	head := b.items + count
	b.next[item], b.previous[item] = b.next[head], int32(head)
	b.previous[b.next[head]], b.next[head] = int32(item), int32(item)
}

func (b *buckets) remove(item int) {
	b.next[b.previous[item]], b.previous[b.next[item]] = b.next[item], b.previous[item]
}

func (b *buckets) move(item, count int) {
	b.remove(item)
	b.insert(item, count)
}

// first and after walk the items of one count, and return −1 at the end.
func (b *buckets) first(count int) int {
	if b.items+count >= len(b.next) {
		return -1
	}
	return b.after(b.items + count)
}

func (b *buckets) after(item int) int {
	if next := int(b.next[item]); next < b.items {
		return next
	}
	return -1
}
