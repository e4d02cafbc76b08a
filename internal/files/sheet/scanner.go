package sheet

import (
	"slices"
	"strings"
)

// A Record is a line that holds something, or several if a quoted cell spans them.
type Record struct {
	Line   int
	Cells  []string // trimmed, and without the empty ones at the end
	Padded int      // the number of cells with those
	Apart  bool     // an empty line comes before it
	Quoted bool     // its first cell has quotation marks, and its last has none
	// Comment is the last since the record before, and CommentLine its line.
	Comment     string
	CommentLine int
}

// A Scanner splits a sheet into records. Copy it to come back to a place.
//
// It differs from encoding/csv in knowing runs of blanks, and in allocating
// nothing for a record.
type Scanner struct {
	Record
	Err   error
	sheet *Sheet
	rest  string
	lines int // how many are behind
}

// Scan returns a scanner that stands before the first record.
func (s *Sheet) Scan() Scanner { return Scanner{sheet: s, rest: s.Text} }

// Split returns the cells of some other text, under the sheet's separator.
func (s *Sheet) Split(line string) []string {
	scanner := (&Sheet{Text: line, Separator: s.Separator, Rewritten: true}).Scan()
	scanner.Next()
	return scanner.Cells
}

// Rest returns the text that is still to be scanned.
func (s *Scanner) Rest() string { return s.rest }

// At returns where the record's cell with an index stands in the file.
func (s *Scanner) At(index int) Place { return s.sheet.At(s.Line, index) }

// Next moves to the next record, whose cells are valid until the one after.
func (s *Scanner) Next() bool {
	s.Apart, s.Comment = false, ""
	for s.rest != "" && s.Err == nil {
		s.lines++
		s.Line = s.lines
		line, after, _ := strings.Cut(s.rest, "\n")
		if trimmed := trim(line); trimmed != "" && s.sheet.isComment(trimmed) {
			s.rest, s.Comment, s.CommentLine = after, trimmed, s.lines
			continue
		}
		if len(line) > MaxCells && s.cellsIn(line) > MaxCells+1 {
			s.Err = TooManyCells(s.At(0).Line)
			break
		}
		if end := s.sheet.remark(line); end > 0 {
			s.rest = line[:end]
			s.split()
			s.rest = after
		} else {
			s.split()
		}
		s.Padded = len(s.Cells)
		for len(s.Cells) > 0 && s.Cells[len(s.Cells)-1] == "" {
			s.Cells = s.Cells[:len(s.Cells)-1]
		}
		if len(s.Cells) > 0 {
			return s.Err == nil
		}
		s.Apart = true
	}
	return false
}

func (s *Scanner) cellsIn(line string) (cells int) {
	if s.sheet.Separator != ' ' {
		return strings.Count(line, string(s.sheet.Separator)) + 1
	}
	for range strings.FieldsSeq(line) {
		cells++
	}
	return cells
}

// split takes the cells up to the end of the line.
func (s *Scanner) split() {
	s.Cells, s.Quoted = s.Cells[:0], false
	text, separator := s.rest, s.sheet.Separator
	second := separator
	if separator == ' ' {
		second = '\t'
	}
	firstQuoted := false
	for at := 0; s.Err == nil; at++ {
		for at < len(text) && (text[at] == ' ' || text[at] == '\r' || text[at] == '\t' && separator != '\t') {
			at++
		}
		if separator != ' ' || at < len(text) && text[at] != '\n' {
			quoted, isQuoted := "", at < len(text) && text[at] == '"'
			if isQuoted {
				quoted, at = s.takeQuoted(text, at)
				firstQuoted = firstQuoted || len(s.Cells) == 0
			}
			start := at
			for at < len(text) && text[at] != separator && text[at] != second && text[at] != '\n' {
				at++
			}
			cell := text[start:at]
			if isQuoted {
				cell = quoted + cell
			}
			s.Cells, s.Quoted = append(s.Cells, trim(cell)), firstQuoted && !isQuoted && (cell != "" || s.Quoted)
		}
		if at == len(text) || text[at] == '\n' {
			s.rest = text[min(at+1, len(text)):]
			return
		}
	}
}

// takeQuoted returns what stands in the quotation marks that open at start, and the offset after them.
func (s *Scanner) takeQuoted(text string, start int) (string, int) {
	for at := start + 1; ; at++ {
		next := strings.IndexByte(text[at:], '"')
		if next < 0 {
			s.Err = s.At(len(s.Cells)).Errorf("the quotation mark is never closed")
			return "", len(text)
		}
		if at += next + 1; at == len(text) || text[at] != '"' {
			inside := text[start+1 : at-1]
			s.lines += strings.Count(inside, "\n")
			return strings.ReplaceAll(inside, `""`, `"`), at
		}
	}
}

// trim removes blanks, and the invisible marks that come with pasted text.
func trim(cell string) string {
	if isVisible := func(c byte) bool { return c > ' ' && c < 0x7f }; cell == "" || isVisible(cell[0]) && isVisible(cell[len(cell)-1]) {
		return cell
	}
	return strings.TrimSpace(strings.Trim(strings.TrimSpace(cell), "\ufeff\u200b\u200e\u200f"))
}

// Sample returns copies of the first records, enough to judge a layout by.
func (s Scanner) Sample() ([]Record, error) {
	const most, plenty = 200, 1 << 20 // records and cells
	var records []Record
	s.Cells = nil
	for cells := 0; len(records) < most && (cells < plenty || len(records) < 3) && s.Next(); cells += len(s.Cells) {
		r := s.Record
		r.Cells = slices.Clone(r.Cells)
		records = append(records, r)
	}
	return records, s.Err
}
