package gainfile

import (
	"slices"
	"strings"
)

// Separators lists what may stand between cells, the likeliest first where a
// file allows several. A blank stands for any run of blanks and tabs.
const Separators = "\t;,| "

// A record is a line that holds something, or several if a quoted cell spans them.
type record struct {
	line   int
	cells  []string // trimmed, and without the empty ones at the end
	padded int      // the number of cells with those
	apart  bool     // an empty line comes before it
}

// A scanner splits text into records. Copy it to come back to a place.
//
// It differs from encoding/csv in knowing runs of blanks, and in allocating
// nothing for a record.
type scanner struct {
	record
	rest      string
	separator byte
	isComment func(line string) bool
	lines     int // how many are behind
	err       error
}

func newScanner(text string, separator byte) scanner {
	return scanner{rest: text, separator: separator, isComment: func(line string) bool {
		return line[0] == '#' && !isSpreadsheetError(line) || isRule(line)
	}}
}

// isRule reports whether a line underlines a header, or fences pasted Markdown.
func isRule(line string) bool {
	return strings.HasPrefix(line, "```") || strings.Trim(line, "-=+|: ") == "" && (strings.Contains(line, "--") || strings.Contains(line, "=="))
}

// next moves to the next record, whose cells are valid until the one after.
func (s *scanner) next() bool {
	s.apart = false
	for s.rest != "" && s.err == nil {
		s.lines++
		s.line = s.lines
		line, after, _ := strings.Cut(s.rest, "\n")
		if trimmed := strings.TrimSpace(line); trimmed != "" && s.isComment(trimmed) {
			s.rest = after
			continue
		}
		if len(line) > MaxCells && s.cellsIn(line) > MaxCells+1 {
			s.err = tooManyCells(s.line)
			break
		}
		s.split()
		s.padded = len(s.cells)
		for len(s.cells) > 0 && s.cells[len(s.cells)-1] == "" {
			s.cells = s.cells[:len(s.cells)-1]
		}
		if len(s.cells) > 0 {
			return s.err == nil
		}
		s.apart = true
	}
	return false
}

func (s *scanner) cellsIn(line string) (cells int) {
	if s.separator != ' ' {
		return strings.Count(line, string(s.separator)) + 1
	}
	for range strings.FieldsSeq(line) {
		cells++
	}
	return cells
}

// split takes the cells up to the end of the line.
func (s *scanner) split() {
	s.cells = s.cells[:0]
	for s.err == nil {
		s.skipBlanks()
		if s.separator == ' ' && (s.rest == "" || s.rest[0] == '\n') {
			s.rest = strings.TrimPrefix(s.rest, "\n")
			return
		}
		var quoted string
		if s.rest != "" && s.rest[0] == '"' {
			quoted = s.takeQuoted()
		}
		end := s.cellEnd()
		s.cells = append(s.cells, trim(quoted+s.rest[:end]))
		last := end == len(s.rest) || s.rest[end] == '\n'
		s.rest = s.rest[min(end+1, len(s.rest)):]
		if last {
			return
		}
	}
}

func (s *scanner) skipBlanks() {
	for s.rest != "" && (s.rest[0] == ' ' || s.rest[0] == '\r' || s.rest[0] == '\t' && s.separator != '\t') {
		s.rest = s.rest[1:]
	}
}

func (s *scanner) cellEnd() int {
	second := s.separator
	if second == ' ' {
		second = '\t'
	}
	for k := range len(s.rest) {
		if c := s.rest[k]; c == s.separator || c == second || c == '\n' {
			return k
		}
	}
	return len(s.rest)
}

func (s *scanner) takeQuoted() string {
	for at := 1; ; at++ {
		next := strings.IndexByte(s.rest[at:], '"')
		if next < 0 {
			s.err = place{s.line, len(s.cells) + 1}.errorf("the quotation mark is never closed")
			return ""
		}
		if at += next + 1; at == len(s.rest) || s.rest[at] != '"' {
			inside := s.rest[1 : at-1]
			s.rest = s.rest[at:]
			s.lines += strings.Count(inside, "\n")
			return strings.ReplaceAll(inside, `""`, `"`)
		}
	}
}

// trim removes blanks, and the invisible marks that come with pasted text.
func trim(cell string) string {
	if cell != "" && cell[0]-'0' <= 9 && cell[len(cell)-1]-'0' <= 9 {
		return cell
	}
	return strings.TrimSpace(strings.Trim(strings.TrimSpace(cell), "\ufeff\u200b\u200e\u200f"))
}

// sample returns copies of the first records, enough to judge a layout by.
func (s scanner) sample() []record {
	const most, plenty = 200, 1 << 20 // records and cells
	var records []record
	s.cells = nil
	for cells := 0; len(records) < most && (cells < plenty || len(records) < 3) && s.next(); cells += len(s.cells) {
		r := s.record
		r.cells = slices.Clone(r.cells)
		records = append(records, r)
	}
	return records
}

// detectSeparator returns the separator under which the start of the text has
// the most numbers. So in "1,5 2,5" the commas are decimal, and in "1,5" not.
func detectSeparator(text string) byte {
	const lines, width = 200, 400
	var start strings.Builder
	taken := 0
	for line := range strings.Lines(text) {
		if trimmed := strings.TrimSpace(line); trimmed != "" && trimmed[0] != '#' {
			start.WriteString(line[:min(len(line), width)] + "\n")
			if taken++; taken == lines {
				break
			}
		}
	}
	best, bestScore := byte(','), 0
	for _, separator := range []byte(Separators) {
		score := 0
		for line := range strings.Lines(start.String()) {
			if s := newScanner(line, separator); s.next() {
				score += s.separatorScore()
			}
		}
		if score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best
}

// separatorScore counts numbers less words. A record of one cell counts for
// nothing, and any other for a little, so that a bad cell is still found in its place.
func (r record) separatorScore() int {
	if r.padded < 2 {
		return 0
	}
	numbers, words := tally(r.cells[1:])
	if isNumber(r.cells[0]) {
		numbers++
	}
	return 1 + 1000*max(0, numbers-words)
}

func tally(cells []string) (numbers, words int) {
	for _, cell := range cells {
		if isNumber(cell) {
			numbers++
		} else if !isMissing(cell) {
			words++
		}
	}
	return numbers, words
}
