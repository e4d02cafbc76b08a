package cli

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/files/gainfile"
)

// A source is a file that a command reads, or stdin.
type source struct {
	io.ReadCloser
	name string
}

// openSource opens the file at path, or stdin for "-". It refuses a file that -o would replace.
func openSource(command *cobra.Command, path string) (source, error) {
	if path == "-" {
		return source{io.NopCloser(interruptible{command.Context(), command.InOrStdin()}), "stdin"}, nil
	}
	if output := command.Flags().Lookup("output"); output != nil && replaces(output.Value.String(), path) {
		return source{}, badInputf("--output would overwrite the input, %s", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return source{}, source{name: path}.fault(err)
	}
	return source{file, path}, nil
}

// close has no error to tell, as nothing was written.
func (s source) close() { _ = s.Close() }

// fault names the source in an error that came of reading it.
func (s source) fault(err error) error {
	if errors.Is(err, context.Canceled) {
		return errors.New("interrupted while waiting for stdin")
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return badInputf("cannot read %s: %w", s.name, failure.Err)
	}
	return badInputf("%s: %w", s.name, err)
}

// readText returns the text of a source, which must not be blank, and its name for errors.
func readText(command *cobra.Command, path string) (text, name string, err error) {
	s, err := openSource(command, path)
	if err != nil {
		return "", "", err
	}
	defer s.close()
	if text, err = gainfile.ReadText(s); err != nil {
		return "", "", s.fault(err)
	}
	if strings.TrimSpace(text) == "" {
		return "", "", badInputf("%s is empty", s.name)
	}
	return text, s.name, nil
}

// An interruptible reader lets Ctrl-C end a wait for input that never comes.
type interruptible struct {
	ctx context.Context
	io.Reader
}

// Read may go on writing to buffer after it has returned the context's error.
func (r interruptible) Read(buffer []byte) (int, error) {
	var n int
	done := make(chan error, 1)
	go func() {
		var err error
		n, err = r.Reader.Read(buffer)
		done <- err
	}()
	select {
	case err := <-done:
		return n, err
	case <-r.ctx.Done():
		return 0, r.ctx.Err()
	}
}
