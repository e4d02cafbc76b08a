package sheet

import (
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
)

// isComment reports whether a trimmed line holds no cells, but a comment or a program's trimmings.
func (s *Sheet) isComment(line string) bool {
	if s.Rewritten || line[0]-'0' <= 9 {
		return false
	}
	switch first, _, _ := strings.Cut(line, " "); line[0] {
	case '#':
		return first == "#" || s.content != Colors && !isSpreadsheetError(line)
	case '%': // "%idle,5,6" is a row
		return strings.Trim(first, "%") == "" && (s.content != Colors || len(line) > 1) ||
			s.content == Numbers && !decimal.IsDigits(line[len(line)-1:])
	case '>': // a prompt
		return s.content != Colors && strings.Trim(line, ">") == ""
	case '/':
		return first == "//"
	case '[': // pandas's size of a table
		return strings.HasSuffix(line, " columns]")
	case '<': // R's types of columns
		return strings.HasSuffix(line, ">") && slices.Contains([]string{"<dbl>", "<int>", "<num>", "<chr>", "<char>", "<fct>"}, first)
	case '`':
		return strings.HasPrefix(line, "```")
	}
	return isRule(line) && (s.content != Colors || len(line) > 2) || declaredSeparator(line) != 0 || isSeriesEnd(line)
}

// isRule reports whether a line underlines a header.
func isRule(line string) bool {
	return strings.IndexByte("-=_+|:", line[0]) >= 0 && strings.Trim(line, "-=_+|: ") == "" &&
		(strings.Contains(line, "--") || strings.Contains(line, "==") || strings.Contains(line, "__") || strings.HasPrefix(line, "_  "))
}

// isSeriesEnd knows the last lines of a pandas Series.
func isSeriesEnd(line string) bool {
	return strings.HasPrefix(line, "dtype: ") || strings.HasPrefix(line, "Categories (") || strings.HasPrefix(line, "Name: ") && strings.Contains(line, ", dtype: ")
}

// remark returns where a comment starts that follows a row, as in "1 2 3  # ann", or 0.
func (s *Sheet) remark(line string) int {
	if s.Rewritten || s.content == Colors {
		return 0
	}
	at := strings.IndexByte(line, '#')
	if at < 0 {
		at = strings.IndexByte(line, '%')
	}
	if at < 2 || line[at-1] != ' ' || strings.Contains(line, `"`) || isSpreadsheetError(line[at:]) {
		return 0
	}
	before, said := strings.TrimSpace(line[:at]), strings.TrimSpace(line[at+1:])
	last := strings.LastIndexAny(before, string(s.Separator)+"\t")
	if last < 0 || said == "" || line[at] == '%' && !isLetter(said[0]) { // "5 % 6 %" has no comment
		return 0
	}
	if decimal.IsNumber(trim(before[last+1:])) || s.content == Words && line[at+1] == ' ' {
		return at
	}
	return 0
}

func isLetter(c byte) bool { return c|0x20-'a' < 26 || c >= 0x80 }
