package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/text/words"
)

// topObject reads caa's own JSON, or one of the layouts that pandas calls orients.
func (l *literal) topObject() error {
	var keys []token
	values := map[string]parser{}
	err := l.object(func(key token) error {
		if _, twice := values[key.text]; twice && !isIgnored(key.text, values) {
			return PlaceOf(l.text, key.at).Errorf("%s is given twice", Quote(key.text))
		}
		keys, values[key.text] = append(keys, key), l.parser
		return l.skip()
	})
	if err != nil {
		return err
	}
	end := l.parser
	defer func() { l.parser = end }()
	if gains, found := values["gains"]; found && gains.holds() != object && (gains.holds() == list || len(keys) == 1) {
		l.Gains = &Labels{values["symbols"].names(), values["positions"].names()}
		l.parser = gains
		return l.table()
	}
	if data, found := values["data"]; found && data.holds() != scalar {
		l.parser = data
		return l.split(values)
	}
	return l.keyed(keys, values)
}

// isIgnored reports whether a key stands beside "gains", and means nothing.
func isIgnored(key string, values map[string]parser) bool {
	_, found := values["gains"]
	return found && key != "gains"
}

// holds returns the kind of a list's first item, and scalar for what is no list.
func (p parser) holds() (first kind) {
	if p.kind() != list {
		return scalar
	}
	_ = p.list("", func(bool) error {
		first = p.kind()
		return errOtherFormat
	})
	return first
}

// scalars reads a list of numbers or words.
func (p parser) scalars() (cells []token, err error) {
	err = p.list("a list", func(bool) error {
		cell, err := p.scalar("a number or a word")
		cells = append(cells, cell)
		return err
	})
	return cells, err
}

// names returns a list of strings, or nil if something else stands here.
func (p parser) names() []string {
	cells, err := p.scalars()
	if err != nil || slices.ContainsFunc(cells, func(cell token) bool { return p.text[cell.at] != '"' && p.text[cell.at] != '\'' }) {
		return nil
	}
	return texts(cells)
}

func texts(cells []token) []string {
	all := make([]string, len(cells))
	for k, cell := range cells {
		all[k] = strings.Clone(cell.text)
	}
	return all
}

// split reads the rows under "data", for the orients split and table.
func (l *literal) split(values map[string]parser) (err error) {
	var columns, index []token
	if p, found := values["index"]; found {
		if index, err = p.scalars(); err != nil {
			return err
		}
		l.Names, columns = Present, []token{{at: p.at}}
	}
	if p, found := values["columns"]; found {
		named, err := p.scalars()
		if err != nil {
			return err
		}
		l.Header = Present
		l.row(append(columns, named...)...)
	}
	if schema, found := values["schema"]; found {
		_ = schema.object(func(key token) error {
			if key.text == "primaryKey" {
				l.Names = Present
			}
			return schema.skip()
		})
	}
	err = l.list(someRows, func(bool) error {
		if l.rows < len(index) {
			l.cell(index[l.rows])
		}
		return l.item()
	})
	if err == nil && index != nil && len(index) != l.rows {
		return fmt.Errorf(`"index" has %s, but "data" has %s`, words.Count(len(index), "name"), words.Count(l.rows, "row"))
	}
	return err
}

// keyed reads an object with a row or a column under each key, or a single cell.
func (l *literal) keyed(keys []token, values map[string]parser) error {
	noTable := errors.New(`the JSON object has no "gains", and is no table as pandas writes one: expected {"gains": [[1, 2], [3, 4]]}`)
	if len(keys) == 0 {
		return noTable
	}
	shape := values[keys[0].text].kind()
	lines := make([][]token, len(keys))
	var inner []token
	places := map[string]int{}
	for k, key := range keys {
		var err error
		switch l.parser = values[key.text]; {
		case l.kind() != shape || l.holds() != scalar:
			return noTable
		case shape == scalar:
			lines[k] = make([]token, 1)
			lines[k][0], err = l.scalar("a number or a word")
		case shape == list:
			lines[k], err = l.scalars()
		default:
			lines[k], inner, err = l.byKeys(inner, places)
		}
		if err != nil {
			return err
		}
		if len(lines[k]) != len(lines[0]) || len(lines[k]) == 0 {
			return PlaceOf(l.text, key.at).Errorf("%s has %s where %s has %d", Quote(key.text), words.Count(len(lines[k]), "cell"), Quote(keys[0].text), len(lines[0]))
		}
	}
	if shape == scalar {
		l.List = true
	} else if areRows, err := l.keysAreRows(texts(keys), texts(inner), len(lines[0])); err != nil {
		return err
	} else if !areRows {
		lines, keys, inner = transpose(lines), inner, keys
	}
	l.labeled(lines, keys, inner)
	return nil
}

