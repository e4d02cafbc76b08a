package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/files/polyfile"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/internal/text/progress"
	"github.com/connected-assignment/caa/internal/text/words"
)

// maxHullDimension bounds the square matrix with which a hull starts.
const maxHullDimension = 5000

func readPoints(ctx context.Context, command *cobra.Command, path string) ([]exact.Vector, error) {
	text, name, err := stream.ReadText(command, path)
	if err != nil {
		return nil, err
	}
	file, err := option.Await(ctx, func() (polyfile.File, error) { return polyfile.Read(text) })
	if err != nil && errors.Is(err, ctx.Err()) {
		return nil, err
	} else if err != nil {
		return nil, exit.BadInputf("%s: %w", name, err)
	}
	for _, note := range file.Notes {
		command.PrintErrf("caa: %s: %s\n", name, note)
	}
	points, err := file.Points()
	if err != nil {
		return nil, exit.BadInputf("%s: %w", name, err)
	}
	if file.Dimension > maxHullDimension {
		return nil, exit.BadInputf("%s: the dimension is %d, and the limit for a hull is %d", name, file.Dimension, maxHullDimension)
	}
	return points, nil
}

// A fileHull is the report on a file of points. Its rows are written as PORTA does.
type fileHull struct {
	Complete     bool     `json:"complete"`
	Points       int      `json:"points"`
	Dimension    int      `json:"dimension"`
	Facets       int      `json:"facets"`
	Equations    []string `json:"equations"`
	Inequalities []string `json:"inequalities"`
	// The same rows as numbers.
	EquationRows   []numericRow `json:"equation_rows"`
	InequalityRows []numericRow `json:"inequality_rows"`
}

func (f *hullFlags) runFile(ctx context.Context, command *cobra.Command, path string) error {
	if err := option.Refuse(command, "a file of points", option.M, option.N, "graph", "grid", "space", "rhs", "family"); err != nil {
		return err
	}
	switch {
	case f.format == "latex" || f.format == "list" && !f.classes:
		return exit.BadInputf("the hull of a file is written as text, ine or ieq, or with --classes as a list, not as %s", f.format)
	case f.state != "" && !f.classes:
		return exit.BadInputf("--state does not go with a file of points, unless --classes is given")
	case stream.Replaces(string(f.output), path):
		return exit.BadInputf("-o would overwrite the points, %s", path)
	}
	points, err := readPoints(ctx, command, path)
	if err != nil {
		return err
	}
	return f.output.Write(command, func(w io.Writer) error {
		if f.classes {
			return f.writeClasses(ctx, command, w, points)
		}
		bar := progress.New(command.ErrOrStderr(), "adding points", int64(len(points)))
		h, err := option.Await(ctx, func() (hull.Hull, error) {
			return hull.Watch(ctx, points, cmp.Or(int64(f.memory), hull.DefaultMemory), func(_, facets int) {
				bar.Add(1)
				bar.Note(words.Count(facets, "facet"))
			})
		})
		bar.Close()
		if err != nil {
			command.PrintErrf("caa: the hull is incomplete, and none of its facets is known before the last point is in: %v\n", exit.Explain(err))
			h = flatInBrief(command, points)
		}
		system := polyfile.System{
			Dimension: points[0].Len() - 1, Equations: h.Equations, Valid: points[0],
			Count: len(h.Facets), Inequalities: slices.Values(h.Facets), Partial: err != nil,
		}
		if f.format == "ine" || f.format == "ieq" {
			return writeSystem(w, f.format, system)
		}
		report := fileHull{err == nil, len(points), h.Dimension, len(h.Facets), formatRows(h.Equations, "=="), []string{}, numericRows(h.Equations), []numericRow{}}
		if !f.summary {
			report.Inequalities = formatRows(h.Facets, "<=")
		}
		if f.asJSON {
			if !f.summary {
				report.InequalityRows = numericRows(h.Facets)
			}
			return writeJSON(w, report)
		}
		report.write(w)
		return nil
	})
}

// flatInBrief finds what it can of the points' span, in the time that a stopped run has left.
func flatInBrief(command *cobra.Command, points []exact.Vector) hull.Hull {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(command.Context()), 150*time.Millisecond)
	defer cancel()
	h, err := option.Await(ctx, func() (hull.Hull, error) { return hull.Flat(ctx, points) })
	if err != nil {
		command.PrintErrln("caa: its equations are not known either, and its dimension is only a lower bound")
	}
	return h
}

// writeSystem writes ine or ieq. It counts a number that PORTA cannot read as the user's to mend, by another format.
func writeSystem(w io.Writer, format string, system polyfile.System) error {
	if format == "ine" {
		return system.WriteIne(w)
	}
	err := system.WriteIeq(w)
	if errors.Is(err, polyfile.ErrTooLargeForPorta) {
		return exit.BadInput(err)
	}
	return err
}

// A numericRow is a·x ≤ b in JSON, with the keys of a proof. It spares a large hull a big.Int for each entry.
type numericRow struct {
	Coefficients json.RawMessage `json:"coefficients"`
	RightSide    json.Number     `json:"right_side"`
}

// newNumericRow takes the row (b, −a).
func newNumericRow(row exact.Vector) numericRow {
	_, coefficients, _ := strings.Cut(row.Neg().String(), " ")
	return numericRow{json.RawMessage("[" + strings.ReplaceAll(coefficients, " ", ",") + "]"), json.Number(row.At(0).String())}
}

func numericRows(rows []exact.Vector) []numericRow {
	numeric := make([]numericRow, len(rows))
	for k, row := range rows {
		numeric[k] = newNumericRow(row)
	}
	return numeric
}

func formatRows(rows []exact.Vector, relation string) []string {
	lines := make([]string, len(rows))
	for k, row := range rows {
		lines[k] = polyfile.FormatRow(row, relation)
	}
	return lines
}

func (h fileHull) write(w io.Writer) {
	for _, line := range slices.Concat(h.Equations, h.Inequalities) {
		fmt.Fprintln(w, line)
	}
	fmt.Fprintf(w, "The hull of %s has dimension %d and %s.\n", words.Count(h.Points, "point"), h.Dimension, words.Count(len(h.Equations), "equation"))
	if h.Complete {
		fmt.Fprintf(w, "Complete: %s.\n", words.Count(h.Facets, "facet"))
	} else {
		fmt.Fprintln(w, "Incomplete: its facets are not known.")
	}
}
