package cli

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/files/hullstate"
	"github.com/connected-assignment/caa/internal/geometry/adjacency"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/show/atlas"
	"github.com/connected-assignment/caa/internal/study/family"
	"github.com/connected-assignment/caa/internal/text/progress"
	"github.com/connected-assignment/caa/internal/text/words"
	"github.com/connected-assignment/caa/polytope"
)

// describeFlags are the flags of the commands that compute descriptions.
type describeFlags struct {
	roundFlags
	coordinates polytope.Coordinates
	state       string
	threads     int
	memory      option.MemoryLimit
	families    []string // the names in --family, once loadFamilies has run
	scripts     []*family.Script
	timeLimit   option.TimeLimit
	output      stream.Destination
	asJSON      bool
}

func (f *describeFlags) add(command *cobra.Command) {
	option.AddSpace(command, &f.coordinates)
	command.Flags().StringVar(&f.state, "state", "", "save the work in this `folder` as it goes, and resume from it")
	option.AddThreads(command, &f.threads)
	f.timeLimit.Add(command, "stop after this long")
	f.memory.Add(command, "stop before taking more memory than about this, such as 500MB (default 4GB)")
	f.output.Add(command)
	addJSONFlag(command, &f.asJSON)
}

// start returns the context under which the command's limits hold.
func (f *describeFlags) start(command *cobra.Command) (context.Context, context.CancelFunc) {
	f.memory.Apply()
	return f.timeLimit.Apply(command.Context())
}

func (f *describeFlags) loadFamilies(command *cobra.Command) (err error) {
	f.scripts, f.families, err = loadScripts(command, f.families)
	return err
}

func (f *describeFlags) walkOptions(bar *progress.Bar) hullstate.Options {
	return hullstate.Options{
		Options: adjacency.Options{Threads: f.threads, Memory: int64(f.memory), Progress: func(done, found int) { bar.Set(int64(done), int64(found)) }},
		Folder:  f.state, Shard: f.shard.Index, Shards: f.shard.Count, Merge: f.merge,
	}
}

// A subject is a polytope to describe: that of an array, unless it has a graph.
type subject struct {
	space polytope.Space
	graph *caa.Graph
	file  string // of the graph, if it is no grid
}

func (s subject) String() string {
	if s.graph == nil {
		return fmt.Sprintf("M = %d, N = %d", s.space.M, s.space.N)
	}
	return fmt.Sprintf("M = %d on %s", s.space.M, cmp.Or(s.file, (&gridFlag{s.graph}).String()))
}

func (f *describeFlags) describe(ctx context.Context, command *cobra.Command, s subject) (page *atlas.Page, err error) {
	start := time.Now()
	bar := progress.New(command.ErrOrStderr(), s.String()+": classes done, of those found", progress.Unknown)
	defer context.AfterFunc(ctx, func() { bar.Note("naming the classes found") })()
	if s.graph == nil {
		page, err = f.describeArray(ctx, s.space, f.walkOptions(bar))
	} else {
		page, err = f.describeGraph(ctx, s, f.walkOptions(bar))
	}
	if bar.Close(); err != nil {
		return nil, err
	}
	page.Seconds = time.Since(start).Seconds()
	if !page.Complete {
		f.warnIncomplete(ctx, command, "the description of "+s.String())
	}
	if count := page.Unnamed(); count > 0 {
		command.PrintErrf("caa: there was no time to name %s, whose family is given as %s\n", words.Count(count, "class"), atlas.Unnamed)
	}
	return page, nil
}

func (f *describeFlags) describeArray(ctx context.Context, space polytope.Space, o hullstate.Options) (*atlas.Page, error) {
	if err := space.Check(); err != nil {
		return nil, exit.BadInput(err)
	}
	own, err := ownNames(ctx, f.scripts, space)
	if err != nil {
		return nil, err
	}
	d, err := explore.Describe(ctx, space, f.coordinates, explore.Options{
		Threads: o.Threads, State: o.Folder, Progress: o.Progress, Memory: o.Memory, Shard: o.Shard, Shards: o.Shards, Merge: o.Merge,
	})
	if err != nil {
		return nil, err
	} else if f.endsRound(d.Complete) {
		return nil, roundEnd{d.Complete, d.Found, d.Done}
	}
	return atlas.New(ctx, d, space, f.coordinates, f.threads, own), nil
}

func (f *describeFlags) describeGraph(ctx context.Context, s subject, o hullstate.Options) (*atlas.Page, error) {
	if len(f.scripts) > 0 {
		return nil, exit.BadInputf("a script is a family on arrays, and names no class on a graph")
	}
	p, err := polytopeOn(s.graph, s.space.M)
	if err != nil {
		return nil, err
	}
	d, err := p.Describe(ctx, o)
	if err != nil {
		return nil, err
	} else if f.endsRound(d.Complete) {
		return nil, roundEnd{d.Complete, len(d.Classes), d.Done}
	}
	return atlas.OnGraph(p, d, s.file), nil
}

func (f *describeFlags) warnIncomplete(ctx context.Context, command *cobra.Command, what string) {
	advice := "with --state, a run can be resumed"
	if limit := cmp.Or(f.memory, hull.DefaultMemory); ctx.Err() == nil {
		advice = fmt.Sprintf("it needs more than %v, which --memory-limit can raise", &limit)
	} else if f.state != "" {
		advice = "the same command resumes it"
	}
	command.PrintErrf("caa: %s is incomplete: %s\n", what, advice)
}
