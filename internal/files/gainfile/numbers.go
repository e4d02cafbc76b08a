package gainfile

import (
	"cmp"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/sheet"
	"github.com/connected-assignment/caa/internal/text/words"
)

// numbers collects the gains or values of a table, which share one decimal mark.
type numbers struct {
	*decimal.List
	options sheet.Options
	mark    byte
	signed  bool   // they may be negative
	spaced  string // the first with a blank between its thousands
}

// newNumbers finds the mark of the rows' cells from first up to end.
func newNumbers(s *sheet.Sheet, rows sheet.Body, first, end int, options sheet.Options) *numbers {
	// Each row has a line, and each number a digit and a separator.
	room := min((strings.Count(rows.Rest(), "\n")+1)*(end-first), len(rows.Rest())/2+1, MaxCells)
	n := &numbers{List: decimal.NewList(room), options: options, mark: cmp.Or(s.Mark, options.DecimalMark)}
	if n.mark == 0 {
		n.mark = detectMark(rows, s.Separator, first, end, options)
	}
	return n
}

// detectMark goes by the first number that has one reading only. If all are
// like "1,234", that mark is decimal, unless it also separates the cells.
func detectMark(rows sheet.Body, separator byte, first, end int, options sheet.Options) byte {
	text := rows.Rest()
	if separator == ',' && !strings.Contains(text, `"`) || !strings.Contains(text, ".") && !strings.Contains(text, ",") {
		return '.'
	}
	doubtful := ""
	for rows.Cells = nil; rows.Next(); {
		for _, cell := range rows.Cells[min(first, len(rows.Cells)):min(end, len(rows.Cells))] {
			if !strings.ContainsAny(cell, ".,") {
				continue
			}
			_, point := decimal.Parse(cell, '.')
			_, comma := decimal.Parse(cell, ',')
			switch {
			case point && !comma:
				return '.'
			case comma && !point:
				return ','
			case point && doubtful == "":
				doubtful = cell
			}
		}
	}
	switch hasComma := strings.Contains(doubtful, ","); {
	case hasComma && separator != ',':
		options.Notef("the comma in %s is read as a decimal mark; if it marks thousands, pass --decimal point", sheet.Quote(doubtful))
		return ','
	case hasComma:
		options.Notef("the comma in %s is read as marking thousands; if it is a decimal mark, pass --decimal comma", sheet.Quote(doubtful))
	case doubtful != "" && separator == ';':
		options.Notef("the point in %s is read as a decimal mark; if it marks thousands, pass --decimal comma", sheet.Quote(doubtful))
	}
	return '.'
}

// add reports whether the cell is a number that may stand here.
func (n *numbers) add(cell string) bool {
	number, ok := decimal.Parse(cell, n.mark)
	if !ok || number.Negative() && !n.signed {
		return false
	}
	if len(cell) > 4 && n.spaced == "" && strings.IndexByte(cell, ' ') >= 0 {
		n.spaced = cell
	}
	n.Add(number)
	return true
}

// refuse says why add did not take a cell.
func (n *numbers) refuse(at sheet.Place, cell string) error {
	advice := "write 0 where there is no gain"
	if n.signed {
		advice = "leave out the row of an interval that is forbidden"
	}
	switch _, parses := decimal.Parse(cell, n.mark); {
	case cell == "":
		return at.Errorf("the cell is empty; %s", advice)
	case parses:
		return at.Errorf("the gain %s is negative; gains must be 0 or more, so convert any in dB to rates or powers", sheet.Quote(cell))
	case decimal.IsNumber(cell):
		return at.Errorf("%s is not a number where the decimal mark is %q, as in the rest of the table (see --decimal)", sheet.Quote(cell), n.mark)
	case sheet.IsEllipsis(cell):
		return at.Errorf(sheet.LeftOut)
	case sheet.IsMissing(cell):
		return at.Errorf("%s is not a finite number; %s", sheet.Quote(cell), advice)
	case strings.HasSuffix(cell, "dB") || strings.HasSuffix(cell, "dBm"):
		return at.Errorf("%s is not a number; gains are added, so convert those in dB to rates or powers", sheet.Quote(cell))
	}
	return at.Errorf("%s is not a number", sheet.Quote(cell))
}

// scale makes integers. It asks locate for the place of a number that it refuses.
func (n *numbers) scale(groups decimal.Groups, locate func(k int) sheet.Place) (decimal.Scaled, error) {
	if n.spaced != "" {
		n.options.Notef("the blank in %s is read as marking thousands; if it separates cells, pass --separator blank", sheet.Quote(n.spaced))
	}
	noun := "gain"
	if n.signed {
		noun = "value"
	}
	scaled, tooLarge := n.Scale(groups)
	if scaled == nil {
		return decimal.Scaled{}, locate(tooLarge).Errorf("with this %s a sum can overflow the limit of %.0e; give the %[1]ss in a larger unit", noun, float64(MaxTotal))
	}
	if scaled.Dropped != nil {
		n.options.Notef("the %ss have too many digits to add exactly, so they are rounded to %s; the largest possible error is %s in a %[1]s and %[4]s in a total",
			noun, words.Count(scaled.RoundedTo, "decimal"), scaled.LargestError(1), scaled.LargestError(groups.Count))
	}
	return *scaled, nil
}

// skip returns the rows standing at the one with an index.
func skip(rows sheet.Body, index int) *sheet.Body {
	rows.Cells = nil
	for range index + 1 {
		rows.Next()
	}
	return &rows
}
