package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// firstGiven returns the first of some flags that the user gave, as help spells it, or "".
func firstGiven(command *cobra.Command, names ...string) string {
	k := slices.IndexFunc(names, command.Flags().Changed)
	if k < 0 {
		return ""
	}
	if short := command.Flags().Lookup(names[k]).Shorthand; short != "" {
		return "-" + short
	}
	return "--" + names[k]
}

// refuseFlags names the first of some flags that was given where it means nothing.
func refuseFlags(command *cobra.Command, where string, names ...string) error {
	if flag := firstGiven(command, names...); flag != "" {
		return badInputf("%s does not go with %s", flag, where)
	}
	return nil
}

// complete makes the shell offer names for a flag, also after the commas of a list.
func complete(command *cobra.Command, flag string, names []string) {
	// This fails only for a flag that is missing or registered twice.
	_ = command.RegisterFlagCompletionFunc(flag, func(_ *cobra.Command, _ []string, typed string) (offers []string, _ cobra.ShellCompDirective) {
		for _, name := range names {
			offers = append(offers, typed[:strings.LastIndex(typed, ",")+1]+name)
		}
		return offers, cobra.ShellCompDirectiveNoFileComp
	})
}
