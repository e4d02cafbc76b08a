package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/internal/text/progress"
	"github.com/connected-assignment/caa/internal/text/words"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// sizeVerdicts is the report of caa facet on several sizes.
type sizeVerdicts struct {
	Sizes int `json:"sizes"`
	tally
	Results []verdict.Report `json:"results"`
	Skipped []skippedSize    `json:"skipped"`

	lines []string // one for each size, in order
}

type skippedSize struct {
	M      int    `json:"m"`
	N      int    `json:"n"`
	Reason string `json:"reason"`
}

// runSizes judges the same text, or the same parameters of a family, at each size.
func (f *facetFlags) runSizes(command *cobra.Command, args []string, sizes []polytope.Space) (err error) {
	if f.file != "" || f.format == "latex" {
		return exit.BadInputf("--file and LaTeX output need a single size")
	}
	var piped string
	if slices.Equal(args, []string{"-"}) {
		if piped, _, err = stream.ReadText(command, "-"); err != nil {
			return err
		}
	}
	read := func(space polytope.Space) (c candidate, err error) {
		command.SetIn(strings.NewReader(piped))
		f.space = space
		c.inequality, c.cut, err = f.read(command, args)
		return c, err
	}
	// What fits no size is a mistake, and not a result.
	if !slices.ContainsFunc(sizes, func(space polytope.Space) bool { _, err = read(space); return err == nil }) {
		return err
	} else if f.list != nil {
		return exit.BadInputf("a list of inequalities needs a single size")
	}
	report, err := f.judgeSizes(command, sizes, read)
	if err != nil {
		return err
	}
	return f.output.Write(command, func(w io.Writer) error {
		if f.asJSON {
			return writeJSON(w, report)
		}
		fmt.Fprintf(w, "%s\n%s: %v, %d skipped.\n", strings.Join(report.lines, "\n"), words.Count(report.Sizes, "size"), report.tally, len(report.Skipped))
		return nil
	})
}

func (f *facetFlags) judgeSizes(command *cobra.Command, sizes []polytope.Space, read func(polytope.Space) (candidate, error)) (sizeVerdicts, error) {
	bar := progress.New(command.ErrOrStderr(), "judging", int64(len(sizes)))
	defer bar.Close()
	ctx, report := command.Context(), sizeVerdicts{Sizes: len(sizes), Results: []verdict.Report{}, Skipped: []skippedSize{}}
	for _, space := range sizes {
		note := func(text string) {
			report.lines = append(report.lines, fmt.Sprintf("M = %d, N = %d: %s", space.M, space.N, text))
			bar.Add(1)
		}
		skip := func(err error) {
			reason, _, _ := strings.Cut(exit.Explain(err), "\n")
			report.Skipped = append(report.Skipped, skippedSize{space.M, space.N, reason})
			note("skipped: " + reason)
		}
		if ctx.Err() != nil {
			skip(ctx.Err())
			continue
		}
		c, err := read(space)
		if err != nil {
			skip(err)
			continue
		}
		v, result, err := f.judge(ctx, c)
		if ctx.Err() != nil || errors.Is(err, verify.ErrTooLarge) {
			skip(cmp.Or(ctx.Err(), err))
			continue
		}
		if err == nil {
			err = f.saveProof(withSize(f.proof, space), result.Inequality, v)
		}
		if err != nil {
			return report, err
		}
		report.count(v.Valid, v.Facet)
		report.Results = append(report.Results, result)
		note(inBrief(result))
	}
	return report, nil
}

// withSize turns proof.json into proof-3x4.json, and leaves no path empty.
func withSize(path string, space polytope.Space) string {
	if path == "" {
		return ""
	}
	ending := filepath.Ext(path)
	return fmt.Sprintf("%s-%dx%d%s", strings.TrimSuffix(path, ending), space.M, space.N, ending)
}
