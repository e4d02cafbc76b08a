package cli

import (
	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/polytope"
)

// The long names of -m and -n. In caa facet, --symbols and --positions are sets.
const (
	flagM = "num-symbols"
	flagN = "num-positions"
)

func declareSizeFlags(command *cobra.Command, space *polytope.Space) {
	command.Flags().IntVarP(&space.M, flagM, "m", 0, "the number of symbols, `M`")
	command.Flags().IntVarP(&space.N, flagN, "n", 0, "the number of positions, `N`")
}

// addSizeFlags adds -m and -n, both required.
func addSizeFlags(command *cobra.Command, space *polytope.Space) {
	declareSizeFlags(command, space)
	// These fail only for a flag that is missing.
	_, _ = command.MarkFlagRequired(flagM), command.MarkFlagRequired(flagN)
}

// addOptionalSizeFlags adds -m and -n to a command that can take a file in their place.
func addOptionalSizeFlags(command *cobra.Command, space *polytope.Space) {
	declareSizeFlags(command, space)
	command.MarkFlagsRequiredTogether(flagM, flagN)
}

// addSpaceFlag adds --space.
func addSpaceFlag(command *cobra.Command, coordinates *polytope.Coordinates) {
	addChoiceFlag(command, coordinates, "space", "the variables", []option[polytope.Coordinates]{{"x", polytope.X}, {"z", polytope.Z}})
}
