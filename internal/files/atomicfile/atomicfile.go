// Package atomicfile replaces a file whole or not at all, on every platform.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
)

// Write replaces the file at path with what write produces. If anything fails,
// the old file stays. A link is followed. A device, a pipe, or the file
// behind stdout or stderr is written to, not replaced. A file keeps its
// permissions, and a new one has those that the umask allows.
func Write(path string, write func(io.Writer) error) error {
	mode := fs.FileMode(0o666)
	old, err := os.Stat(path)
	if err == nil {
		for _, stream := range []*os.File{os.Stdout, os.Stderr} {
			if open, err := stream.Stat(); err == nil && os.SameFile(old, open) {
				return buffered(stream, write)
			}
		}
		if !old.Mode().IsRegular() {
			return writeInPlace(path, write)
		}
		mode = old.Mode().Perm()
	}
	target, err := follow(path)
	if err != nil {
		return fmt.Errorf("cannot write %s: it is a link that leads nowhere", path)
	}
	name := filepath.Join(filepath.Dir(target), temporaryPrefix(target)+strconv.FormatUint(rand.Uint64(), 36))
	unfinished.Store(name, nil)
	defer unfinished.Delete(name)
	temporary, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	if old != nil {
		err = temporary.Chmod(mode) // the umask may have narrowed it
	}
	if err = errors.Join(err, buffered(temporary, write), temporary.Sync(), temporary.Close()); err == nil {
		err = os.Rename(name, target)
	}
	if err != nil {
		return errors.Join(err, os.Remove(name))
	}
	return nil
}

// unfinished has the temporary file of each [Write] under way.
var unfinished sync.Map

// Abandon removes the temporary files of the writes under way, which then fail.
// It is for a process that is about to exit without waiting for them.
func Abandon() {
	for name := range unfinished.Range {
		_ = os.Remove(name.(string))
	}
}

// Tidy removes what a killed [Write] of path left behind. No other process may
// be writing path. What cannot be removed does no harm, and stays.
func Tidy(path string) {
	target, err := follow(path)
	if err != nil {
		return
	}
	entries, _ := os.ReadDir(filepath.Dir(target))
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), temporaryPrefix(target)) {
			_ = os.Remove(filepath.Join(filepath.Dir(target), entry.Name()))
		}
	}
}

func temporaryPrefix(path string) string { return "." + filepath.Base(path) + ".caa-tmp-" }

// follow returns the file that a link leads to, and any other path as it is.
func follow(path string) (string, error) {
	if link, err := os.Lstat(path); err == nil && link.Mode()&fs.ModeSymlink != 0 {
		return filepath.EvalSymlinks(path)
	}
	return path, nil
}

func writeInPlace(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(buffered(file, write), file.Close())
}

func buffered(file io.Writer, write func(io.Writer) error) error {
	w := bufio.NewWriter(file)
	if err := write(w); err != nil {
		return err
	}
	return w.Flush()
}
