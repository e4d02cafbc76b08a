package caa_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
)

func entry(symbol, first, last int, value int64) caa.Entry {
	return caa.Entry{Symbol: symbol, Interval: caa.Interval{First: first, Last: last}, Value: value}
}

func TestATableAllowsWhatItLists(t *testing.T) {
	in, err := caa.NewTable(2, 4, []caa.Entry{entry(1, 2, 3, -4), entry(0, 0, 1, 7), entry(0, 0, 0, 2), entry(1, 2, 3, -4)})
	require.NoError(t, err)
	require.Equal(t, []caa.Entry{entry(0, 0, 0, 2), entry(0, 0, 1, 7), entry(1, 2, 3, -4)}, slices.Collect(in.Entries()))
	value, err := in.Value(caa.Assignment{0, 0, 1, 1})
	require.NoError(t, err)
	require.EqualValues(t, 3, value)
	require.NoError(t, in.CheckMinGain(caa.Assignment{0, 0, 1, 1}, 0))
	require.Error(t, in.CheckMinGain(caa.Assignment{0, 0, 1, 1}, 1))
	_, err = in.Value(caa.Assignment{0, 0, 0, caa.Empty})
	require.ErrorContains(t, err, "does not list")
	_, err = in.PlacingAll().Value(caa.Assignment{0, 0, caa.Empty, caa.Empty})
	require.ErrorContains(t, err, "symbol 2 is not placed")
	short, err := in.WithLengths([]int{1, 9})
	require.NoError(t, err)
	require.Equal(t, []caa.Entry{entry(0, 0, 0, 2)}, slices.Collect(short.Entries()))
	_, err = short.Value(caa.Assignment{0, 0, 1, 1})
	require.ErrorContains(t, err, "length 2 is not allowed")
}

func TestAMatrixHasSumsAsEntries(t *testing.T) {
	in, err := caa.NewInstance([][]int64{{1, 2, 4}})
	require.NoError(t, err)
	require.Len(t, slices.Collect(in.Entries()), 6)
	in, err = in.WithLengths([]int{2})
	require.NoError(t, err)
	require.Equal(t, []caa.Entry{entry(0, 0, 1, 3), entry(0, 1, 2, 6)}, slices.Collect(in.Entries()))
}

func TestBadTablesAreRefused(t *testing.T) {
	for cause, entries := range map[string][]caa.Entry{
		"symbol 3 is outside": {entry(2, 0, 0, 1)},
		"2..1 is not":         {entry(0, 1, 0, 1)},
		"1..5 is not":         {entry(0, 0, 4, 1)},
		"two values":          {entry(0, 0, 1, 1), entry(1, 0, 1, 1), entry(0, 0, 1, 2)},
		"entry 1: the values": {entry(0, 0, 0, math.MinInt64)},
		"entry 2: the values": {entry(0, 0, 0, caa.MaxTotal), entry(0, 1, 1, -1)},
	} {
		_, err := caa.NewTable(2, 4, entries)
		require.ErrorContains(t, err, cause)
	}
}