// byKeys reads an object's values in the order of the keys, which the first object sets.
func (l *literal) byKeys(keys []token, places map[string]int) (cells, _ []token, err error) {
	first, found := keys == nil, 0
	cells = make([]token, len(keys))
	err = l.object(func(key token) (err error) {
		j, known := places[key.text]
		switch {
		case known && cells[j].at > 0:
			return PlaceOf(l.text, key.at).Errorf("%s is given twice", Quote(key.text))
		case !known && !first:
			return PlaceOf(l.text, key.at).Errorf("the first object has no key %s", Quote(key.text))
		case !known:
			j, places[key.text] = len(keys), len(keys)
			keys, cells = append(keys, key), append(cells, token{})
		}
		found++
		cells[j], err = l.scalar("a number or a word")
		return err
	})
	if err == nil && found < len(keys) {
		j := slices.IndexFunc(cells, func(cell token) bool { return cell.at == 0 })
		err = l.errorf("the object lacks the key %s, which the first has", Quote(keys[j].text))
	}
	return cells, keys, err
}

func transpose(lines [][]token) [][]token {
	across := make([][]token, len(lines[0]))
	for _, line := range lines {
		for k, cell := range line {
			across[k] = append(across[k], cell)
		}
	}
	return across
}

// labeled writes rows with their names and a header, of which either may be nil.
func (w *writer) labeled(rows [][]token, names, header []token) {
	w.Header = Absent
	if names != nil {
		w.Names = Present
	}
	if header != nil {
		if w.Header = Present; names != nil {
			w.cell(token{at: header[0].at})
		}
		w.row(header...)
	}
	for i, cells := range rows {
		if names != nil {
			w.cell(names[i])
		}
		w.row(cells...)
	}
}

// keysAreRows tells pandas's orient index from its default, columns. They differ
// only in what the keys look like. Failing that, a table is taken to be no taller than wide.
func (l *literal) keysAreRows(outer, inner []string, innerCount int) (bool, error) {
	if l.options.RowKeys != Detect {
		return l.options.RowKeys == Present, nil
	}
	lead := likeColumns(outer) - likeColumns(inner)
	if lead == 0 && len(outer) < innerCount {
		return false, fmt.Errorf("the object's %d keys may stand for rows or for columns; pass --orient index or --orient columns", len(outer))
	}
	if lead < 0 {
		l.notef("the object's keys, such as %s, are read as rows; if they are columns, pass --orient columns", Quote(outer[0]))
	} else {
		l.notef("the object's keys, such as %s, are read as columns; if they are rows, pass --orient index", Quote(outer[0]))
	}
	return lead < 0, nil
}

// likeColumns is positive for keys that look like headings, and negative for names of rows.
func likeColumns(keys []string) int {
	if n := len(keys) - 1; n > 0 && Total.Is(keys[n]) {
		keys = keys[:n]
	}
	if len(keys) == 0 || Counts(keys) {
		return 0
	}
	stem := Plain(Stem(keys[len(keys)-1]))
	switch series := IsSeries(keys[max(0, len(keys)-2):]); {
	case series && (Symbol.Is(stem) || stem == "u"):
		return -3
	case series && (Position.Is(stem) || stem == "p" || stem == "v" || stem == "x"):
		return 3
	case keys[0] == "level_0" || slices.ContainsFunc(keys[:min(len(keys), 5)], (Symbol|Value|Vertex|Color|End).Is):
		return 3
	case decimal.IsNumber(keys[0]):
		return 0
	case series:
		return 1
	}
	return -1
}
