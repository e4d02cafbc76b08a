package verify_test

import (
	"encoding/json"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var plant = flag.String("plant", "", "plant the faults of testdata/faults.txt whose lines match this pattern")

// Each fault is compiled into the checker through an overlay, so no source file changes.
// That takes a compilation each, so without -plant it is only required to fit the source still.
func TestPlantedFaultsLetAForgeryThrough(t *testing.T) {
	list, err := os.ReadFile("testdata/faults.txt")
	require.NoError(t, err)
	chosen := regexp.MustCompile(*plant)
	for line := range strings.Lines(string(list)) {
		if line = strings.TrimRight(line, "\n"); line == "" || line[0] == '#' || !chosen.MatchString(line) {
			continue
		}
		t.Run(line, func(t *testing.T) {
			fields := strings.Split(line, "\t")
			require.Len(t, fields, 3)
			overlay := overlayWith(t, fields[0], fields[1], fields[2])
			if *plant == "" {
				return
			}
			forgers := "^TestForger"
			if strings.Contains(fields[0], "referee") {
				forgers += ".*Verdict"
			}
			output, _ := exec.CommandContext(t.Context(), "go", "test", "-vet=off", "-ldflags=-s", "-overlay", overlay, "-failfast", "-run", forgers).CombinedOutput()
			require.Contains(t, string(output), "a forgery was accepted")
		})
	}
}

// overlayWith returns a file for go's -overlay, under which the source at path has wrong for right.
func overlayWith(t *testing.T, path, right, wrong string) string {
	source, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, 1, strings.Count(string(source), right), "the text to replace must occur once")
	folder := t.TempDir()
	changed, overlay := filepath.Join(folder, "changed.go"), filepath.Join(folder, "overlay.json")
	require.NoError(t, os.WriteFile(changed, []byte(strings.Replace(string(source), right, wrong, 1)), 0o600))
	text, err := json.Marshal(map[string]map[string]string{"Replace": {path: changed}})
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(overlay, text, 0o600))
	return overlay
}
