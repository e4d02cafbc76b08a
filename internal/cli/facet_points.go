package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/files/atomicfile"
	"github.com/connected-assignment/caa/internal/files/polyfile"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/internal/text/progress"
	"github.com/connected-assignment/caa/internal/text/words"
)

// cloudVerdicts is the report on several rows against a file of points.
type cloudVerdicts struct {
	Rows int `json:"rows"`
	tally
	Results []cloudVerdict `json:"results"`
}

type cloudVerdict struct {
	Line int `json:"line"`
	verdict.CloudReport
}

// runPoints judges inequalities against the points in the file that the first argument names.
func (f *facetFlags) runPoints(command *cobra.Command, args []string) error {
	if len(args) == 0 || strings.ContainsAny(args[0], "<>≤≥") || args[0] == "-" && len(args) == 1 && f.file == "" || f.family != "" {
		return exit.BadInputf("give the size with -m and -n, or a file of points before the inequality")
	}
	path, typed := args[0], strings.Join(args[1:], " ")
	switch err := option.Refuse(command, "a file of points", "method", "symbols", "window", "positions", "parameters"); {
	case err != nil:
		return err
	case (typed == "") == (f.file == ""):
		return exit.BadInputf("after the file of points, give either an inequality such as 'x1 + 2x2 <= 3', in quotes, or --file")
	case path == "-" && (typed == "-" || f.file == "-"):
		return exit.BadInputf("stdin cannot hold both the points and the inequality")
	case stream.Replaces(f.proof, path) || stream.Replaces(string(f.output), path):
		return exit.BadInputf("the output would overwrite the points, %s", path)
	}
	points, err := readPoints(command.Context(), command, path)
	if err != nil {
		return err
	}
	rows, err := f.readRows(command, typed, points[0].Len()-1)
	if err != nil {
		return err
	}
	single := len(rows) == 1 && f.file == ""
	if !single && (f.proof != "" || f.format == "latex") {
		return exit.BadInputf("--proof and LaTeX output are for one inequality, not a list")
	}
	cloud, err := verdict.NewCloud(command.Context(), points)
	if err != nil {
		return err
	}
	report, err := f.judgeOnCloud(command, cloud, rows)
	if err != nil {
		return err
	} else if single {
		return f.writeCloudVerdict(command, report.Results[0].CloudReport)
	}
	return f.output.Write(command, func(w io.Writer) error {
		if f.asJSON {
			return writeJSON(w, report)
		}
		for _, r := range report.Results {
			fmt.Fprintf(w, "line %d: %s\n", r.Line, r.Summary())
		}
		fmt.Fprintf(w, "%s: %v.\n", words.Count(report.Rows, "row"), report.tally)
		return nil
	})
}

func (f *facetFlags) judgeOnCloud(command *cobra.Command, cloud *verdict.Cloud, rows []polyfile.Row) (cloudVerdicts, error) {
	bar := progress.New(command.ErrOrStderr(), "judging", int64(len(rows)))
	defer bar.Close()
	report := cloudVerdicts{Rows: len(rows)}
	for _, row := range rows {
		r, err := cloud.Judge(command.Context(), row.Entries, f.points)
		if err != nil {
			return report, err
		}
		report.count(r.Valid, r.Facet)
		report.Results = append(report.Results, cloudVerdict{row.Line, r})
		bar.Add(1)
	}
	return report, nil
}

func (f *facetFlags) writeCloudVerdict(command *cobra.Command, r verdict.CloudReport) (err error) {
	if f.proof != "" {
		err = atomicfile.Write(f.proof, r.Proof().Write)
	}
	return errors.Join(err, f.output.Write(command, func(w io.Writer) error {
		switch {
		case f.asJSON:
			return writeJSON(w, r)
		case f.format == "latex":
			r.WriteLaTeX(w)
		default:
			r.WriteText(w)
		}
		return nil
	}))
}

// readRows reads what was typed, piped in or given with --file.
func (f *facetFlags) readRows(command *cobra.Command, typed string, dimension int) ([]polyfile.Row, error) {
	if typed != "" && typed != "-" {
		row, err := polyfile.ParseRow(typed, dimension)
		if err == nil && row.Linear {
			err = errors.New("an equation is judged as two inequalities: give one with <= or >=")
		}
		return []polyfile.Row{row}, exit.BadInput(err)
	}
	text, name, err := stream.ReadText(command, typed+f.file)
	if err != nil {
		return nil, err
	}
	rows, err := polyfile.ReadRows(text, dimension)
	if err != nil {
		return nil, exit.BadInputf("%s: %w", name, err)
	}
	var inequalities []polyfile.Row
	for _, row := range rows {
		if inequalities = append(inequalities, row); row.Linear { // An equation holds if both its halves are valid.
			inequalities = append(inequalities, polyfile.Row{Line: row.Line, Entries: row.Entries.Neg()})
		}
	}
	return inequalities, nil
}
