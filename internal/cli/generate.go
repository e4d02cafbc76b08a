package cli

import (
	"io"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/study/generate"
	"github.com/connected-assignment/caa/polytope"
)

type generateFlags struct {
	class    string
	size     polytope.Space
	seed     uint64
	settings generate.Settings
	layout   layoutFlags
	output   stream.Destination
	edges    stream.Destination
	asJSON   bool
}

func newGenerate() *cobra.Command {
	var f generateFlags
	command := &cobra.Command{
		Use:   "generate",
		Short: "Write a random gain matrix, table of intervals or graph",
		Long: `Write a random instance as CSV. A seed gives the same one on every platform.

Matrices of gains:
  uniform  gains from 0..200, as in chapter 7 of Soares 2016
  lte      a simulated LTE uplink, our stand-in for the thesis's simulator
  pairs    a path with each colour twice; N = 2M
  tight    the worst case of the 1/k approximation (Figure 3.1); N = kM, by default M²
  smooth   neighbouring gains are close
  ties     gains from 0..3
  twins    each uniform row four times
  wifi     simulated Wi-Fi subcarriers
  string   a random string over M letters
  banded   uniform gains on 40 neighbouring positions of each row, and 0 elsewhere
  field    gains that vary slowly, in both directions with --grid

Tables, which other commands read with --input intervals:
  jobs     a length, a window to start in, and a reward that falls with the delay
  uplink   each user's power is spread over its block, whose length LTE must allow

Matrices with a graph, which goes to --graph-output and is read with --graph:
  tree     uniform gains on a random tree
  phylo    a binary tree with coloured leaves, a fifth of them at random
  network  random colours on a connected graph with about 2N edges`,
		Example: `  caa generate --class uniform -m 20 -n 100 --seed 7 | caa solve -
  caa generate --class lte -m 30 -n 100 --profile eva -o cell.csv
  caa generate --class banded -m 500 -n 2000 --width 20 --far-gain 2 -o long.csv
  caa generate --class jobs -m 30 -n 200 | caa solve - --input intervals -n 200
  caa generate --class field -m 6 --grid 8x8 | caa solve - --grid 8x8
  caa generate --class tree -m 10 -n 200 -o gains.csv --graph-output tree.edges`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return f.run(command) },
	}
	option.AddChoice(command, &f.class, "class", "the kind of instance", option.Names(generate.AllClasses()...))
	option.DeclareSize(command, &f.size)
	command.Flags().Uint64Var(&f.seed, "seed", 1, "the seed of the random numbers")
	option.AddChoice(command, &f.settings.Uplink.Profile, "profile", "the multipath of the class lte",
		[]option.Choice[generate.Profile]{{Name: "etu", Value: generate.ETU}, {Name: "eva", Value: generate.EVA}, {Name: "epa", Value: generate.EPA}})
	option.AddChoice(command, &f.settings.Uplink.Fairness, "fairness", "what evens out the users of the class lte", []option.Choice[generate.Fairness]{
		{Name: "power-control", Value: generate.PowerControl},
		{Name: "proportional-fair", Value: generate.ProportionalFair},
		{Name: "none", Value: generate.NoFairness},
	})
	command.Flags().IntVar(&f.settings.Band.Width, "width", generate.DefaultWidth, "how many neighbouring `positions` a symbol of the class banded gains on")
	command.Flags().Int64Var(&f.settings.Band.FarGain, "far-gain", 0, "draw the gains outside the band from 1 to this `gain`, and not 0")
	f.layout.addWithShape(command)
	f.output.Add(command)
	command.Flags().Var(&f.edges, "graph-output", "write the edges of the class tree, phylo or network to this `file`")
	addJSONFlag(command, &f.asJSON)
	return option.Limited(command)
}

