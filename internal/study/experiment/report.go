package experiment

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/connected-assignment/caa/internal/files/atomicfile"
	"github.com/connected-assignment/caa/internal/text/escape"
)

// A Report presents a finished study.
type Report struct {
	Summary
	results *Results
	cases   []judgedCase
}

// NewReport sums up the results of a whole study, as [Study.Run] or [Merge] gave them.
func NewReport(results *Results) (*Report, error) {
	if results.Shard != Whole() || results.Missing() > 0 {
		return nil, errors.New("a report needs every run of the study")
	}
	summary, cases, err := summarize(results)
	if err != nil {
		return nil, Refusal{err}
	}
	return &Report{summary, results, cases}, nil
}

// Write puts the tables and the plots in a folder, and returns the page to read first.
func (r *Report) Write(folder string) (page string, err error) {
	if err := os.MkdirAll(filepath.Join(folder, plotFolder), 0o777); err != nil {
		return "", err
	}
	var writers errgroup.Group
	writers.SetLimit(runtime.GOMAXPROCS(0))
	write := func(name string, content func(io.Writer) error) {
		path := filepath.Join(folder, name)
		atomicfile.Tidy(path)
		writers.Go(func() error { return atomicfile.Write(path, content) })
	}
	write("report.md", r.writeMarkdown)
	write("report.tex", r.writeLaTeX)
	write("summary.csv", r.writeSummaryCSV)
	write("runs.csv", r.writeRunsCSV)
	for _, p := range r.plots() {
		write(p.path(".svg"), p.WriteSVG)
		write(p.path(".png"), p.WritePNG)
	}
	return filepath.Join(folder, "report.md"), writers.Wait()
}

// WriteDigest prints each group's mean ratios and times, for a terminal.
func (r *Report) WriteDigest(w io.Writer) {
	for _, t := range r.digest() {
		fmt.Fprintf(w, "%s\n", t.title)
		for _, cells := range t.aligned(escape.Printable) {
			fmt.Fprintf(w, "  %s\n", strings.Join(cells, "  "))
		}
		fmt.Fprintln(w)
	}
	for _, caveat := range r.caveats() {
		fmt.Fprintln(w, caveat)
	}
}

// notes say how to read the report, a paragraph each.
func (r *Report) notes() []string {
	plan := r.results.Plan
	scope := fmt.Sprintf("Instances: %d. Runs: %d, each on one thread. Version of caa: %s.",
		r.Instances, r.Runs, strings.Join(r.results.Programs, ", "))
	if len(plan.Files) == 0 {
		scope += fmt.Sprintf(" Seeds for each class and size: %d to %d.", plan.Seed, plan.Seed+uint64(plan.Instances)-1)
	}
	if plan.Layout.Grid != "" {
		scope += fmt.Sprintf(" Grid: %s. Shape: %s.", plan.Layout.Grid, plan.Layout.Shape)
	} else if plan.Layout.Graph != "" {
		scope += " The positions are the vertices of one graph."
	}
	if plan.Lengths != "" {
		scope += fmt.Sprintf(" Allowed lengths: %s.", plan.Lengths)
	}
	if plan.PlaceAll {
		scope += " Every symbol must be placed."
	}
	if plan.TimeLimit > 0 {
		scope += fmt.Sprintf(" Time limit for a run: %v.", plan.timeLimit())
	}
	if plan.NodeLimit > 0 {
		scope += fmt.Sprintf(" Node limit for a run: %d.", plan.NodeLimit)
	}
	reading := "A ratio is a value over the optimum, and ± gives Student's 95% interval for its mean. Times are by the wall clock."
	return append([]string{scope, reading}, r.caveats()...)
}

func (p Plan) timeLimit() time.Duration { return time.Duration(p.TimeLimit * float64(time.Second)) }

// caveats name what keeps the figures from meaning what they usually do.
func (r *Report) caveats() (caveats []string) {
	if r.Unproved > 0 {
		caveats = append(caveats, fmt.Sprintf("The optimum is not proved for %d of the %d instances. "+
			"Their ratios are to the least bound, so the true ratios may be higher.", r.Unproved, r.Instances))
	}
	var refused, limited, infeasible, negative int
	for _, row := range r.results.Rows {
		if value, _ := row.numbers(); row.Status == statusInfeasible {
			infeasible++
		} else if value < 0 && row.Status != statusTooLarge {
			negative++
		}
		if row.Status == statusTooLarge {
			refused++
		} else if strings.HasSuffix(row.Status, "-limit") {
			limited++
		}
	}
	if limited > 0 {
		caveats = append(caveats, fmt.Sprintf("Runs that reached a limit, and count with the value and time that they had then: %d.", limited))
	}
	if infeasible > 0 {
		caveats = append(caveats, fmt.Sprintf("Runs that proved an instance infeasible, and count as proved with a ratio of 1: %d.", infeasible))
	}
	if negative > 0 {
		caveats = append(caveats, fmt.Sprintf("Runs with a negative value, or none: %d. "+
			"Their ratio is the optimum over the value if both are negative, and else 0.", negative))
	}
	if refused > 0 {
		caveats = append(caveats, fmt.Sprintf("Runs left out, as the instance was too large for the method: %d.", refused))
	}
	return caveats
}

func (g Group) title() string {
	if g.Class == "" {
		return "files"
	}
	return fmt.Sprintf("%s, N = %d", g.Class, g.N)
}
