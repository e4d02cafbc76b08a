package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/study/family"
)

func newScript() *cobra.Command {
	var output stream.Destination
	command := &cobra.Command{
		Use:   "script [EXAMPLE]",
		Short: "Print a script to start a family of your own from",
		Long: `Print a family of inequalities as a script in Starlark, a dialect of Python. A file
whose name ends in .star is accepted wherever the name of a family is.

  window   Inequality (5.6), with its condition for a facet (the default)
  clique   Inequality (5.4), with a separation of its own
  spread   Inequality (5.6) on positions that need not be neighbours

A script defines these functions, and counts everything from 1:

  members(m, n)                        a list of parameters, each a dict
  coefficient(p, symbol, first, last)  an integer
  right_side(p)                        an integer
  facet(p, m, n)                       optional: True where a facet is claimed
  separate(point, m, n)                optional: a list of parameters to try`,
		Example: `  caa script -o my.star
  caa verify my.star -m 2..4 -n 2..5
  caa hull -m 3 -n 4 --family my.star
  caa solve gains.csv --cuts my.star
  caa benchmark --cuts my.star -n 60 --plot effect.svg`,
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: family.Examples(),
		RunE: func(command *cobra.Command, args []string) error {
			text, err := family.Example(append(args, family.Examples()[0])[0])
			if err != nil {
				return exit.BadInput(err)
			}
			return output.Write(command, func(w io.Writer) error {
				_, err := io.WriteString(w, text)
				return err
			})
		},
	}
	output.Add(command)
	return command
}
