package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/separation"
)

// A cutList is the value of --cuts: names of families, or an empty list for "none".
type cutList []string

func addCutsFlag(command *cobra.Command, families *[]string) {
	names := separation.Families()
	command.Flags().Var((*cutList)(families), "cuts", "families of cuts: none, or a list out of "+strings.Join(names, ", "))
	// This fails only for a flag that is missing or registered twice.
	_ = command.RegisterFlagCompletionFunc("cuts", cobra.FixedCompletions(append(names, "none"), cobra.ShellCompDirectiveNoFileComp))
}

func (l *cutList) Type() string   { return "list" }
func (l *cutList) String() string { return strings.Join(*l, ",") }

func (l *cutList) Set(text string) error {
	*l = cutList{}
	if text == "none" {
		return nil
	}
	for name := range strings.SplitSeq(text, ",") {
		name = strings.TrimSpace(name)
		if _, err := separation.New(name, separation.Heuristic); err != nil {
			return err
		}
		*l = append(*l, name)
	}
	return nil
}
