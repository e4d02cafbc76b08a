package polyfile

import (
	"slices"
	"strconv"
	"strings"
)

// A word is text between blanks, with its line.
type word struct {
	text string
	line int
}

// unknownCount is what lrs writes for the number of rows.
const unknownCount = "*****"

// cddWords returns the words of a line that stand before any comment.
func cddWords(line string) []string {
	words := strings.Fields(line)
	for k, text := range words {
		isCount := text == unknownCount && k+2 < len(words) && isDigits(words[k+1]) && !isNumeric(words[k+2]) && k <= 1
		if isComment(text) && !isCount {
			return words[:k]
		}
	}
	return words
}

// isBegin tells the keyword, which the sizes may follow, from a sentence that starts with it.
func isBegin(words []string) bool {
	if len(words) == 0 || !strings.EqualFold(words[0], "begin") {
		return false
	}
	return len(words) == 1 || isRowCount(words[1]) && (len(words) == 2 || isDigits(words[2]))
}

func isRowCount(text string) bool { return text == unknownCount || isDigits(text) }

// A cddHead is what the keywords around one matrix say.
type cddHead struct {
	// A representation is "v" or "h", stated by the keyword alone on its line, or
	// mentioned at the start of a sentence, which may be a title.
	stated, mentioned string
	linearity         [][]word // each with the keyword
	nonnegative       int      // the line of that option
}

// take notes the keyword that a line starts with, and reports whether it has one.
func (h *cddHead) take(words []string, line int) bool {
	switch keyword := strings.ToLower(strings.TrimSuffix(words[0], ":")); {
	case keyword == "v-representation" || keyword == "h-representation":
		if h.mentioned = keyword[:1]; len(words) == 1 {
			h.stated = h.mentioned
		}
	case keyword == "hull" && len(words) == 1:
		h.mentioned = "v"
	case keyword == "nonnegative" && len(words) == 1:
		h.nonnegative = line
	case (keyword == "linearity" || keyword == "equality" || keyword == "partial_enum") && (len(words) == 1 || isDigits(words[1])):
		h.linearity = append(h.linearity, appendWords(nil, words[:1+leadingNumbers(words[1:])], line))
	case len(h.linearity) > 0 && lacksRows(h.linearity[len(h.linearity)-1], line) && leadingNumbers(words) == len(words):
		h.linearity[len(h.linearity)-1] = appendWords(h.linearity[len(h.linearity)-1], words, line)
	default:
		return false
	}
	return true
}

// lacksRows reports whether a linearity goes on in the given line.
func lacksRows(linearity []word, line int) bool {
	if linearity[len(linearity)-1].line != line-1 {
		return false
	} else if len(linearity) == 1 {
		return true
	}
	count, _ := strconv.Atoi(linearity[1].text)
	return len(linearity)-2 < count
}

func appendWords(list []word, words []string, line int) []word {
	for _, text := range words {
		list = append(list, word{text, line})
	}
	return list
}

// A cddMatrix is what stands between begin and end.
type cddMatrix struct {
	cddHead
	begin    int
	sizes    []word // rows, columns and the type of numbers
	numbers  []word
	prose    *word // the first that may be a mistyped row
	ended    bool
	remarked bool // by lrs
}

// splitCdd finds the matrix that counts, and the line of any later one. The first
// counts, unless lrs gave it up after an overflow and started again.
func splitCdd(lines []string) (m cddMatrix, later int) {
	var next cddHead // the keywords since the last begin
	overflowed := false
	for k, line := range lines {
		words := cddWords(line)
		overflowed = overflowed || m.isFromLrs() && strings.Contains(strings.ToLower(line), "restart")
		switch {
		case len(words) == 0:
		case isBegin(words) && m.ended && !overflowed:
			if hasSizes(lines[k:]) {
				return m, k + 1
			}
		case isBegin(words):
			if m.begin > 0 && next.mentioned == "" {
				next.stated, next.mentioned, next.linearity = m.stated, m.mentioned, append(next.linearity, m.linearity...)
			}
			m, next, overflowed = cddMatrix{cddHead: next, begin: k + 1}, cddHead{}, false
			m.take(words[1:], k+1)
		case m.begin > 0 && !m.ended:
			if !next.take(words, k+1) {
				m.take(words, k+1)
			}
			if m.ended {
				m.linearity, next = append(m.linearity, next.linearity...), cddHead{}
			}
		case m.ended && !overflowed && next.stated == "":
			m.takeOption(words, k+1, &next)
		default:
			next.take(words, k+1)
		}
	}
	if m.mentioned == "" && m.ended {
		m.stated = next.stated
	}
	m.linearity = append(m.linearity, next.linearity...)
	return m, 0
}

