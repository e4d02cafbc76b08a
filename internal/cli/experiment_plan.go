package cli

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/branchcut"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/study/experiment"
	"github.com/connected-assignment/caa/internal/study/generate"
)

// planFlags say what caa experiment is to run.
type planFlags struct {
	grid                experiment.Plan
	symbols, positions  []int
	methods, separation []string
	cuts                []string
	timeLimit           option.TimeLimit
	nodeLimit           int64
	input               inputFlags
}

func (f *planFlags) add(command *cobra.Command) {
	flags := command.Flags()
	f.grid.Classes = []string{"lte", "uniform"}
	option.AddNameList(command, &f.grid.Classes, "class", "the kinds of instance", generate.AllClasses())
	flags.VarP(option.NewCountList(&f.symbols), option.M, "m", "numbers of symbols, such as 10,20 or 2..8 (default: N/5, 2N/5, up to 6N/5)")
	flags.VarP(option.NewCountList(&f.positions, 20, 60, 100), option.N, "n", "numbers of positions")
	flags.IntVar(&f.grid.Instances, "instances", 30, "instances of each class and size")
	flags.Uint64Var(&f.grid.Seed, "seed", 1, "the seed of the first of them; the others count on from it")
	option.AddNameList(command, &f.methods, "method", "how to solve (default: auto, and on plain sums every heuristic)", methodNames())
	flags.StringArrayVar(&f.cuts, "cuts", nil, "run branch-cut with this `list` of families, scripts and lists, or none; repeat the flag to compare settings")
	option.CompleteCuts(command)
	option.AddNameList(command, &f.separation, "separation", "run branch-cut with each of these", []string{"heuristic", "exact"})
	f.timeLimit.Add(command, "stop each run after this long")
	flags.Int64Var(&f.nodeLimit, "node-limit", 0, "stop each search after this many nodes")
	f.input.add(command)
	f.input.graph.addWithShape(command)
}

// describe gives the study its plan, and its way to read the files.
func (f *planFlags) describe(command *cobra.Command, paths []string, study *experiment.Study) (err error) {
	if err := refuseOnGraphs(command, &f.input.graph, f.grid.Classes); err != nil {
		return err
	}
	if len(paths) == 0 {
		err = f.describeGenerated(command, study)
	} else {
		err = f.describeFiles(command, paths, study)
	}
	study.Plan.Lengths, study.Plan.PlaceAll, study.Restrict = string(f.input.rules.lengths), f.input.rules.placeAll, f.input.rules.apply
	if !study.Plan.IsPlain() && len(f.methods)+len(f.cuts)+len(f.separation) == 0 {
		f.methods = []string{string(branchcut.Auto)}
	}
	study.Plan.Methods = experiment.Methods(f.methods, f.cuts, f.separation)
	study.Plan.TimeLimit, study.Plan.NodeLimit = time.Duration(f.timeLimit).Seconds(), f.nodeLimit
	if err != nil {
		return exit.BadInput(err)
	}
	return f.describeFamilies(command, study)
}

func (f *planFlags) describeGenerated(command *cobra.Command, study *experiment.Study) (err error) {
	if study.Settings, err = f.input.graph.settings(command, 0); err != nil {
		return err
	}
	study.Plan = f.grid
	study.Plan.Classes = slices.Sorted(slices.Values(f.grid.Classes))
	if g := study.Settings.Graph; g != nil {
		study.Plan.Layout = experiment.NewLayout(g, study.Settings.Shape)
		if !command.Flags().Changed(option.N) {
			f.positions = []int{g.Vertices()}
		}
		if !command.Flags().Changed("class") {
			study.Plan.Classes = []string{"uniform"}
		}
	}
	study.Plan.Sizes, err = experiment.Grid(f.symbols, f.positions)
	return err
}

// describeFamilies reads the scripts and lists of every setting of --cuts.
func (f *planFlags) describeFamilies(command *cobra.Command, study *experiment.Study) error {
	study.Separators = experiment.Separators{}
	for _, setting := range f.cuts {
		items, err := option.ParseCuts(setting)
		if err != nil {
			return exit.BadInputf("--cuts: %w", err)
		}
		chosen, err := openCuts(command, items)
		if err != nil {
			return err
		}
		for k, path := range items {
			if name := chosen.names[k]; chosen.own[name] != nil && study.Separators[path] == nil {
				study.Separators[path] = chosen.own[name]
				study.Plan.Families = append(study.Plan.Families, experiment.Family{Path: path, Digest: chosen.digests[name]})
			}
		}
	}
	return nil
}

// describeFiles reads every file once now, so that a bad one is refused before the first run.
func (f *planFlags) describeFiles(command *cobra.Command, paths []string, study *experiment.Study) error {
	if flag := option.FirstGiven(command, "class", option.M, option.N, "instances", "seed"); flag != "" {
		return exit.BadInputf("%s is for generated instances, and cannot be used with files", flag)
	}
	if f.input.graph.path == "-" {
		return exit.BadInputf("--graph needs a file: a study reads it with each instance")
	}
	files, err := listFiles(paths, study.Folder)
	if err != nil {
		return err
	}
	pathOf := make(map[string]string, len(files))
	for _, path := range files {
		in, err := f.input.read(command, path)
		if err != nil {
			return err
		}
		study.Plan.Layout = experiment.NewLayout(in.Graph(), in.Shape())
		// One folder may lie at different paths on different machines.
		name := path
		if len(paths) == 1 {
			name = filepath.Base(path)
		}
		name = strings.ToValidUTF8(filepath.ToSlash(name), "?")
		pathOf[name], study.Plan.Files = path, append(study.Plan.Files, experiment.NewFile(name, in))
	}
	quiet := new(cobra.Command) // the reader's notes have been shown
	quiet.SetErr(io.Discard)
	quiet.SetContext(command.Context())
	study.Read = func(name string) (*caa.Instance, error) { return f.input.read(quiet, pathOf[name]) }
	return nil
}

// listFiles replaces each folder with the files directly in it, hidden ones aside.
func listFiles(paths []string, output string) (files []string, err error) {
	for _, path := range paths {
		info, err := os.Stat(path)
		if path == "-" || err == nil && !info.IsDir() && !info.Mode().IsRegular() {
			return nil, exit.BadInputf("%s is not a file: a study reads its instances more than once", path)
		}
		if err != nil || !info.IsDir() {
			files = append(files, filepath.Clean(path))
			continue
		}
		if outputInfo, err := os.Stat(output); err == nil && os.SameFile(info, outputInfo) {
			return nil, exit.BadInputf("the results would be taken for instances in %s: choose another folder with -o", path)
		}
		entries, err := os.ReadDir(path)
		if err != nil {
			return nil, err
		}
		before := len(files)
		for _, entry := range entries {
			if file := filepath.Join(path, entry.Name()); !strings.HasPrefix(entry.Name(), ".") && !stream.IsFolder(file) {
				files = append(files, file)
			}
		}
		if len(files) == before {
			return nil, exit.BadInputf("the folder %s has no files", path)
		}
	}
	slices.Sort(files) // a shell's order depends on its locale
	return files, nil
}
