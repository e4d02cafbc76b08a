package cli

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/testenv"
)

func hullCommand(folder, arguments string) *exec.Cmd {
	command := exec.Command("caa", strings.Fields("hull "+arguments)...)
	command.Dir = folder
	return command
}

func TestGNUParallelRecipeForAHull(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the recipe is for a POSIX shell")
	}
	testenv.Program(t, "parallel")
	page, err := os.ReadFile("../../docs/clusters.md")
	require.NoError(t, err)
	commands := commandsIn(string(page))
	recipe := commands[slices.IndexFunc(commands, func(c shownCommand) bool { return c.file == "rounds.sh" })]

	folder := t.TempDir()
	shell := exec.Command("sh", "-c", recipe.text)
	shell.Dir, shell.Env = folder, append(os.Environ(), "HOME="+folder)
	mustSucceed(t, shell)
	single, err := hullCommand(folder, "-m 3 -n 4").Output()
	require.NoError(t, err)
	merged, err := os.ReadFile(filepath.Join(folder, "facets.txt"))
	require.NoError(t, err)
	require.Equal(t, string(single), string(merged))
}

// The polytope takes far longer than the test waits, so the kill falls in the middle of the work.
func TestAKilledHullKeepsItsWork(t *testing.T) {
	const polytope = "-m 4 -n 5 --threads 1 --state work "
	folder := t.TempDir()
	victim := hullCommand(folder, polytope)
	require.NoError(t, victim.Start())
	done := func() int {
		text, _ := os.ReadFile(filepath.Join(folder, "work", "x-4-5.state"))
		return bytes.Count(text, []byte("\ndone "))
	}
	saved := func() bool { return done() > 20 } // more than are done from the start
	for start := time.Now(); !saved() && time.Since(start) < time.Minute; {
		time.Sleep(20 * time.Millisecond)
	}
	require.NoError(t, victim.Process.Kill())
	require.Error(t, victim.Wait())
	require.True(t, saved())

	before := done()
	mustSucceed(t, hullCommand(folder, polytope+"--merge"))
	require.Equal(t, before, done())
}
