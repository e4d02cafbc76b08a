package sheet

import (
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
)

// IsMissing reports whether a cell is what programs write where a number is lacking.
func IsMissing(cell string) bool {
	if len(cell) > len("-infinity") {
		return false
	}
	switch strings.ToLower(strings.TrimLeft(cell, "+-−")) {
	case "", "nan", "na", "n/a", "<na>", "null", "none", "inf", "infinity", "∞":
		return true
	}
	return isSpreadsheetError(cell) || IsEllipsis(cell)
}

// IsEllipsis reports whether a cell stands for others that a program did not print.
func IsEllipsis(cell string) bool {
	return cell == "..." || cell == ".." || cell == "…" || cell == "⋮" || cell == "⋱"
}

// LeftOut is the advice for an ellipsis.
const LeftOut = "the printout leaves out part of the table; save the whole table to a file instead"

func isSpreadsheetError(text string) bool {
	return strings.HasPrefix(text, "#") && slices.ContainsFunc([]string{"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"},
		func(name string) bool { return strings.HasPrefix(text, name) })
}

// IsWord reports whether a cell can only be a label.
func IsWord(cell string) bool { return !decimal.IsNumber(cell) && !IsMissing(cell) }

// Tally counts the numbers and the words among cells.
func Tally(cells []string) (numbers, words int) {
	for _, cell := range cells {
		if decimal.IsNumber(cell) {
			numbers++
		} else if !IsMissing(cell) {
			words++
		}
	}
	return numbers, words
}

// MostlyWords reports whether more of the cells are words than numbers.
func MostlyWords(cells []string) bool {
	numbers, words := Tally(cells)
	return words > numbers
}

// IsProse reports whether a record has words rather than a name and numbers.
func (r Record) IsProse() bool {
	if len(r.Cells) == 1 {
		return IsWord(r.Cells[0])
	}
	numbers, words := Tally(r.Cells[1:])
	return words > 0 && words >= numbers
}

// Cell returns the cell with an index, or "" past the record's end.
func (r Record) Cell(index int) string {
	if index >= len(r.Cells) {
		return ""
	}
	return r.Cells[index]
}

// Column returns the cells with an index.
func Column(rows []Record, index int) []string {
	column := make([]string, len(rows))
	for i, r := range rows {
		column[i] = r.Cell(index)
	}
	return column
}

// Counts reports whether the cells are 0, 1, 2, … or 1, 2, 3, ….
func Counts(cells []string) bool {
	start := int64(0)
	for k, cell := range cells {
		value, ok := decimal.Integer(cell)
		if k == 0 && value == 1 {
			start = 1
		}
		if !ok || value != start+int64(k) {
			return false
		}
	}
	return len(cells) > 0
}

// Rises reports whether the cells are numbers, each above the one before.
func Rises(cells []string) bool {
	var last float64
	for k, cell := range cells {
		n, ok := decimal.Parse(strings.Replace(cell, ",", ".", 1), '.')
		if !ok || k > 0 && n.Float() <= last {
			return false
		}
		last = n.Float()
	}
	return true
}

// AreIntegers reports whether every cell is a whole number.
func AreIntegers(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool {
		_, ok := decimal.Integer(cell)
		return !ok
	})
}

// Distinct reports whether no two cells are the same.
func Distinct(cells []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(cells)))) == len(cells)
}

// Stem returns a label without the number at its end.
func Stem(label string) string { return strings.TrimRight(label, "0123456789-") }

// IsSeries reports whether labels go like rb1, rb2, rb3, or like a, b, c.
func IsSeries(labels []string) bool {
	numbered, lettered := true, true
	for k, label := range labels {
		numbered = numbered && Stem(label) == Stem(labels[0]) && Stem(label) != label
		lettered = lettered && len(label) == 1 && isLetter(label[0]) && label[0] == labels[0][0]+byte(k)
	}
	return len(labels) > 1 && (numbered || lettered)
}
