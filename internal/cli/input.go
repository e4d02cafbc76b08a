package cli

import (
	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/files/gainfile"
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
		option.Names(caa.InputMatrix, caa.InputColors, caa.InputString, caa.InputIntervals))
	// Where -n is the command's own, a table ends at the last position that it lists.
	if command.Flags().Lookup(option.N) == nil {
		command.Flags().IntVarP(&f.options.Positions, option.N, "n", 0, "the number of positions, `N`, for --input intervals (default: the last one listed)")
	}
	f.rules.add(command)
	option.AddChoice(command, &f.options.Header, "header", "whether the first row names the positions", labels)
	option.AddChoice(command, &f.options.Names, "names", "whether the first column names the symbols", labels)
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
	s, err := stream.Open(command, path)
	if err != nil {
		return nil, err
	}
	defer s.Done()
	options := f.options
	options.Note = func(note string) { command.PrintErrf("caa: %s: %s\n", s.Name, note) }
	in, err := option.Await(command.Context(), func() (*caa.Instance, error) { return caa.Read(s, options) })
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
	gain, err := gainfile.ParseThreshold(text, in.Decimals())
	if err != nil {
		return 0, exit.BadInputf("--min-gain: %w", err)
	}
	if symbol, q, found := tooCloseToCall(in, gain); found {
		return 0, exit.BadInputf("--min-gain: the gains had to be rounded, and symbol %d on %v gains too nearly %s to tell whether that is enough; "+
			"give the gains with fewer digits, or another minimum", symbol+1, q, text)
	}
	return gain, nil
}

// tooCloseToCall finds an interval that rounding may have moved across the
// minimum gain, which would change the optimum by far more than the rounding.
func tooCloseToCall(in *caa.Instance, minGain int64) (symbol int, q caa.Interval, found bool) {
	if !in.Rounded() || minGain == 0 {
		return 0, q, false
	}
	doubt := int64(in.Positions()/2 + 2)
	for symbol := range in.Symbols() {
		gains, first, sum := in.Row(symbol), 0, int64(0)
		for last, gain := range gains {
			for sum += gain; sum > minGain+doubt; first++ {
				sum -= gains[first]
			}
			if first <= last && sum >= minGain-doubt {
				return symbol, caa.Interval{First: first, Last: last}, true
			}
		}
	}
	return 0, q, false
}
