package gainfile

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/connected-assignment/caa/internal/text/words"
)

// ReadString reads an instance of longest run subsequence. Everything but a
// line break is a letter.
func ReadString(r io.Reader, options Options) (*Matrix, error) {
	text, err := readText(r, options)
	if err != nil {
		return nil, err
	}
	text = strings.Trim(text, "\r\n")
	if text == "" {
		return nil, errors.New("the string is empty")
	}
	if breaks := strings.Count(text, "\n"); breaks > 0 {
		options.notef("the %d lines are read as one string", breaks+1)
	}
	if strings.ContainsAny(text, " \t") {
		options.notef("blanks are read as letters; for words between blanks, pass --input colors")
	}
	return indicate("letter", func(yield func(string) bool) {
		for k, letter := range text {
			if letter != '\n' && letter != '\r' && !yield(text[k:k+utf8.RuneLen(letter)]) {
				return
			}
		}
	})
}

// ReadColors reads the colours along a path: a JSON array, or words or numbers
// on any number of lines.
func ReadColors(r io.Reader, options Options) (*Matrix, error) {
	text, err := readText(r, options)
	if err != nil {
		return nil, err
	}
	if isJSON(text) {
		return parseJSONColors(text)
	}
	start := colorScanner(text, options)
	matrix, sizeErr := indicate("colour", func(yield func(string) bool) {
		s := start
		for s.next() {
			for j, color := range s.cells {
				if color == "" {
					s.err = place{s.line, j + 1}.errorf("the cell is empty; every position needs a colour")
					break
				}
				if !yield(color) {
					return
				}
			}
		}
		err = s.err
	})
	if err = cmp.Or(err, sizeErr); err != nil {
		return nil, err
	}
	if matrix.Columns == 1 && len(matrix.RowNames[0]) > 1 {
		options.notef("%s is read as one colour; if each letter is one, pass --input string", quote(matrix.RowNames[0]))
	}
	return matrix, nil
}

// colorScanner returns a scanner that stands before the first colour.
func colorScanner(text string, options Options) scanner {
	s := newScanner(text, options.Separator)
	// "#ff0000" is a colour.
	s.isComment = func(line string) bool { return line == "#" || strings.HasPrefix(line, "# ") }
	for _, separator := range []byte(Separators) {
		if s.separator != 0 {
			break
		}
		for line := range strings.Lines(text) {
			if line = strings.TrimSpace(line); strings.IndexByte(line, separator) >= 0 && !s.isComment(line) {
				s.separator = separator
				break
			}
		}
	}
	s.separator = cmp.Or(s.separator, ' ')
	if after := s; options.Header != Absent && after.next() {
		name := strings.TrimSuffix(strings.ToLower(after.cells[0]), "s")
		if options.Header == Present {
			return after
		}
		if len(after.cells) == 1 && (name == "color" || name == "colour") {
			options.notef("line %d is read as a header; to choose, pass --header", after.line)
			return after
		}
	}
	return s
}

func parseJSONColors(text string) (*Matrix, error) {
	d := &document{text: text}
	if !d.take('[') {
		return nil, d.unexpected(`an array of colours, as in ["red", "blue", "red"]`)
	}
	var colors []string
	for more := true; more; more = d.take(',') {
		color, length := d.cell()
		switch {
		case len(colors) == MaxCells:
			return nil, tooManyCells(d.place(d.at).line)
		case length > 0 && d.text[d.at] == '"':
			if err := d.decode(&color, "a colour"); err != nil {
				return nil, err
			}
		case isNumber(color) && json.Valid([]byte(color)):
			d.at += length
		default:
			return nil, d.unexpected("a colour, as a string or a number")
		}
		colors = append(colors, color)
	}
	if !d.take(']') {
		return nil, d.unexpected(`"," or "]"`)
	}
	if d.skipBlanks(); d.at < len(text) {
		return nil, d.unexpected("the end of the JSON document")
	}
	return indicate("colour", slices.Values(colors))
}

// indicate returns the matrix with a row for each distinct item, in order, that
// gains 1 where the item stands (Soares 2016, Section 3.2.1). It reads items twice.
func indicate(what string, items iter.Seq[string]) (*Matrix, error) {
	rows, length := map[string]int{}, 0
	for item := range items {
		rows[item] = 0
		if length++; length > MaxCells/len(rows) {
			return nil, fmt.Errorf("%s at %d positions already make more gains than the limit of %d",
				words.Count(len(rows), "different "+what), length, MaxCells)
		}
	}
	if length == 0 {
		return nil, fmt.Errorf("there are no %ss", what)
	}
	m := &Matrix{Rows: len(rows), Columns: length, Gains: make([]int64, len(rows)*length)}
	for i, item := range slices.SortedFunc(maps.Keys(rows), compareItems) {
		rows[item] = i
		m.RowNames = append(m.RowNames, strings.Clone(item))
	}
	j := 0
	for item := range items {
		m.Gains[rows[item]*length+j] = 1
		j++
	}
	return m, nil
}

// compareItems orders by code point, except that 2 comes before 10.
func compareItems(a, b string) int {
	key := func(item string) string {
		if isDigits(item) {
			return "0" + string(rune(min(len(item), 100))) + item
		}
		return item
	}
	return cmp.Or(cmp.Compare(key(a), key(b)), cmp.Compare(a, b))
}
