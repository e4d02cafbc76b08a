package cli

import (
	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
)

// ruleFlags say which assignments of an instance are allowed.
type ruleFlags struct {
	lengths  option.Lengths
	placeAll bool
}

func (f *ruleFlags) add(command *cobra.Command) {
	command.Flags().Var(&f.lengths, "lengths", "the lengths that an interval may have, such as 1..4,6, or lte for 2^a·3^b·5^c")
	command.Flags().BoolVar(&f.placeAll, "place-all", false, "every symbol must be placed")
}

func (f *ruleFlags) apply(in *caa.Instance) (*caa.Instance, error) {
	if f.placeAll {
		in = in.PlacingAll()
	}
	if f.lengths == "" {
		return in, nil
	}
	in, err := in.WithLengths(f.lengths.UpTo(in.Positions()))
	return in, exit.BadInput(err)
}
