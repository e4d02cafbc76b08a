package cli

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
)

// takeSizeFromList sets the size from the comment that caa hull --format list
// starts with, unless the user gave one. It leaves stdin to be read again.
func takeSizeFromList(command *cobra.Command, path string) error {
	flags := command.Flags()
	if option.FirstGiven(command, option.M, option.N, "graph", "grid") != "" {
		return nil
	}
	text, name, err := stream.ReadText(command, path)
	if err != nil {
		return err
	} else if path == "-" {
		command.SetIn(strings.NewReader(text))
	}
	stated := regexp.MustCompile(`(?m)^\s*# *M *= *(\d+)(?: *, *N *= *(\d+)| on the grid (\d+x\d+))`).FindAllStringSubmatch(text, 2)
	switch {
	case len(stated) > 1:
		return exit.BadInputf("%s states more than one size: give each list by itself", name)
	case len(stated) == 0:
		return nil
	case stated[0][2] != "":
		return exit.BadInput(cmp.Or(flags.Set(option.M, stated[0][1]), flags.Set(option.N, stated[0][2])))
	case flags.Lookup("grid") == nil:
		return exit.BadInputf("%s is a list for a grid, and caa %s is for arrays", name, command.Name())
	}
	return exit.BadInput(cmp.Or(flags.Set(option.M, stated[0][1]), flags.Set("grid", stated[0][3])))
}
