package explore

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/connected-assignment/caa/internal/files/atomicfile"
)

// ErrState is wrapped by the error for a saved state that cannot be used. The
// state is left as it is.
var ErrState = errors.New("unusable state")

const (
	stateHeader  = "caa hull state 1"
	saveInterval = 2 * time.Second
)

// A stateFile holds a walk as text: a header, a line for each class with "done"
// or "open" and its row, and a checksum, since a line lost or changed could make
// a description pass for complete. Each polytope has its own file in the folder.
// With no folder, it does nothing.
type stateFile struct {
	folder string
	*vertices
}

func (s stateFile) name() string {
	return fmt.Sprintf("%v-%d-%d", s.coordinates, s.space.M, s.space.N)
}

func (s stateFile) path() string { return filepath.Join(s.folder, s.name()+".state") }

func (s stateFile) load(w *walk) error {
	if s.folder == "" {
		return nil
	}
	if err := os.MkdirAll(s.folder, 0o777); err != nil {
		return fmt.Errorf("%w: %w", ErrState, err)
	}
	atomicfile.Tidy(s.path())
	text, err := os.ReadFile(s.path())
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err == nil {
		err = s.parse(text, w)
	}
	if err != nil {
		return fmt.Errorf("%w in %s: %w", ErrState, s.path(), err)
	}
	return nil
}

func (s stateFile) parse(text []byte, w *walk) error {
	text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	classes, ok := bytes.CutPrefix(text, fmt.Appendln(nil, stateHeader, s.name()))
	if !ok {
		return fmt.Errorf("it does not start with %q", stateHeader+" "+s.name())
	}
	classes, checksum, _ := bytes.Cut(classes, []byte("end "))
	if string(checksum) != fmt.Sprintln(crc32.ChecksumIEEE(classes)) {
		return errors.New("its checksum is wrong, so it was cut short or changed; remove it to start afresh")
	}
	number := 1
	for line := range strings.Lines(string(classes)) {
		number++
		mark, entries, _ := strings.Cut(line, " ")
		r, ok := s.parseRow(entries)
		if !ok || mark != "done" && mark != "open" {
			return fmt.Errorf("line %d is not a facet of this polytope", number)
		}
		w.record(s.classOf(r), mark == "done")
	}
	return nil
}

func (s stateFile) parseRow(text string) (row, bool) {
	var r row
	for field := range strings.FieldsSeq(text) {
		n, err := strconv.ParseInt(field, 10, 64)
		if err != nil || n > maxEntry || n < -maxEntry {
			return nil, false
		}
		r = append(r, n)
	}
	if len(r) != 1+s.coordinates.Dimension(s.space) {
		return nil, false
	}
	tight, valid := s.count(r)
	return r, valid && len(r)-1 <= tight && tight < len(s.ones)
}

// keep saves w before, during and after work, and ends the work if it cannot.
func (s stateFile) keep(ctx context.Context, w *walk, work func(context.Context) error) error {
	if s.folder == "" {
		return work(ctx)
	}
	if err := s.save(w); err != nil {
		return fmt.Errorf("%w: %w", ErrState, err)
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	result := make(chan error)
	go func() { result <- work(ctx) }()
	for wait := saveInterval; ; {
		select {
		case err := <-result:
			if failure := s.save(w); failure != nil {
				return failure
			}
			return err
		case <-time.After(wait):
		}
		start := time.Now()
		if err := s.save(w); err != nil {
			stop()
			return cmp.Or(err, <-result)
		}
		wait = max(saveInterval, 30*time.Since(start)) // Saving takes a small share of the time at any size.
	}
}

func (s stateFile) save(w *walk) error {
	w.mutex.Lock()
	classes := maps.Clone(w.classes)
	w.mutex.Unlock()
	return atomicfile.Write(s.path(), func(out io.Writer) error {
		fmt.Fprintln(out, stateHeader, s.name())
		checksum := crc32.NewIEEE()
		both := io.MultiWriter(out, checksum)
		var line []byte
		for _, k := range slices.Sorted(maps.Keys(classes)) {
			if line = append(line[:0], "open"...); classes[k] {
				line = append(line[:0], "done"...)
			}
			for _, n := range k.row() {
				line = strconv.AppendInt(append(line, ' '), n, 10)
			}
			if _, err := both.Write(append(line, '\n')); err != nil {
				return err
			}
		}
		_, err := fmt.Fprintln(out, "end", checksum.Sum32())
		return err
	})
}
