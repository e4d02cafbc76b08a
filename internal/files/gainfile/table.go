package gainfile

import (
	"fmt"
	"strings"

	"github.com/connected-assignment/caa/internal/text/words"
)

// A table is text with a row of cells for each symbol.
type table struct {
	layout
	options Options
	body    scanner // stands before the first row of gains
	lines   []int32 // of each row
	footer  int     // the first line of the text below the rows, or 0
}

func parseTable(text string, options Options) (*Matrix, error) {
	separator := options.Separator
	if separator == 0 {
		separator = detectSeparator(text)
	}
	t := table{options: options, body: newScanner(text, separator)}
	records := t.body.sample()
	if len(records) == 0 {
		if t.body.next(); t.body.err != nil {
			return nil, t.body.err
		}
	}
	var err error
	if t.layout, err = detectLayout(records, options); err != nil {
		return nil, err
	}
	for range t.titles {
		t.body.next()
	}
	if t.header != nil {
		t.body.next()
	}
	if err := t.measure(); err != nil {
		return nil, err
	}
	matrix, err := t.read()
	if err != nil {
		return nil, err
	}
	t.noteReading(matrix, text)
	return matrix, nil
}

// firstGain returns the index of the first cell in a row that holds a gain.
func (t *table) firstGain() int {
	if t.names {
		return t.margin + 1
	}
	return t.margin
}

func (t *table) positions() int { return t.margin + t.width - t.firstGain() }

// measure checks the shape of the rows, before anything is allocated for their gains.
func (t *table) measure() error {
	want := t.margin + t.width
	s := t.body
	for s.next() {
		if len(t.lines) > 0 && (s.apart || t.footer > 0) && t.isFooter(s.record) {
			if t.footer == 0 {
				t.footer = s.line
			}
			continue
		}
		if t.footer > 0 {
			return place{t.footer, 1}.errorf("there is text between the rows; start the line with # to skip it")
		}
		if err := t.checkShape(s.record, want); err != nil {
			return err
		}
		if t.lines = append(t.lines, int32(s.line)); len(t.lines) > MaxCells/t.positions() {
			return tooManyCells(s.line)
		}
	}
	if s.err == nil && len(t.lines) == 0 {
		return errNoGains
	}
	return s.err
}

func (t *table) isFooter(r record) bool {
	if len(r.cells) == t.margin+t.width {
		numbers, _ := tally(r.cells)
		return numbers == 0 && r.isProse()
	}
	return r.isProse()
}

func (t *table) checkShape(r record, want int) error {
	for j, cell := range r.cells[:min(t.margin, len(r.cells))] {
		if cell != "" {
			return place{r.line, j + 1}.errorf("%s stands in a column that is empty in the rows above", quote(cell))
		}
	}
	switch got := len(r.cells); {
	case got == want:
		return nil
	case got < want && r.padded >= want:
		return refuseGain(place{r.line, got + 1}, "")
	default:
		return place{r.line, min(got, want) + 1}.errorf("the row is ragged: it has %s where other rows have %d", words.Count(got, "cell"), want)
	}
}

// read parses the rows, with the decimal mark that suits all of them.
func (t *table) read() (*Matrix, error) {
	mark := t.options.DecimalMark
	if mark == 0 {
		mark = t.detectMark()
	}
	first := t.firstGain()
	gains := newNumbers(len(t.lines) * t.positions())
	var names []string
	s := t.body
	for range t.lines {
		s.next()
		if t.names {
			names = append(names, strings.Clone(s.cells[t.margin]))
		}
		for j, cell := range s.cells[first:] {
			n, ok := parseNumber(cell, mark)
			if !ok || n.negative {
				return nil, t.refuse(place{s.line, first + j + 1}, cell, mark)
			}
			gains.add(n)
		}
	}
	matrix, err := gains.matrix(t.positions(), t.options, func(row, column int) place {
		return place{int(t.lines[row]), first + column + 1}
	})
	if err != nil {
		return nil, err
	}
	matrix.RowNames = names
	matrix.ColumnNames, err = t.positionNames()
	return matrix, err
}

func (t *table) refuse(at place, cell string, mark byte) error {
	if _, ok := parseNumber(cell, mark); !ok && isNumber(cell) {
		return at.errorf("%s is not a number where the decimal mark is %q, as in the rest of the table (see --decimal)", quote(cell), mark)
	}
	err := refuseGain(at, cell)
	switch {
	case isNumber(cell) || cell != "" && isMissing(cell):
	case at.line == int(t.lines[0]) && t.header == nil && t.options.Header == Detect:
		return fmt.Errorf("%w (if this line is a header, pass --header yes; if a title, start it with #)", err)
	case at.column == t.margin+1 && isWord(cell) && t.options.Names == Detect:
		return fmt.Errorf("%w (if this column holds names, pass --names yes)", err)
	}
	return err
}

func (t *table) positionNames() ([]string, error) {
	if t.header == nil {
		return nil, nil
	}
	cells := t.header.cells
	if len(cells) < t.positions() {
		return nil, place{t.header.line, t.margin + len(cells) + 1}.errorf(
			"the header has %s, but the rows have %s", words.Count(len(cells), "cell"), words.Count(t.positions(), "gain"))
	}
	names := make([]string, t.positions())
	for j, cell := range cells[len(cells)-len(names):] {
		names[j] = strings.Clone(cell)
	}
	return names, nil
}

// detectMark goes by the first gain that is a number with one mark only. If all
// are like "1,234", that mark is decimal, unless it also separates the cells.
func (t *table) detectMark() byte {
	separator := t.body.separator
	if !strings.Contains(t.body.rest, ".") && (!strings.Contains(t.body.rest, ",") || separator == ',' && !strings.Contains(t.body.rest, `"`)) {
		return '.'
	}
	doubtful, s := "", t.body
	for range t.lines {
		s.next()
		for _, cell := range s.cells[t.firstGain():] {
			if !strings.ContainsAny(cell, ".,") {
				continue
			}
			_, point := parseNumber(cell, '.')
			_, comma := parseNumber(cell, ',')
			switch {
			case point && !comma:
				return '.'
			case comma && !point:
				return ','
			case point && doubtful == "":
				doubtful = cell
			}
		}
	}
	switch hasComma := strings.Contains(doubtful, ","); {
	case hasComma && separator != ',':
		t.options.notef("the comma in %s is read as a decimal mark; if it marks thousands, pass --decimal point", quote(doubtful))
		return ','
	case hasComma:
		t.options.notef("the comma in %s is read as marking thousands; if it is a decimal mark, pass --decimal comma", quote(doubtful))
	case doubtful != "" && separator == ';':
		t.options.notef("the point in %s is read as a decimal mark; if it marks thousands, pass --decimal comma", quote(doubtful))
	}
	return '.'
}
