package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/internal/text/progress"
)

// A Study is a plan, and how this process is to work on it.
type Study struct {
	Plan    Plan
	Shard   Shard
	Folder  string // for the results
	Threads int    // instances at a time, one thread each; 0 means one for each core
	Program string // the version of caa
	// Read opens one of the plan's files.
	Read func(name string) (*caa.Instance, error)
	// Settings hold the graph of the plan's Layout, for generated instances.
	Settings generate.Settings
	// Restrict, if there is one, puts a generated instance under the plan's Lengths and PlaceAll.
	Restrict func(*caa.Instance) (*caa.Instance, error)
	// Separators has one for each of the plan's Families.
	Separators Separators
	Log        io.Writer
}

// Run does the runs that the shard's results file lacks. If the context ends, it
// drops those under way and returns the rest: see [Results.Missing].
func (s Study) Run(ctx context.Context) (_ *Results, err error) {
	if err := s.check(); err != nil {
		return nil, Refusal{err}
	}
	j, err := claim(s.Folder, s.Plan, s.Shard)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, j.release()) }()
	if len(j.Rows) > 0 {
		fmt.Fprintf(s.Log, "%s has %d of %d runs already.\n", j.path, len(j.Rows), len(j.Rows)+j.Missing())
	}
	if j.Missing() > 0 {
		j.addPrograms(s.Program)
	}
	if err := j.open(); err != nil {
		return nil, err
	}
	return j.Results, cmp.Or(s.runMissing(ctx, j), j.close())
}

// check refuses a plan that would fail part of the way through.
func (s Study) check() error {
	p := s.Plan
	if err := p.checkShape(); err != nil {
		return err
	}
	for _, class := range p.Classes {
		for _, size := range p.Sizes {
			if err := s.Settings.Check(class, size.M, size.N); err != nil {
				return err
			}
		}
	}
	for _, method := range p.Methods {
		if p.onGraphs() && method.Name != string(branchcut.Auto) {
			return fmt.Errorf("the method %s is for arrays: a grid or a graph takes only %s", method, branchcut.Auto)
		}
		if method.isHeuristic() && !p.IsPlain() {
			return fmt.Errorf("the heuristic %s is %w", method, caa.ErrNotPlain)
		}
		if err := method.check(s.Separators); err != nil {
			return err
		}
	}
	return nil
}

func (s Study) runMissing(ctx context.Context, j *journal) error {
	done := make(map[run]bool, len(j.Rows))
	for _, row := range j.Rows {
		done[row.run] = true
	}
	bar := progress.New(s.Log, "runs", int64(len(j.Rows)+j.Missing()))
	defer bar.Close()
	bar.Add(int64(len(j.Rows)))
	record := func(row Row) error {
		bar.Add(1)
		return j.append(row)
	}

	workers, ctx := errgroup.WithContext(ctx)
	workers.SetLimit(cmp.Or(s.Threads, runtime.GOMAXPROCS(0)))
	for _, c := range s.Shard.cases(s.Plan) {
		methods := slices.DeleteFunc(slices.Clone(s.Plan.Methods), func(m Method) bool { return done[run{c, m.String()}] })
		if len(methods) > 0 && ctx.Err() == nil {
			workers.Go(func() error { return s.runCase(ctx, c, methods, record) })
		}
	}
	return workers.Wait()
}

func (s Study) runCase(ctx context.Context, c Case, methods []Method, record func(Row) error) error {
	in, err := s.instance(c)
	if err != nil {
		return err
	}
	for _, method := range methods {
		row, err := method.measure(ctx, in, s.Plan, s.Separators)
		row.run = run{c, method.String()}
		if ctx.Err() != nil {
			return nil //nolint:nilerr // a run that was cut short is done again on resuming
		}
		if err != nil {
			return fmt.Errorf("%v: %w", row.run, err)
		}
		if err := record(row); err != nil {
			return err
		}
	}
	return nil
}

func (s Study) instance(c Case) (*caa.Instance, error) {
	if c.File == "" {
		in, err := generate.InstanceWith(s.Settings, c.Class, c.M, c.N, c.Seed)
		if err != nil || s.Restrict == nil {
			return in, err
		}
		return s.Restrict(in)
	}
	in, err := s.Read(c.File)
	if err == nil && !slices.Contains(s.Plan.Files, NewFile(c.File, in)) {
		return nil, refuse("%v has changed since the study began", c)
	}
	return in, err
}
