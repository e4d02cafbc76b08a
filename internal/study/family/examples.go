package family

import (
	"embed"
	"fmt"
	"strings"
)

//go:embed examples/*.star
var examples embed.FS

// Examples returns the names of the scripts that come with caa, the simplest first.
func Examples() []string { return []string{"window", "clique", "spread"} }

// Example returns the text of one of them.
func Example(name string) (string, error) {
	text, err := examples.ReadFile("examples/" + strings.TrimSuffix(name, scriptEnding) + scriptEnding)
	if err != nil {
		return "", fmt.Errorf("unknown example %q: choose from %s", name, strings.Join(Examples(), ", "))
	}
	return string(text), nil
}
