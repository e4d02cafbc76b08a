package experiment

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"github.com/gofrs/flock"

	"github.com/connected-assignment/caa/internal/files/atomicfile"
)

// A journal is a results file that one process holds and appends to.
type journal struct {
	*Results
	path  string
	lock  *flock.Flock
	file  *os.File
	mutex sync.Mutex
}

// claim takes a shard's file in a folder, with the rows that it has already.
func claim(folder string, plan Plan, shard Shard) (*journal, error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, Refusal{err}
	}
	// The lock has a file of its own, as the results are replaced by renaming. It
	// ends with the process. Some cluster file systems have no locks: there we go
	// on without one, and reading still notices doubled rows.
	j := &journal{
		Results: newResults(plan, shard),
		path:    filepath.Join(folder, shard.fileName()),
		lock:    flock.New(filepath.Join(folder, "."+shard.fileName()+".lock"), flock.SetPermissions(0o666)),
	}
	if locked, err := j.lock.TryLock(); err == nil && !locked {
		return nil, refuse("%s is in use by another caa experiment", j.path)
	} else if errors.Is(err, fs.ErrPermission) {
		return nil, refuse("cannot lock %s, which another user may be writing: %w", j.path, err)
	}
	atomicfile.Tidy(j.path)
	if err := j.resume(); err != nil {
		return nil, errors.Join(err, j.release())
	}
	return j, nil
}

func (j *journal) resume() error {
	earlier, err := load(j.path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return err
	case earlier.Shard != j.Shard:
		return refuse("%s holds shard %v, not %v", j.path, earlier.Shard, j.Shard)
	}
	if difference := earlier.Plan.difference(j.Plan); difference != "" {
		return refuse("%s belongs to another study (it differs in: %s): repeat its command to resume it, or choose another folder with -o",
			j.path, difference)
	}
	j.Results = earlier
	return nil
}

// open writes the file afresh, which drops a torn line, ready for appending.
func (j *journal) open() (err error) {
	if err := j.save(j.path); err != nil {
		return err
	}
	j.file, err = os.OpenFile(j.path, os.O_WRONLY|os.O_APPEND, 0)
	return err
}

func (j *journal) append(row Row) error {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if err := writeLine(j.file, row); err != nil {
		// Closing keeps other rows from landing behind half a line.
		return errors.Join(err, j.file.Close())
	}
	j.Rows = append(j.Rows, row)
	return nil
}

// close puts the rows in order, and on the disk.
func (j *journal) close() error {
	if err := j.file.Close(); err != nil {
		return err
	}
	return j.save(j.path)
}

func (j *journal) release() error { return j.lock.Close() }
