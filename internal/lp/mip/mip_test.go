package mip

import (
	"context"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func sample() *Model {
	one := func(rightSide int64, terms ...Term) func(func([]Term, int64) bool) {
		return func(yield func([]Term, int64) bool) { yield(terms, rightSide) }
	}
	return &Model{
		Comment: []string{"A sample."}, Variables: 3, Binaries: 2,
		AppendName: func(to []byte, v int) []byte { return append(to, "abc"[v]) },
		Gain:       func(v int) int64 { return []int64{4, 3, 0}[v] },
		FormatGain: func(gain int64) string { return fmt.Sprint(gain) },
		Groups: []Group{
			{Name: "room", Rows: one(3, Term{0, 2}, Term{1, 2})},
			{Name: "same", Equation: true, Rows: one(0, Term{1, 1}, Term{2, -2})},
		},
	}
}

func TestWriteLP(t *testing.T) {
	var text strings.Builder
	require.NoError(t, sample().WriteLP(t.Context(), &text))
	assert.Equal(t, `\ A sample.
Maximize
 gain: + 4 a + 3 b + 0 c
Subject To
 room_1: + 2 a + 2 b <= 3
 same_1: + b - 2 c = 0
Bounds
 c <= 1
Binaries
 a b
End
`, text.String())
}

func TestWriteMPSInSlabsOfAnySize(t *testing.T) {
	for slab := 1; slab <= 4; slab++ {
		var text strings.Builder
		require.NoError(t, sample().writeMPS(t.Context(), &text, slab))
		assert.Contains(t, text.String(), `ROWS
 N minus_gain
 L room_1
 E same_1
COLUMNS
 marker 'MARKER' 'INTORG'
 a minus_gain -4
 a room_1 2
 b minus_gain -3
 b room_1 2
 b same_1 1
 marker 'MARKER' 'INTEND'
 c minus_gain 0
 c same_1 -2
RHS
 rhs room_1 3
BOUNDS
`)
	}
}

func TestRelax(t *testing.T) {
	value, err := sample().Relax(t.Context())
	require.NoError(t, err)
	assert.InDelta(t, 5.5, value, 1e-9)
}

func TestWritingStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, sample().WriteLP(ctx, io.Discard), context.Canceled)
	assert.ErrorIs(t, sample().WriteMPS(ctx, io.Discard), context.Canceled)
}
