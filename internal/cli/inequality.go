package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/study/family"
	"github.com/connected-assignment/caa/polytope"
)

// inequalityFlags give one inequality: typed as the argument, or by family.
type inequalityFlags struct {
	space              polytope.Space
	family             string
	list               []listed // what stdin or a script gave, if it was several inequalities
	symbols, positions []int
	windows            []string
	parameters         string
	script             *family.Script // once it is loaded
}

func (f *inequalityFlags) addFamily(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&f.family, "family", "", "take the inequality from the family of this `name`: "+strings.Join(cuts.Families(), ", ")+", or a script")
	flags.StringVar(&f.parameters, "parameters", "", "the member of a script, as a `dict` such as '{\"s\": 2}' (default: all its members)")
	flags.Var(option.NewCountList(&f.symbols), "symbols", "the family's symbols, such as 1,2")
	flags.StringSliceVar(&f.windows, "window", nil, "the family's `interval`, such as 2..5")
	flags.Var(option.NewCountList(&f.positions), "positions", "the family's positions, such as 1,3..4")
	option.Complete(command, "family", cuts.Families())
}

// read returns the inequality, and the cut that it is if a family was named. If
// stdin holds several, it sets list instead.
func (f *inequalityFlags) read(command *cobra.Command, args []string) (polytope.Inequality, cuts.Cut, error) {
	var none polytope.Inequality
	if err := f.space.Check(); err != nil {
		return none, nil, exit.BadInput(err)
	}
	switch {
	case (f.family == "") == (len(args) == 0):
		return none, nil, exit.BadInputf("give either an inequality, in quotes, or --family")
	case family.IsScript(f.family):
		q, err := f.readScript(command)
		return q, nil, err
	case f.parameters != "":
		return none, nil, exit.BadInputf("--parameters needs --family with a script, whose name ends in .star")
	case f.family != "":
		cut, err := f.cut()
		if err != nil {
			return none, nil, exit.BadInput(err)
		}
		return cuts.Inequality(cut, f.space), cut, nil
	case len(f.symbols)+len(f.windows)+len(f.positions) > 0:
		return none, nil, exit.BadInputf("--symbols, --window and --positions need --family")
	}
	text := strings.Join(args, " ")
	if text == "-" {
		var err error
		if text, _, err = stream.ReadText(command, "-"); err != nil {
			return none, nil, err
		}
		if text, f.list, err = splitList(f.space, text); err != nil || f.list != nil {
			return none, nil, exit.BadInput(err)
		}
	}
	q, err := polytope.Parse(f.space, strings.TrimSpace(text))
	return q, nil, exit.BadInput(err)
}

// splitList drops the comments of a text. It returns either the text of one
// inequality, which may run over several lines, or a list of one on each line.
func splitList(space polytope.Space, text string) (single string, list []listed, err error) {
	lines, relations := strings.Split(text, "\n"), 0
	for k := range lines {
		if lines[k], _, _ = strings.Cut(lines[k], "#"); strings.ContainsAny(lines[k], "<>≤≥") {
			relations++
		}
	}
	if single = strings.Join(lines, "\n"); strings.TrimSpace(single) == "" {
		return "", nil, errors.New("stdin lists no inequalities")
	} else if relations < 2 {
		return single, nil, nil
	}
	if list, err = parseList(space, text); err != nil {
		return "", nil, fmt.Errorf("stdin: %w", err)
	}
	return "", list, nil
}

func (f *inequalityFlags) cut() (cuts.Cut, error) {
	p, err := f.builtInParameters()
	if err != nil {
		return nil, err
	}
	if !slices.Contains(cuts.Families(), f.family) {
		return nil, fmt.Errorf("unknown family of cuts %q: choose from %s, or a script whose name ends in .star", f.family, strings.Join(cuts.Families(), ", "))
	}
	return cuts.Build(f.family, f.space, p)
}

func (f *inequalityFlags) builtInParameters() (p cuts.Parameters, err error) {
	for _, symbol := range f.symbols {
		p.Symbols = append(p.Symbols, symbol-1)
	}
	for _, position := range f.positions {
		p.Positions = append(p.Positions, position-1)
	}
	for _, text := range f.windows {
		first, last, ok := option.ParseRange(text)
		if !ok {
			return p, fmt.Errorf("--window %q is not an interval such as 2..5", text)
		}
		p.Windows = append(p.Windows, caa.Interval{First: first - 1, Last: last - 1})
	}
	return p, p.Check(f.space)
}

// shieldInequalities puts a blank before an argument such as "-x[1,1] <= 0",
// which would otherwise be taken for a flag.
func shieldInequalities(args []string) []string {
	args = slices.Clone(args)
	for k, arg := range args {
		if len(arg) > 1 && arg[0] == '-' && strings.Contains("xzXZ0123456789. ", arg[1:2]) && strings.ContainsAny(arg, "[<>≤≥") {
			args[k] = " " + arg
		}
	}
	return args
}
