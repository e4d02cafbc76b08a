package cli

import (
	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
)

// refuseOnGraph names the first flag that speaks of intervals, if a graph or a grid is given.
func refuseOnGraph(command *cobra.Command, graph *layoutFlags) error {
	flag := graph.given(command)
	if flag == "" {
		return nil
	}
	if input := command.Flags().Lookup("input"); input != nil && input.Value.String() == string(caa.InputIntervals) {
		return exit.BadInputf("--input %s does not go with %s", caa.InputIntervals, flag)
	}
	return option.Refuse(command, flag, arrayFlags()...)
}

func arrayFlags() []string {
	return []string{"cuts", "separation", "min-gain", "explain", "lengths", "place-all"}
}

// checkGraph refuses what solve cannot do on a graph.
func (f *solveFlags) checkGraph(command *cobra.Command) error {
	flag := f.input.graph.given(command)
	switch {
	case flag == "":
		return nil
	case f.method != string(branchcut.Auto):
		return exit.BadInputf("--method %s does not go with %s", f.method, flag)
	}
	f.options.Cuts = nil
	return refuseOnGraph(command, &f.input.graph)
}
