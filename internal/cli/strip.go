package cli

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/show/strip"
)

// printStrip draws an assignment on stdout, as wide as the terminal.
func printStrip(command *cobra.Command, in *caa.Instance, a caa.Assignment) {
	columns := 80
	if file, ok := command.OutOrStdout().(*os.File); ok {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width >= 20 {
			columns = width
		}
	}
	fmt.Fprint(command.OutOrStdout(), strip.Draw(in, a, columns))
}
