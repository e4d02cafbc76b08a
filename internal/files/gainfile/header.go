package gainfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/sheet"
	"github.com/connected-assignment/caa/internal/text/words"
)

// findHeader takes the header from the titles, the rows or a comment.
func (l *layout) findHeader() error {
	choice := cmp.Or(l.options.Header, l.sheet.Header)
	switch first := l.rows[0]; {
	case choice == sheet.Absent:
		if k := slices.IndexFunc(l.titles, func(r sheet.Record) bool { return len(r.Cells) == l.width }); k >= 0 {
			l.titles, l.rows = l.titles[:k], slices.Concat(l.titles[k:], l.rows)
		}
	case len(l.rows) > 2 && len(l.rows[1].Cells) == 1 && l.rows[1].IsProse() && isNumberHeader(first, l.rows[2:]):
		// pandas puts the heading of the names on a line of its own.
		l.titles, l.header, l.rows = append(l.titles, l.rows[1]), &first, l.rows[2:]
	case l.findTextHeader():
	case choice == sheet.Present || isNumberHeader(first, l.rows[1:]) || l.sheet.Bare && !slices.ContainsFunc(first.Cells, decimal.IsNumber) && first.IsProse():
		if l.header, l.rows = &first, l.rows[1:]; len(l.rows) == 0 {
			return errNoGains
		}
		if !l.sheet.Bare {
			l.width = commonWidth(l.rows)
		}
	default:
		l.findCommentedHeader()
	}
	if n := len(l.titles) - 1; n >= 0 && l.header == nil && choice == sheet.Detect {
		if r := l.titles[n]; len(r.Cells) > max(l.width, 2) && sheet.IsSeries(r.Cells[1:]) {
			return l.sheet.At(r.Line, l.margin+l.width).Errorf("the header has %s, but the rows have %d; to skip it, pass --header no",
				words.Count(len(r.Cells), "cell"), l.width)
		}
	}
	return nil
}

// findTextHeader picks the first title that fits the rows, or a better one below it.
func (l *layout) findTextHeader() bool {
	best := -1
	for k, r := range l.titles {
		// A header over a last column that is empty throughout.
		if len(r.Cells) > l.width && len(r.Cells) <= l.rows[0].Padded && !sheet.Index.Is(r.Cells[len(r.Cells)-1]) {
			l.width = len(r.Cells)
		}
		for len(r.Cells) > l.width && sheet.Index.Is(r.Cells[len(r.Cells)-1]) {
			r.Cells = r.Cells[:len(r.Cells)-1]
		}
		l.titles[k] = r
		if (len(r.Cells) == l.width || k == len(l.titles)-1 && l.lacksCorner(r)) && (best < 0 || !isPlainHeader(l.titles[best]) && isPlainHeader(r)) {
			best = k
		}
	}
	if best >= 0 {
		header := l.titles[best]
		l.header, l.titles = &header, slices.Delete(l.titles, best, best+1)
	}
	return best >= 0
}

func isPlainHeader(r sheet.Record) bool {
	return (sheet.Index | sheet.Symbol).Is(r.Cells[0]) || sheet.IsSeries(r.Cells[1:])
}

// lacksCorner reports whether a title is a header as R writes it, with nothing above the names.
func (l *layout) lacksCorner(r sheet.Record) bool {
	if numbers, _ := sheet.Tally(r.Cells); len(r.Cells) != l.width-1 || numbers > 0 {
		return false
	}
	names := sheet.Column(l.rows, 0)
	switch {
	case l.rows[0].Quoted:
		return true
	case l.width <= 2:
		return false
	case sheet.MostlyWords(names):
		return true
	}
	return sheet.IsSeries(r.Cells) && sheet.AreIntegers(names) && sheet.Distinct(names) || sheet.Counts(names) && (sheet.IsSeries(r.Cells[1:]) || len(names) > 2 && (l.sheet.Separator == '\t' || l.width > 4))
}

// findCommentedHeader takes a comment such as numpy.savetxt writes, but no sentence.
func (l *layout) findCommentedHeader() {
	cells := l.sheet.CommentCells(l.rows[0])
	if len(cells) != l.width || l.width < 2 {
		return
	}
	namesFirst := sheet.Symbol.Is(cells[0]) && !strings.HasSuffix(cells[0], "s") && sheet.Distinct(sheet.Column(l.rows, 0)) &&
		(l.sheet.Separator != ' ' || cells[1] != sheet.Stem(cells[1]))
	if sheet.IsSeries(cells) && sheet.IsWord(cells[0]) || sheet.IsWord(cells[0]) && sheet.IsSeries(cells[1:]) || namesFirst {
		l.header = &sheet.Record{Cells: cells}
	}
}

// isNumberHeader reports whether a record numbers the positions. A rectangle of
// numbers is all gains, unless the way in which they are written shows otherwise.
func isNumberHeader(r sheet.Record, rows []sheet.Record) bool {
	if len(rows) == 0 {
		return false
	}
	positions := len(rows[0].Cells) - 1
	if positions == 0 || len(r.Cells) < positions {
		return false
	}
	if len(r.Cells) == positions+1 && sheet.Counts(r.Cells) && areWrittenApart(r.Cells, rows, 0) {
		return true
	}
	corner, labels := r.Cells[:len(r.Cells)-positions], r.Cells[len(r.Cells)-positions:]
	for len(labels) > 2 && sheet.Total.Is(labels[len(labels)-1]) {
		labels = labels[:len(labels)-1]
	}
	for len(labels) > 2 && len(corner) > 0 && sheet.IsWord(labels[0]) {
		labels = labels[1:]
	}
	if slices.ContainsFunc(corner, func(cell string) bool { return cell != "" && !sheet.IsWord(cell) }) || !sheet.Distinct(labels) {
		return false
	}
	names := sheet.Column(rows, 0)
	counts, named := sheet.Counts(labels), sheet.MostlyWords(names)
	switch text := strings.Join(corner, " "); {
	case len(corner) == 0: // as pandas prints a table
		return counts && (rows[0].Quoted || labels[0] == "0" && (named || sheet.Counts(names) && names[0] == "0"))
	case text == "":
		return named || counts && sheet.Distinct(names) || len(names) > 2 && sheet.Counts(names) || len(labels) > 2 && sheet.Rises(labels) && sheet.Rises(names)
	case (sheet.Index | sheet.Symbol).Is(text):
		return counts || named && sheet.Counts(sortedSet(labels)) || sheet.Rises(labels) && (named || sheet.Distinct(names))
	case named: // a first symbol's gains may well be 1, 2, 3
		return counts && (positions >= 8 || areWrittenApart(labels, rows, 1))
	}
	return counts && sheet.Distinct(names)
}

// areWrittenApart reports whether labels are bare integers, while the rows from
// some column on come from a program that writes 7 as 7.0, and so did not write those.
func areWrittenApart(labels []string, rows []sheet.Record, from int) bool {
	if slices.ContainsFunc(labels, func(label string) bool { return !decimal.IsDigits(label) }) {
		return false
	}
	padded, cells := false, 0
	for _, r := range rows {
		for _, cell := range r.Cells[min(from, len(r.Cells)):] {
			if !strings.ContainsAny(cell, ".,") {
				return false
			}
			padded, cells = padded || strings.HasSuffix(cell, "0"), cells+1
		}
	}
	return cells > 0 && len(labels) > 1 && (padded && len(labels) > 2 || len(labels) > 3)
}
