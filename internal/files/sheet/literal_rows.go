package sheet

import (
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/text/words"
)

// A literal is being rewritten as a sheet.
type literal struct {
	parser
	*writer
	options Options
	width   int // of the first row
	rows    int
	keys    []token        // of the records
	places  map[string]int // the column of each of those
}

// readLiteral returns nil unless the text is written with brackets.
func readLiteral(text string, options Options) (*Sheet, error) {
	start, sure := literalStart(text)
	array, below := belowTitles(text)
	if below = below && (start.kind() == scalar || !sure && array.at > start.at); below {
		start, sure = array, true
	} else if start.kind() == scalar {
		return nil, nil
	}
	return rewrite(text, options, func(w *writer) error {
		w.Bare, w.Mark = true, '.'
		l := &literal{parser: start, writer: w, options: options}
		if below {
			w.notef("what stands before the array in line %d is read as a title and skipped", PlaceOf(text, start.at).Line)
		}
		err := l.document()
		if err != nil && !sure {
			return errOtherFormat
		}
		return err
	})
}

// literalStart stands after "G =" or "G <-". It is not sure of a bracket that may start a title or a name.
func literalStart(text string) (p parser, sure bool) {
	p = parser{text: text}
	p.skipBlanks()
	for _, assigns := range []string{"=", "<-"} {
		name, _, found := strings.Cut(text[p.at:min(len(text), p.at+40)], assigns)
		if found && len(strings.Fields(name)) == 1 && isLetter(name[0]) && !strings.ContainsAny(name, "(,;") {
			p.at += len(name) + len(assigns)
			return p, true
		}
	}
	rest := strings.TrimSpace(text[p.at:])
	if rest == "" {
		return p, false
	}
	inside, last := strings.TrimSpace(rest[1:]), rest[len(rest)-1]
	if rest[0] == '[' || rest[0] == '{' {
		return p, inside == "" || strings.IndexByte(`[]{}"'0123456789`, inside[0]) >= 0
	}
	return p, last == ')' && (rest[0] != '(' || !strings.Contains(rest, "\n"))
}

// belowTitles finds an array after prompts and labels, as in "Out[3]: array([[1, 2]])".
func belowTitles(text string) (p parser, found bool) {
	before, _, found := strings.Cut(text[:min(len(text), 400)], "[[")
	p = parser{text: text, at: strings.LastIndexAny(before, " \n:=") + 1}
	numbers, _ := Tally(strings.FieldsFunc(before, func(c rune) bool { return c == '\n' || strings.ContainsRune(Separators, c) }))
	label := strings.TrimRight(before[:p.at], " ") // and no factor, as in "2 * "
	return p, found && numbers <= 1 && p.kind() == list && label != "" && strings.Contains("\n:=>", label[len(label)-1:]) && !strings.Contains(label, "{")
}

func (l *literal) document() error {
	if l.isLineByLine() {
		for !l.atEnd() {
			if err := l.item(); err != nil {
				return err
			}
			l.take(',')
		}
		return nil
	}
	read := l.table
	if l.kind() == object {
		read = l.topObject
	}
	if err := read(); err != nil {
		return err
	}
	if l.take(';'); !l.atEnd() && strings.Trim(l.text[l.at:], "> \r\n") != "" { // which would be a prompt
		return l.unexpected("the end of the text")
	}
	return nil
}

// isLineByLine reports whether each line has a row or a record, with no brackets around them all.
func (p parser) isLineByLine() bool {
	p.skipBlanks()
	line, rest, _ := strings.Cut(p.text[p.at:], "\n")
	first := parser{text: line}
	if (parser{text: rest}).kind() != p.kind() || first.skip() != nil {
		return false
	}
	first.take(',')
	return first.atEnd()
}

const someRows = "a row of gains, as in [[1, 2], [3, 4]]"

