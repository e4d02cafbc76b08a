// Package benchmark times whole processes: this program under several settings,
// and its peers. Each suite is one file and gives one table.
package benchmark

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/text/progress"
)

// A Suite is one comparison.
type Suite struct {
	Name  string
	About string
	// Shapes are the instances that it runs on, unless the user chooses others.
	Shapes []Shape
	// arraysOnly says that it has no meaning on a grid or a graph.
	arraysOnly bool
	run        func(ctx context.Context, b *bench, table *Table) error
}

// Suites returns all suites, the default first.
func Suites() []Suite {
	return []Suite{
		peersSuite(),
		tablesSuite(),
		graphsSuite(),
		cutsSuite(),
		separationSuite(),
		threadsSuite(),
		growthSuite(),
		hullSuite(),
	}
}

// Options say what to run on.
type Options struct {
	// Program is the path of the caa binary.
	Program string
	// Shapes, if there are any, replace the suite's own.
	Shapes []Shape
	// Instances is how many of each shape are generated, with seeds from Seed on.
	Instances int
	Seed      uint64
	// Files, if there are any, replace generated instances.
	Files []File
	// Rules are the flags of caa solve that restrict every instance, and Restrict does the same.
	Rules    []string
	Restrict func(*caa.Instance) (*caa.Instance, error)
	// TimeLimit holds for each process, but a solver's peers have PeerTimeLimit if that is not 0.
	TimeLimit, PeerTimeLimit time.Duration
	// Threads is passed to caa, where the suite does not set it.
	Threads int
	// Peers, if there are any, are the only ones to run. "none" runs none.
	Peers []string
	// Cuts, if there are any, are the values of --cuts that the suite cuts compares with none.
	Cuts []string
	Bar  *progress.Bar
}

// A bench is the state of one suite's run.
type bench struct {
	Options
	folder string // for whatever a suite writes
	table  *Table
}

// ErrUsage marks what the user can mend, such as a missing peer.
var ErrUsage = errors.New("cannot run the suite")

func (s Suite) withShapes(options Options) Options {
	if len(options.Shapes) == 0 {
		options.Shapes = s.Shapes
	}
	return options
}

// Check refuses what is for arrays, if the suite would run on a grid or a graph.
func (s Suite) Check(options Options) error {
	switch {
	case !slices.ContainsFunc(s.withShapes(options).shapes(), Shape.onGraph):
		return nil
	case s.arraysOnly:
		return fmt.Errorf("--suite %s is for arrays, not for a grid or a graph", s.Name)
	case len(options.Rules) > 0:
		return fmt.Errorf("%s does not go with --suite %s", options.Rules[0], s.Name)
	}
	return nil
}

// Run runs the suite. If ctx ends, the table has the rows that were complete.
func (s Suite) Run(ctx context.Context, options Options) (_ *Table, err error) {
	b := &bench{Options: s.withShapes(options), table: &Table{Suite: s.Name, About: s.About}}
	if b.folder, err = os.MkdirTemp("", "caa-benchmark-"); err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.folder)) }()
	if err = s.run(ctx, b, b.table); err != nil && interrupted(ctx) {
		b.table.Interrupted, err = true, nil
	}
	return b.table, err
}

// interrupted waits a moment, since Ctrl-C may have reached a child first.
func interrupted(ctx context.Context) bool {
	select {
	case <-ctx.Done():
		return true
	case <-time.After(100 * time.Millisecond):
		return false
	}
}

// Machine describes the hardware, as far as the system tells.
func Machine() string {
	description := fmt.Sprintf("%d cores", runtime.NumCPU())
	if model := procField("/proc/cpuinfo", "model name"); model != "" {
		description += " of " + model
	}
	return fmt.Sprintf("%s, %s/%s, %s", description, runtime.GOOS, runtime.GOARCH, runtime.Version())
}

// procField returns a value from one of Linux's "key: value" files, or "".
func procField(path, key string) string {
	text, _ := os.ReadFile(path)
	for line := range strings.Lines(string(text)) {
		if name, value, _ := strings.Cut(line, ":"); strings.TrimSpace(name) == key {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
