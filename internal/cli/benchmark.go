package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/files/atomicfile"
	"github.com/connected-assignment/caa/internal/study/benchmark"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/internal/text/progress"
)

type benchmarkFlags struct {
	benchmark.Options
	input              inputFlags
	suites, classes    []string
	symbols, positions []int
	plot               string
	asJSON             bool
}

func newBenchmark() *cobra.Command {
	f := benchmarkFlags{suites: []string{"peers"}}
	var names []string
	var suites strings.Builder
	for _, suite := range benchmark.Suites() {
		fmt.Fprintf(&suites, "  %-11s %s\n", suite.Name, suite.About)
		names = append(names, suite.Name)
	}
	command := &cobra.Command{
		Use:   "benchmark [FOLDER | FILE...]",
		Short: "Time caa against its peers, and against itself",
		Long: `Time whole processes, one at a time, and print a Markdown table for each suite:

` + suites.String() + `
Each suite generates its own instances. --class, -m, -n, --grid and --graph choose
others, and files take their place. The exit code is 1 if two runs disagree on an optimum.

To learn whether a family of your own is worth it, repeat --cuts for each setting.
The suite cuts then compares them with none, and names the lines of a list that did the work.`,
		Example: `  caa benchmark
  caa benchmark -n 273 -m 32,64,128 --instances 2 --time-limit 5m
  caa benchmark --class field --grid 8x8 --shape rectangle -m 4,8
  caa benchmark --suite growth --plot growth.svg
  caa benchmark --cuts 5.4,5.6 --cuts my.star --cuts small.txt -n 60 --plot effect.svg
  caa benchmark --suite cuts,threads cell-1.csv cell-2.csv`,
		RunE: f.run,
	}
	flags := command.Flags()
	option.AddNameList(command, &f.suites, "suite", "what to time", append(names, "all"))
	option.AddNameList(command, &f.classes, "class", "the kinds of instance (with -m or -n, uniform)", generate.AllClasses())
	flags.VarP(option.NewCountList(&f.symbols), option.M, "m", "numbers of symbols, such as 20,40 (with --class or -n, N/5, 3N/5 and 6N/5)")
	flags.VarP(option.NewCountList(&f.positions), option.N, "n", "numbers of positions (with --class or -m, 100)")
	flags.IntVar(&f.Instances, "instances", 3, "how many instances of each class and size")
	flags.Uint64Var(&f.Seed, "seed", 1, "the seed of the first of them; the others count on from it")
	f.TimeLimit = time.Minute
	(*option.TimeLimit)(&f.TimeLimit).Add(command, "stop each process after this long")
	option.AddThreads(command, &f.Threads)
	flags.StringSliceVar(&f.Peers, "peers", nil, "a `list` out of highs, cbc, glpk, scip (default: highs, cbc and scip, if on PATH), or for hull out of normaliz, panda; or none")
	flags.Var((*option.TimeLimit)(&f.PeerTimeLimit), "peer-time-limit", "stop each outside solver after this long (default: --time-limit, and for growth at most 10s)")
	flags.StringArrayVar(&f.Cuts, "cuts", nil, "run the suite cuts with this `list` of families, scripts and lists; repeat the flag to compare settings")
	option.CompleteCuts(command)
	flags.StringVar(&f.plot, "plot", "", "draw the suite growth or cuts in this .svg or .png `file`")
	f.input.add(command)
	f.input.graph.addWithShape(command)
	addJSONFlag(command, &f.asJSON)
	return command
}

func (f *benchmarkFlags) run(command *cobra.Command, paths []string) (err error) {
	if err := refuseOnGraphs(command, &f.input.graph, f.classes); err != nil {
		return err
	}
	if slices.ContainsFunc(paths, stream.IsFolder) {
		if paths, err = listFiles(paths, ""); err != nil {
			return err
		}
	}
	if err := f.chooseInstances(command, paths); err != nil {
		return exit.BadInput(err)
	}
	if err := f.chooseCuts(command); err != nil {
		return err
	}
	if err := f.checkPlot(paths); err != nil {
		return exit.BadInputf("--plot: %w", err)
	}
	if f.Restrict = f.input.rules.apply; f.input.rules.lengths != "" {
		f.Rules = append(f.Rules, "--lengths", string(f.input.rules.lengths))
	}
	if f.input.rules.placeAll {
		f.Rules = append(f.Rules, "--place-all")
	}
	suites, err := f.chosenSuites()
	if err != nil {
		return exit.BadInput(err)
	}
	if f.Program, err = os.Executable(); err != nil {
		return err
	}
	report := struct {
		Version string             `json:"version"`
		Machine string             `json:"machine"`
		Suites  []*benchmark.Table `json:"suites"`
	}{Version: version(), Machine: benchmark.Machine()}
	for _, suite := range suites {
		f.Bar = progress.New(command.ErrOrStderr(), suite.Name, progress.Unknown)
		table, err := suite.Run(command.Context(), f.Options)
		if f.Bar.Close(); err != nil {
			return f.blameFamily(command, err)
		}
		if !f.asJSON {
			table.WriteMarkdown(command.OutOrStdout())
			fmt.Fprintln(command.OutOrStdout())
		}
		if report.Suites = append(report.Suites, table); table.Interrupted {
			break
		}
	}
	if !f.asJSON {
		fmt.Fprintf(command.OutOrStdout(), "caa %s on %s.\n", report.Version, report.Machine)
	} else if err := printJSON(command, report); err != nil {
		return err
	}
	if err := f.writePlot(report.Suites); err != nil {
		return err
	}
	if slices.ContainsFunc(report.Suites, func(t *benchmark.Table) bool { return len(t.Disagreements) > 0 }) {
		return exit.ErrRefuted
	}
	return nil
}

