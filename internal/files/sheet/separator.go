package sheet

import (
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
)

// Separators lists what may stand between cells, the likeliest first where a
// file allows several. A blank stands for any run of blanks and tabs.
const Separators = "\t;,| "

// declaredSeparator reads Excel's line "sep=;", or returns 0.
func declaredSeparator(line string) byte {
	rest, found := strings.CutPrefix(strings.Trim(line, `"`), "sep=")
	switch {
	case found && rest == "":
		return '\t' // which was trimmed
	case found && strings.Trim(rest, Separators) == "":
		return rest[0]
	}
	return 0
}

func (s *Sheet) detectSeparator(options Options) byte {
	const most, width = 200, 400
	var lines []string
	s.Separator = ' '
	for line := range strings.Lines(s.Text) {
		trimmed := trim(line)
		if separator := declaredSeparator(trimmed); separator != 0 && len(lines) == 0 {
			return separator
		}
		if trimmed != "" && !s.isComment(trimmed) {
			if lines = append(lines, line[:min(len(line), width)]); len(lines) == most {
				break
			}
		}
	}
	if s.content != Numbers {
		return separatorOfWords(lines)
	}
	best, bestScore := byte(','), 0
	for _, separator := range []byte(Separators) {
		if score := scoreOf(lines, separator); score > bestScore {
			best, bestScore = separator, score
		}
	}
	if best == ' ' && hasBlankThousands(lines, '\t', "tab", options) {
		return '\t'
	} else if best == ' ' && hasBlankThousands(lines, ',', "comma", options) {
		return ','
	}
	return best
}

// scoreOf counts numbers less words. So in "1,5 2,5" the commas are decimal, and
// in "1,5" not. A line of one cell counts for nothing, and any other for a little,
// so that a bad cell is still found in its place.
func scoreOf(lines []string, separator byte) (score int) {
	sheet := Sheet{Separator: separator}
	s := sheet.Scan()
	for _, line := range lines {
		if s.rest, s.Err = line, nil; strings.IndexByte(line, separator) < 0 && separator != ' ' || !s.Next() || s.Padded < 2 {
			continue
		}
		lead := 0
		for j, cell := range s.Cells {
			// In "1,250 200,500" the blank does not mark thousands.
			if decimal.IsNumber(cell) && (separator != ',' || !strings.Contains(cell, " ") || strings.Contains(line, `"`)) {
				lead++
			} else if j > 0 && !IsMissing(cell) || strings.Count(cell, ";")+strings.Count(cell, "\t") > 1 {
				lead--
			}
		}
		score += 1 + 1000*max(0, lead)
	}
	return score
}

// hasBlankThousands reports whether the separator alone parts the cells, as in "1 500,20".
func hasBlankThousands(lines []string, separator byte, name string, options Options) bool {
	alone := Sheet{Separator: separator}
	example, widths, padded := "", map[int]bool{}, false
	for _, line := range lines {
		cells := alone.Split(line)
		if numbers, _ := Tally(cells); numbers == 0 {
			continue
		} else if len(cells) < 2 || slices.ContainsFunc(cells[1:len(cells)-1], IsWord) || separator == ',' && slices.ContainsFunc(cells, IsWord) {
			return false
		}
		for _, cell := range cells {
			if strings.Contains(cell, " ") && decimal.IsNumber(cell) {
				example, padded = cell, padded || strings.Contains(cell, " 0")
			}
		}
		widths[len(strings.Fields(line))] = true
	}
	if example != "" && len(widths) == 1 && !padded {
		options.Notef("the blank in %s is read as separating cells; if it marks thousands, pass --separator %s", Quote(example), name)
		return false
	}
	return example != ""
}

// separatorOfWords returns the first that most lines have. Words may hold
// blanks, so those come last, unless they follow a number as in "1 2 0,5".
func separatorOfWords(lines []string) byte {
	for _, separator := range []byte(Separators) {
		votes := 0
		for _, line := range lines {
			line, _, _ = strings.Cut(line, " {") // NetworkX's attributes
			first, _, found := strings.Cut(line, string(separator))
			fields := strings.Fields(first)
			if found && strings.Count(first, `"`)%2 == 0 && (len(fields) < 3 || !decimal.IsDigits(fields[0]) || !decimal.IsDigits(fields[1])) {
				votes++
			}
		}
		if 2*votes > len(lines) || votes > 0 && votes+1 == len(lines) {
			return separator
		}
	}
	return ' '
}
