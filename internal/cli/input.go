package cli

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/gainfile"
)

// inputFlags are the flags of every command that reads an instance.
type inputFlags struct {
	options caa.ReadOptions
}

func (f *inputFlags) add(command *cobra.Command) {
	labels := []option[caa.Labels]{{"auto", caa.LabelsDetected}, {"yes", caa.LabelsPresent}, {"no", caa.LabelsAbsent}}
	addChoiceFlag(command, &f.options.Input, "input", "what the file holds",
		namedOptions(caa.InputMatrix, caa.InputColors, caa.InputString))
	addChoiceFlag(command, &f.options.Header, "header", "whether the first row names the positions", labels)
	addChoiceFlag(command, &f.options.Names, "names", "whether the first column names the symbols", labels)
	addChoiceFlag(command, &f.options.Separator, "separator", "what stands between cells",
		[]option[byte]{{"auto", 0}, {"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"blank", ' '}, {"bar", '|'}})
	addChoiceFlag(command, &f.options.DecimalMark, "decimal", "the decimal mark",
		[]option[byte]{{"auto", 0}, {"point", '.'}, {"comma", ','}})
}

// kind returns what --input chose.
func (f *inputFlags) kind() caa.Input { return f.options.Input }

// read reads the instance at path, or on stdin for "-". Notes go to stderr.
func (f *inputFlags) read(command *cobra.Command, path string) (*caa.Instance, error) {
	source, name := command.InOrStdin(), "stdin"
	if path == "-" {
		source = interruptible{command.Context(), source}
	} else {
		file, err := os.Open(path)
		if err != nil {
			return nil, badInputf("cannot read %s: %w", path, errors.Unwrap(err))
		}
		defer func() { _ = file.Close() }()
		source, name = file, path
	}
	options := f.options
	options.Note = func(note string) { command.PrintErrf("caa: %s: %s\n", name, note) }
	in, err := caa.Read(source, options)
	if errors.Is(err, context.Canceled) {
		return nil, errors.New("interrupted while waiting for stdin")
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, badInputf("cannot read %s: %w", name, failure.Err)
	} else if err != nil {
		return nil, badInputf("%s: %w", name, err)
	}
	return in, nil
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

// parseMinGain reads --min-gain, given in the user's units, and rounds it up to
// the instance's. No text means 0.
func parseMinGain(in *caa.Instance, text string) (int64, error) {
	if text == "" {
		return 0, nil
	}
	gain, err := gainfile.ParseThreshold(text, in.Decimals())
	if err != nil {
		return 0, badInputf("--min-gain: %w", err)
	}
	return gain, nil
}
