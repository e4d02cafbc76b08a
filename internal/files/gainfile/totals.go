package gainfile

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/sheet"
)

// A side is the rows or the columns of a matrix, called its lines here.
type side struct {
	what   string
	names  []string
	count  int
	length int
	at     func(line, k int) decimal.Number
}

// dropTotals removes the rows and columns that sum up the others, and returns the indices of those it keeps.
func dropTotals(m *Matrix, gains *decimal.List, options sheet.Options) (rows, columns []int) {
	width := m.Columns
	byRow := side{"row", m.RowNames, m.Rows, width, func(i, j int) decimal.Number { return gains.At(i*width + j) }}
	byColumn := side{"column", m.ColumnNames, width, m.Rows, func(j, i int) decimal.Number { return gains.At(i*width + j) }}
	totalRows, totalColumns := byRow.totals(byColumn, options), byColumn.totals(byRow, options)
	if options.Totals == sheet.Present && len(totalRows)+len(totalColumns) == 0 {
		options.Notef("no row or column is named or adds up like totals, so --totals drops none")
	}
	rows, m.RowNames = byRow.without(totalRows)
	columns, m.ColumnNames = byColumn.without(totalColumns)
	if m.Rows, m.Columns = len(rows), len(columns); len(totalRows)+len(totalColumns) > 0 {
		gains.Keep(func(k int) bool { return !totalRows[k/width] && !totalColumns[k%width] })
	}
	return rows, columns
}

// named returns the lines, near either end, that are named like totals.
func (s side) named() map[int]bool {
	const near = 3
	named := map[int]bool{}
	for line, name := range s.names {
		// "All" is pandas's word, and may be a name anywhere else.
		if (line == s.count-1 || !strings.EqualFold(name, "all") && (line == 0 || line >= s.count-near)) && sheet.Total.Is(name) && len(named) < s.count-1 {
			named[line] = true
		}
	}
	return named
}

// totals returns the lines that are both named like totals and add up. With
// --totals yes, either is enough.
func (s side) totals(across side, options sheet.Options) map[int]bool {
	if options.Totals == sheet.Absent {
		return nil
	}
	named, corners, totals := s.named(), across.named(), map[int]bool{}
	last := s.count - 1
	if nameless := s.names != nil && s.names[last] == ""; len(named) == 0 && last > 1 && (nameless || options.Totals == sheet.Present) {
		if alone := (map[int]bool{last: true}); s.addsUp(last, alone, corners) {
			options.Notef("the last %s is read as totals and skipped; to keep it, pass --totals no", s.what)
			return alone
		}
	}
	for _, line := range slices.Sorted(maps.Keys(named)) {
		if options.Totals == sheet.Present || s.count-len(named) > 1 && s.addsUp(line, named, corners) {
			totals[line] = true
			options.Notef("the %s %s is read as totals and skipped; to keep it, pass --totals no", s.what, sheet.Quote(s.names[line]))
		} else {
			options.Notef("the %s %s is read as gains like the others; if it sums them up, pass --totals yes", s.what, sheet.Quote(s.names[line]))
		}
	}
	return totals
}

// addsUp reports whether a line has the sums, or the means, of the lines that
// are no totals, to within the rounding of its last digits.
func (s side) addsUp(line int, totals, corners map[int]bool) bool {
	terms, sums, means := float64(s.count-len(totals)), true, true
	for k := 0; k < s.length && (sums || means); k++ {
		if corners[k] {
			continue
		}
		total, sum := s.at(line, k), 0.0
		unit := total.Unit()
		for other := range s.count {
			if gain := s.at(other, k); !totals[other] {
				sum, unit = sum+gain.Float(), min(unit, gain.Unit())
			}
		}
		// Integers are taken to be exact.
		if unit == 1 {
			unit = 0
		}
		sums = sums && math.Abs(sum-total.Float()) <= terms*unit/2+sum*1e-9
		means = means && math.Abs(sum/terms-total.Float()) <= min(total.Unit()/2, sum/terms/100)+unit/2+sum*1e-9
	}
	return sums || means
}

func (s side) without(totals map[int]bool) (kept []int, names []string) {
	for line := range s.count {
		if !totals[line] {
			if kept = append(kept, line); s.names != nil {
				names = append(names, s.names[line])
			}
		}
	}
	return kept, names
}
