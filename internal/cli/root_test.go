package cli

import (
	"cmp"
	"regexp"
	"slices"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/cli/option"
)

// commandTree returns a command and all below it, but the hidden ones.
func commandTree(command *cobra.Command) []*cobra.Command {
	tree := []*cobra.Command{command}
	for _, child := range command.Commands() {
		if !child.Hidden {
			tree = append(tree, commandTree(child)...)
		}
	}
	return tree
}

func TestEveryCommandHasExamplesThatParse(t *testing.T) {
	use, word := regexp.MustCompile(`caa [^|>#)\n]*`), regexp.MustCompile(`'[^']*'|\S+`)
	for _, command := range commandTree(newRoot(nil)) {
		assert.NotEmpty(t, command.Short, command.CommandPath())
		assert.Contains(t, command.Example, command.CommandPath())
		for _, example := range use.FindAllString(command.Example, -1) {
			found, args, err := newRoot(nil).Find(word.FindAllString(example, -1)[1:])
			require.NoError(t, err, example)
			require.NoError(t, found.ParseFlags(args), example)
			assert.NoError(t, found.ValidateArgs(found.Flags().Args()), example)
			assert.NoError(t, found.ValidateRequiredFlags(), example)
			assert.NoError(t, found.ValidateFlagGroups(), example)
		}
	}
}

func TestFlagsMeanTheSameEverywhere(t *testing.T) {
	// These commands range over what the others take one of.
	several := map[string][]string{
		"caa verify":     {option.M, option.N},
		"caa experiment": {option.M, option.N, "class", "method", "separation", "cuts"},
		"caa benchmark":  {option.M, option.N, "class", "cuts"},
		"caa facet":      {option.M, option.N},
		"caa atlas":      {option.M, "family", "graph", "grid"},
		"caa serve":      {"family"},
		"caa bound":      {"formulation"},
		"caa hull":       {"family"},
	}
	kinds, shorthands, longNames := map[string]string{}, map[string]string{}, map[string]string{}
	for _, command := range commandTree(newRoot(nil)) {
		command.Flags().VisitAll(func(flag *pflag.Flag) {
			agree := func(seen map[string]string, key, value string) {
				if first, ok := seen[key]; ok {
					assert.Equal(t, first, value, "%s --%s", command.CommandPath(), flag.Name)
				} else {
					seen[key] = value
				}
			}
			agree(shorthands, flag.Name, flag.Shorthand)
			if flag.Shorthand != "" {
				agree(longNames, flag.Shorthand, flag.Name)
			}
			if slices.Contains(several[command.CommandPath()], flag.Name) {
				assert.Contains(t, []string{"list", "stringArray", "stringSlice"}, flag.Value.Type(), flag.Name)
			} else {
				agree(kinds, flag.Name, cmp.Or(flag.Value.Type(), "func")) // A TextVar has no name for its type.
			}
		})
	}
	assert.Equal(t, map[string]string{"m": option.M, "n": option.N, "o": "output"}, longNames)
}