func (f *generateFlags) run(command *cobra.Command) error {
	if err := f.checkFlags(command); err != nil {
		return err
	}
	if err := f.chooseSize(command); err != nil {
		return err
	}
	in, err := generate.InstanceWith(f.settings, f.class, f.size.M, f.size.N, f.seed)
	if err != nil {
		return exit.BadInput(err)
	}
	if generate.HasGraph(f.class) {
		if err := f.edges.Write(command, func(w io.Writer) error { return generate.WriteEdges(w, in.Graph()) }); err != nil {
			return err
		}
	}
	return f.output.Write(command, func(w io.Writer) error {
		if f.asJSON {
			return generate.WriteJSON(w, in)
		}
		return generate.WriteCSV(w, in)
	})
}

func (f *generateFlags) checkFlags(command *cobra.Command) error {
	given := command.Flags().Changed
	switch {
	case f.class != "lte" && (given("profile") || given("fairness")):
		return exit.BadInputf("--profile and --fairness belong to --class lte")
	case f.class != "banded" && (given("width") || given("far-gain")):
		return exit.BadInputf("--width and --far-gain belong to --class banded")
	case f.settings.Band.Width < 1:
		return exit.BadInputf("--width must be at least 1")
	case f.settings.Band.FarGain < 0 || f.settings.Band.FarGain > generate.LargestGain:
		return exit.BadInputf("--far-gain must lie in 0..%d, as the gains in the band do", generate.LargestGain)
	case !generate.HasGraph(f.class) && given("graph-output"):
		return exit.BadInputf("--graph-output belongs to --class tree, phylo and network")
	case !generate.HasGraph(f.class):
		return nil
	case !given("graph-output"):
		return exit.BadInputf("the class %s draws a graph: give --graph-output a file for its edges", f.class)
	case f.edges.IsStdout() && f.output.IsStdout() || samePath(string(f.edges), string(f.output)):
		return exit.BadInputf("the gains and the edges need two files")
	}
	return nil
}

func samePath(a, b string) bool {
	absoluteA, errA := filepath.Abs(a)
	absoluteB, errB := filepath.Abs(b)
	return errA == nil && errB == nil && absoluteA == absoluteB || stream.Replaces(a, b)
}

// chooseSize fills in the M or N that a graph or the class implies.
func (f *generateFlags) chooseSize(command *cobra.Command) error {
	layout, err := f.layout.settings(command, f.size.N)
	if err != nil {
		return err
	}
	f.settings.Graph, f.settings.Shape = layout.Graph, layout.Shape
	hasM, hasN := command.Flags().Changed(option.M), command.Flags().Changed(option.N)
	if f.settings.Graph != nil && !hasN {
		f.size.N, hasN = f.settings.Graph.Vertices(), true
	}
	switch {
	case hasM && hasN:
	case f.class == "pairs" && hasM:
		f.size.N = 2 * f.size.M
	case f.class == "pairs" && hasN:
		f.size.M = f.size.N / 2
	case f.class == "tight" && hasM:
		f.size.N = f.size.M * f.size.M
	default:
		return exit.BadInputf("give the size with -m and -n")
	}
	return nil
}

// settings returns those that generate on the grid or the graph of the flags, if
// they give one. vertices is the number expected, or 0.
func (f *layoutFlags) settings(command *cobra.Command, vertices int) (generate.Settings, error) {
	if err := f.checkShape(command); err != nil {
		return generate.Settings{}, err
	}
	g, err := f.read(command, vertices)
	if err != nil || g == nil {
		return generate.Settings{}, err
	}
	return generate.Settings{Graph: g, Shape: f.shape}, nil
}

// refuseOnGraphs is refuseOnGraph, and also for a class that draws a graph.
func refuseOnGraphs(command *cobra.Command, graph *layoutFlags, classes []string) error {
	if k := slices.IndexFunc(classes, generate.HasGraph); k >= 0 {
		return option.Refuse(command, "--class "+classes[k], arrayFlags()...)
	}
	return refuseOnGraph(command, graph)
}
