package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "result")
	write := func(text string, failure error) error {
		return Write(path, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return errors.Join(err, failure)
		})
	}
	require.NoError(t, write("old", nil))
	require.ErrorIs(t, write("new", io.ErrShortWrite), io.ErrShortWrite)

	text, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, "old", string(text))
	files, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	require.Len(t, files, 1)
}

func TestLinksAndStreamsSurvive(t *testing.T) {
	folder := t.TempDir()
	log, link := filepath.Join(folder, "log"), filepath.Join(folder, "link")
	if err := os.Symlink(log, link); err != nil {
		t.Skip("links are not available:", err)
	}
	write := func(w io.Writer) error {
		_, err := io.WriteString(w, "new")
		return err
	}
	require.ErrorContains(t, Write(link, write), "leads nowhere")

	stream, err := os.Create(log)
	require.NoError(t, err)
	_, err = stream.WriteString("old ")
	require.NoError(t, err)
	stderr := os.Stderr
	os.Stderr = stream
	err = Write(link, write)
	os.Stderr = stderr
	require.NoError(t, errors.Join(err, stream.Close()))
	text, err := os.ReadFile(log)
	require.NoError(t, err)
	require.Equal(t, "old new", string(text))

	require.NoError(t, Write(link, write))
	target, err := os.Readlink(link)
	require.NoError(t, err)
	require.Equal(t, log, target)
}

func TestTidyRemovesOnlyWhatAKilledWriteLeft(t *testing.T) {
	folder := t.TempDir()
	names := func() (names []string) {
		files, err := os.ReadDir(folder)
		require.NoError(t, err)
		for _, file := range files {
			names = append(names, file.Name())
		}
		return names
	}
	for _, name := range []string{"result", "other"} {
		require.Panics(t, func() { _ = Write(filepath.Join(folder, name), func(io.Writer) error { panic("killed") }) })
	}
	require.NoError(t, os.WriteFile(filepath.Join(folder, ".result.20160101"), nil, 0o600))
	before := names()
	require.Len(t, before, 3)
	Tidy(filepath.Join(folder, "result"))
	require.Equal(t, before[:2], names())
}

func TestAnAbandonedWriteLeavesNothing(t *testing.T) {
	folder := t.TempDir()
	require.Error(t, Write(filepath.Join(folder, "out"), func(io.Writer) error {
		Abandon()
		left, err := os.ReadDir(folder)
		require.Empty(t, left)
		return err
	}))
}
