//go:build unix

package cli

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/gofrs/flock"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const tinyStudy = "caa experiment --class uniform -m 2 -n 3 --instances 1 --method h4"

func shellIn(folder, line string) *exec.Cmd {
	shell := exec.Command("sh", "-ec", line)
	shell.Dir = folder
	return shell
}

func TestNewFilesObeyTheUmask(t *testing.T) {
	for umask, want := range map[string]fs.FileMode{"077": 0o600, "002": 0o664} {
		folder := t.TempDir()
		mustSucceed(t, shellIn(folder, "touch old.csv; chmod 646 old.csv; umask "+umask+"; caa generate -m 2 -n 3 -o old.csv;"+
			"caa solve old.csv --certificate proof.json; caa hull -m 2 -n 2 --state runs -o facets.ine;"+tinyStudy))
		require.NoError(t, fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
			require.NoError(t, err)
			info, err := entry.Info()
			if path == "old.csv" {
				assert.Equal(t, fs.FileMode(0o646), info.Mode())
			} else if !entry.IsDir() {
				assert.Equal(t, want, info.Mode(), path)
			}
			return err
		}))
	}
}

func TestResumingClearsAwayTemporaryFiles(t *testing.T) {
	folder := t.TempDir()
	const work = "caa hull -m 2 -n 2 --state runs;" + tinyStudy
	mustSucceed(t, shellIn(folder, work+"; touch runs/.x-2-2.state.caa-tmp-1 experiment/.results.jsonl.caa-tmp-1 experiment/.report.md.caa-tmp-1;"+work))
	left, err := filepath.Glob(filepath.Join(folder, "*", ".*.caa-tmp-*"))
	require.NoError(t, err)
	assert.Empty(t, left)
}

func TestTheLockStopsAnotherUser(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can start a process as another user")
	}
	folder := t.TempDir()
	mustSucceed(t, shellIn(folder, `umask 000; chmod 777 . ..; cp "$(command -v caa)" .; chmod 755 caa;`+tinyStudy))
	asAnother := func() (string, error) {
		shell := shellIn(folder, "./"+tinyStudy)
		shell.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 65534, Gid: 65534}}
		printed, err := shell.CombinedOutput()
		return string(printed), err
	}
	lock := flock.New(filepath.Join(folder, "experiment", ".results.jsonl.lock"))
	require.NoError(t, lock.Lock())
	printed, _ := asAnother()
	assert.Contains(t, printed, "in use by another caa experiment")

	require.NoError(t, lock.Close())
	printed, err := asAnother()
	assert.NoError(t, err, printed)

	require.NoError(t, os.Chmod(lock.Path(), 0o600))
	printed, _ = asAnother()
	assert.Contains(t, printed, "cannot lock")
}

func TestANamedPipeIsReadAndObeysTheTimeLimit(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, syscall.Mkfifo(filepath.Join(folder, "pipe"), 0o600))
	mustSucceed(t, shellIn(folder, "echo 1,2 > pipe & caa solve pipe | grep -q 'optimal: value 3'"))
	printed, _ := shellIn(folder, "caa solve pipe --time-limit 1ms").CombinedOutput()
	assert.Contains(t, string(printed), "the time limit was reached while reading pipe")
}
