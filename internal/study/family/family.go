// Package family reads a user's own families of inequalities, as docs/scripts.md
// describes them: Starlark scripts, and lists of small inequalities.
package family

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/text/escape"
	"github.com/connected-assignment/caa/separation"
)

const scriptEnding = ".star"

// An Error is a mistake in a user's file.
type Error struct {
	Path string
	Line int // 0 if no one line is at fault
	Err  error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", escape.Printable(e.Path), e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", escape.Printable(e.Path), e.Line, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// IsScript reports whether a family's name on the command line is the path of a script.
func IsScript(path string) bool { return strings.EqualFold(filepath.Ext(path), scriptEnding) }

// NameOf returns the name of the family in a file, which is the file's without its ending.
func NameOf(path string) string {
	base := filepath.Base(path)
	return escape.Printable(strings.TrimSuffix(base, filepath.Ext(base)))
}

func checkName(path string) error {
	taken := append(cuts.Families(), "", "none")
	if IsScript(path) { // which may name classes of facets too
		taken = append(taken, cuts.Nonnegativity, cuts.Unknown)
	}
	if slices.Contains(taken, NameOf(path)) {
		return &Error{Path: path, Err: fmt.Errorf("a family is named after its file, and the name %q is taken: rename the file", NameOf(path))}
	}
	return nil
}

// Digest changes when the text of a file does.
func Digest(text string) string { return fmt.Sprintf("%.16x", sha256.Sum256([]byte(text))) }

// NewSeparator returns the separator of a script or a list. Whatever is to be
// embedded is judged now, and gives a [*cuts.InvalidError] if it is invalid.
// What a script prints goes to log.
func NewSeparator(ctx context.Context, path, text string, log io.Writer) (separation.Separator, error) {
	if !IsScript(path) {
		return readList(ctx, path, text)
	}
	s, err := Load(ctx, path, text, log)
	if err != nil {
		return nil, err
	}
	return s.Separator(ctx)
}
