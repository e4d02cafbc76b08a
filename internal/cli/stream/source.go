package stream

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/exit"
	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/files/sheet"
)

// A Source is a file that a command reads, or stdin.
type Source struct {
	io.ReadCloser
	Name string
}

// Open opens the file at path, or stdin for "-". It refuses a file that -o would replace.
func Open(command *cobra.Command, path string) (Source, error) {
	if path == "-" {
		return Source{io.NopCloser(interruptible{command.Context(), command.InOrStdin()}), "stdin"}, nil
	}
	if output := command.Flags().Lookup("output"); output != nil && Replaces(output.Value.String(), path) {
		return Source{}, exit.BadInputf("--output would overwrite the input, %s", path)
	}
	// A named pipe waits for its writer, in opening and in reading.
	ctx := command.Context()
	file, err := option.Await(ctx, func() (*os.File, error) { return os.Open(path) })
	if err != nil {
		return Source{}, Source{Name: path}.Fault(err)
	}
	if info, err := file.Stat(); err == nil && !info.Mode().IsRegular() {
		return Source{struct {
			io.Reader
			io.Closer
		}{interruptible{ctx, file}, file}, path}, nil
	}
	return Source{file, path}, nil
}

// Done has no error to tell, as nothing was written.
func (s Source) Done() { _ = s.Close() }

// Fault names the source in an error that came of reading it.
func (s Source) Fault(err error) error {
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		if s.Name == "stdin" {
			return fmt.Errorf("%s while waiting for stdin", exit.Explain(err))
		}
		return fmt.Errorf("%s while reading %s", exit.Explain(err), s.Name)
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return exit.BadInputf("cannot read %s: %w", s.Name, failure.Err)
	}
	return exit.BadInputf("%s: %w", s.Name, err)
}

// ReadText returns the text of a source, which must not be blank, and its name for errors.
func ReadText(command *cobra.Command, path string) (text, name string, err error) {
	s, err := Open(command, path)
	if err != nil {
		return "", "", err
	}
	defer s.Done()
	if text, err = sheet.ReadText(s); err != nil {
		return "", "", s.Fault(err)
	}
	if strings.TrimSpace(text) == "" {
		return "", "", exit.BadInputf("%s is empty", s.Name)
	}
	return text, s.Name, nil
}

// An interruptible reader lets Ctrl-C or the time limit end a wait for input that never comes.
type interruptible struct {
	ctx context.Context
	io.Reader
}

// Read may go on writing to buffer after it has returned the context's error.
func (r interruptible) Read(buffer []byte) (int, error) {
	return option.Await(r.ctx, func() (int, error) { return r.Reader.Read(buffer) })
}
