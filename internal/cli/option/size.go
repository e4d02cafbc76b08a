package option

import (
	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/polytope"
)

// The long names of -m and -n. In caa facet, --symbols and --positions are sets.
const (
	M = "num-symbols"
	N = "num-positions"
)

// DeclareSize adds -m and -n with no rule about when they must be given.
func DeclareSize(command *cobra.Command, space *polytope.Space) {
	command.Flags().IntVarP(&space.M, M, "m", 0, "the number of symbols, `M`")
	command.Flags().IntVarP(&space.N, N, "n", 0, "the number of positions, `N`")
}

// AddSize adds -m and -n, both required.
func AddSize(command *cobra.Command, space *polytope.Space) {
	DeclareSize(command, space)
	// These fail only for a flag that is missing.
	_, _ = command.MarkFlagRequired(M), command.MarkFlagRequired(N)
}

// AddOptionalSize adds -m and -n to a command that can take a file in their place.
func AddOptionalSize(command *cobra.Command, space *polytope.Space) {
	DeclareSize(command, space)
	command.MarkFlagsRequiredTogether(M, N)
}

// AddSpace adds --space.
func AddSpace(command *cobra.Command, coordinates *polytope.Coordinates) {
	AddChoice(command, coordinates, "space", "the variables", []Choice[polytope.Coordinates]{{"x", polytope.X}, {"z", polytope.Z}})
}
