package cli

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/show/atlas"
	"github.com/connected-assignment/caa/internal/study/family"
	"github.com/connected-assignment/caa/internal/text/progress"
	"github.com/connected-assignment/caa/internal/text/words"
	"github.com/connected-assignment/caa/polytope"
)

// describeFlags are the flags of the commands that compute descriptions.
type describeFlags struct {
	coordinates polytope.Coordinates
	options     explore.Options
	families    []string // the names in --family, once loadFamilies has run
	scripts     []*family.Script
	timeLimit   option.TimeLimit
	output      stream.Destination
	asJSON      bool
}

func (f *describeFlags) add(command *cobra.Command) {
	option.AddSpace(command, &f.coordinates)
	command.Flags().StringVar(&f.options.State, "state", "", "save the work in this `folder` as it goes, and resume from it")
	option.AddThreads(command, &f.options.Threads)
	f.timeLimit.Add(command, "stop after this long")
	f.output.Add(command)
	addJSONFlag(command, &f.asJSON)
}

func (f *describeFlags) loadFamilies(command *cobra.Command) (err error) {
	f.scripts, f.families, err = loadScripts(command, f.families)
	return err
}

func (f *describeFlags) describe(ctx context.Context, command *cobra.Command, space polytope.Space) (*atlas.Page, error) {
	if err := space.Check(); err != nil {
		return nil, exit.BadInput(err)
	}
	own, err := ownNames(ctx, f.scripts, space)
	if err != nil {
		return nil, err
	}
	start, options := time.Now(), f.options
	bar := progress.New(command.ErrOrStderr(), fmt.Sprintf("(%d, %d): classes done, of those found", space.M, space.N), progress.Unknown)
	options.Progress = func(done, found int) { bar.Set(int64(done), int64(found)) }
	defer context.AfterFunc(ctx, func() { bar.Note("naming the classes found") })()
	page, err := atlas.New(ctx, space, f.coordinates, options, own)
	bar.Close()
	if err != nil {
		return nil, err
	}
	page.Seconds = time.Since(start).Seconds()
	if !page.Complete {
		advice := "with --state, a run can be resumed"
		if ctx.Err() == nil {
			advice = "the next class needs more than 4 GB"
		} else if options.State != "" {
			advice = "the same command resumes it"
		}
		command.PrintErrf("caa: the description of M = %d, N = %d is incomplete: %s\n", space.M, space.N, advice)
	}
	if count := page.Unnamed(); count > 0 {
		command.PrintErrf("caa: there was no time to name %s, whose family is given as %s\n", words.Count(count, "class"), atlas.Unnamed)
	}
	return page, nil
}
