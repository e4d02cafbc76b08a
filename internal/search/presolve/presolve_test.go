package presolve

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
)

// That presolve keeps the optimum is tested against brute force in package branchcut.
func TestReductions(t *testing.T) {
	type matrix = [][]int64
	for name, test := range map[string]struct {
		gains            matrix
		minGain, certain int64
		parts            []matrix
	}{
		"nothing to do":   {gains: matrix{{1, 0, 2}, {0, 3, 1}}, parts: []matrix{{{1, 0, 2}, {0, 3, 1}}}},
		"zeros":           {gains: matrix{{0, 1, 0, 0, 2}, {0, 0, 0, 0, 0}, {0, 0, 0, 3, 1}}, parts: []matrix{{{1, 0, 2}, {0, 3, 1}}}},
		"equal positions": {gains: matrix{{1, 1, 0, 2}, {0, 0, 3, 1}}, parts: []matrix{{{2, 0, 2}, {0, 3, 1}}}},
		"minimum gain":    {gains: matrix{{1, 1, 0, 2}, {0, 0, 3, 1}}, minGain: 2, parts: []matrix{{{1, 1, 0, 2}, {0, 0, 3, 1}}}},
		"parts":           {gains: matrix{{0, 0, 5}, {1, 2, 0}}, parts: []matrix{{{1, 2}}, {{5}}}},
		"dominated":       {gains: matrix{{2, 1, 3}, {1, 0, 1}, {1, 3, 2}}, parts: []matrix{{{2, 1, 3}, {1, 3, 2}}}},
		"equal symbols": {
			gains: matrix{{5, 0, 6, 0, 7}, {5, 0, 6, 0, 7}, {5, 0, 6, 0, 7}, {0, 1, 0, 2, 0}},
			parts: []matrix{{{5, 0, 6, 0, 7}, {5, 0, 6, 0, 7}, {0, 1, 0, 2, 0}}},
		},
		"certain gain": {gains: matrix{{4, 7, 5}, {4, 9, 5}, {4, 7, 5}}, certain: 16, parts: []matrix{{{2}}}},
	} {
		t.Run(name, func(t *testing.T) {
			in, err := caa.NewInstance(test.gains)
			require.NoError(t, err)
			parts, certain, err := Split(t.Context(), in, test.minGain)
			require.NoError(t, err)
			var got []matrix
			for _, part := range parts {
				var rows matrix
				for i := range part.Symbols() {
					rows = append(rows, part.Row(i))
				}
				got = append(got, rows)
			}
			require.Equal(t, test.parts, got)
			require.Equal(t, test.certain, certain)
		})
	}
}
