package cli

import (
	"context"
	"encoding/json"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/study/family"
	"github.com/connected-assignment/caa/polytope"
)

// readScript returns the member of a script that the flags choose. If they choose
// none and it has several, it sets list to all of them instead.
func (f *inequalityFlags) readScript(command *cobra.Command) (q polytope.Inequality, err error) {
	if f.script == nil {
		if f.script, err = loadScript(command, f.family); err != nil {
			return q, err
		}
	}
	ctx := command.Context()
	members, err := f.chosenMembers(ctx)
	switch {
	case err != nil:
		return q, err
	case len(members) == 0:
		return q, exit.BadInputf("%s has no member at M = %d, N = %d", f.family, f.space.M, f.space.N)
	case len(members) == 1:
		return members[0].Inequality(ctx, f.space)
	case len(members)*f.space.Dimension() > maxListedEntries:
		return q, exit.BadInputf("%s has %d members here, too many to write out: choose one with --parameters", f.family, len(members))
	}
	f.list = nil
	for k, m := range members {
		row, err := m.Inequality(ctx, f.space)
		if err != nil {
			return q, err
		}
		f.list = append(f.list, listed{k + 1, row, m.JSON()})
	}
	return q, nil
}

func (f *inequalityFlags) chosenMembers(ctx context.Context) ([]family.Member, error) {
	parameters := f.parameters
	if len(f.symbols)+len(f.windows)+len(f.positions) > 0 {
		if parameters != "" {
			return nil, exit.BadInputf("give either --parameters, or --symbols, --window and --positions")
		}
		var err error
		if parameters, err = f.flagsAsParameters(); err != nil {
			return nil, err
		}
	}
	if parameters == "" {
		return f.script.Members(ctx, f.space)
	}
	m, err := f.script.Member(ctx, parameters)
	return []family.Member{m}, err
}

// flagsAsParameters gives each flag the keys that a script is likely to know it by.
func (f *inequalityFlags) flagsAsParameters() (string, error) {
	if _, err := f.builtInParameters(); err != nil {
		return "", exit.BadInput(err)
	}
	p := map[string]any{}
	if len(f.symbols) > 0 {
		p["symbols"], p["symbol"] = f.symbols, f.symbols[0]
	}
	if len(f.positions) > 0 {
		p["positions"] = f.positions
	}
	var windows [][2]int
	for _, text := range f.windows {
		first, last, _ := option.ParseRange(text)
		windows = append(windows, [2]int{first, last})
		p["windows"], p["first"], p["last"] = windows, windows[0][0], windows[0][1]
	}
	text, err := json.Marshal(p)
	return string(text), err
}
