package branchcut_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAnotherModulePassesItsOwnCuts(t *testing.T) {
	repository, err := filepath.Abs("..")
	require.NoError(t, err)
	folder := t.TempDir()
	require.NoError(t, os.CopyFS(folder, os.DirFS("testdata/outside")))
	require.NoError(t, os.WriteFile(filepath.Join(folder, "go.mod"), []byte("module example.org/outside\n\ngo 1.26.0\n"), 0o600))
	workspace := filepath.Join(folder, "go.work")
	require.NoError(t, os.WriteFile(workspace, fmt.Appendf(nil, "go 1.26.0\n\nuse .\nuse %q\n", repository), 0o600))
	program := exec.CommandContext(t.Context(), "go", "run", ".")
	program.Dir, program.Env = folder, append(os.Environ(), "GOWORK="+workspace)
	output, err := program.CombinedOutput()
	require.NoError(t, err, "%s", output)
	assert.Regexp(t, `^optimal 811 map\[pair:[1-9]\d*\] 811 <nil>\n`, string(output))
	assert.Regexp(t, `\npair with two positions is invalid for M = 3, N = 6: at x.* = 1 its left side is 2 > 1\n$`, string(output))
}
