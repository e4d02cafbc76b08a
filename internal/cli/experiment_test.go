package cli

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/connected-assignment/caa/internal/testenv"
)

func studyCommand(folder, arguments string) *exec.Cmd {
	command := exec.Command("caa", strings.Fields("experiment "+arguments)...)
	command.Dir = folder
	return command
}

func mustSucceed(t *testing.T, command *exec.Cmd) {
	output, err := command.CombinedOutput()
	require.NoError(t, err, "%s", output)
}

func resultsWithoutTimes(t *testing.T, folder, study string) string {
	text, err := os.ReadFile(filepath.Join(folder, study, "results.jsonl"))
	require.NoError(t, err)
	return regexp.MustCompile(`,"seconds":[^}]*`).ReplaceAllString(string(text), "")
}

func TestKilledShardsMergeToASingleRun(t *testing.T) {
	const plan = "--class uniform -n 40 --instances 15 --threads 1 "
	folder := t.TempDir()
	mustSucceed(t, studyCommand(folder, plan+"-o single"))
	mustSucceed(t, studyCommand(folder, plan+"-o split --shard 1/3"))
	mustSucceed(t, studyCommand(folder, plan+"-o split --shard 3/3"))

	victim := studyCommand(folder, plan+"-o split --shard 2/3")
	require.NoError(t, victim.Start())
	require.Eventually(t, func() bool {
		text, _ := os.ReadFile(filepath.Join(folder, "split", "shard-2-of-3.jsonl"))
		return bytes.Count(text, []byte("\n")) > 10
	}, time.Minute, time.Millisecond)
	_ = victim.Process.Kill()
	_ = victim.Wait()
	output, err := studyCommand(folder, "merge split").CombinedOutput()
	if err == nil {
		t.Skip("the shard finished before it could be killed")
	}
	assert.Contains(t, string(output), "run --shard 2/3 again")

	mustSucceed(t, studyCommand(folder, plan+"-o split --shard 2/3"))
	mustSucceed(t, studyCommand(folder, "merge split"))
	assert.Equal(t, resultsWithoutTimes(t, folder, "single"), resultsWithoutTimes(t, folder, "split"))
}

func TestGNUParallelRecipe(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the recipe is for a POSIX shell")
	}
	testenv.Program(t, "parallel")
	page, err := os.ReadFile("../../docs/clusters.md")
	require.NoError(t, err)
	recipe := regexp.MustCompile("(?s)A study with GNU parallel\n\n```sh\n(.*?)```").FindSubmatch(page)
	require.NotNil(t, recipe)

	folder := t.TempDir()
	shell := exec.Command("sh", "-ec", string(recipe[1]))
	shell.Dir, shell.Env = folder, append(os.Environ(), "HOME="+folder)
	mustSucceed(t, shell)
	mustSucceed(t, studyCommand(folder, "-n 20 -o single"))
	assert.Equal(t, resultsWithoutTimes(t, folder, "single"), resultsWithoutTimes(t, folder, "study"))
}
