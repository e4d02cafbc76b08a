package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/explore"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/show/atlas"
	"github.com/connected-assignment/caa/internal/show/verdict"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/internal/text/progress"
	"github.com/connected-assignment/caa/internal/text/words"
	"github.com/connected-assignment/caa/polytope"
)

type huntFlags struct {
	instances, top, threads int
	class                   string
	seed                    uint64
}

type huntReport struct {
	Complete  bool        `json:"complete"`
	Instances int         `json:"instances"`
	Outside   int         `json:"outside"`
	Found     int         `json:"classes_found"`
	Classes   []huntClass `json:"classes"`
}

// A huntClass is the core of some facets, in a space of its own.
type huntClass struct {
	M          int                 `json:"m"`
	N          int                 `json:"n"`
	Inequality polytope.Inequality `json:"inequality"`
	Family     string              `json:"family"`
	Cut        string              `json:"cut,omitempty"`
	Spread     bool                `json:"spread"`
	Count      int                 `json:"count"`
	GapClosed  float64             `json:"gap_closed"`
	Seed       uint64              `json:"seed"` // of the first instance
	*verdict.Numeric
}

func (f *separateFlags) runHunt(ctx context.Context, command *cobra.Command, w io.Writer) error {
	if f.hunt.instances < 1 || f.hunt.top < 0 {
		return exit.BadInputf("--hunt must be positive, and --top cannot be negative")
	}
	if err := generate.Check(f.hunt.class, f.space.M, f.space.N); err != nil {
		return exit.BadInput(err)
	}
	chosen, err := openCuts(command, f.cuts)
	if err != nil {
		return err
	}
	bar := progress.New(command.ErrOrStderr(), "hunting", int64(f.hunt.instances))
	catches, tried, err := explore.Hunt{
		Instance: func(k int) (*caa.Instance, error) {
			return generate.Instance(f.hunt.class, f.space.M, f.space.N, f.hunt.seed+uint64(k))
		},
		Instances: f.hunt.instances, Families: chosen.builtIn, Separators: chosen.own, Threads: f.hunt.threads,
		Progress: func() { bar.Add(1) },
	}.Run(ctx)
	bar.Close()
	if err != nil {
		return err
	}
	report := huntReport{Complete: tried == f.hunt.instances, Instances: tried, Found: len(catches), Classes: []huntClass{}}
	for k, c := range catches {
		if report.Outside += len(c.Instances); k < f.hunt.top || f.hunt.top == 0 {
			family, cut := atlas.Name(c.Core)
			report.Classes = append(report.Classes, huntClass{
				c.Core.Space().M, c.Core.Space().N, c.Core, family, cut, c.Spread,
				len(c.Instances), roundShare(c.GapClosed), f.hunt.seed + uint64(c.Instances[0]), verdict.NewNumeric(c.Core),
			})
		}
	}
	if f.asJSON {
		return writeJSON(w, report)
	}
	report.write(w)
	return nil
}

func (r huntReport) write(w io.Writer) {
	for k, c := range r.Classes {
		name := cmp.Or(c.Cut, c.Family)
		if c.Spread {
			name += ", spread over positions that are not all neighbours"
		}
		fmt.Fprintf(w, "%d. %s, the first with seed %d; %.0f%% of the gap closed on average.\n   Core at M = %d, N = %d: %s\n%s\n",
			k+1, words.Count(c.Count, "instance"), c.Seed, 100*c.GapClosed, c.M, c.N, name, atlas.Triangles(c.Inequality))
	}
	fmt.Fprintf(w, "In %d of %s the LP optimum lay outside the polytope, cut off by facets of %s.\n",
		r.Outside, words.Count(r.Instances, "instance"), words.Count(r.Found, "class"))
	if !r.Complete {
		fmt.Fprintln(w, "The hunt was cut short.")
	}
}
