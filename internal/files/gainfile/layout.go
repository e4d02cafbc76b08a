package gainfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A layout says where the gains stand in a table.
type layout struct {
	margin int      // empty columns on the left
	width  int      // cells in a row after the margin, with its name
	titles []record // the records above the header or the gains
	header *record
	names  bool
}

var errNoGains = errors.New("there are no gains: expected a row of numbers for each symbol")

// detectLayout judges a table by its first records, which it may change.
func detectLayout(records []record, options Options) (layout, error) {
	var l layout
	if len(records) == 0 {
		return l, errNoGains
	}
	l.margin = cutMargin(records)
	l.width = commonWidth(records)
	first := l.firstRow(records)
	if first == len(records) {
		return l, fmt.Errorf("%w, but line %d starts with %s (for a list of colours or a string, see --input)",
			errNoGains, records[len(records)-1].line, quote(records[len(records)-1].cells[0]))
	}
	above, rows := records[:first], records[first:]
	switch {
	case options.Header == Absent:
		if k := slices.IndexFunc(above, func(r record) bool { return len(r.cells) == l.width }); k >= 0 {
			above, rows = records[:k], records[k:]
		}
	case l.findTextHeader(above, rows):
		above = slices.DeleteFunc(slices.Clone(above), func(r record) bool { return r.line == l.header.line })
	case options.Header == Present || l.isNumberHeader(rows[0], rows[1:]):
		l.header, rows = &rows[0], rows[1:]
		if len(rows) == 0 {
			return l, errNoGains
		}
		l.width = commonWidth(rows)
	}
	l.titles = above
	l.names = options.Names == Present || options.Names == Detect && l.hasNames(rows)
	if l.names && l.width == 1 {
		return l, errNoGains
	}
	return l, nil
}