// table reads a list of rows, of records, or of cells.
func (l *literal) table() error {
	var cells []token
	var breaks []int // where rows start among those
	arguments, err := l.unwrap(func() error {
		return l.list(someRows, func(newRow bool) error {
			if l.rows > 0 || len(cells) == 0 && l.kind() != scalar {
				return l.item()
			}
			if len(cells) == MaxCells {
				return TooManyCells(PlaceOf(l.text, l.at).Line)
			}
			if newRow {
				breaks = append(breaks, len(cells))
			}
			cell, err := l.scalar("a number or a word")
			cells = append(cells, cell)
			return err
		})
	})
	switch {
	case err != nil || l.rows > 0:
		return err
	case len(cells) == 0:
		return l.errorf("the list is empty: expected %s", someRows)
	case arguments["function"] == "matrix" || arguments["dim"]+arguments[".Dim"] != "":
		return l.matrixOfR(cells, arguments)
	}
	l.List = len(breaks) == 0 || !strings.Contains(l.text, ";") && len(cells) != breaks[0]*(len(breaks)+1)
	if l.List {
		breaks = nil
	}
	start := 0
	for _, end := range append(breaks, len(cells)) {
		for _, cell := range cells[start:end] {
			l.cell(cell)
		}
		if err := l.endRow(end-start, cells[end-1].at); err != nil {
			return err
		}
		start = end
	}
	return nil
}

// matrixOfR lays out the cells of matrix(c(…), nrow = 3) and of dput, which go down the columns.
func (l *literal) matrixOfR(cells []token, arguments map[string]string) error {
	count := func(keys ...string) int {
		for _, key := range keys {
			text, _, _ := strings.Cut(strings.TrimPrefix(arguments[key], "c("), ",")
			text, _, _ = strings.Cut(text, ":")
			if n, err := strconv.Atoi(strings.TrimSuffix(text, "L")); err == nil && n > 0 {
				return n
			}
		}
		return 0
	}
	rows, columns := count("nrow", "dim", ".Dim", "1"), count("ncol", "2")
	if rows == 0 && columns > 0 {
		rows = len(cells) / columns
	}
	byRow, known := map[string]bool{"": false, "F": false, "FALSE": false, "T": true, "TRUE": true}[arguments["byrow"]+arguments["3"]]
	if !known || rows == 0 || len(cells)%rows != 0 || columns > 0 && rows*columns != len(cells) || strings.Count(arguments["dim"]+arguments[".Dim"], ",") > 1 {
		return l.errorf("the matrix's %s do not fit its nrow, ncol and byrow", words.Count(len(cells), "cell"))
	}
	columns = len(cells) / rows
	for i := range rows {
		for j := range columns {
			if byRow {
				l.cell(cells[i*columns+j])
			} else {
				l.cell(cells[j*rows+i])
			}
		}
		l.row()
	}
	return nil
}

// item reads one row, or one record.
func (l *literal) item() error {
	if l.kind() == object && (l.rows == 0 || l.keys != nil) {
		return l.record()
	} else if l.keys != nil {
		return l.unexpected("a record like the first")
	}
	width := 0
	err := l.list(someRows, func(bool) error {
		cell, err := l.scalar("a number or a word")
		l.cell(cell)
		width++
		return err
	})
	if err != nil {
		return err
	}
	return l.endRow(width, l.at-1)
}

func (l *literal) endRow(width, at int) error {
	if l.rows++; l.rows == 1 {
		l.width = width
	}
	if width == 0 {
		return PlaceOf(l.text, at).Errorf("row %d is empty", l.rows)
	} else if width != l.width {
		return PlaceOf(l.text, at).Errorf("row %d is ragged: it has %s where row 1 has %d", l.rows, words.Count(width, "cell"), l.width)
	}
	l.row()
	return nil
}

// record reads an object whose keys are the columns. The first gives the header.
func (l *literal) record() error {
	if l.rows == 0 {
		l.places, l.Header = map[string]int{}, Present
	}
	cells, keys, err := l.byKeys(l.keys, l.places)
	if err != nil {
		return err
	}
	if l.keys = keys; l.rows == 0 {
		l.row(keys...)
	}
	for _, cell := range cells {
		l.cell(cell)
	}
	return l.endRow(len(cells), l.at-1)
}
