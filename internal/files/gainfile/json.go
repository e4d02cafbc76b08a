package gainfile

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/connected-assignment/caa/internal/text/words"
)

const jsonBlanks = " \t\r\n"

// isJSON tells a document from a table whose title starts with a bracket.
func isJSON(text string) bool {
	text = strings.TrimLeft(text, jsonBlanks)
	if text == "" || text[0] != '[' && text[0] != '{' {
		return false
	}
	inside := strings.TrimLeft(text[1:], jsonBlanks)
	return inside == "" || strings.ContainsRune(`[]{}"'0123456789`, rune(inside[0]))
}

// A document is JSON being read. The rows are scanned here, since encoding/json
// would not say where a gain stands, and is slow at this size.
type document struct {
	text string
	at   int
}

// parseJSON reads an array of rows, or an object with that array as "gains" and
// optional arrays of names as "symbols" and "positions".
func parseJSON(text string, options Options) (matrix *Matrix, err error) {
	d := &document{text: text}
	if d.take('{') {
		matrix, err = d.object(options)
	} else {
		matrix, err = d.matrix(options)
	}
	if d.skipBlanks(); err == nil && d.at < len(text) {
		return nil, d.unexpected("the end of the JSON document")
	}
	return matrix, err
}

func (d *document) object(options Options) (*Matrix, error) {
	var matrix *Matrix
	others := map[string]json.RawMessage{}
	for more := !d.take('}'); more; more = !d.take('}') {
		if (matrix != nil || len(others) > 0) && !d.take(',') {
			return nil, d.unexpected(`"," or "}"`)
		}
		var key string
		if err := d.decode(&key, "a key in double quotes"); err != nil {
			return nil, err
		}
		if !d.take(':') {
			return nil, d.unexpected(`":"`)
		}
		var err error
		switch {
		case key != "gains":
			var value json.RawMessage
			err = d.decode(&value, "a JSON value")
			others[key] = value
		case matrix != nil:
			err = d.place(d.at).errorf(`"gains" is given twice`)
		default:
			matrix, err = d.matrix(options)
		}
		if err != nil {
			return nil, err
		}
	}
	if matrix == nil {
		return nil, fmt.Errorf(`the JSON object has no "gains": expected {"gains": [[1, 2], [3, 4]]}`)
	}
	var err error
	if matrix.RowNames, err = jsonNames(others, "symbols", matrix.Rows); err != nil {
		return nil, err
	}
	matrix.ColumnNames, err = jsonNames(others, "positions", matrix.Columns)
	return matrix, err
}

// jsonNames returns the names under a key, or nil if something else stands there.
func jsonNames(object map[string]json.RawMessage, key string, want int) ([]string, error) {
	var names []string
	if isList := json.Unmarshal(object[key], &names) == nil && names != nil; !isList {
		return nil, nil
	}
	if len(names) != want {
		return nil, fmt.Errorf("%q has %s, but the gains are for %d", key, words.Count(len(names), "name"), want)
	}
	return names, nil
}

func (d *document) matrix(options Options) (*Matrix, error) {
	start := *d
	// The first walk checks the shape, so that nothing is allocated past the limit.
	rows, columns, err := d.walk(func(int, int, string) error { return nil })
	if err != nil {
		return nil, err
	}
	gains := newNumbers(rows * columns)
	*d = start
	_, _, err = d.walk(func(_, _ int, cell string) error {
		n, ok := parseUngrouped(cell, '.')
		if !ok || n.negative {
			return refuseGain(d.place(d.at), cell)
		}
		gains.add(n)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return gains.matrix(columns, options, func(row, column int) (at place) {
		_, _, _ = start.walk(func(i, j int, _ string) error {
			if i == row && j == column {
				at = start.place(start.at)
			}
			return nil
		})
		return at
	})
}

// walk visits each cell of an array of rows, standing at its start.
func (d *document) walk(visit func(row, column int, cell string) error) (rows, columns int, err error) {
	if !d.take('[') {
		return 0, 0, d.unexpected("an array of rows, as in [[1, 2], [3, 4]]")
	}
	for more := true; more; more = d.take(',') {
		if !d.take('[') {
			return 0, 0, d.unexpected("a row of gains, as in [[1, 2], [3, 4]]")
		}
		j := 0
		for more := true; more; more = d.take(',') {
			cell, length := d.cell()
			if length == 0 {
				return 0, 0, d.unexpected("a gain")
			}
			if rows*columns+j >= MaxCells {
				return 0, 0, tooManyCells(d.place(d.at).line)
			}
			if err := visit(rows, j, cell); err != nil {
				return 0, 0, err
			}
			d.at, j = d.at+length, j+1
		}
		if !d.take(']') {
			return 0, 0, d.unexpected(`"," or "]"`)
		}
		if rows > 0 && j != columns {
			return 0, 0, d.place(d.at-1).errorf("row %d is ragged: it has %s where row 1 has %d", rows+1, words.Count(j, "gain"), columns)
		}
		rows, columns = rows+1, j
	}
	if !d.take(']') {
		return 0, 0, d.unexpected(`"," or "]"`)
	}
	return rows, columns, nil
}

// cell returns the next token, without quotation marks, and its length with them.
func (d *document) cell() (string, int) {
	d.skipBlanks()
	end := d.at
	for end < len(d.text) && d.text[end] > ' ' && d.text[end] != ',' && d.text[end] != ']' && d.text[end] != '[' {
		end++
	}
	cell := d.text[d.at:end]
	if len(cell) >= 2 && cell[0] == '"' && cell[len(cell)-1] == '"' {
		cell = cell[1 : len(cell)-1]
	}
	return cell, end - d.at
}

func (d *document) decode(value any, expected string) error {
	d.skipBlanks()
	decoder := json.NewDecoder(strings.NewReader(d.text[d.at:]))
	if decoder.Decode(value) != nil {
		return d.unexpected(expected)
	}
	d.at += int(decoder.InputOffset())
	return nil
}

func (d *document) skipBlanks() {
	for d.at < len(d.text) && d.text[d.at] <= ' ' {
		d.at++
	}
}

func (d *document) take(c byte) bool {
	if d.skipBlanks(); d.at == len(d.text) || d.text[d.at] != c {
		return false
	}
	d.at++
	return true
}

// place counts columns in letters, as an editor does.
func (d *document) place(offset int) place {
	before := d.text[:offset]
	return place{strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1}
}

func (d *document) unexpected(expected string) error {
	if d.skipBlanks(); d.at == len(d.text) {
		return d.place(d.at).errorf("the JSON ends early: expected %s", expected)
	}
	found, _, _ := strings.Cut(d.text[d.at:], "\n")
	return d.place(d.at).errorf("expected %s, but found %s", expected, quote(found))
}
