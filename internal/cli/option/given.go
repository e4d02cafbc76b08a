package option

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
)

// FirstGiven returns the first of some flags that the user gave, as help spells it, or "".
func FirstGiven(command *cobra.Command, names ...string) string {
	k := slices.IndexFunc(names, command.Flags().Changed)
	if k < 0 {
		return ""
	}
	if short := command.Flags().Lookup(names[k]).Shorthand; short != "" {
		return "-" + short
	}
	return "--" + names[k]
}

// Refuse names the first of some flags that was given where it means nothing.
func Refuse(command *cobra.Command, where string, names ...string) error {
	if flag := FirstGiven(command, names...); flag != "" {
		return exit.BadInputf("%s does not go with %s", flag, where)
	}
	return nil
}

// Complete makes the shell offer names for a flag, also after the commas of a list.
func Complete(command *cobra.Command, flag string, names []string) {
	// This fails only for a flag that is missing or registered twice.
	_ = command.RegisterFlagCompletionFunc(flag, func(_ *cobra.Command, _ []string, typed string) (offers []string, _ cobra.ShellCompDirective) {
		for _, name := range names {
			offers = append(offers, typed[:strings.LastIndex(typed, ",")+1]+name)
		}
		return offers, cobra.ShellCompDirectiveNoFileComp
	})
}
