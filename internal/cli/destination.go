package cli

import (
	"bufio"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/atomicfile"
)

// A destination is the value of -o: a file, or stdout if it is empty or "-".
type destination string

func (d *destination) add(command *cobra.Command) {
	command.Flags().StringVarP((*string)(d), "output", "o", "", "write to this `file` and not to stdout")
}

// write hands produce a buffered writer. A file is replaced whole or not at all.
func (d destination) write(command *cobra.Command, produce func(io.Writer) error) error {
	if d != "" && d != "-" {
		return atomicfile.Write(string(d), produce)
	}
	out := bufio.NewWriter(command.OutOrStdout())
	if err := produce(out); err != nil {
		return err
	}
	return out.Flush()
}

// isSameFile reports whether writing would replace the file at path.
func (d destination) isSameFile(path string) bool {
	target, targetErr := os.Stat(string(d))
	source, sourceErr := os.Stat(path)
	return targetErr == nil && sourceErr == nil && target.Mode().IsRegular() && os.SameFile(target, source)
}
