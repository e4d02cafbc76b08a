// Package escape keeps a user's text text in a terminal, in Markdown and in LaTeX.
package escape

import (
	"strconv"
	"strings"
)

// Printable spells out, as in \x1b, whatever in a user's text could steer a terminal.
func Printable(text string) string {
	var safe strings.Builder
	for _, letter := range text {
		if strconv.IsGraphic(letter) {
			safe.WriteRune(letter)
		} else {
			safe.WriteString(strings.Trim(strconv.QuoteRune(letter), "'"))
		}
	}
	return safe.String()
}

// Markdown keeps a user's text from being read as Markdown.
func Markdown(text string) string {
	var escaped strings.Builder
	for _, letter := range Printable(text) {
		if strings.ContainsRune("\\`*_[]<>|&~$", letter) {
			escaped.WriteByte('\\')
		}
		escaped.WriteRune(letter)
	}
	return escaped.String()
}
