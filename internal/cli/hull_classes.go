package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"time"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/files/polyfile"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/search/classes"
	"github.com/connected-assignment/caa/internal/show/atlas"
	"github.com/connected-assignment/caa/internal/text/progress"
	"github.com/connected-assignment/caa/internal/text/words"
)

// maxWrittenFacets bounds a file of all facets.
const maxWrittenFacets = 1_000_000_000

// A classHull is the report on a file of points, up to its symmetries.
type classHull struct {
	Complete     bool         `json:"complete"`
	Points       int          `json:"points"`
	Vertices     int          `json:"vertices"`
	Dimension    int          `json:"dimension"`
	Facets       *big.Int     `json:"facets"`
	GroupOrder   *big.Int     `json:"group_order"` // nil if the run stopped before it was known
	Found        int          `json:"classes_found"`
	Done         int          `json:"classes_done"`
	Equations    []string     `json:"equations"`
	EquationRows []numericRow `json:"equation_rows"`
	Classes      []facetClass `json:"classes"`
	Seconds      float64      `json:"seconds"`
}

type facetClass struct {
	Number     int      `json:"number"`
	Inequality string   `json:"inequality"`
	Size       *big.Int `json:"size"`
	Vertices   int      `json:"vertices"`
	numericRow
}

func (f *hullFlags) writeClasses(ctx context.Context, command *cobra.Command, w io.Writer, points []exact.Vector) error {
	start := time.Now()
	d, err := f.findClasses(ctx, command, points)
	if err != nil {
		return err
	} else if f.endsRound(d.Complete) {
		return roundEnd{d.Complete, len(d.Classes), d.Done}
	} else if !d.Complete {
		f.warnIncomplete(ctx, command, "the list of classes")
	}
	if f.format == "ine" || f.format == "ieq" {
		return f.writeMembers(ctx, w, d, points[0])
	}
	report := classHull{
		Complete: d.Complete, Points: len(points), Vertices: d.Vertices, Dimension: d.Dimension, Facets: d.Facets(), GroupOrder: d.Order,
		Found: len(d.Classes), Done: d.Done, Equations: formatRows(d.Equations, "=="), EquationRows: numericRows(d.Equations),
		Classes: []facetClass{}, Seconds: time.Since(start).Seconds(),
	}
	for k := 0; k < len(d.Classes) && !f.summary; k++ {
		c := d.Classes[k]
		report.Classes = append(report.Classes, facetClass{k + 1, polyfile.FormatRow(c.Row, "<="), c.Size, c.Vertices, numericRow{}})
		if f.asJSON {
			report.Classes[k].numericRow = newNumericRow(c.Row)
		}
	}
	if f.asJSON {
		return writeJSON(w, report)
	}
	report.write(w, f.format == "list")
	return nil
}

func (f *hullFlags) findClasses(ctx context.Context, command *cobra.Command, points []exact.Vector) (*classes.Description, error) {
	bar := progress.New(command.ErrOrStderr(), "classes done, of those found", progress.Unknown)
	defer bar.Close()
	d, err := classes.Of(ctx, points, classes.Options{Options: f.walkOptions(bar), Adding: func(added, facets int) {
		bar.Note(fmt.Sprintf("%d of %d points added, %s", added, len(points), words.Count(facets, "facet")))
	}})
	if errors.Is(err, classes.ErrNoGroup) {
		bar.Close()
		command.PrintErrf("caa: %s before the symmetries were known\n", exit.Explain(ctx.Err()))
		flat := flatInBrief(command, points)
		return &classes.Description{Vertices: len(points), Dimension: flat.Dimension, Equations: flat.Equations}, nil
	}
	return d, err
}

// writeMembers writes every facet. A run that is out of time writes one of each class.
func (f *hullFlags) writeMembers(ctx context.Context, w io.Writer, d *classes.Description, valid exact.Vector) error {
	count, stopped := d.Facets(), ctx.Err() != nil
	if stopped {
		count = big.NewInt(int64(len(d.Classes)))
	} else if count.Cmp(big.NewInt(maxWrittenFacets)) > 0 {
		return exit.BadInputf("too large: there are %v facets, and the limit for a file is %d; --format list writes one of each class", count, maxWrittenFacets)
	}
	system := polyfile.System{
		Dimension: valid.Len() - 1, Equations: d.Equations, Valid: valid, Count: int(count.Int64()), Partial: !d.Complete || count.Cmp(d.Facets()) < 0,
	}
	written := 0
	system.Inequalities = func(yield func(exact.Vector) bool) {
		for _, c := range d.Classes {
			for row := range d.Members(ctx, c) {
				if written++; !yield(row) {
					return
				}
			}
		}
	}
	if err := writeSystem(w, f.format, system); err != nil || written == system.Count {
		return err
	}
	return cmp.Or(ctx.Err(), fmt.Errorf("%d facets were written, where %d were counted", written, system.Count))
}

// write prints text, or a list in which all but the inequalities is comment.
func (h classHull) write(w io.Writer, asList bool) {
	lead := ""
	if asList {
		lead = "# "
	}
	for _, line := range h.Equations {
		fmt.Fprintf(w, "%s%s\n", lead, line)
	}
	for _, c := range h.Classes {
		if asList {
			fmt.Fprintf(w, "%s  # class %d, %s\n", c.Inequality, c.Number, words.Count(c.Size, "facet"))
		} else {
			fmt.Fprintf(w, "Class %d, %s: %s\n", c.Number, words.Count(c.Size, "facet"), c.Inequality)
		}
	}
	fmt.Fprintf(w, "%sThe hull of %s has dimension %d and %s.\n", lead, words.Count(h.Points, "point"), h.Dimension, words.Count(len(h.Equations), "equation"))
	if h.GroupOrder != nil {
		fmt.Fprintf(w, "%sIts group of affine symmetries has order %v.\n", lead, h.GroupOrder)
	}
	fmt.Fprintf(w, "%s%s\n", lead, atlas.Outcome(h.Complete, h.Facets, h.Found, h.Done))
}
