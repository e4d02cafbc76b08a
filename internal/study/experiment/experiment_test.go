package experiment

import (
	"bytes"
	"context"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa"
)

func smallStudy(t *testing.T, shard Shard) Study {
	return Study{
		Plan: Plan{
			Classes: []string{"uniform"}, Sizes: []Size{{3, 12}, {8, 12}}, Instances: 2, Seed: 1,
			Methods: Methods([]string{"h1", "auto"}, nil, nil),
		},
		Shard: shard, Folder: t.TempDir(), Program: "test", Log: io.Discard,
	}
}

func finish(t *testing.T, s Study) *Results {
	results, err := s.Run(t.Context())
	require.NoError(t, err)
	require.Zero(t, results.Missing())
	return results
}

func timeless(t *testing.T, path string) []Row {
	results, err := load(path)
	require.NoError(t, err)
	for k := range results.Rows {
		results.Rows[k].Seconds = 0
	}
	return results.Rows
}

func TestChapter7Has1080Instances(t *testing.T) {
	sizes, err := Grid(nil, []int{100, 20, 60})
	require.NoError(t, err)
	assert.Equal(t, []Size{{4, 20}, {8, 20}, {12, 20}, {16, 20}, {20, 20}, {24, 20}, {12, 60}}, sizes[:7])
	assert.Len(t, Plan{Classes: []string{"lte", "uniform"}, Sizes: sizes, Instances: 30}.cases(), 1080)

	sizes, err = Grid(nil, []int{2})
	require.NoError(t, err)
	assert.Equal(t, []Size{{1, 2}, {2, 2}}, sizes)
}

// A kill can leave any start of the file that has the header, which is written atomically.
func TestResumingFromAnyCutLosesAndDoublesNothing(t *testing.T) {
	s := smallStudy(t, Whole())
	path := finish(t, s).Path(s.Folder)
	want := timeless(t, path)
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	for cut := len(text) - 1; cut > bytes.IndexByte(text, '\n'); cut -= 37 {
		require.NoError(t, os.WriteFile(path, text[:cut], 0o600))
		finish(t, s)
		require.Equal(t, want, timeless(t, path))
		resumed, err := os.ReadFile(path)
		require.NoError(t, err)
		whole := text[:bytes.LastIndexByte(text[:cut], '\n')]
		require.True(t, bytes.HasPrefix(resumed, whole), "finished runs were done again")
	}
}

func TestAnInterruptedRunLeavesNoRow(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	in, err := caa.NewInstance([][]int64{{1, 0, 1}, {0, 1, 0}})
	require.NoError(t, err)
	s := smallStudy(t, Whole())
	s.Plan, s.Threads = Plan{Files: []File{NewFile("a", in), NewFile("b", in)}, Methods: s.Plan.Methods}, 1
	s.Read = func(name string) (*caa.Instance, error) {
		if name == "b" {
			cancel()
		}
		return in, nil
	}
	results, err := s.Run(ctx)
	require.NoError(t, err)
	assert.Equal(t, 2, results.Missing())
	assert.Len(t, timeless(t, results.Path(s.Folder)), 2)

	s.Read = func(string) (*caa.Instance, error) { return caa.NewInstance([][]int64{{1, 0, 1}, {0, 2, 0}}) }
	_, err = s.Run(t.Context())
	assert.ErrorContains(t, err, `"b" has changed since the study began`)
}

func TestOneProcessHoldsAShard(t *testing.T) {
	s := smallStudy(t, Whole())
	held, err := claim(s.Folder, s.Plan, s.Shard)
	require.NoError(t, err)
	_, err = s.Run(t.Context())
	assert.ErrorContains(t, err, "in use by another caa experiment")
	require.NoError(t, held.release())
	finish(t, s)
}

func TestMergeNamesEveryFault(t *testing.T) {
	shard := func(index, count int, seed uint64) string {
		s := smallStudy(t, Shard{index, count})
		s.Plan.Seed = seed
		return finish(t, s).Path(s.Folder)
	}
	first, unfinished := shard(1, 7, 1), shard(3, 7, 1)
	require.NoError(t, os.Truncate(unfinished, int64(len(readFile(t, unfinished))-5)))
	folder := filepath.Join(t.TempDir(), "merged")
	_, err := Merge([]string{first, first, unfinished, shard(2, 7, 9), shard(2, 3, 1), shard(7, 7, 1)}, folder)
	require.ErrorAs(t, err, new(Refusal))
	for _, fault := range []string{
		"shard 1/7 is given twice", "lacks 1 of its 2 runs: run --shard 3/7 again", "(it differs in: seed)",
		"is shard 2/3, but", "of the 7 shards, these are missing: 2,4-6",
	} {
		assert.ErrorContains(t, err, fault)
	}
	assert.NoDirExists(t, folder)
}

func readFile(t testing.TB, path string) string {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}
