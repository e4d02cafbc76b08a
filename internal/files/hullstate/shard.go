package hullstate

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gofrs/flock"

	"github.com/connected-assignment/caa/internal/files/atomicfile"
	"github.com/connected-assignment/caa/internal/geometry/adjacency"
	"github.com/connected-assignment/caa/internal/geometry/hull"
)

const shardEnding = ".state"

func (p Polytope) shardPrefix() string { return p.Name + ".shard-" }

func (p Polytope) shardFiles(folder string) []string {
	var paths []string
	entries, _ := os.ReadDir(folder) // A folder that cannot be read fails at the next save.
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), p.shardPrefix()) && strings.HasSuffix(entry.Name(), shardEnding) {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	return paths
}

// lock takes a shard's lock, which ends with the process. It only spares work: where
// the file system has no locks, the caller goes on without.
func lock(path string) (unlock func(), ok bool) {
	l := flock.New(filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+".lock"), flock.SetPermissions(0o666))
	locked, err := l.TryLock()
	return func() { _ = l.Close() }, locked || err != nil && !errors.Is(err, fs.ErrPermission)
}

// runShard does one part of a round, which begins with the merged state that the walk holds.
func (p Polytope) runShard(ctx, loading context.Context, o Options) error {
	path := filepath.Join(o.Folder, fmt.Sprintf("%s%d-of-%d%s", p.shardPrefix(), o.Shard, o.Shards, shardEnding))
	unlock, ok := lock(path)
	defer unlock()
	if !ok {
		return fmt.Errorf("%w: %s is in use by another caa hull", ErrState, path)
	}
	atomicfile.Tidy(path)
	limit := roundLimit(p.Walk.Classes())
	if _, err := p.load(loading, path); err != nil {
		return err
	}
	// A class has one owner, whoever finds it and whenever, so no two shards visit it.
	o.Share = func(c *adjacency.Class) bool {
		hash := fnv.New64a()
		hash.Write([]byte(c.Key))
		return c.Points <= limit && int(hash.Sum64()>>16%uint64(o.Shards)) == o.Shard-1
	}
	err := p.keep(ctx, path, o.Options)
	if errors.Is(err, hull.ErrTooLarge) { // This is a failure, or a script would start round after round in vain.
		return fmt.Errorf("shard %d/%d has saved its work, and cannot go on within its memory limit", o.Shard, o.Shards)
	}
	return err
}

// roundLimit returns the most points of a class that a round works on. It leaves the largest
// of the open classes for later, when the small ones around them are closed and they cost less.
func roundLimit(classes []adjacency.Class) int {
	points := []int{0}
	for _, c := range classes {
		if c.Status == adjacency.Open {
			points = append(points, c.Points)
		}
	}
	slices.Sort(points)
	return points[len(points)*4/5]
}

// merge joins the shards' files into the state, and then removes those that no worker holds.
func (p Polytope) merge(ctx context.Context, folder, path string) error {
	var finished []string
	for _, shard := range p.shardFiles(folder) {
		unlock, idle := lock(shard)
		defer unlock()
		if _, err := p.load(ctx, shard); err != nil {
			return err
		} else if idle {
			finished = append(finished, shard)
		}
	}
	if err := p.save(path); err != nil {
		return fmt.Errorf("%w: %w", ErrState, err)
	}
	for _, shard := range finished {
		atomicfile.Tidy(shard)
		_ = os.Remove(shard) // One that stays is merged again, to no effect.
	}
	return nil
}