// cutMargin removes the columns on the left that are empty in every record.
func cutMargin(records []record) int {
	margin := records[0].padded
	for _, r := range records {
		margin = min(margin, slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" }))
	}
	if len(records) == 1 {
		return 0
	}
	for k := range records {
		records[k].cells = records[k].cells[margin:]
		records[k].padded -= margin
	}
	return margin
}

// commonWidth returns the width of most rows. Of equals it takes the first,
// unless that one ends in empty cells.
func commonWidth(records []record) int {
	votes := map[int]int{}
	best := records[0]
	for _, r := range records {
		if r.isProse() {
			continue
		}
		width := len(r.cells)
		votes[width]++
		if lead := votes[width] - votes[len(best.cells)]; lead > 0 || lead == 0 && len(best.cells) < width && width <= best.padded {
			best = r
		}
	}
	return len(best.cells)
}

// isProse reports whether a record has words rather than a name and numbers.
func (r record) isProse() bool {
	numbers, words := tally(r.cells[1:])
	if len(r.cells) == 1 {
		return isWord(r.cells[0])
	}
	return words > 0 && words >= numbers
}

// firstRow returns the index of the first record that is neither a title nor a
// header of words. A row with a mistyped gain must not pass for one of those.
func (l *layout) firstRow(records []record) int {
	for k, r := range records {
		if len(r.cells) == l.width {
			if numbers, _ := tally(r.cells); numbers > 0 || !r.isProse() {
				return k
			}
		} else if !r.isProse() && !l.isTitle(r, records[k+1:]) {
			return k
		}
	}
	return len(records)
}

// isTitle reports whether a word and a few numbers, such as "Run 7", are a
// title and not a short row.
func (l *layout) isTitle(r record, below []record) bool {
	if len(below) == 0 || len(r.cells) > l.width || !isWord(r.cells[0]) {
		return false
	}
	next := below[0]
	return next.isProse() || !isWord(next.cells[0]) || l.isNumberHeader(next, below[1:]) || l.isTitle(next, below[1:])
}

// findTextHeader picks the first record of words that fits the rows.
func (l *layout) findTextHeader(above, rows []record) bool {
	for k, r := range above {
		// A header over a last column that is empty throughout.
		if len(r.cells) > l.width && len(r.cells) <= rows[0].padded {
			l.width = len(r.cells)
		}
		if len(r.cells) == l.width {
			l.header = &above[k]
			return true
		}
	}
	// R leaves out the corner.
	if k := len(above) - 1; k >= 0 && len(above[k].cells) == l.width-1 && l.width > 2 {
		numbers, _ := tally(above[k].cells)
		if names := firstColumn(rows); numbers == 0 && (mostlyWords(names) || counts(names) && sameStem(above[k].cells)) {
			l.header = &above[k]
		}
	}
	return l.header != nil
}

// isNumberHeader reports whether a record numbers the positions. Only a corner
// that is not a number can tell: a full rectangle of numbers is all gains.
func (l *layout) isNumberHeader(r record, rows []record) bool {
	if len(rows) == 0 {
		return false
	}
	positions := len(rows[0].cells) - 1
	if positions == 0 || len(r.cells) < positions {
		return false
	}
	corner, labels := r.cells[:len(r.cells)-positions], r.cells[len(r.cells)-positions:]
	if slices.ContainsFunc(corner, func(cell string) bool { return cell != "" && !isWord(cell) }) || !distinct(labels) {
		return false
	}
	names := firstColumn(rows)
	switch text := strings.Join(corner, " "); {
	case len(corner) == 0: // as pandas prints a table
		return counts(labels) && labels[0] == "0" && (mostlyWords(names) || counts(names) && names[0] == "0")
	case text == "":
		return mostlyWords(names) || counts(labels) && distinct(names) || len(names) > 2 && counts(names)
	case isCornerWord(text):
		return counts(labels) || rises(labels) && (mostlyWords(names) || counts(names))
	case mostlyWords(names): // a first symbol's gains may well be 1, 2, 3
		return counts(labels) && positions >= 8
	}
	return counts(labels) && distinct(names)
}

// hasNames reports whether the first column names the symbols.
func (l *layout) hasNames(rows []record) bool {
	names := firstColumn(rows)
	switch {
	case l.width == 1:
		return false
	case mostlyWords(names):
		return true
	case l.header == nil:
		return false
	}
	cells := l.header.cells
	if len(cells) != l.width || cells[0] == "" || isCornerWord(cells[0]) {
		return true
	}
	if isNumber(cells[1]) {
		return !isNumber(cells[0])
	}
	// "cell,rb1,rb2" over 1, 2, 3, but not "rb1,rb2,rb3".
	return len(names) > 1 && counts(names) && len(cells) > 2 && sameStem(cells[1:]) && !sameStem(cells)
}

// isCornerWord reports whether a cell is a usual heading for the symbols' names.
func isCornerWord(cell string) bool {
	switch strings.TrimSuffix(strings.ToLower(cell), "s") {
	case "id", "index", "name", "label", "row", "symbol", "user", "ue", "client", "user_id", "user id", "ue_id",
		"unnamed: 0", "nome", "símbolo", "usuário", "cliente":
		return true
	}
	return strings.Contains(cell, `\`) || cell == "i/j"
}

func firstColumn(rows []record) []string {
	column := make([]string, 0, len(rows))
	for _, r := range rows {
		if r.apart && r.isProse() && len(column) > 0 {
			break
		}
		column = append(column, r.cells[0])
	}
	return column
}

func mostlyWords(cells []string) bool {
	numbers, words := tally(cells)
	return words > numbers
}

// counts reports whether the cells are 0, 1, 2, … or 1, 2, 3, ….
func counts(cells []string) bool {
	start := 0
	if cells[0] == "1" {
		start = 1
	}
	for k, cell := range cells {
		if cell != strconv.Itoa(start+k) {
			return false
		}
	}
	return true
}

func rises(cells []string) bool {
	var last float64
	for k, cell := range cells {
		value, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
		if err != nil || k > 0 && value <= last {
			return false
		}
		last = value
	}
	return true
}

func distinct(cells []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(cells)))) == len(cells)
}

// sameStem reports whether the cells differ only in a number at their end.
func sameStem(cells []string) bool {
	stem := func(cell string) string { return strings.TrimRight(cell, "0123456789-") }
	return !slices.ContainsFunc(cells, func(cell string) bool { return stem(cell) != stem(cells[0]) })
}
