// Package cli is the caa command line, one command a file.
package cli

import (
	"context"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"
)

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "caa",
		Short: "A polyhedral workbench for Connected Assignment in Arrays",
		Long: `Connected Assignment in Arrays: give each of M symbols at most one interval of
N positions, the intervals disjoint, for the largest total gain.

Symbols and positions count from 1. Results go to stdout and progress to stderr.
Exit codes: 0 answered, 1 refuted, 2 bad input or usage, 3 anything else.`,
		Example:       "  caa solve gains.csv\n  caa verify",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	for _, command := range []*cobra.Command{
		// Solving.
		newSolve(),
		newCheck(),
		newBound(),
		newExport(),

		// Polyhedra.
		newVerify(),
		newFacet(),
		newPoints(),
		newGraph(),

		// Discovery.
		newHull(),
		newAtlas(),
		newSeparate(),
		newLift(),

		// Studies.
		newGenerate(),
		newExperiment(),
		newBenchmark(),

		// Teaching.
		newServe(),
		newDraw(),
	} {
		root.AddCommand(command)
	}
	return root
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// Main runs the command line of this process and returns its exit code. The
// first Ctrl-C ends the command's context, and a second one the process.
func Main() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)
	root := newRoot()
	root.SetArgs(shieldInequalities(os.Args[1:]))
	return execute(ctx, root)
}
