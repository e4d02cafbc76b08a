// Package cli is the caa command line, one command a file.
package cli

import (
	"context"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/files/atomicfile"
)

// newRoot returns the command that will run with the given arguments.
func newRoot(args []string) *cobra.Command {
	root := &cobra.Command{
		Use:   "caa",
		Short: "A polyhedral workbench for Connected Assignment in Arrays",
		Long: `Connected Assignment in Arrays: give each of M symbols at most one interval of
N positions, the intervals disjoint, for the largest total gain.

Symbols and positions count from 1. Results go to stdout and progress to stderr.
Exit codes: 0 answered, 1 refuted, 2 bad input or usage, 3 anything else.`,
		Example:       "  caa solve gains.csv\n  caa verify",
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetArgs(shieldInequalities(args))
	if isSolve(args) {
		root.CompletionOptions.DisableDefaultCmd = true
		root.AddCommand(newSolve())
		return root
	}
	root.Version = version()
	addGroup := func(title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: title, Title: title + ":"})
		for _, command := range commands {
			command.GroupID = title
			root.AddCommand(command)
		}
	}
	addGroup("Solve", newSolve(), newCheck(), newBound(), newExport())
	addGroup("Verify", newVerify(), newFacet(), newPoints(), newGraph())
	addGroup("Explore", newHull(), newAtlas(), newSeparate(), newLift(), newScript())
	addGroup("Study", newGenerate(), newExperiment(), newBenchmark())
	addGroup("Teach", newServe(), newDraw())
	addHelpAndCompletion(root)
	return root
}

// isSolve reports whether the command is the one that mostly ends within milliseconds, and so skips what it can.
func isSolve(args []string) bool { return len(args) > 0 && args[0] == "solve" }

// stampedVersion is set by the linker in a release's archives.
var stampedVersion string

func version() string {
	if stampedVersion != "" {
		return stampedVersion
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// Main runs the command line of this process and returns its exit code.
func Main() int {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	defer atomicfile.Abandon()
	if isSolve(os.Args[1:]) {
		go listen(cancel)
	} else {
		listen(cancel)
	}
	return exit.Execute(ctx, newRoot(os.Args[1:]))
}

// listen makes the first Ctrl-C call cancel, and a second one end the process. Its handlers
// stay until the process ends: taking them down would add a sixth to the time of a small solve.
func listen(cancel func()) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	signalled, stop := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(signalled, func() {
		cancel()
		stop()
	})
}
