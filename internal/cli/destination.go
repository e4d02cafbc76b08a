package cli

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/files/atomicfile"
)

// A destination is the value of -o: a file, or stdout if it is empty or "-".
type destination string

func (d *destination) add(command *cobra.Command) {
	command.Flags().VarP(d, "output", "o", "write to this `file` and not to stdout")
}

func (d *destination) Type() string   { return "string" }
func (d *destination) String() string { return string(*d) }

func (d *destination) Set(path string) error {
	if *d = destination(path); d.isStdout() {
		return nil
	}
	return checkTarget(path)
}

func (d destination) isStdout() bool { return d == "" || d == "-" }

func addFormatFlag(command *cobra.Command, format *string, names ...string) {
	addChoiceFlag(command, format, "format", "what to write, unless the ending of -o's file says it", namedOptions(names...))
}

// format returns the choice of --format if it was given, and else the one that
// the file's ending stands for, if any.
func (d destination) format(command *cobra.Command, chosen string, byEnding map[string]string) string {
	if command.Flags().Changed("format") {
		return chosen
	}
	return cmp.Or(byEnding[strings.ToLower(filepath.Ext(string(d)))], chosen)
}

// write hands produce a buffered writer. A file is replaced whole or not at all.
func (d destination) write(command *cobra.Command, produce func(io.Writer) error) error {
	if !d.isStdout() {
		return atomicfile.Write(string(d), produce)
	}
	out := bufio.NewWriter(command.OutOrStdout())
	if err := produce(out); err != nil {
		return err
	}
	return out.Flush()
}

// checkTarget refuses, before any work is done, a path that cannot take a file.
func checkTarget(path string) error {
	if folder := filepath.Dir(path); !isFolder(folder) {
		return fmt.Errorf("there is no folder %s", folder)
	} else if isFolder(path) {
		return fmt.Errorf("%s is a folder", path)
	}
	return nil
}

// replaces reports whether writing to target would replace the file at path.
func replaces(target, path string) bool {
	old, oldErr := os.Stat(target)
	read, readErr := os.Stat(path)
	return target != "-" && oldErr == nil && readErr == nil && old.Mode().IsRegular() && os.SameFile(old, read)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
