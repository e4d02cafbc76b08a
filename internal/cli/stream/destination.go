package stream

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/connected-assignment/caa/internal/cli/option"
	"github.com/connected-assignment/caa/internal/files/atomicfile"
)

// A Destination is the value of -o: a file, or stdout if it is empty or "-".
type Destination string

// Add gives the command its -o.
func (d *Destination) Add(command *cobra.Command) {
	command.Flags().VarP(d, "output", "o", "write to this `file` and not to stdout")
}

// Type implements pflag.Value.
func (d *Destination) Type() string   { return "string" }
func (d *Destination) String() string { return string(*d) }

// Set implements pflag.Value.
func (d *Destination) Set(path string) error {
	if *d = Destination(path); d.IsStdout() {
		return nil
	}
	return CheckTarget(path)
}

// IsStdout reports whether no file was named.
func (d Destination) IsStdout() bool { return d == "" || d == "-" }

// AddFormat adds --format. The first name is the default.
func AddFormat(command *cobra.Command, format *string, names ...string) {
	option.AddChoice(command, format, "format", "what to write, unless the ending of -o's file says it", option.Names(names...))
}

// Format returns the choice of --format if it was given, and else the one that
// the file's ending stands for, if any.
func (d Destination) Format(command *cobra.Command, chosen string, byEnding map[string]string) string {
	if command.Flags().Changed("format") {
		return chosen
	}
	return cmp.Or(byEnding[strings.ToLower(filepath.Ext(string(d)))], chosen)
}

// Write hands produce a buffered writer. A file is replaced whole or not at all.
func (d Destination) Write(command *cobra.Command, produce func(io.Writer) error) error {
	if !d.IsStdout() {
		return atomicfile.Write(string(d), produce)
	}
	out := bufio.NewWriter(command.OutOrStdout())
	if err := produce(out); err != nil {
		return err
	}
	return out.Flush()
}

// CheckTarget refuses, before any work is done, a path that cannot take a file.
func CheckTarget(path string) error {
	if folder := filepath.Dir(path); !IsFolder(folder) {
		return fmt.Errorf("there is no folder %s", folder)
	} else if IsFolder(path) {
		return fmt.Errorf("%s is a folder", path)
	}
	return nil
}

// Replaces reports whether writing to target would replace the file at path.
func Replaces(target, path string) bool {
	old, oldErr := os.Stat(target)
	read, readErr := os.Stat(path)
	return target != "-" && oldErr == nil && readErr == nil && old.Mode().IsRegular() && os.SameFile(old, read)
}

// IsFolder reports whether path is an existing folder.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
