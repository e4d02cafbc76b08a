package cli

import (
	"context"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/stream"
	"github.com/connected-assignment/caa/internal/show/atlas"
	"github.com/connected-assignment/caa/internal/study/family"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/separation"
)

// chosenCuts is a value of --cuts whose files have been read.
type chosenCuts struct {
	builtIn []string
	own     map[string]separation.Separator
	digests map[string]string // of the text of each of own
	names   []string          // of both, in the user's order
}

// openCuts reads the scripts and lists among the items of --cuts. If the command's time
// runs out meanwhile, it leaves them out, so that the command can give the answer it has.
func openCuts(command *cobra.Command, items []string) (chosenCuts, error) {
	chosen := chosenCuts{builtIn: []string{}, own: map[string]separation.Separator{}, digests: map[string]string{}}
	for _, item := range items {
		if slices.Contains(separation.Families(), item) {
			chosen.builtIn, chosen.names = append(chosen.builtIn, item), append(chosen.names, item)
			continue
		}
		text, err := readFamily(command, item)
		if err != nil {
			return chosen, err
		}
		name := family.NameOf(item)
		if slices.Contains(chosen.names, name) {
			return chosen, exit.BadInputf("two families would be called %q: rename %s", name, item)
		}
		separator, err := family.NewSeparator(command.Context(), item, text, command.ErrOrStderr())
		if err != nil && command.Context().Err() == nil {
			return chosen, err
		} else if err != nil {
			separator = new(separation.List)
		}
		chosen.own[name], chosen.digests[name], chosen.names = separator, family.Digest(text), append(chosen.names, name)
	}
	return chosen, nil
}

func readFamily(command *cobra.Command, path string) (string, error) {
	if certificate := command.Flags().Lookup("certificate"); certificate != nil && stream.Replaces(certificate.Value.String(), path) {
		return "", exit.BadInputf("--certificate would overwrite the family, %s", path)
	}
	text, _, err := stream.ReadText(command, path)
	if info, statErr := os.Stat(path); family.IsScript(path) && statErr == nil && info.Size() == 0 {
		return "", nil // Load says how to begin.
	}
	return text, err
}

// loadScripts loads those of the items that are scripts, and puts their names in their place.
func loadScripts(command *cobra.Command, items []string) (scripts []*family.Script, names []string, err error) {
	for _, item := range items {
		if !family.IsScript(item) {
			names = append(names, item)
			continue
		}
		s, err := loadScript(command, item)
		if err != nil {
			return nil, nil, err
		}
		if slices.Contains(names, s.Name) {
			return nil, nil, exit.BadInputf("two families would be called %q: rename %s", s.Name, item)
		}
		scripts, names = append(scripts, s), append(names, s.Name)
	}
	return scripts, names, nil
}

// ownNames lets scripts name the classes of one size. Once ctx has ended, no class gets a name anyway.
func ownNames(ctx context.Context, scripts []*family.Script, space polytope.Space) (own atlas.Own, err error) {
	for _, s := range scripts {
		own.Families = append(own.Families, s.Name)
	}
	if own.Name, err = family.NewNamer(ctx, scripts, space); ctx.Err() != nil {
		err = nil
	}
	return own, err
}

func loadScript(command *cobra.Command, path string) (*family.Script, error) {
	text, err := readFamily(command, path)
	if err != nil {
		return nil, err
	}
	return family.Load(command.Context(), path, text, command.ErrOrStderr())
}
