package polyfile

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

func isDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

// isNumeric reports whether text has a digit, and only the characters of numbers.
func isNumeric(text string) bool {
	digits := false
	for k := range len(text) {
		switch c := text[k]; {
		case '0' <= c && c <= '9':
			digits = true
		case c != '-' && c != '+' && c != '.' && (k == 0 || c != '/' && c != 'e' && c != 'E'):
			return false
		}
	}
	return digits
}

func leadingNumbers(words []string) int {
	if k := slices.IndexFunc(words, func(text string) bool { return !isNumeric(text) }); k >= 0 {
		return k
	}
	return len(words)
}

func isComment(text string) bool {
	return text[0] == '#' || text[0] == '*' || text[0] == '%' || strings.HasPrefix(text, "//")
}

// isRemark reports whether text, after a whole row, can only be the start of a remark on it.
func isRemark(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first) || first == '(' || isComment(text)
}

// withoutLabel drops a label such as "(  3)", "(apex)" or "v3:" from the start of a row.
func withoutLabel(line string) string {
	if label, rest, ok := strings.Cut(line, ")"); ok && strings.HasPrefix(label, "(") {
		return rest
	}
	if label, rest, ok := strings.Cut(line, ":"); ok && !strings.ContainsAny(label, "<=>") && leadingNumbers(strings.Fields(label)) <= 1 {
		return rest
	}
	return line
}

func withoutBlanks(text string) string { return strings.Join(strings.Fields(text), "") }
