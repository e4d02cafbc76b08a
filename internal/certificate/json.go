package certificate

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// MaxBytes is the size of the largest file that is read.
const MaxBytes = 2 << 30

// ErrRepeatedKey is wrapped by the error for an object that has a key twice.
// Programs differ in which value they take, so a reader of such a file could
// see another claim than the one that was checked.
var ErrRepeatedKey = errors.New("a key is repeated")

// A Header starts every file of this package.
type Header struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

// decode reads JSON into file, of which header is a part. The file must have
// the format of newest, and no later version. Errors call it by the noun.
func decode(r io.Reader, noun string, newest Header, file any, header *Header) error {
	text, err := io.ReadAll(io.LimitReader(r, MaxBytes))
	if err != nil {
		return err
	}
	if len(text) == MaxBytes {
		return fmt.Errorf("the %s is past the limit of 2 GiB", noun)
	}
	if text, err = toUTF8(text); err != nil {
		return err
	}
	err = json.Unmarshal(text, file)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("not a whole %s: line %d, byte %d: %w", noun, lineAt(text, int(syntax.Offset)), syntax.Offset, err)
	}
	versionUnread := err != nil && header.Version == 0
	switch {
	case header.Format != newest.Format:
		return fmt.Errorf(`not a %s: it lacks "format": %q`, noun, newest.Format)
	case (header.Version < 1 || header.Version > newest.Version) && !versionUnread:
		return fmt.Errorf("the %s has version %d, and this caa reads up to version %d", noun, header.Version, newest.Version)
	case err != nil:
		return fmt.Errorf("the %s is malformed: %s", noun, inPlainWords(text, err))
	}
	return CheckKeys(text)
}

// inPlainWords says what is wrong with a value without naming Go's types.
func inPlainWords(text []byte, err error) string {
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		key := wrong.Field[strings.LastIndexByte(wrong.Field, '.')+1:]
		return fmt.Sprintf("line %d: %q cannot hold this %.40s", lineAt(text, min(len(text), int(wrong.Offset))), key, wrong.Value)
	}
	var value string
	if _, notBig := fmt.Sscanf(err.Error(), "math/big: cannot unmarshal %q", &value); notBig == nil {
		return fmt.Sprintf("%.40q is not an integer in digits alone", value)
	}
	return err.Error()
}

func lineAt(text []byte, offset int) int { return 1 + bytes.Count(text[:offset], []byte("\n")) }

// toUTF8 undoes what an editor on Windows may have done to the text.
func toUTF8(text []byte) ([]byte, error) {
	if bytes.HasPrefix(text, []byte("{")) {
		return text, nil
	}
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), text)
	return text, err
}

// CheckKeys finds two keys of one object that encoding/json takes for the same,
// as it does whatever their case. The text must be valid JSON.
func CheckKeys(text []byte) error {
	var objects []map[string]string // the keys so far of each open object, by their folded form
	var quoted []byte               // the last string
	for k := 0; k < len(text); k++ {
		switch text[k] {
		case '{':
			objects = append(objects, map[string]string{})
		case '}':
			objects = objects[:len(objects)-1]
		case '"':
			start := k
			for k++; text[k] != '"'; k++ {
				if text[k] == '\\' {
					k++
				}
			}
			quoted = text[start : k+1]
		case ':':
			var key string
			if err := json.Unmarshal(quoted, &key); err != nil {
				return err
			}
			// Both ways, since the Kelvin sign folds only down to k, and the long s only up to S.
			folded, keys := strings.ToUpper(strings.ToLower(key)), objects[len(objects)-1]
			if earlier, ok := keys[folded]; ok {
				return fmt.Errorf("%w: line %d has %.40q after %.40q", ErrRepeatedKey, lineAt(text, k), key, earlier)
			}
			keys[folded] = key
		}
	}
	return nil
}
