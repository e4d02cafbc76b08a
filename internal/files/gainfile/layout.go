package gainfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/sheet"
)

// A layout says where the gains stand in a matrix:
//
//	titles
//	size
//	        header
//	margin  labels  gains  labels
//
// It is judged by the first records alone.
type layout struct {
	sheet   *sheet.Sheet
	options sheet.Options

	titles []sheet.Record
	size   *size
	header *sheet.Record // its Line is 0 if it is a comment
	rows   []sheet.Record
	margin int // empty columns, which are cut from the records above
	width  int // cells in a row after the margin

	first, end int // the columns of gains
	name       int // the column that names the symbols, or -1
}

// A size is a line "M N" above the rows.
type size struct{ line, rows, columns int }

var errNoGains = errors.New("there are no gains: expected a row of numbers for each symbol")

func detectLayout(s *sheet.Sheet, records []sheet.Record, options sheet.Options) (*layout, error) {
	if len(records) == 0 {
		return nil, errNoGains
	}
	l := &layout{sheet: s, options: options, rows: records}
	l.cutMargin()
	l.width = commonWidth(records)
	if !s.Bare {
		if l.cutTitles(); len(l.rows) == 0 {
			last := records[len(records)-1]
			return nil, fmt.Errorf("%w, but line %d starts with %s (for a list of colours or a string, see --input)",
				errNoGains, last.Line, sheet.Quote(last.Cells[0]))
		}
	}
	if k := slices.IndexFunc(l.rows[1:], func(r sheet.Record) bool { return r.Apart && l.isCaption(r, 0) }); k >= 0 {
		l.rows = l.rows[:k+1]
	}
	if err := l.findHeader(); err != nil {
		return nil, err
	}
	if l.findLabels(); l.first >= l.end {
		return nil, errNoGains
	}
	return l, l.checkOrientation()
}

// cutMargin removes the columns on the left that are empty in every record.
func (l *layout) cutMargin() {
	if len(l.rows) == 1 {
		return
	}
	l.margin = l.rows[0].Padded
	for _, r := range l.rows {
		l.margin = min(l.margin, slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" }))
	}
	for k := range l.rows {
		l.rows[k].Cells = l.rows[k].Cells[l.margin:]
		l.rows[k].Padded -= l.margin
	}
}

// commonWidth returns the width of most rows. Of equals it takes the first,
// unless that one ends in empty cells or may give the size.
func commonWidth(records []sheet.Record) int {
	votes := map[int]int{}
	best := records[0]
	for _, r := range records {
		// A row may have as many labels as gains, but then it ends in a gain, and is as wide as the last.
		if r.IsProse() && (!decimal.IsNumber(r.Cells[len(r.Cells)-1]) || r.Apart || len(r.Cells) != len(records[len(records)-1].Cells)) {
			continue
		}
		width := len(r.Cells)
		votes[width]++
		if lead := votes[width] - votes[len(best.Cells)]; lead > 0 || lead == 0 && len(best.Cells) < width && (width <= best.Padded || isSizeOf(best, r)) {
			best = r
		}
	}
	return len(best.Cells)
}

// cutTitles takes the size, and all that is neither a row nor a header of numbers.
// A row with a mistyped gain must not pass for one of those.
func (l *layout) cutTitles() {
	for len(l.rows) > 0 {
		r := l.rows[0]
		numbers, _ := sheet.Tally(r.Cells)
		switch size := parseSize(r); {
		case size != nil && l.size == nil && len(r.Cells) != l.width && len(l.rows) > 1 && l.fits(size):
			l.size = size
		case len(r.Cells) == l.width && (numbers > 0 && !l.isTitleOfWidth(r) || !r.IsProse()):
			return
		case r.IsProse() || l.isTitle(r, l.rows[1:]):
			l.titles = append(l.titles, r)
		default:
			return
		}
		l.rows = l.rows[1:]
	}
}

// isTitleOfWidth knows a sentence such as "Gains of run 7" that happens to have as many words as a row has gains.
func (l *layout) isTitleOfWidth(r sheet.Record) bool {
	numbers, words := sheet.Tally(r.Cells)
	return l.sheet.Separator == ' ' && words > max(numbers, 2) && len(l.rows) > 1 && !l.rows[1].IsProse()
}

// parseSize reads "3 5", "3,5" or "3 x 5", whatever separates the cells of the rows.
func parseSize(r sheet.Record) *size {
	if len(r.Cells) > 3 {
		return nil
	}
	sides := strings.FieldsFunc(strings.Join(r.Cells, " "), func(c rune) bool { return strings.ContainsRune(" \t,;x×", c) })
	if len(sides) != 2 || !decimal.IsDigits(sides[0]) || !decimal.IsDigits(sides[1]) {
		return nil
	}
	rows, _ := decimal.Integer(sides[0])
	columns, _ := decimal.Integer(sides[1])
	return &size{r.Line, int(rows), int(columns)}
}

func isSizeOf(r, row sheet.Record) bool {
	size := parseSize(r)
	return size != nil && size.rows == 1 && size.columns == len(row.Cells)
}

// fits reports whether either side of a size is the width, with or without a column of names.
func (l *layout) fits(s *size) bool {
	return s.columns == l.width || s.rows == l.width || s.columns == l.width-1 && !decimal.IsNumber(l.rows[1].Cells[0])
}

// isTitle reports whether a word and a few numbers, such as "Run 7", are a
// title and not a short row.
func (l *layout) isTitle(r sheet.Record, below []sheet.Record) bool {
	if len(below) == 0 || len(r.Cells) > l.width || !sheet.IsWord(r.Cells[0]) {
		return false
	}
	next := below[0]
	return next.IsProse() || !sheet.IsWord(next.Cells[0]) || isNumberHeader(next, below[1:]) || l.isTitle(next, below[1:])
}

// isCaption reports whether a record, with so much margin still on it, is text below the rows.
func (l *layout) isCaption(r sheet.Record, margin int) bool {
	if len(r.Cells) == margin+l.width {
		numbers, words := sheet.Tally(r.Cells)
		return r.IsProse() && (numbers == 0 || l.sheet.Separator == ' ' && words > max(numbers, 2))
	}
	return r.IsProse()
}
