package cli

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

type windowTable struct {
	M    int                   `json:"m"`
	N    int                   `json:"n"`
	Rows [][]verify.WindowCell `json:"rows"`
}

// showLimits is caa verify --limits. Its counterexamples contradict nothing that
// the thesis says, so it succeeds.
func (f *verifyFlags) showLimits(ctx context.Context, command *cobra.Command) error {
	var tables []windowTable
	for _, space := range f.sizes {
		if err := space.Check(); err != nil {
			return exit.BadInput(err)
		}
		rows, err := verify.WindowTable(ctx, space)
		if err != nil {
			return err
		}
		tables = append(tables, windowTable{space.M, space.N, rows})
	}
	claims, err := chooseClaims("proposition-5.22", "theorem-5.23")
	if err != nil {
		return err
	}
	results, err := verify.Run(ctx, claims, []polytope.Space{{M: 3, N: 3}}, verify.Options{IgnoreHypotheses: true})
	if err != nil {
		return err
	}
	if f.asJSON {
		return printJSON(command, map[string]any{"tables": tables, "counterexamples": withNumbers(results)})
	}
	w := command.OutOrStdout()
	fmt.Fprint(w, "Inequality (5.6) for s symbols and every window p. \"valid\" means valid and no facet.\n"+
		"A star marks what neither Theorem 5.20 nor Proposition 5.18 promises.\n\n")
	for _, table := range tables {
		table.write(w)
	}
	fmt.Fprint(w, "Without \"M = 2 or N = 2\":\n\n")
	for k, claim := range claims {
		writeClaim(w, claim, results[k:k+1])
	}
	return nil
}

func (t windowTable) write(w io.Writer) {
	line := fmt.Sprintf("%-16s", fmt.Sprintf("M = %d, N = %d", t.M, t.N))
	for length := range t.N {
		line += fmt.Sprintf("|p| = %-4d", length+1)
	}
	for s, row := range t.Rows {
		fmt.Fprintln(w, strings.TrimRight(line, " "))
		line = fmt.Sprintf("  s = %-10d", s+1)
		for _, cell := range row {
			if cell.Verdict != cell.Thesis {
				cell.Verdict += "*"
			}
			line += fmt.Sprintf("%-10s", cell.Verdict)
		}
	}
	fmt.Fprintf(w, "%s\n\n", strings.TrimRight(line, " "))
}
