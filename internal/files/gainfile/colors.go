package gainfile

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/sheet"
)

// Vertices are those of a graph, for colours that are given by name.
type Vertices struct {
	Count int
	// Find returns the vertex with a name, or says why there is none.
	Find func(name string) (int, error)
	// Numbered tells that they have an order which the user knows, so that a list can colour them.
	Numbered bool
}

// ReadColors reads a list of colours, or a table of name and colour. The names
// are those of vertices, or if that is nil, of the positions along a path.
func ReadColors(r io.Reader, vertices *Vertices, options sheet.Options) (*Matrix, error) {
	file, err := sheet.Open(r, options)
	if err != nil {
		return nil, err
	}
	if m, err := readFASTA(file.Text, options); m != nil || err != nil {
		return m, err
	}
	s, err := file.Cells(sheet.Colors)
	if err != nil {
		return nil, err
	}
	t, err := detectColorTable(s, vertices, options)
	var m *Matrix
	if err == nil && t != nil {
		m, err = t.read(vertices, options)
	} else if err == nil {
		m, err = readColorList(s, options)
	}
	if err == nil {
		noteLookalikes(m.RowNames, options)
	}
	return m, err
}

// noteLookalikes points out colours such as "Red" and "red", or "1" and "1.0".
func noteLookalikes(colors []string, options sheet.Options) {
	seen := map[string]string{}
	for _, color := range colors {
		plain := strings.ToLower(strings.Trim(strings.ReplaceAll(color, "_", " "), ".'"))
		if number, whole := decimal.Integer(color); whole {
			plain = strconv.FormatInt(number, 10)
		}
		if other, found := seen[plain]; found && max(len(color), len(other)) > 1 {
			options.Notef("%s and %s are read as different colours", sheet.Quote(other), sheet.Quote(color))
			return
		}
		seen[plain] = color
	}
}

// readColorList reads colours on any number of lines.
func readColorList(s *sheet.Sheet, options sheet.Options) (*Matrix, error) {
	if !s.Rewritten && options.Separator == 0 {
		s.Separator = listSeparator(*s, options)
	}
	start := s.Scan()
	records, err := start.Sample()
	if err != nil {
		return nil, err
	}
	if len(records) > 0 && !s.List && skipsFirstLine(s, records, options) {
		start.Next()
		records = records[1:]
	}
	label := ""
	if len(records) > 0 {
		if label, err = leadingLabel(s, records[0], options); err != nil {
			return nil, err
		}
	}
	m, sizeErr := indicate("colour", func(yield func(string) bool) {
		rows := start
		for rows.Cells = nil; rows.Next(); {
			if s.Bare && rows.Padded > len(rows.Cells) {
				rows.Cells = append(rows.Cells, "")
			}
			for j, color := range rows.Cells {
				if j == 0 && label != "" && rows.Line == records[0].Line {
					if color = strings.TrimSpace(color[len(label):]); color == "" {
						continue
					}
				}
				if color == "" || color == "null" && s.Bare {
					err = rows.At(j).Errorf("the cell is empty; every position of a list needs a colour")
					return
				} else if sheet.IsEllipsis(color) && len(color) > 2 {
					err = rows.At(j).Errorf(sheet.LeftOut)
					return
				} else if !yield(color) {
					return
				}
			}
		}
		err = rows.Err
	})
	if err = cmp.Or(err, sizeErr); err != nil {
		return nil, err
	}
	if m.Columns == 1 && len(m.RowNames[0]) > 1 {
		options.Notef("%s is read as one colour; if each letter is one, pass --input string", sheet.Quote(m.RowNames[0]))
	}
	if len(records) > 2 && options.Names == sheet.Detect && len(records[0].Cells) > 1 && sheet.Distinct(sheet.Column(records, 0)) &&
		!slices.ContainsFunc(records, func(r sheet.Record) bool { return len(r.Cells) != len(records[0].Cells) }) {
		options.Notef("every cell is read as a colour, row after row; if the first column names the positions, pass --names yes")
	}
	return m, nil
}

// leadingLabel returns what starts a list and is no colour, as in "colours: red, blue".
// It refuses a list that starts in brackets which were not understood.
func leadingLabel(s *sheet.Sheet, first sheet.Record, options sheet.Options) (string, error) {
	cell := first.Cells[0]
	if s.Rewritten || options.Header == sheet.Absent || len(first.Cells) < 2 {
		return "", nil
	}
	if opened := strings.IndexAny(cell, "([{"); opened >= 0 && (len(cell) > 1 || strings.HasSuffix(first.Cells[1], "]") && len(first.Cells[1]) > 1) && !strings.ContainsAny(cell[opened:], ")]}") {
		return "", s.At(first.Line, 0).Errorf("%s opens a bracket, but this is no list that can be read; give only the colours, or pass --header no if it is one", sheet.Quote(cell))
	}
	label := strings.SplitAfter(cell, ":")[0]
	if !isColorWord(label) || slices.Contains(first.Cells[1:], cell) {
		return "", nil
	}
	options.Notef("%s is read as a label and skipped; if it is a colour, pass --header no", sheet.Quote(label))
	return label, nil
}

func isColorWord(heading string) bool {
	return strings.HasPrefix(sheet.Plain(heading), "colo") && sheet.Color.Is(heading)
}

