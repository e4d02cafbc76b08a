package gainfile

import (
	"errors"
	"io"
	"strings"
)

// ReadText decodes a text file that holds something other than gains, in any of
// the encodings that [ReadMatrix] takes.
func ReadText(r io.Reader) (string, error) {
	text, err := readText(r, Options{})
	if err != nil && strings.Contains(err.Error(), "CSV") { // The advice on saving gains does not apply.
		what, _, _ := strings.Cut(err.Error(), ",")
		return "", errors.New(what + ", not plain text")
	}
	return text, err
}
