package gainfile

import (
	"strconv"
	"strings"
)

// maxDigits is how many significant digits a uint64 always holds.
const maxDigits = 19

// maxExponent lies far beyond any gain, and keeps exponents within an int16.
const maxExponent = 9999

// A number is digits·10^exponent, where digits does not end in 0.
type number struct {
	digits    uint64
	exponent  int
	negative  bool
	truncated bool // it had more than maxDigits significant digits
}

// parseNumber reads a decimal with the given mark, an optional exponent, and
// optional separators between groups of three digits.
func parseNumber(text string, mark byte) (number, bool) {
	if n, ok := parseUngrouped(text, mark); ok {
		return n, true
	}
	return parseUngrouped(ungroup(text, mark), mark)
}

func parseUngrouped(text string, mark byte) (n number, ok bool) {
	text, n.negative = cutSign(text)
	significant, afterMark, at := 0, false, 0
	for ; at < len(text); at++ {
		digit := text[at] - '0'
		if digit > 9 {
			if text[at] != mark || afterMark {
				break
			}
			afterMark = true
			continue
		}
		ok = true
		if significant == maxDigits {
			n.truncated = n.truncated || digit != 0
			n.exponent++
		} else if n.digits = 10*n.digits + uint64(digit); n.digits != 0 {
			significant++
		}
		if afterMark {
			n.exponent--
		}
	}
	if at < len(text) {
		if !ok || text[at]|0x20 != 'e' {
			return number{}, false
		}
		exponent, err := strconv.ParseInt(text[at+1:], 10, 32)
		if err != nil {
			return number{}, false
		}
		n.exponent += int(exponent)
	}
	if n.digits == 0 {
		return number{}, ok
	}
	for n.digits%10 == 0 {
		n.digits, n.exponent = n.digits/10, n.exponent+1
	}
	n.exponent = max(-maxExponent, min(n.exponent, maxExponent))
	return n, true
}

func cutSign(text string) (rest string, negative bool) {
	switch {
	case text == "" || text[0]-'0' <= 9:
		return text, false
	case text[0] == '-':
		return text[1:], true
	case text[0] == '+':
		return text[1:], false
	}
	return strings.CutPrefix(text, "−")
}

// ungroup turns "1,234.5" into "1234.5". It returns "" unless the groups are regular.
// A plain blank is no such separator, since it may stand between two gains.
func ungroup(text string, mark byte) string {
	unsigned, _ := cutSign(text)
	whole, _, _ := strings.Cut(unsigned, string(mark))
	for _, separator := range []string{string(otherMark(mark)), "\u00a0", "\u202f", "\u2009", "'", "’"} {
		lead, rest, found := strings.Cut(whole, separator)
		if !found {
			continue
		}
		if len(lead) > 3 || !isDigits(lead) || lead[0] == '0' {
			return ""
		}
		for group := range strings.SplitSeq(rest, separator) {
			if len(group) != 3 || !isDigits(group) {
				return ""
			}
		}
		return strings.Replace(text, separator, "", strings.Count(whole, separator))
	}
	return ""
}

func otherMark(mark byte) byte { return '.' + ',' - mark }

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// isNumber reports whether a cell is a number with either decimal mark.
func isNumber(cell string) bool {
	_, ok := parseNumber(cell, '.')
	if !ok {
		_, ok = parseNumber(cell, ',')
	}
	return ok
}

// isMissing reports whether a cell is what programs write where a number is lacking.
func isMissing(cell string) bool {
	unsigned, _ := cutSign(cell)
	switch strings.ToLower(unsigned) {
	case "", "nan", "na", "n/a", "<na>", "null", "none", "inf", "infinity", "∞":
		return true
	}
	return isSpreadsheetError(cell)
}

func isSpreadsheetError(text string) bool {
	if !strings.HasPrefix(text, "#") {
		return false
	}
	for _, name := range []string{"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"} {
		if strings.HasPrefix(text, name) {
			return true
		}
	}
	return false
}

// isWord reports whether a cell can only be a label.
func isWord(cell string) bool { return !isNumber(cell) && !isMissing(cell) }

// refuseGain says why a cell, which is not a non-negative number, is no gain.
func refuseGain(at place, cell string) error {
	switch {
	case cell == "":
		return at.errorf("the cell is empty; write 0 where there is no gain")
	case isNumber(cell):
		return at.errorf("the gain %s is negative; gains must be 0 or more", quote(cell))
	case isMissing(cell):
		return at.errorf("%s is not a finite number; write 0 where there is no gain", quote(cell))
	}
	return at.errorf("%s is not a number", quote(cell))
}
