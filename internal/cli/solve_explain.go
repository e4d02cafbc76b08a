package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/show/story"
	"github.com/connected-assignment/caa/separation"
)

func addExplainFlag(command *cobra.Command, explain *bool) {
	command.Flags().BoolVar(explain, "explain", false, "tell a small run step by step; the cuts are then 5.4,5.6 unless given")
	for _, other := range []string{"json", "method", "solver"} {
		command.MarkFlagsMutuallyExclusive("explain", other)
	}
}

// solveAloud is solve --explain. Its defaults are the page's, so that both show one run.
func (f *solveFlags) solveAloud(ctx context.Context, command *cobra.Command, in *caa.Instance) (branchcut.Result, error) {
	options := f.options
	options.Certificate = f.certificate != ""
	if !command.Flags().Changed("cuts") {
		options.Cuts = []string{cuts.Clique{}.Family(), cuts.Window{}.Family()}
	}
	if !command.Flags().Changed("separation") {
		options.Separation = separation.Exact
	}
	scenes, result, err := story.Tell(ctx, in, options)
	story.WriteText(command.OutOrStdout(), in, scenes)
	return result, exit.BadInput(err)
}
