package branchcut

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/verify"
)

// certified solves an instance, checks the certificate, and returns its text.
func certified(t *testing.T, in *caa.Instance, options Options) (Result, string) {
	t.Helper()
	options.Certificate = true
	result, err := Solve(t.Context(), in, options)
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, result.WriteCertificate(&text))
	proved, err := verify.Certificate(t.Context(), in, bytes.NewBufferString(text.String()))
	require.NoError(t, err)
	require.Equal(t, result.Value, proved.Value)
	return result, text.String()
}

// These are too large for brute force, so the corridor is held to the trees.
func TestCorridorAgreesWithTrees(t *testing.T) {
	corridors := 0
	for seed := range uint64(90) {
		random := rand.New(rand.NewPCG(seed, 2))
		class, m, n := "banded", 20+random.IntN(50), 130
		if seed%3 == 0 {
			class, m, n = "jobs", 8+random.IntN(12), 250
		}
		band := generate.Band{Width: 5 + random.IntN(15), FarGain: []int64{0, 2, 25}[random.IntN(3)]}
		in, err := generate.InstanceWith(generate.Settings{Band: band}, class, m, n, seed)
		require.NoError(t, err)
		options := Options{Threads: 1, MinGain: []int64{0, 0, 0, 150}[random.IntN(4)]}
		switch {
		case class == "jobs" && seed%2 == 0:
			in = in.PlacingAll()
		case seed%5 == 0:
			in, err = in.WithLengths([]int{1, 2, 3, 5, 8})
			require.NoError(t, err)
		}
		got, text := certified(t, in, options)
		options.Method = BranchCut
		want, err := Solve(t.Context(), in, options)
		require.NoError(t, err)
		require.Equal(t, want.Status, got.Status, seed)
		require.Equal(t, want.Value, got.Value, seed)
		corridors += min(1, strings.Count(text, `"corridor"`))
	}
	require.Greater(t, corridors, 30)
}

// Blocks that gain next to nothing in each other's positions are one part to presolve, and fall apart at the root.
func TestWorkAddsUpOverParts(t *testing.T) {
	const blocks, m, n = 8, 12, 48
	var rows [][]int64
	var value, nodes int64
	for seed := uint64(0); len(rows) < blocks*m; seed++ {
		block, err := generate.Instance("uniform", m, n, seed)
		require.NoError(t, err)
		alone, err := Solve(t.Context(), block, Options{Method: BranchCut, Cuts: []string{}, Threads: 1})
		require.NoError(t, err)
		if alone.Nodes < 5 {
			continue
		}
		value, nodes = value+alone.Value, nodes+alone.Nodes
		for i := range m {
			row := make([]int64, blocks*n)
			copy(row[len(rows)/m*n:], block.Row(i))
			rows = append(rows, row)
		}
	}
	for k := 1; k < blocks; k++ {
		rows[k*m][k*n-n/2] = 1
	}
	in, err := caa.NewInstance(rows)
	require.NoError(t, err)
	for threads := 1; threads <= 2; threads++ {
		result, text := certified(t, in, Options{Method: BranchCut, Cuts: []string{}, Threads: threads})
		require.Equal(t, value, result.Value)
		require.Contains(t, text, `"parts"`)
		require.Less(t, result.Nodes, 10*nodes)
	}
}
