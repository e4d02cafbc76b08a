package polytope

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A SyntaxError is a mistake at one place in the text of an inequality.
type SyntaxError struct {
	Text    string
	Offset  int // in bytes
	Message string
}

// Column returns the place of the mistake in characters, counting from 1.
func (e *SyntaxError) Column() int { return utf8.RuneCountInString(e.Text[:e.Offset]) + 1 }

// Error gives the message, then the text with a caret under the mistake.
func (e *SyntaxError) Error() string {
	const reach = 60
	before, after := printable(e.Text[:e.Offset]), printable(e.Text[e.Offset:])
	if len(before) > reach {
		before = append([]rune("..."), before[len(before)-reach:]...)
	}
	if len(after) > reach {
		after = append(after[:reach], []rune("...")...)
	}
	return fmt.Sprintf("column %d: %s\n  %s%s\n  %*s^", e.Column(), e.Message, string(before), string(after), len(before), "")
}

func printable(text string) []rune {
	return []rune(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsPrint(r):
			return '?'
		}
		return r
	}, text))
}
