package cli

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/files/polyfile"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/internal/text/escape"
	"github.com/connected-assignment/caa/internal/text/progress"
	"github.com/connected-assignment/caa/internal/text/words"
	"github.com/connected-assignment/caa/polytope"
)

// maxListedEntries bounds the coefficients of a list, zeros included.
const maxListedEntries = 100_000_000

// A listed inequality has its line in a file.
type listed struct {
	line       int
	inequality polytope.Inequality
	parameters json.RawMessage // of a script's member, whose line is its place in the list
}

// fileVerdicts is the report of caa facet --file.
type fileVerdicts struct {
	Rows int `json:"rows"`
	tally
	Results []rowVerdict `json:"results"`
}

// A tally counts verdicts.
type tally struct {
	Facets  int `json:"facets"`
	Weaker  int `json:"weaker"`
	Invalid int `json:"invalid"`
}

func (t *tally) count(valid, facet bool) {
	switch {
	case facet:
		t.Facets++
	case valid:
		t.Weaker++
	default:
		t.Invalid++
	}
}

func (t tally) String() string {
	return fmt.Sprintf("%s, %d valid but weaker, %d invalid", words.Count(t.Facets, "facet"), t.Weaker, t.Invalid)
}

// inBrief is a verdict for a line of a list.
func inBrief(r verdict.Report) string {
	switch {
	case r.Facet:
		return "a facet: " + cmp.Or(r.Cut, r.Family)
	case r.Valid:
		return fmt.Sprintf("valid, but not a facet: its face has dimension %d, and a facet has %d", r.Dimension, r.PolytopeDimension-1)
	}
	return fmt.Sprintf("invalid: the assignment %s violates it", words.Commas(r.Counterexample))
}

type rowVerdict struct {
	Line       int             `json:"line"`
	Parameters json.RawMessage `json:"parameters,omitempty"`
	verdict.Report
}

func (r rowVerdict) label() string {
	if r.Parameters != nil {
		return "member " + escape.Printable(string(r.Parameters))
	}
	return fmt.Sprint("line ", r.Line)
}

func (f *facetFlags) runFile(command *cobra.Command, args []string) error {
	if len(args) > 0 {
		return exit.BadInputf("give either an inequality or --file, not both")
	}
	if err := cmp.Or(option.Refuse(command, "--file", "family", "symbols", "window", "positions", "parameters"), exit.BadInput(f.space.Check())); err != nil {
		return err
	}
	text, name, err := stream.ReadText(command, f.file)
	if err != nil {
		return err
	}
	rows, err := parseInequalities(f.space, text)
	if err == nil && len(rows) == 0 {
		err = errors.New("it lists no inequalities")
	}
	if err != nil {
		return exit.BadInputf("%s: %w", name, err)
	}
	return f.runList(command, rows)
}

func (f *facetFlags) runList(command *cobra.Command, rows []listed) error {
	if f.proof != "" || f.format == "latex" {
		return exit.BadInputf("--proof and LaTeX output are for one inequality, not a list; --parameters chooses a member of a script")
	}
	return f.output.Write(command, func(w io.Writer) error {
		report, err := f.judgeAll(command, rows)
		if err != nil {
			return err
		} else if f.asJSON {
			return writeJSON(w, report)
		}
		report.write(w)
		return nil
	})
}

func (f *facetFlags) judgeAll(command *cobra.Command, rows []listed) (fileVerdicts, error) {
	bar := progress.New(command.ErrOrStderr(), "judging", int64(len(rows)))
	defer bar.Close()
	report := fileVerdicts{Rows: len(rows)}
	for _, row := range rows {
		v, result, err := f.judge(command.Context(), candidate{inequality: row.inequality})
		if err != nil {
			return report, err
		}
		report.count(v.Valid, v.Facet)
		report.Results = append(report.Results, rowVerdict{row.line, row.parameters, result})
		bar.Add(1)
	}
	return report, nil
}

func (r fileVerdicts) write(w io.Writer) {
	for _, row := range r.Results {
		fmt.Fprintf(w, "%s: %s\n", row.label(), inBrief(row.Report))
	}
	fmt.Fprintf(w, "%s: %v.\n", words.Count(r.Rows, "row"), r.tally)
}

// parseInequalities reads a file of cddlib, lrs or PORTA, or else a plain list.
func parseInequalities(space polytope.Space, text string) ([]listed, error) {
	file, err := polyfile.Read(text)
	switch {
	case errors.Is(err, polyfile.ErrFormat):
		return parseList(space, text)
	case err != nil:
		return nil, err
	case file.Generators:
		return nil, errors.New("it holds points or rays (a V-representation), not inequalities")
	}
	// The dimensions agree only for N = 1, where the two spaces are one.
	coordinates := polytope.X
	if file.Dimension != space.Dimension() {
		coordinates = polytope.Z
	}
	if file.Dimension != coordinates.Dimension(space) {
		return nil, fmt.Errorf("it has %d variables, but at M = %d, N = %d there are %d in X and %d in Z",
			file.Dimension, space.M, space.N, space.Dimension(), polytope.Z.Dimension(space))
	}
	var rows []listed
	for _, row := range file.Rows {
		if row.Linear {
			return nil, fmt.Errorf("line %d: equations are not handled, as the polytope has full dimension", row.Line)
		}
		negated := row.Entries.Neg().Bigs()
		rows = append(rows, listed{line: row.Line, inequality: polytope.NewBigInequality(space, coordinates, negated[1:], new(big.Int).Neg(negated[0]))})
	}
	return rows, nil
}

// parseList reads an inequality from each line, where # starts a comment.
func parseList(space polytope.Space, text string) ([]listed, error) {
	var rows []listed
	for k, line := range strings.Split(text, "\n") {
		if line, _, _ = strings.Cut(line, "#"); strings.TrimSpace(line) == "" {
			continue
		}
		q, err := polytope.Parse(space, line)
		if err != nil {
			return nil, fmt.Errorf("line %d, %w", k+1, err)
		}
		if rows = append(rows, listed{line: k + 1, inequality: q}); len(rows)*len(q.Coefficients()) > maxListedEntries {
			return nil, fmt.Errorf("line %d: the list has more than %d coefficients, counting zeros", k+1, maxListedEntries)
		}
	}
	return rows, nil
}
