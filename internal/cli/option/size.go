package option

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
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

// AddSpace adds --space.
func AddSpace(command *cobra.Command, coordinates *polytope.Coordinates) {
	AddChoice(command, coordinates, "space", "the variables", []Choice[polytope.Coordinates]{{"x", polytope.X}, {"z", polytope.Z}})
}

// DeclareSizes is [DeclareSize] for lists.
func DeclareSizes(command *cobra.Command, ms, ns *[]int) {
	command.Flags().VarP(NewCountList(ms, 0), M, "m", "the numbers of symbols, `M`, such as 3 or 2..6")
	command.Flags().VarP(NewCountList(ns, 0), N, "n", "the numbers of positions, `N`")
}

// maxGridSizes keeps a mistyped range from running for days.
const maxGridSizes = 2500

// Grid returns each pair of an M and an N once, in order.
func Grid(ms, ns []int) (sizes []polytope.Space, err error) {
	ms, ns = slices.Compact(slices.Sorted(slices.Values(ms))), slices.Compact(slices.Sorted(slices.Values(ns)))
	if len(ms)*len(ns) > maxGridSizes {
		return nil, exit.BadInputf("too large: the grid has %d sizes, and the limit is %d", len(ms)*len(ns), maxGridSizes)
	}
	for _, m := range ms {
		for _, n := range ns {
			sizes = append(sizes, polytope.Space{M: m, N: n})
		}
	}
	return sizes, nil
}