// hasSizes reports whether the begin that lines start with is followed by a matrix.
func hasSizes(lines []string) bool {
	var words []string
	for _, line := range lines[:min(len(lines), 8)] {
		words = append(words, cddWords(line)...)
	}
	return len(words) > 3 && isRowCount(words[1]) && isDigits(words[2])
}

// takeOption reads a line after end. A representation there opens the next matrix, or is prose.
func (m *cddMatrix) takeOption(words []string, line int, next *cddHead) {
	if strings.Contains(strings.ToLower(words[0]), "-representation") {
		next.take(words, line)
	} else {
		m.cddHead.take(words, line)
	}
}

func (m *cddMatrix) isFromLrs() bool { return len(m.sizes) > 0 && m.sizes[0].text == unknownCount }

// take reads a line between begin and end: sizes, numbers, a row with a label or
// a remark, or prose. The declared sizes show later if a row was taken for prose.
func (m *cddMatrix) take(words []string, line int) {
	if len(m.sizes) == 0 && len(words) > 2 && leadingNumbers(words) == len(words) && (words[0] == "1" || words[0] == "0" || m.remarked) {
		// The sizes of lrs start with stars, and go when comments are filtered out.
		m.sizes = appendWords(nil, []string{unknownCount, strconv.Itoa(len(words)), "rational"}, line)
	}
	for len(words) > 0 && len(m.sizes) < 3 && (len(m.sizes) > 0 || isRowCount(words[0]) || isNumeric(words[0])) {
		m.sizes, words = append(m.sizes, word{words[0], line}), words[1:]
		if len(m.sizes) == 3 && leadingNumbers(words) == 0 && !slices.ContainsFunc(words, isEnd) {
			return
		}
	}
	if len(words) == 0 || isLrsRemark(words) {
		m.remarked = m.remarked || len(words) > 0
		return
	}
	columns := m.size(1)
	if row := strings.Fields(withoutLabel(strings.Join(words, " "))); !isNumeric(words[0]) && len(row) == columns && leadingNumbers(row) == columns {
		words = row
	}
	count := leadingNumbers(words)
	m.numbers, words = appendWords(m.numbers, words[:count], line), words[count:]
	switch {
	case len(words) == 0:
	case isEnd(words[0]) && (len(words) == 1 || len(m.numbers) >= m.size(0)*columns):
		m.ended = true
	case count == columns && isRemark(words[0]):
	case count > 0: // No number, but reported as the one that it stands for.
		m.numbers = appendWords(m.numbers, words, line)
	case m.prose == nil:
		m.prose = &word{words[0], line}
	}
}

// size returns the declared number of rows or columns, or 0.
func (m *cddMatrix) size(k int) int {
	if k >= len(m.sizes) {
		return 0
	}
	n, _ := strconv.ParseInt(m.sizes[k].text, 10, 32)
	return int(n)
}

func isEnd(text string) bool { return strings.EqualFold(text, "end") }

// isLrsRemark knows the lines that incidence, printcobasis and printslack put among the rows.
func isLrsRemark(words []string) bool {
	return len(words[0]) > 2 && words[0][1] == '#' && strings.Contains("VFRB", words[0][:1]) || words[0] == "slack"
}