// chooseCuts reads each script and list once now, so that a bad one is refused before the first run.
func (f *benchmarkFlags) chooseCuts(command *cobra.Command) error {
	if len(f.Cuts) > 0 && !command.Flags().Changed("suite") {
		f.suites = []string{"cuts"}
	} else if len(f.Cuts) > 0 && !f.runs("cuts") {
		return exit.BadInputf("--cuts is for --suite cuts")
	}
	for k, setting := range f.Cuts {
		items, err := option.ParseCuts(setting)
		if err != nil {
			return exit.BadInputf("--cuts: %w", err)
		}
		if _, err := openCuts(command, items); err != nil {
			return err
		}
		f.Cuts[k] = cmp.Or(strings.Join(items, ","), "none")
	}
	return nil
}

// blameFamily keeps the exit code of a run that met an invalid cut, or a mistake in a script.
func (f *benchmarkFlags) blameFamily(command *cobra.Command, err error) error {
	switch child, ok := errors.AsType[*exec.ExitError](err); {
	case !ok || len(f.Cuts) == 0:
	case child.ExitCode() == exit.CodeBadInput:
		return exit.BadInput(err)
	case child.ExitCode() == exit.CodeRefuted:
		command.PrintErrf("caa: %v\n", err)
		return exit.ErrRefuted
	}
	return err
}

func (f *benchmarkFlags) runs(suite string) bool {
	return slices.Contains(f.suites, suite) || slices.Contains(f.suites, "all")
}

func (f *benchmarkFlags) plotEnding() string { return strings.ToLower(filepath.Ext(f.plot)) }

func (f *benchmarkFlags) checkPlot(instances []string) error {
	switch {
	case f.plot == "":
		return nil
	case !f.runs("growth") && !f.runs("cuts"):
		return errors.New("only --suite growth and --suite cuts draw one")
	case f.plotEnding() != ".svg" && f.plotEnding() != ".png":
		return errors.New("the file's name must end in .svg or .png")
	case slices.ContainsFunc(instances, func(path string) bool { return stream.Replaces(f.plot, path) }):
		return errors.New("it would overwrite an instance")
	}
	return stream.CheckTarget(f.plot)
}

// writePlot draws growth if that was chosen, and else cuts. It leaves the file as it is if the run was interrupted before any row.
func (f *benchmarkFlags) writePlot(tables []*benchmark.Table) error {
	suite := "cuts"
	if f.runs("growth") {
		suite = "growth"
	}
	k := slices.IndexFunc(tables, func(t *benchmark.Table) bool { return t.Suite == suite && len(t.Rows) > 0 })
	switch {
	case f.plot == "" || k < 0:
		return nil
	case f.plotEnding() == ".png":
		return atomicfile.Write(f.plot, tables[k].Plot.WritePNG)
	}
	return atomicfile.Write(f.plot, tables[k].Plot.WriteSVG)
}

// chosenSuites takes "all" for those that suit the instances.
func (f *benchmarkFlags) chosenSuites() (chosen []benchmark.Suite, err error) {
	for _, name := range f.suites {
		for _, suite := range benchmark.Suites() {
			if err := suite.Check(f.Options); err != nil && name == suite.Name {
				return nil, err
			} else if err == nil && (name == suite.Name || name == "all") {
				chosen = append(chosen, suite)
			}
		}
	}
	return chosen, nil
}

func (f *benchmarkFlags) chooseInstances(command *cobra.Command, paths []string) error {
	const mostInstances = 10_000
	shaped := len(f.classes)+len(f.symbols)+len(f.positions) > 0
	switch {
	case f.Instances < 1 || f.Instances > mostInstances:
		return fmt.Errorf("--instances must lie in 1..%d", mostInstances)
	case f.TimeLimit <= 0:
		return errors.New("--time-limit must be positive")
	case shaped && len(paths) > 0:
		return errors.New("give either files, or --class, -m and -n")
	case shaped || len(paths) == 0 && option.FirstGiven(command, "grid", "graph", "shape") != "":
		return f.chooseShapes(command)
	}
	bare := f.input
	bare.rules = ruleFlags{} // each run applies them
	for _, path := range paths {
		in, err := bare.read(command, path)
		if err != nil {
			return err
		}
		f.Files = append(f.Files, benchmark.File{Name: path, Instance: in})
	}
	return nil
}

func (f *benchmarkFlags) chooseShapes(command *cobra.Command) error {
	settings, err := f.input.graph.settings(command, 0)
	if err != nil {
		return err
	}
	if len(f.classes) == 0 {
		f.classes = []string{"uniform"}
	}
	if len(f.positions) == 0 && settings.Graph != nil {
		f.positions = []int{settings.Graph.Vertices()}
	} else if len(f.positions) == 0 {
		f.positions = []int{100}
	}
	for _, class := range f.classes {
		for _, n := range f.positions {
			for _, m := range f.symbolsFor(class, n) {
				if err := settings.Check(class, m, n); err != nil {
					return err
				}
				f.Shapes = append(f.Shapes, benchmark.Shape{Class: class, M: m, N: n, Settings: settings})
			}
		}
	}
	return nil
}

func (f *benchmarkFlags) symbolsFor(class string, n int) []int {
	switch {
	case len(f.symbols) > 0:
		return f.symbols
	case class == "pairs":
		return []int{n / 2}
	case class == "jobs":
		return []int{max(1, 3*n/20)}
	case class == "tight":
		return []int{int(math.Sqrt(float64(n)))}
	}
	return slices.Compact([]int{max(1, n/5), max(1, 3*n/5), 6 * n / 5})
}
