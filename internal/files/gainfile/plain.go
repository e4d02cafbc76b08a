package gainfile

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/sheet"
)

// readPlain returns nil unless the sheet is a rectangle of integers that are all gains.
func readPlain(s *sheet.Sheet, options sheet.Options) *Matrix {
	if slices.Contains([]sheet.Choice{options.Header, options.Names, options.Totals, s.Header, s.Names}, sheet.Present) ||
		options.Separator != 0 && options.Separator != s.Separator {
		return nil
	}
	m := parsePlain(s.Text, s.Separator)
	// Two columns may start with their size, and three may be a long table.
	if m == nil || m.Columns == 2 && m.Values[0] == int64(m.Rows-1) || m.Columns == 3 && detectLong(s, options) != nil {
		return nil
	}
	noteDoubts(m, options)
	return m
}

// parsePlain is the fast path: a full rectangle of integers, in one pass. It
// returns nil for anything else, valid or not.
func parsePlain(text string, separator byte) *Matrix {
	text = strings.TrimRight(text, "\r\n")
	firstLine, _, _ := strings.Cut(text, "\n")
	rows, columns := strings.Count(text, "\n")+1, strings.Count(firstLine, string(separator))+1
	if columns > MaxCells/rows || rows*columns > (len(text)+1)/2 || strings.Trim(firstLine, "0123456789\r"+string(separator)) != "" {
		return nil
	}
	// Gains this small cannot add up to too much.
	largest := uint64(MaxTotal / columns)
	gains := make([]int64, rows*columns)
	at := 0
	for i := range rows {
		if at = parsePlainRow(gains[i*columns:][:columns], text, at, separator, largest); at < 0 {
			return nil
		}
	}
	return &Matrix{Rows: rows, Columns: columns, Scaled: decimal.Scaled{Values: gains}}
}

// parsePlainRow fills row from the line at text[at:], and returns where the
// next line starts, or -1.
func parsePlainRow(row []int64, text string, at int, separator byte, largest uint64) int {
	const longest = 19 // digits that a uint64 holds
	j := 0
	for ; j < len(row)-1 && at+8 <= len(text); j++ {
		gain, digits := leadingDigits(text[at : at+8])
		if digits == 0 || digits == 8 || text[at+digits] != separator || gain > largest {
			break
		}
		row[j], at = int64(gain), at+digits+1
	}
	for ; j < len(row); j++ {
		var gain uint64
		start := at
		for ; at < len(text) && text[at]-'0' <= 9; at++ {
			gain = 10*gain + uint64(text[at]-'0')
		}
		if at == start || at-start > longest || gain > largest {
			return -1
		}
		row[j] = int64(gain)
		if j < len(row)-1 {
			if at == len(text) || text[at] != separator {
				return -1
			}
			at++
		}
	}
	switch rest := text[at:]; {
	case rest == "":
		return at
	case rest[0] == '\n':
		return at + 1
	case strings.HasPrefix(rest, "\r\n"):
		return at + 2
	}
	return -1
}

// leadingDigits reads the digits at the start of eight bytes. It treats those as
// one word, because a loop over numbers of varying length spends most of its time
// on mispredicted branches.
func leadingDigits(eight string) (value uint64, digits int) {
	const each = 0x0101010101010101
	word := binary.LittleEndian.Uint64([]byte(eight)) ^ '0'*each
	digits = bits.TrailingZeros64(((word+0x76*each)|word)&(0x80*each)) >> 3 // before the first byte above 9
	word = (word << ((64 - 8*digits) & 63) * (10<<8 + 1) >> 8) & 0x00ff00ff00ff00ff
	return (word * (100<<16 + 1) >> 16) & 0x0000ffff0000ffff * (10000<<32 + 1) >> 32, digits
}

// noNumber stands for a cell that is no short natural number.
const noNumber = -1

// A plainLine is a row whose cells need no trimming and no unquoting.
type plainLine struct {
	numbers []int64
	others  [][2]int // where the cells with noNumber start and end
}

func newPlainLine(width int) plainLine {
	const room = 16 // keeps those of two threads out of one cache line
	return plainLine{make([]int64, width, width+room), make([][2]int, width, width+room)}
}

func (l *plainLine) cell(text string, j int) string { return text[l.others[j][0]:l.others[j][1]] }

// split reads the line at text[at:], and returns where the next starts, or -1 if it is not plain.
func (l *plainLine) split(text string, at int, separator byte) int {
	numbers, end := l.numbers, separator
	for j := range numbers {
		if end != separator || at+8 >= len(text) {
			return -1
		}
		number, digits := leadingDigits(text[at : at+8])
		start := at
		at += digits
		if end = text[at]; end == separator || end <= '\r' {
			if numbers[j] = int64(number); digits == 1 || digits > 1 && text[start] != '0' {
				at++
				continue
			}
		}
		for at < len(text) && text[at] != separator && text[at] > '%' && text[at] < 0x7f && text[at] != '`' {
			at++
		}
		if at == start || at == len(text) {
			return -1
		}
		numbers[j], l.others[j], end, at = noNumber, [2]int{start, at}, text[at], at+1
	}
	if end == '\r' && at < len(text) {
		end, at = text[at], at+1
	}
	if end != '\n' {
		return -1
	}
	return at
}
