package escape

import (
	"fmt"
	"strings"
	"unicode"
)

// LaTeX returns text as plain pdfLaTeX sets it, with no package. A letter that
// it lacks is shown by its code.
func LaTeX(text string) string {
	var escaped strings.Builder
	for _, r := range text {
		switch {
		case mathematics(r) != "":
			escaped.WriteString(`\ensuremath{` + mathematics(r) + `}`)
		case strings.ContainsRune(`#$%&_{}`, r):
			escaped.WriteString(`\` + string(r))
		case strings.ContainsRune("\\^~|\"`", r):
			fmt.Fprintf(&escaped, `\texttt{\char%d}`, r)
		case ' ' <= r && r < '~', 'À' <= r && r <= 'ÿ' && unicode.IsLetter(r) && !strings.ContainsRune("ÐðÞþ", r):
			escaped.WriteRune(r)
		default:
			fmt.Fprintf(&escaped, "(U+%04X)", r)
		}
	}
	return escaped.String()
}

func mathematics(r rune) string {
	switch r {
	case '<', '>':
		return string(r)
	case '±':
		return `\pm`
	case '×':
		return `\times`
	case '≤':
		return `\le`
	case '≥':
		return `\ge`
	case '−':
		return `-`
	case '…':
		return `\dots`
	}
	return ""
}
