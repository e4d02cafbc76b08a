package cli

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/testenv"
)

// What the last release offered to scripts. Later versions may add to it, and may take nothing away.
const (
	releasedFlags = "testdata/release/flags.txtar"
	releasedRuns  = "testdata/release/runs.txtar"
)

var recordRelease = flag.Bool("record", false, "store the present flags, exit codes and JSON keys as the released ones")

func TestReleasedFlags(t *testing.T) {
	if *recordRelease {
		archive := &txtar.Archive{Comment: []byte("Each command's flags: their defaults, short names and choices.\n")}
		for _, command := range commandTree(newRoot(nil)) {
			archive.Files = append(archive.Files, txtar.File{Name: command.CommandPath()})
		}
		require.NoError(t, os.WriteFile(releasedFlags, txtar.Format(archive), 0o644))
	}
	keepsFacts(t, releasedFlags, func(path string) (facts []string) {
		command, rest, err := newRoot(nil).Find(strings.Fields(path)[1:])
		require.NoError(t, err, path)
		require.Empty(t, rest, path)
		command.Flags().VisitAll(func(f *pflag.Flag) {
			facts = append(facts, fmt.Sprintf("--%s is by default %q", f.Name, f.DefValue))
			if f.NoOptDefVal != "" {
				facts = append(facts, fmt.Sprintf("--%s needs no value", f.Name))
			}
			if f.Shorthand != "" {
				facts = append(facts, fmt.Sprintf("--%s is -%s", f.Name, f.Shorthand))
			}
			if complete, ok := command.GetFlagCompletionFunc(f.Name); ok {
				choices, _ := complete(command, nil, "")
				for _, choice := range choices {
					facts = append(facts, fmt.Sprintf("--%s takes %s", f.Name, choice))
				}
			}
		})
		return facts
	})
}

// TestReleasedRuns runs its commands in turn, in one folder with the files of testdata.
func TestReleasedRuns(t *testing.T) {
	testenv.Program(t, "sh")
	folder := t.TempDir()
	require.NoError(t, os.CopyFS(folder, os.DirFS(filepath.Join(repository, "testdata"))))
	keepsFacts(t, releasedRuns, func(line string) []string {
		shell := exec.Command("sh", "-c", line)
		shell.Dir = folder
		printed, _ := shell.Output()
		facts := []string{fmt.Sprint("exit code ", shell.ProcessState.ExitCode())}
		var object any
		if json.Unmarshal(printed, &object) == nil {
			facts = append(facts, slices.Compact(slices.Sorted(slices.Values(keysOf("", object))))...)
		}
		return facts
	})
}

// keepsFacts requires that every line under each name in an archive is still among the facts about that name.
func keepsFacts(t *testing.T, path string, factsAbout func(name string) []string) {
	archive, err := txtar.ParseFile(path)
	require.NoError(t, err)
	require.NotEmpty(t, archive.Files)
	for k, file := range archive.Files {
		facts := factsAbout(file.Name)
		if *recordRelease {
			archive.Files[k].Data = []byte(strings.Join(facts, "\n"))
			continue
		}
		for fact := range strings.Lines(string(file.Data)) {
			assert.True(t, slices.Contains(facts, strings.TrimSpace(fact)), "%s: in the release, %s", file.Name, fact)
		}
	}
	if *recordRelease {
		require.NoError(t, os.WriteFile(path, txtar.Format(archive), 0o644))
	}
}

// keysOf lists the leaves of a JSON value with their types, as in ".bounds[].status is a string".
func keysOf(path string, value any) (keys []string) {
	switch value := value.(type) {
	case map[string]any:
		if strings.HasSuffix(path, ".cuts") { // its keys are the families that a run happened to use
			return []string{path + " is an object"}
		}
		for key, inner := range value {
			if !strings.HasSuffix(key, "_is") { // a benchmark's marks come and go with its times
				keys = append(keys, keysOf(path+"."+key, inner)...)
			}
		}
	case []any:
		for _, inner := range value {
			keys = append(keys, keysOf(path+"[]", inner)...)
		}
	case float64:
		keys = []string{path + " is a number"}
	case string, bool:
		keys = []string{fmt.Sprintf("%s is a %T", path, value)}
	}
	return keys
}
