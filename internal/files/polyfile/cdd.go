package polyfile

import (
	"math/big"
	"strconv"
	"strings"
)

// A word is text between blanks, with its line.
type word struct {
	text string
	line int
}

func isBegin(line string) bool {
	fields := strings.Fields(line)
	return len(fields) > 0 && strings.EqualFold(fields[0], "begin") && (len(fields) == 1 || strings.Trim(fields[1], "*0123456789") == "")
}

// A cddFile is a file of cddlib or lrs, split into its parts.
type cddFile struct {
	generators bool
	begin      int
	matrix     []word // between begin and end
	linearity  []word // with the keyword
}

func splitCdd(lines []string) (cddFile, error) {
	var c cddFile
	inside := false
	for k, line := range lines {
		var words []word
		isHeader := inside && len(c.matrix) == 0 && isCount(line)
		for text := range strings.FieldsSeq(line) {
			if text[0] == '#' || text[0] == '*' && !isHeader {
				break
			}
			words = append(words, word{text, k + 1})
		}
		if len(words) == 0 {
			continue
		}
		switch keyword := strings.ToLower(words[0].text); {
		case isBegin(line): // After an overflow lrs starts again, and only the last matrix counts.
			inside, c.begin, c.matrix = true, k+1, words[1:]
		case keyword == "v-representation" || keyword == "hull" && len(words) == 1:
			c.generators = true
		case keyword == "h-representation":
			c.generators = false
		case keyword == "linearity" || (keyword == "equality" || keyword == "partial_enum") && len(words) > 1 && isCount(words[1].text):
			c.linearity = words
		case keyword == "nonnegative" && len(words) == 1:
			return c, errorAt(k+1, "the option nonnegative is not handled: write those rows out")
		case inside:
			if strings.EqualFold(words[len(words)-1].text, "end") {
				inside, words = false, words[:len(words)-1]
			}
			c.matrix = append(c.matrix, words...)
		}
	}
	if inside {
		return c, errorAt(c.begin, "this begin has no end, so the file may be cut short")
	}
	return c, nil
}

// isCount reports whether text starts with digits, or with the stars of lrs and then digits.
func isCount(text string) bool {
	text = strings.TrimLeft(strings.TrimPrefix(strings.TrimSpace(text), "*****"), " \t")
	return text != "" && '0' <= text[0] && text[0] <= '9'
}

func readCdd(lines []string) (File, error) {
	c, err := splitCdd(lines)
	if err != nil {
		return File{}, err
	}
	columns, decimals, err := c.header()
	if err != nil {
		return File{}, err
	}
	f := File{Dimension: columns - 1, Generators: c.generators}
	for words := c.matrix[3:]; len(words) > 0; words = words[columns:] {
		entries := make([]*big.Rat, columns)
		for j, w := range words[:columns] {
			if entries[j], err = ParseNumber(w.text); err != nil {
				return File{}, errorAt(w.line, "%v", err)
			}
			if !decimals && strings.ContainsAny(w.text, ".eE") {
				return File{}, errorAt(w.line, "%s is a decimal, which cddlib would misread here: write a fraction, or declare the numbers real", w.text)
			}
		}
		if f.Generators && entries[0].Sign() < 0 {
			return File{}, errorAt(words[0].line, "a point starts with 1, not %s", words[0].text)
		}
		if err := f.add(words[0].line, entries, false); err != nil {
			return File{}, err
		}
	}
	return f, c.markLinearity(f.Rows)
}

// header reads "rows columns type", and checks it against the numbers that follow.
func (c cddFile) header() (columns int, decimals bool, err error) {
	if len(c.matrix) < 3 {
		return 0, false, errorAt(c.begin, "begin must be followed by the numbers of rows and columns, and integer, rational or real")
	}
	line, kind, numbers := c.matrix[0].line, strings.ToLower(c.matrix[2].text), len(c.matrix)-3
	columns, err = strconv.Atoi(c.matrix[1].text)
	if err != nil || columns < 2 || columns > maxDimension {
		return 0, false, errorAt(line, "the number of columns must be from 2 to %d, not %.40q", maxDimension, c.matrix[1].text)
	}
	if kind != "integer" && kind != "rational" && kind != "real" {
		return 0, false, errorAt(line, "the type of numbers must be integer, rational or real, not %.40q", kind)
	}
	for _, w := range c.matrix[3:] {
		if strings.Trim(w.text, "+-./eE0123456789") != "" {
			return 0, false, errorAt(w.line, "%.40q is not a number", w.text)
		}
	}
	if numbers%columns != 0 {
		return 0, false, errorAt(line, "%d numbers follow, which do not make rows of %d", numbers, columns)
	}
	if rows, err := strconv.Atoi(c.matrix[0].text); c.matrix[0].text != "*****" && (err != nil || rows != numbers/columns) {
		return 0, false, errorAt(line, "it declares %.40q rows, but %d follow", c.matrix[0].text, numbers/columns)
	}
	return columns, kind == "real", nil
}

func (c cddFile) markLinearity(rows []Row) error {
	if c.linearity == nil {
		return nil
	}
	if len(c.linearity) < 2 || c.linearity[1].text != strconv.Itoa(len(c.linearity)-2) {
		return errorAt(c.linearity[0].line, "linearity takes a count, and then that many rows on the same line")
	}
	for _, w := range c.linearity[2:] {
		number, err := strconv.Atoi(w.text)
		if err != nil || number < 1 || number > len(rows) {
			return errorAt(w.line, "linearity names %.40q, which is not a row from 1 to %d", w.text, len(rows))
		}
		rows[number-1].Linear = true
	}
	return nil
}
