package cli

import (
	"fmt"
	"os"
	"runtime"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/show/regions"
	"github.com/connected-assignment/caa/internal/show/strip"
)

// printStrip draws an assignment on stdout, as wide as the terminal.
func printStrip(command *cobra.Command, in *caa.Instance, input caa.Input, a caa.Assignment) {
	out, screen := command.OutOrStdout(), screenOf(command)
	if in.Graph() == nil {
		fmt.Fprint(out, strip.Draw(in, a, screen.Columns))
		return
	}
	fmt.Fprint(out, screen.DrawRegions(regions.New(in, a, input == caa.InputColors)))
}

// screenOf allows colours on a terminal, and follows the conventions NO_COLOR and CLICOLOR_FORCE.
func screenOf(command *cobra.Command) strip.Screen {
	screen := strip.Screen{Columns: 80}
	if file, ok := command.OutOrStdout().(*os.File); ok {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width >= 20 {
			// The older console of Windows prints escape codes as they are.
			screen.Columns, screen.Colours = width, os.Getenv("TERM") != "dumb" && (runtime.GOOS != "windows" || os.Getenv("WT_SESSION") != "")
		}
	}
	force := os.Getenv("CLICOLOR_FORCE")
	screen.Colours = (screen.Colours || force != "" && force != "0") && os.Getenv("NO_COLOR") == ""
	return screen
}