// listSeparator returns the first separator that any line has. Blanks count only if
// there is no other, and unless the lines look like "light blue" and "red".
func listSeparator(s sheet.Sheet, options sheet.Options) byte {
	for _, s.Separator = range []byte(sheet.Separators[:len(sheet.Separators)-1]) {
		for rows := s.Scan(); strings.IndexByte(rows.Rest(), s.Separator) >= 0 && rows.Next(); {
			if rows.Padded > 1 {
				return s.Separator
			}
		}
	}
	s.Separator = ' '
	records, _ := s.Scan().Sample()
	phrase, sure := findPhrase(records)
	switch {
	case sure:
		options.Notef("each line, such as %s, is read as one colour; if each word is one, pass --separator blank", sheet.Quote(phrase))
		return '\t'
	case phrase != "":
		options.Notef("each word is read as one colour; if each line, such as %s, is one, pass --separator tab", sheet.Quote(phrase))
	}
	return ' '
}

// findPhrase returns a line of a few words that may be one colour. It is sure if
// no such line's first word ends any line, as "light" does not.
func findPhrase(records []sheet.Record) (phrase string, sure bool) {
	const longest = 4
	var firsts, lasts, lines []string
	for _, r := range records {
		if len(r.Cells) > longest || len(r.Cells) > 1 && (strings.ContainsAny(r.Cells[0], "#0123456789") || len(r.Cells[0]) < 2 || !sheet.Distinct(r.Cells)) {
			return "", false
		}
		if lines, lasts = append(lines, strings.Join(r.Cells, " ")), append(lasts, r.Cells[len(r.Cells)-1]); len(r.Cells) > 1 {
			phrase, firsts = cmp.Or(phrase, lines[len(lines)-1]), append(firsts, r.Cells[0])
		}
	}
	if len(records) < 2 || phrase == "" {
		return "", false
	}
	return phrase, len(records) > 2 && len(slices.Compact(lines)) > 1 &&
		!slices.ContainsFunc(firsts, func(word string) bool { return slices.Contains(lasts, word) })
}

// skipsFirstLine reports whether the first line is a header, or gives the number of positions.
func skipsFirstLine(s *sheet.Sheet, records []sheet.Record, options sheet.Options) bool {
	first := records[0]
	if choice := cmp.Or(options.Header, s.Header); choice != sheet.Detect {
		return choice == sheet.Present
	}
	if len(records) < 2 {
		return false
	}
	if isListHeader(first, records[1:]) {
		options.Notef("line %d is read as a header; %s", first.Line, chooseHeader)
		return true
	}
	if !s.Bare && isListSize(s, records, options) {
		return true
	}
	if heading := first.Cells[0]; isUnlike(first, records[1:]) && (len(first.Cells) > 2 || len(first.Cells) != len(records[1].Cells) || heading == "0" || heading == "x") {
		options.Notef("line %d is read as colours, though none of them comes again; if it is a title or a header, pass --header yes", first.Line)
	}
	return false
}

// isUnlike reports whether a record's cells differ from each other and from all below.
func isUnlike(r sheet.Record, below []sheet.Record) bool {
	seen := map[string]bool{}
	for _, cell := range r.Cells {
		seen[cell] = true
	}
	return len(seen) == len(r.Cells) && !slices.ContainsFunc(below, func(row sheet.Record) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool { return seen[cell] })
	})
}

// isListHeader knows a heading over one column, and the positions over one row.
func isListHeader(r sheet.Record, below []sheet.Record) bool {
	if len(r.Cells) > 1 {
		labels := r.Cells[1:]
		return len(below) == 1 && len(labels) > 1 && len(below[0].Cells) == len(r.Cells) && isUnlike(r, below) &&
			(sheet.IsSeries(r.Cells) && sheet.IsWord(labels[0]) && len(labels[0]) > 1 || sheet.Counts(labels) && sheet.MostlyWords(below[0].Cells))
	}
	// R heads a vector with x, and pandas a Series with 0.
	heading, column := r.Cells[0], sheet.Column(below, 0)
	return isColorWord(heading) || len(below) > 2 && isUnlike(r, below) &&
		(sheet.Color.Is(heading) || heading == "0" && sheet.MostlyWords(column) || heading == "x" && (len(column[0]) > 1 || sheet.AreIntegers(column)))
}

// isListSize reports whether the first line gives the number of positions, and perhaps of colours.
func isListSize(s *sheet.Sheet, records []sheet.Record, options sheet.Options) bool {
	first := records[0]
	sizes := strings.Fields(strings.Join(first.Cells, " "))
	if len(sizes) > 2 || !sheet.AreIntegers(sizes) {
		return false
	}
	rows, colors, count := s.Scan(), map[string]bool{}, 0
	for rows.Next(); rows.Next(); count += len(rows.Cells) {
		for _, color := range rows.Cells[:min(len(rows.Cells), max(0, 10_000-len(colors)))] {
			colors[color] = true
		}
	}
	n, _ := decimal.Integer(sizes[0])
	k, _ := decimal.Integer(sizes[len(sizes)-1])
	if count < 3 || max(n, k) != int64(count) || min(n, k) < int64(len(colors)) {
		return false
	}
	if len(records[1].Cells) == len(sizes) && !sheet.IsWord(records[1].Cells[0]) && (count < 4 || colors[strconv.Itoa(count)] || 2*len(colors) > count) {
		options.Notef("line %d is read as colours; if it gives the size, pass --header yes", first.Line)
		return false
	}
	options.Notef("line %d is read as the size; if it has colours, pass --header no", first.Line)
	return true
}
