package cli

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/figure"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// The long names of -m and -n. In caa facet, --symbols and --positions are sets.
const (
	flagM = "num-symbols"
	flagN = "num-positions"
)

// addSizeFlags adds -m and -n, both required.
func addSizeFlags(command *cobra.Command, space *polytope.Space) {
	command.Flags().IntVarP(&space.M, flagM, "m", 0, "the number of symbols, `M`")
	command.Flags().IntVarP(&space.N, flagN, "n", 0, "the number of positions, `N`")
	// These fail only for a flag that is missing.
	_, _ = command.MarkFlagRequired(flagM), command.MarkFlagRequired(flagN)
}

// addSpaceFlag adds --space.
func addSpaceFlag(command *cobra.Command, coordinates *polytope.Coordinates) {
	addChoiceFlag(command, coordinates, "space", "the variables", []option[polytope.Coordinates]{{"x", polytope.X}, {"z", polytope.Z}})
}

// refusal makes a request that is too large the user's to mend.
func refusal(err error) error {
	switch {
	case errors.Is(err, verify.ErrTooLarge), errors.Is(err, figure.ErrTooLarge):
		return badInput(err)
	case errors.Is(err, context.Canceled):
		return errors.New("interrupted")
	}
	return err
}

// writeFigure writes a drawing in the format "svg" or "tikz".
func writeFigure(w io.Writer, format string, drawing *figure.Drawing) error {
	if format == "tikz" {
		return drawing.WriteTikZ(w)
	}
	return drawing.WriteSVG(w)
}

// shieldInequalities puts a blank before an argument such as "-x[1,1] <= 0",
// which would otherwise be taken for a flag.
func shieldInequalities(args []string) []string {
	args = slices.Clone(args)
	for k, arg := range args {
		if len(arg) > 1 && arg[0] == '-' && strings.Contains("xzXZ0123456789. ", arg[1:2]) && strings.ContainsAny(arg, "[<>≤≥") {
			args[k] = " " + arg
		}
	}
	return args
}
