package cli

import (
	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
)

// inputFlags are the flags of every command that reads an instance.
type inputFlags struct {
	options caa.ReadOptions
	rules   ruleFlags
	graph   layoutFlags
}

func (f *inputFlags) add(command *cobra.Command) {
	labels := []option.Choice[caa.Labels]{{Name: "auto", Value: caa.LabelsDetected}, {Name: "yes", Value: caa.LabelsPresent}, {Name: "no", Value: caa.LabelsAbsent}}
	option.AddChoice(command, &f.options.Input, "input", "what the file holds",
		option.Names(caa.InputMatrix, caa.InputColors, caa.InputString, caa.InputIntervals, caa.InputLong))
	// Where -n is the command's own, a table ends at the last position that it lists.
	if command.Flags().Lookup(option.N) == nil {
		command.Flags().IntVarP(&f.options.Positions, option.N, "n", 0, "the number of positions, `N`, for --input intervals (default: the last one listed)")
	}
	f.rules.add(command)
	option.AddChoice(command, &f.options.Header, "header", "whether the first row names the positions", labels)
	option.AddChoice(command, &f.options.Names, "names", "whether the first column names the symbols", labels)
	option.AddChoice(command, &f.options.Totals, "totals", "whether a row or a column sums up the others", labels)
	option.AddChoice(command, &f.options.RowKeys, "orient", "what the keys of a JSON object stand for, in pandas's words",
		[]option.Choice[caa.Labels]{{Name: "auto", Value: caa.LabelsDetected}, {Name: "columns", Value: caa.LabelsAbsent}, {Name: "index", Value: caa.LabelsPresent}})
	command.Flags().StringVar(&f.options.Sheet, "sheet", "", "the `name` of the sheet in a workbook, or of the file in an archive")
	option.AddChoice(command, &f.options.Separator, "separator", "what stands between cells",
		[]option.Choice[byte]{{Name: "auto", Value: 0}, {Name: "comma", Value: ','}, {Name: "semicolon", Value: ';'}, {Name: "tab", Value: '\t'}, {Name: "blank", Value: ' '}, {Name: "bar", Value: '|'}})
	option.AddChoice(command, &f.options.DecimalMark, "decimal", "the decimal mark",
		[]option.Choice[byte]{{Name: "auto", Value: 0}, {Name: "point", Value: '.'}, {Name: "comma", Value: ','}})
}

// kind returns what --input chose.
func (f *inputFlags) kind() caa.Input { return f.options.Input }

// read reads the instance at path, or on stdin for "-". Notes go to stderr.
func (f *inputFlags) read(command *cobra.Command, path string) (*caa.Instance, error) {
	if n := f.options.Positions; n != 0 && f.options.Input != caa.InputIntervals {
		return nil, exit.BadInputf("-n is for --input intervals: any other file gives the number of positions itself")
	} else if n < 0 {
		return nil, exit.BadInputf("-n must be positive")
	}
	if path == "-" && f.graph.path == "-" {
		return nil, exit.BadInputf("the instance and --graph cannot both be read from stdin")
	}
	s, err := stream.Open(command, path)
	if err != nil {
		return nil, err
	}
	defer s.Done()
	options := f.options
	if f.graph.given(command) == "--graph" {
		if options.Graph, err = f.graph.read(command, 0); err != nil {
			return nil, err
		}
	}
	options.Note = func(note string) { command.PrintErrf("caa: %s: %s\n", s.Name, note) }
	in, err := option.Await(command.Context(), func() (*caa.Instance, error) { return caa.Read(s.ReadCloser, options) })
	if err != nil {
		return nil, s.Fault(err)
	}
	if in, err = f.graph.place(command, in); err != nil {
		return nil, err
	}
	return f.rules.apply(in)
}

func addMinGainFlag(command *cobra.Command, text *string) {
	command.Flags().StringVar(text, "min-gain", "", "the least `gain` that a symbol must have if it is placed")
}

// parseMinGain reads --min-gain, given in the user's units, and rounds it up to
// the instance's. No text means 0.
func parseMinGain(in *caa.Instance, text string) (int64, error) {
	if text == "" {
		return 0, nil
	}
	gain, err := in.ParseMinGain(text)
	if err != nil {
		return 0, exit.BadInputf("--min-gain: %w", err)
	}
	if gain == 0 && in.IsTable() && in.PlacesAll() {
		return 0, exit.BadInputf("--min-gain must be positive here: to forbid negative values, leave their rows out of the table")
	}
	return gain, nil
}
