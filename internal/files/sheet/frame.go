package sheet

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/connected-assignment/caa/internal/files/decimal"
)

// A block is some columns of a frame, which is a table as pandas and R print it:
// a header with no corner, and rows that start with their names. Each column is
// aligned on the right, and those that do not fit the screen follow in further blocks.
type block struct {
	corner token // the heading of the names, which pandas puts on a line of its own
	header []token
	ends   []int // the letter at which each column ends, or nil if the header is out of line
	indent int   // rows start before this letter, and the next header does not
	// standsOut tells that the header cannot be a row whose first cell is missing.
	standsOut bool
	names     []token
	rows      [][]token
}

// readFrame returns nil unless the text is a frame.
func readFrame(text string, options Options) (*Sheet, error) {
	const widest = 1 << 16 // what is wider is not wrapped, and is read like any table
	comments := Sheet{Separator: ' '}
	collect := func(most int) (lines []token) {
		for line := range linesOf(text) {
			if len(lines) == most || len(line.text) > widest && most >= 0 {
				break
			}
			line.text = strings.TrimRight(strings.TrimSuffix(line.text, ` \`), " ")
			if trimmed := trim(line.text); strings.ContainsFunc(trimmed, func(c rune) bool { return c > ' ' }) && !comments.isComment(trimmed) {
				lines = append(lines, line)
			}
		}
		return lines
	}
	top := collect(topLines)
	for k, line := range top {
		if b, _ := readHead(top[k:]); b != nil && b.standsOut && !strings.ContainsAny(line.text, "\t\"") {
			lines := collect(-1)
			if last := lines[len(lines)-1]; strings.HasSuffix(text[:last.at], "\n\n") && (Record{Cells: strings.Fields(last.text)}).IsProse() {
				break // a caption, which any table may have
			}
			if s, err := rewrite(text, options, func(w *writer) error { return writeFrame(w, text, lines, k) }); s != nil || err != nil {
				return s, err
			}
		}
		if numbers, words := Tally(strings.Fields(line.text)); numbers > words {
			break
		}
	}
	return nil, nil
}

func writeFrame(w *writer, text string, lines []token, titles int) error {
	whole, rest := readBlock(lines[titles:])
	if whole == nil || whole.ends == nil && len(rest) == 0 {
		return errOtherFormat
	}
	for len(rest) > 0 {
		var next *block
		if next, rest = readBlock(rest); next == nil || !slices.Equal(texts(next.names), texts(whole.names)) {
			return errOtherFormat
		}
		whole.header = append(whole.header, next.header...)
		for i, cells := range next.rows {
			whole.rows[i] = append(whole.rows[i], cells...)
		}
	}
	if !Distinct(texts(whole.header)) {
		return errOtherFormat
	}
	for _, title := range lines[:titles] {
		w.notef("line %d is read as a title and skipped", PlaceOf(text, title.at).Line)
	}
	w.notef("line %d is read as a header and the first column as names; to choose, pass --header and --names", PlaceOf(text, lines[titles].at).Line)
	w.Bare, w.Header, w.Names = true, Present, Present
	w.cell(whole.corner)
	w.row(whole.header...)
	for i, cells := range whole.rows {
		w.cell(whole.names[i])
		w.row(cells...)
	}
	return nil
}

// readBlock returns nil unless the lines start with a block, and the lines after it.
func readBlock(lines []token) (b *block, rest []token) {
	b, rest = readHead(lines)
	for ; b != nil && len(rest) > 0; rest = rest[1:] {
		line := rest[0]
		fields := line.fields()
		if len(b.rows) > 0 && (fields[0].at-line.at >= b.indent || b.corner.text != "" && len(rest) > 1 && strings.TrimSpace(rest[1].text) == b.corner.text) {
			break
		}
		cells := b.cut(line)
		if cells == nil {
			return nil, nil
		}
		b.names, b.rows = append(b.names, cells[0]), append(b.rows, cells[1:])
	}
	return b, rest
}

// readHead returns nil unless the lines start with a header over a row, and the lines from that row on.
func readHead(lines []token) (*block, []token) {
	if len(lines) < 2 {
		return nil, nil
	}
	head, rest := lines[0], lines[1:]
	b := &block{corner: token{at: head.at}}
	if len(rest) > 1 && rest[0].text[0] != ' ' && len(rest[0].text) < len(rest[1].text) && MostlyWords(strings.Fields(rest[0].text)) && !strings.Contains(rest[0].text, "  ") && len(rest[0].fields()) < len(rest[1].fields())-1 {
		b.corner, rest = rest[0], rest[1:]
	}
	labels, cells := head.fields(), rest[0].fields()
	if len(labels) == 0 || len(cells) < 2 {
		return nil, nil
	}
	b.indent = max(rest[0].letters(cells[0]), utf8.RuneCountInString(b.corner.text))
	if b.corner.text != "" && head.text[0] != ' ' { // the heading of the header
		labels = labels[1:]
	}
	if len(labels) > 0 && labels[0].at-head.at >= b.indent {
		b.align(head, labels, rest[0])
	}
	if b.ends == nil {
		b.header = labels
	}
	row := b.cut(rest[0])
	if row == nil || b.ends == nil && b.corner.text != "" {
		return nil, nil
	}
	b.standsOut = b.corner.text != "" || MostlyWords(texts(b.header)) || IsWord(row[0].text) || Counts(texts(b.header)) || row[0].text == "0"
	return b, rest
}

// letters returns how many a line has up to the end of a field.
func (t token) letters(field token) int { return utf8.RuneCountInString(t.text[:field.end()-t.at]) }

// ends returns that for each field, in one pass.
func (t token) ends(fields []token) []int {
	ends, at, letters := make([]int, len(fields)), t.at, 0
	for k, field := range fields {
		letters += utf8.RuneCountInString(t.text[at-t.at : field.end()-t.at])
		ends[k], at = letters, field.end()
	}
	return ends
}

// span returns the text from one field of a line to another.
func (t token) span(fields []token) token {
	return token{t.text[fields[0].at-t.at : fields[len(fields)-1].end()-t.at], fields[0].at}
}

// align takes the places at which both a label and a cell end for the ends of the columns.
func (b *block) align(head token, labels []token, row token) {
	cellEnds, start := row.ends(row.fields()), 0
	if len(cellEnds) == len(labels)+1 && Rises(texts(labels)) { // pandas pads short numbers on the right
		b.header, b.ends = labels, cellEnds[1:]
		return
	}
	for k, end := range head.ends(labels) {
		if _, found := slices.BinarySearch(cellEnds, end); found {
			b.header, b.ends, start = append(b.header, head.span(labels[start:k+1])), append(b.ends, end), k+1
		}
	}
	if start < len(labels) || b.ends[len(b.ends)-1] != cellEnds[len(cellEnds)-1] {
		b.header, b.ends = nil, nil
	}
}

// cut returns a row's name and cells, or nil. Only the alignment can tell where blanks belong to a cell.
func (b *block) cut(line token) []token {
	fields := line.fields()
	if len(fields) == len(b.header)+1 {
		return fields
	}
	var cells []token
	start := 0
	for k, end := range line.ends(fields) {
		if column := max(len(cells)-1, 0); column == len(b.ends) || end != b.ends[column] {
			continue
		}
		if cells == nil {
			if start = nameEnd(fields[:k+1]); start == 0 {
				return nil
			}
			cells = append(cells, line.span(fields[:start]))
		}
		if start < k && !MostlyWords(texts(fields[start:start+1])) {
			return nil
		}
		cells, start = append(cells, line.span(fields[start:k+1])), k+1
	}
	if len(cells) != len(b.header)+1 || start < len(fields) {
		return nil
	}
	return cells
}

// nameEnd returns how many of the fields up to the end of the first column are the row's name, or 0.
func nameEnd(fields []token) int {
	last := len(fields) - 1
	for k := 1; k <= last && IsWord(fields[k].text); k++ {
		if fields[k].at-fields[k-1].end() > 1 || k == 1 && decimal.IsDigits(fields[0].text) {
			return k
		}
	}
	if last > 1 && (!IsWord(fields[0].text) || fields[last-1].at-fields[last-2].end() > 1) {
		return 0
	}
	return last
}