func readCdd(lines []string) (File, error) {
	m, later := splitCdd(lines)
	if !m.ended {
		return File{}, errorAt(m.begin, "this begin has no end, so the file may be cut short")
	}
	columns, decimals, err := m.checkSizes()
	if err != nil {
		return File{}, err
	}
	f := File{Dimension: columns - 1, Generators: m.stated == "v" || m.stated == "" && m.mentioned == "v"}
	if m.nonnegative > 0 && !f.Generators {
		return File{}, errorAt(m.nonnegative, "the option nonnegative is not handled: write those rows out")
	}
	texts := make([]string, columns)
	for words := range slices.Chunk(m.numbers, columns) {
		for j, w := range words {
			if texts[j] = w.text; !decimals && strings.ContainsAny(w.text, ".eE") {
				return File{}, errorAt(w.line, "%.40s is a decimal, which cddlib would misread here: write a fraction, or declare the numbers real", w.text)
			}
		}
		if err := f.addNumbers(words[0].line, texts); err != nil {
			return File{}, err
		}
		if err := f.checkLead(words[0]); err != nil {
			return File{}, err
		}
	}
	if later > 0 {
		f.note(laterRows, later, "a second matrix starts here, and only the first is read")
	}
	for _, linearity := range m.linearity {
		if err := markLinearity(linearity, f.Rows); err != nil {
			return File{}, err
		}
	}
	return f, nil
}

// checkLead looks at the first number of a point, which people forget to write.
func (f *File) checkLead(lead word) error {
	if !f.Generators || lead.text == "1" {
		return nil
	}
	switch value, _ := ParseNumber(lead.text); {
	case value.Sign() < 0:
		return errorAt(lead.line, "the first column must be 1 for a point, not %.40s: is that column missing?", lead.text)
	case value.Sign() > 0 && value.RatString() != "1":
		f.note(oddLead, lead.line, "the first column is %.40s and not 1, so the other numbers are divided by it; if it is a coordinate, put a column of ones before it", lead.text)
	}
	return nil
}

// checkSizes reads "rows columns type", and checks it against the numbers that follow.
func (m *cddMatrix) checkSizes() (columns int, decimals bool, err error) {
	if len(m.sizes) < 3 {
		return 0, false, errorAt(m.begin, "begin must be followed by the numbers of rows and columns, and integer, rational or real")
	}
	line, kind, numbers := m.sizes[0].line, strings.ToLower(m.sizes[2].text), len(m.numbers)
	if columns = m.size(1); columns < 2 || columns > 1+maxDimension {
		return 0, false, errorAt(line, "the number of columns must be from 2 to %d, not %.40q", 1+maxDimension, m.sizes[1].text)
	}
	if kind != "integer" && kind != "rational" && kind != "real" {
		return 0, false, errorAt(line, "the type of numbers must be integer, rational or real, not %.40q", kind)
	}
	if k := slices.IndexFunc(m.numbers, func(w word) bool { return !isNumeric(w.text) }); k >= 0 {
		return 0, false, errorAt(m.numbers[k].line, "%.40q is not a number", m.numbers[k].text)
	}
	asDeclared := isDigits(m.sizes[0].text) && numbers == m.size(0)*columns
	switch {
	case m.prose != nil && !asDeclared:
		err = errorAt(m.prose.line, "%.40q is not a number", m.prose.text)
	case numbers%columns != 0:
		err = errorAt(line, "%d numbers follow, which do not make rows of %d", numbers, columns)
	case !asDeclared && !m.isFromLrs():
		err = errorAt(line, "it declares %.40q rows, but %d follow", m.sizes[0].text, numbers/columns)
	}
	return columns, kind == "real", err
}

func markLinearity(linearity []word, rows []Row) error {
	if len(linearity) == 1 { // The word alone is a title.
		return nil
	}
	if linearity[1].text != strconv.Itoa(len(linearity)-2) {
		return errorAt(linearity[0].line, "linearity takes a count, and then that many rows")
	}
	for _, w := range linearity[2:] {
		number, err := strconv.Atoi(w.text)
		if err != nil || number < 1 || number > len(rows) {
			return errorAt(w.line, "linearity names %.40q, which is not a row from 1 to %d", w.text, len(rows))
		}
		rows[number-1].Linear = true
	}
	return nil
}
