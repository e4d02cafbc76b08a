package hullstate

import (
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/geometry/adjacency"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/geometry/perm"
)

// cube has six classes, as it is given no symmetry.
func cube() Polytope {
	var points []exact.Vector
	for k := range int64(8) {
		points = append(points, hull.Point([]int64{k & 1, k >> 1 & 1, k >> 2}))
	}
	return Polytope{Name: "cube", Walk: adjacency.New(adjacency.Problem{
		Points: points, Positive: exact.Unit(4, 0), NewClassifier: adjacency.ByImages(perm.NewGroup(8, nil, nil), nil),
	})}
}

func sealed(lines string) []byte {
	return fmt.Appendf(nil, "caa hull state 1 cube\n%send %d\n", lines, crc32.ChecksumIEEE([]byte(lines)))
}

// The checksum is made to fit, or no line would ever be read.
func FuzzLines(f *testing.F) {
	f.Add("done 0 1 0 0\nopen 1 0 -1 0\n")
	f.Add("open 100000000000000000000 -100000000000000000000 0 0\n")
	f.Add("open 0 0 0 0\n")
	f.Fuzz(func(t *testing.T, lines string) {
		p := cube()
		if p.parse(t.Context(), sealed(lines)) == nil {
			for _, c := range p.Walk.Classes() {
				require.Equal(t, 4, c.Points)
			}
		}
	})
}

func TestARunningShardIsNeitherDoubledNorRemoved(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "cube.shard-1-of-2.state")
	require.NoError(t, os.WriteFile(path, sealed("open 0 1 0 0\nopen 1 -1 0 0\nopen 0 0 1 0\n"), 0o600))
	unlock, ok := lock(path)
	require.True(t, ok)
	require.ErrorContains(t, cube().Run(t.Context(), Options{Folder: folder, Shard: 1, Shards: 2}), "in use")

	merged := cube()
	require.NoError(t, merged.Run(t.Context(), Options{Folder: folder, Merge: true}))
	require.GreaterOrEqual(t, len(merged.Walk.Classes()), 3)
	require.FileExists(t, path)

	unlock()
	require.NoError(t, cube().Run(t.Context(), Options{Folder: folder, Merge: true}))
	require.NoFileExists(t, path)
}

func TestADamagedShardStopsTheMerge(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "cube.shard-1-of-2.state")
	require.NoError(t, os.WriteFile(path, sealed("done 0 1 0 0\n")[:30], 0o600))
	require.ErrorIs(t, cube().Run(t.Context(), Options{Folder: folder, Merge: true}), ErrState)
	require.FileExists(t, path)
}
