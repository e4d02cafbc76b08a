package gainfile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/sheet"
)

// mostLabels is how many columns before the gains may hold labels.
const mostLabels = 4

// farAbove is how many times the largest gain an id must be, to be known by its size alone.
const farAbove = 10

// findLabels finds the columns on either side that hold no gains, such as an index and user ids.
func (l *layout) findLabels() {
	l.first, l.end, l.name = 0, l.width, -1
	choice := cmp.Or(l.options.Names, l.sheet.Names)
	if choice == sheet.Absent {
		return
	}
	for l.header != nil && l.end > 2 && l.isLastLabel(l.end-1) {
		l.end--
	}
	if choice == sheet.Present {
		l.first = 1
	}
	for j := l.first; j < min(l.end-1, mostLabels); j++ {
		// What stands before a column of words is no gain either, as the cell in "cell,user,rb1".
		if j == l.first && l.isLabel(j) || j > l.first && (l.isWords(j) || sheet.Symbol.Is(l.heading(j)) && l.headsSeries(j)) && l.groups(l.first, j) {
			l.first = j + 1
		}
	}
	for j := range l.width {
		if (j < l.first || j >= l.end) && (l.name < 0 || l.isIndex(l.name) || !sheet.Symbol.Is(l.heading(l.name))) {
			l.name = j
		}
	}
}

// groups reports whether a column may number groups of the names in a later one. pandas leaves repeats empty.
func (l *layout) groups(j, names int) bool {
	column := slices.DeleteFunc(sheet.Column(l.rows, j), func(cell string) bool { return cell == "" })
	if l.header == nil {
		return j+1 == names && sheet.Counts(column)
	}
	return sheet.AreIntegers(column) && !sheet.IsSeries(l.headings(j, names+1))
}

// heading returns what stands above a column, where the header's end is above the rows' end.
func (l *layout) heading(j int) string {
	if l.header == nil || j+len(l.header.Cells) < l.width {
		return ""
	}
	return l.header.Cells[j+len(l.header.Cells)-l.width]
}

func (l *layout) headings(first, end int) []string {
	all := make([]string, end-first)
	for k := range all {
		all[k] = l.heading(first + k)
	}
	return all
}

func (l *layout) isIndex(j int) bool {
	return sheet.Index.Is(l.heading(j)) && sheet.Counts(sheet.Column(l.rows, j))
}

func (l *layout) isWords(j int) bool {
	_, words := sheet.Tally(sheet.Column(l.rows, j))
	return words == len(l.rows) && (words > 1 || sheet.Symbol.Is(l.heading(j)))
}

func (l *layout) isLastLabel(j int) bool {
	if l.isWords(j) {
		return !sheet.IsSeries(l.headings(j-1, j+1))
	}
	return sheet.Symbol.Is(l.heading(j)) && sheet.AreIntegers(sheet.Column(l.rows, j)) && sheet.IsSeries(l.headings(j-2, j))
}

// isLabel judges the first column that is not yet known to hold labels.
func (l *layout) isLabel(j int) bool {
	column, heading := sheet.Column(l.rows, j), l.heading(j)
	switch {
	case j == 0 && sheet.MostlyWords(column) || l.isWords(j):
		return true
	case l.header == nil:
		quoted := !slices.ContainsFunc(l.rows, func(r sheet.Record) bool { return !r.Quoted }) // by R
		return j == 0 && sheet.Counts(column) && (quoted || areWrittenApart(column, l.rows, 1))
	case j == 0 && (len(l.header.Cells) != l.width || (sheet.Index | sheet.Symbol).Is(heading)):
		return true
	case j == 0 && decimal.IsNumber(l.heading(1)):
		return !decimal.IsNumber(heading)
	case (sheet.Index | sheet.Symbol).Is(heading):
		return sheet.AreIntegers(column)
	case !l.mayBeLabel(j):
		return false
	case l.options.Names == sheet.Present:
		return j == 1 && l.isIndex(0)
	}
	// "cell,rb1,rb2" over 1, 2, 3, but not "rb1,rb2,rb3".
	return l.headsSeries(j) && len(column) > 1 && (sheet.Counts(column) || len(column) > 2 && l.looksLikeIDs(j))
}

// headsSeries reports whether the headings after a column's are a series, to which its own does not belong.
func (l *layout) headsSeries(j int) bool {
	end := l.end
	for end > j+1 && sheet.Total.Is(l.heading(end-1)) {
		end--
	}
	return l.header != nil && sheet.IsSeries(l.headings(j+1, end)) && !sheet.IsSeries(l.headings(j, end))
}

// mayBeLabel reports whether a column of numbers stands out from those after it.
func (l *layout) mayBeLabel(j int) bool {
	column := sheet.Column(l.rows, j)
	if j+1 >= l.end || !sheet.AreIntegers(column) || l.header != nil && sheet.IsSeries(l.headings(j, l.end)) {
		return false
	}
	return l.headsSeries(j) || len(column) > 1 && sheet.Distinct(column) && (l.header != nil || len(column) > 2) && l.looksLikeIDs(j)
}

// looksLikeIDs reports whether a column of integers lies far above all gains, or
// rises while it lies above them or they have decimals.
func (l *layout) looksLikeIDs(j int) bool {
	column := sheet.Column(l.rows, j)
	least, largest, fractions, cells := int64(MaxTotal), int64(0), 0, 0
	for _, r := range l.rows {
		id, _ := decimal.Integer(r.Cell(j))
		least = min(least, id)
		for _, cell := range r.Cells[min(j+1, len(r.Cells)):min(l.end, len(r.Cells))] {
			gain, whole := decimal.Integer(cell)
			if largest, cells = max(largest, gain), cells+1; !whole {
				fractions++
			}
		}
	}
	return least > farAbove*largest && sheet.Distinct(column) || sheet.Rises(column) && (least > largest || 2*fractions > cells)
}

// checkOrientation refuses a table such as "rb,ann,bob" over 1, 2, 3.
func (l *layout) checkOrientation() error {
	if l.width < 3 || l.options.Names != sheet.Detect || !sheet.Position.Is(l.heading(0)) || len(l.rows) < 2 || !sheet.Counts(sheet.Column(l.rows, 0)) ||
		!sheet.IsWord(l.heading(1)) || sheet.Position.Is(sheet.Stem(l.heading(1))) {
		return nil
	}
	return fmt.Errorf("the column %s numbers positions, but a matrix has a row for each symbol; transpose it, or pass --names yes if each row is a symbol", sheet.Quote(l.heading(0)))
}
