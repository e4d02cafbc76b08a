package cuts

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

const (
	// maxAskedInFull is the largest dimension at which [Write] asks for every coefficient.
	maxAskedInFull = 20_000
	// maxWrittenCells bounds the coefficients that it asks for, and those that it stores.
	maxWrittenCells = 2e7
)

// A corner is an interval with its coefficient, which every interval that holds it has at least.
type corner struct {
	caa.Interval
	value int64
}

// Write returns the cut with the given coefficients and right side, each coefficient raised to 0
// and to the largest over its subintervals. That leaves the maximum over the polytope as it
// was, since an assignment may shrink or drop an interval.
//
// Past 20,000 variables it does not ask for them all. It finds by bisection where they rise, and asks for
// those of x besides. That is exact if no coefficient falls as its interval grows. Otherwise the result
// may be weaker, though not at x. A counterexample to it is always one to the cut as given.
func Write(space polytope.Space, rightSide int64, coefficient func(polytope.Variable) (int64, error), x polytope.Point) (Written, error) {
	r := reader{space: space, coefficient: coefficient}
	atX := map[int][]caa.Interval{}
	for _, e := range x {
		atX[e.Symbol] = append(atX[e.Symbol], e.Interval)
	}
	var rows []Row
	var corners [][]corner
	kinds := map[string]int{}
	for r.symbol = range space.M {
		own := r.corners(atX[r.symbol])
		if r.err != nil {
			return Written{}, r.err
		}
		var key []byte
		for _, c := range own {
			key = binary.AppendVarint(binary.AppendVarint(binary.AppendVarint(key, int64(c.First)), int64(c.Last)), c.value)
		}
		kind, known := kinds[string(key)]
		if !known {
			kind, kinds[string(key)] = len(rows), len(rows)
			rows, corners = append(rows, Row{}), append(corners, own)
		}
		rows[kind].Symbols = append(rows[kind].Symbols, r.symbol)
	}
	c := Written{Positions: []int{}, Right: rightSide}
	for _, each := range slices.Concat(corners...) {
		c.Positions = append(c.Positions, each.First, each.Last)
	}
	slices.Sort(c.Positions)
	c.Positions = slices.Clone(slices.Compact(c.Positions))
	if n := float64(len(c.Positions)); float64(len(rows))*n*(n+1)/2 > maxWrittenCells {
		return Written{}, fmt.Errorf("%w: it has %d different rows on %.0f positions", ErrTooLarge, len(rows), n)
	}
	for k := range rows {
		rows[k].Coefficients = rowOf(corners[k], c.Positions)
	}
	slices.SortStableFunc(rows, func(a, b Row) int { return len(a.Symbols) - len(b.Symbols) })
	c.Rows, c.Rest = rows[:len(rows)-1], rows[len(rows)-1].Coefficients
	return c, nil
}

// rowOf returns the least row that has the corners, whose ends are among the positions.
func rowOf(corners []corner, positions []int) []int64 {
	traces := polytope.Space{N: len(positions)}
	row := make([]int64, traces.Patterns())
	for _, c := range corners {
		row[traces.Pattern(caa.Interval{First: sort.SearchInts(positions, c.First), Last: sort.SearchInts(positions, c.Last)})] = c.value
	}
	for q := range traces.Intervals() {
		row[traces.Pattern(q)] = max(row[traces.Pattern(q)], inside(traces, row, q))
	}
	return row
}

// A reader asks for the coefficients of one symbol after another. After an error they are all 0.
type reader struct {
	space         polytope.Space
	coefficient   func(polytope.Variable) (int64, error)
	symbol, asked int
	err           error
}

func (r *reader) at(first, last int) (a int64) {
	if r.asked++; r.err == nil && r.asked > maxWrittenCells {
		r.err = fmt.Errorf("%w: its coefficients rise in too many places", ErrTooLarge)
	}
	if r.err == nil {
		a, r.err = r.coefficient(polytope.Variable{Symbol: r.symbol, Interval: caa.Interval{First: first, Last: last}})
	}
	if r.err == nil && a > MaxCoefficient {
		r.err = fmt.Errorf("the coefficient %d is past the limit of %d", a, MaxCoefficient)
	}
	return a
}

// corners returns those of the symbol's row. It does not pass over the intervals that are given.
func (r *reader) corners(given []caa.Interval) (corners []corner) {
	if n := float64(r.space.N); float64(r.space.M)*n*(n+1)/2 <= maxAskedInFull {
		row := make([]int64, r.space.Patterns())
		for q := range r.space.Intervals() {
			a, least := r.at(q.First, q.Last), inside(r.space, row, q)
			if row[r.space.Pattern(q)] = max(a, least); a > least {
				corners = append(corners, corner{q, a})
			}
		}
		return corners
	}
	for level := int64(1); level < math.MaxInt64; {
		corners, level = r.appendLevel(corners, level)
	}
	for _, q := range given {
		a := r.at(q.First, q.Last)
		if a > 0 && !slices.ContainsFunc(corners, func(c corner) bool { return c.value >= a && q.Overlap(c.Interval) == c.Len() }) {
			corners = append(corners, corner{q, a})
		}
	}
	return corners
}

// appendLevel appends the shortest intervals whose coefficient is at least level, from left
// to right. It returns the next level at which they are others, or the largest int64.
func (r *reader) appendLevel(corners []corner, level int64) (_ []corner, next int64) {
	n := r.space.N
	next = math.MaxInt64
	for first, last := 0, 0; last < n && r.at(first, n-1) >= level; first, last = first+1, last+1 {
		last += gallop(n-1-last, func(k int) bool { return r.at(first, last+k) >= level })
		first = last - gallop(last-first, func(k int) bool { return r.at(last-k, last) >= level })
		a := r.at(first, last)
		corners, next = append(corners, corner{caa.Interval{First: first, Last: last}, a}), min(next, max(a, level)+1)
	}
	return corners, next
}

// gallop returns the least k in 0..most that is enough, where most is. A small k costs few calls.
func gallop(most int, enough func(k int) bool) int {
	low := 0
	for high := 0; high < most; high = 4*high + 1 {
		if enough(high) {
			most = high
			break
		}
		low = high + 1
	}
	return low + sort.Search(most-low, func(k int) bool { return enough(low + k) })
}
