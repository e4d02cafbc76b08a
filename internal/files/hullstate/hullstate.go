// Package hullstate runs an adjacency decomposition whose work is kept in a folder,
// by one process or by several. Each file there is a sound state by itself, and so is
// the union of any of them, so no order of kills, repeats and merges can spoil a result.
package hullstate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/connected-assignment/caa/internal/files/atomicfile"
	"github.com/connected-assignment/caa/internal/geometry/adjacency"
	"github.com/connected-assignment/caa/internal/geometry/exact"
)

// ErrState is wrapped by the error for a saved state that cannot be used. The
// state is left as it is.
var ErrState = errors.New("unusable state")

const saveInterval = 2 * time.Second

// Grace is how long a stopped run goes on with a step that its report needs, such as reading a small state.
const Grace = 150 * time.Millisecond

// A Polytope is a walk with what its files need.
type Polytope struct {
	// Name tells the polytope from all others in the folder.
	Name string
	Walk *adjacency.Walk
	// Inward and Outward, if set, take a row from the file's coordinates to the walk's, and back.
	Inward, Outward func(exact.Vector) exact.Vector
	// Begin, if set, adds classes when nothing has been saved yet.
	Begin func(context.Context)
}

// Options say where the work is kept, and which part of it to do.
type Options struct {
	adjacency.Options
	// Folder is made if it is missing. With none, nothing is kept.
	Folder string
	// Shard, from 1 to Shards, does one part of a round of work and keeps it in a file of its own.
	Shard, Shards int
	// Merge joins the files of the shards, and does no other work.
	Merge bool
}

// Run resumes the walk, runs it, and saves it every few seconds. Its errors are those of
// [adjacency.Walk.Run], [ErrState], and that of ctx if it ends before the state is read.
func (p Polytope) Run(ctx context.Context, o Options) error {
	if o.Shards < 0 || o.Shards > 0 && (o.Shard < 1 || o.Shard > o.Shards || o.Merge) || o.Folder == "" && (o.Shards > 0 || o.Merge) {
		return fmt.Errorf("%w: a run is a shard from 1 to their number, or a merge, and both need a folder", ErrState)
	}
	if o.Folder == "" {
		p.begin(ctx)
		return p.Walk.Run(ctx, o.Options)
	}
	if err := os.MkdirAll(o.Folder, 0o777); err != nil {
		return fmt.Errorf("%w: %w", ErrState, err)
	}
	loading, stop := Linger(ctx, 2*Grace)
	defer stop()
	path := filepath.Join(o.Folder, p.Name+".state")
	if exists, err := p.load(loading, path); err != nil {
		return err
	} else if !exists {
		p.begin(ctx)
	}
	if o.Shards > 0 {
		return p.runShard(ctx, loading, o)
	}
	atomicfile.Tidy(path)
	if o.Merge {
		return p.merge(loading, o.Folder, path)
	}
	for _, shard := range p.shardFiles(o.Folder) {
		if _, err := p.load(loading, shard); err != nil {
			return err
		}
	}
	return p.keep(ctx, path, o.Options)
}

func (p Polytope) begin(ctx context.Context) {
	if p.Begin != nil {
		p.Begin(ctx)
	}
	p.Walk.Seed(ctx)
}

// Linger returns a context that ends a while after ctx does.
func Linger(ctx context.Context, while time.Duration) (context.Context, context.CancelFunc) {
	lingering, cancel := context.WithCancelCause(context.WithoutCancel(ctx))
	forget := context.AfterFunc(ctx, func() { time.AfterFunc(while, func() { cancel(ctx.Err()) }) })
	return lingering, func() { forget(); cancel(nil) }
}

// keep saves the walk before, during and after its run, and ends the run if it cannot.
func (p Polytope) keep(ctx context.Context, path string, options adjacency.Options) error {
	if err := p.save(path); err != nil {
		return fmt.Errorf("%w: %w", ErrState, err)
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	result := make(chan error)
	go func() { result <- p.Walk.Run(ctx, options) }()
	for wait := saveInterval; ; {
		select {
		case err := <-result:
			return cmp.Or(p.save(path), err)
		case <-time.After(wait):
		}
		start := time.Now()
		if err := p.save(path); err != nil {
			stop()
			return cmp.Or(err, <-result)
		}
		wait = max(saveInterval, 30*time.Since(start)) // Saving takes a small share of the time at any size.
	}
}
