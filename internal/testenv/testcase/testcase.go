// Package testcase makes tiny instances of every kind for tests, and solves them by brute force.
package testcase

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
)

// Array returns a matrix or a table, perhaps with rules on lengths and on
// placing all, and a minimum gain that is often 0 and else next to some value.
// Half of them have large values that differ only in the last digit.
func Array(t testing.TB, random *rand.Rand) (in *caa.Instance, minGain int64) {
	m, n, base := 1+random.IntN(4), 1+random.IntN(7), random.Int64N(2)*1_000_000
	gains := make([][]int64, m)
	for i := range gains {
		for range n {
			gains[i] = append(gains[i], base+random.Int64N(10))
		}
	}
	in, err := caa.NewInstance(gains)
	require.NoError(t, err)
	var entries []caa.Entry
	for e := range in.Entries() {
		if random.IntN(2) == 0 {
			e.Value += random.Int64N(30) - 20
			entries = append(entries, e)
		}
	}
	if random.IntN(3) == 0 {
		in, err = caa.NewTable(m, n, entries)
		require.NoError(t, err)
	}
	if random.IntN(2) == 0 {
		first := random.IntN(n)
		value, _ := in.Worth(random.IntN(m), caa.Interval{First: first, Last: first + random.IntN(n-first)})
		minGain = max(0, value+random.Int64N(2))
	}
	if random.IntN(4) == 0 {
		in, err = in.WithLengths([]int{1 + random.IntN(3), 1 + random.IntN(5)})
		require.NoError(t, err)
	}
	if random.IntN(3) == 0 {
		in = in.PlacingAll()
	}
	return in, minGain
}

// Optimum tries every assignment, and returns false if there is none.
func Optimum(in *caa.Instance, minGain int64) (value int64, feasible bool) {
	if in.Graph() != nil {
		return optimumOnGraph(in), true
	}
	var from func(first int, used uint, sum int64)
	from = func(first int, used uint, sum int64) {
		if first == in.Positions() {
			if allowed := !in.PlacesAll() || used == 1<<in.Symbols()-1; allowed && (!feasible || sum > value) {
				value, feasible = sum, true
			}
			return
		}
		from(first+1, used, sum)
		for i := range in.Symbols() {
			for last := first; last < in.Positions() && used>>i&1 == 0; last++ {
				if worth, allowed := in.Worth(i, caa.Interval{First: first, Last: last}); allowed && (minGain <= 0 || worth >= minGain) {
					from(last+1, used|1<<i, sum+worth)
				}
			}
		}
	}
	from(0, 0, 0)
	return value, feasible
}
