package gainfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/sheet"
	"github.com/connected-assignment/caa/internal/text/words"
)

// ReadString reads an instance of longest run subsequence. Everything but a
// line break is a letter, unless the file is FASTA.
func ReadString(r io.Reader, options sheet.Options) (*Matrix, error) {
	file, err := sheet.Open(r, options)
	if err != nil {
		return nil, err
	}
	if !file.IsText() {
		return nil, errors.New("a workbook or an array holds no string; for a letter in each cell, pass --input colors")
	}
	if m, err := readFASTA(file.Text, options); m != nil || err != nil {
		return m, err
	}
	text := strings.Trim(file.Text, "\r\n")
	if text == "" {
		return nil, errors.New("the string is empty")
	}
	if breaks := strings.Count(text, "\n"); breaks > 0 {
		options.Notef("the %d lines are read as one string", breaks+1)
	}
	if text[0] == '>' && strings.Contains(text, "\n") && options.Header == sheet.Detect {
		options.Notef("line 1 is read as letters; if it is the title of a FASTA sequence, pass --header yes")
	} else if len(text) > 2 && text[len(text)-1] == '"' && strings.Count(text, `"`) == 2 {
		options.Notef("the quotation marks are read as letters")
	}
	if strings.ContainsAny(text, " \t") {
		options.Notef("blanks are read as letters; for words between blanks, pass --input colors")
	}
	return indicate("letter", letters(text, "\r\n"))
}

func letters(text, except string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for k, letter := range text {
			if !strings.ContainsRune(except, letter) && !yield(text[k:k+utf8.RuneLen(letter)]) {
				return
			}
		}
	}
}

// readFASTA returns nil unless the text has a title after > and then only the letters of a sequence.
func readFASTA(text string, options sheet.Options) (*Matrix, error) {
	if trimmed := strings.TrimSpace(text); options.Header == sheet.Absent || trimmed == "" || !strings.Contains(">;@", trimmed[:1]) {
		return nil, nil
	}
	var sequence strings.Builder
	var titles []int
	number := 0
	for line := range strings.Lines(text) {
		number++
		switch line = strings.TrimSpace(line); {
		case line == "" || line[0] == ';':
		case line[0] == '>' || line[0] == '@' && titles == nil:
			titles = append(titles, number)
		case line[0] == '+' && number == 3 && text[0] == '@':
			return nil, errors.New("this looks like FASTQ; give one sequence as FASTA, or pass --header no to read every line as letters")
		case titles == nil || options.Header == sheet.Detect && strings.ContainsFunc(line, func(c rune) bool { return !isResidue(c) }):
			return nil, nil
		default:
			sequence.WriteString(line)
		}
	}
	switch {
	case sequence.Len() == 0 || !strings.Contains(text, ">"):
		return nil, nil
	case len(titles) > 1:
		return nil, fmt.Errorf("line %d: a second FASTA sequence starts here; give each a file, or pass --header no to read every line as letters", titles[1])
	}
	options.Notef("line %d is read as the title of a FASTA sequence; if it is letters too, pass --header no", titles[0])
	residues := strings.TrimSuffix(sequence.String(), "*") // which ends a protein
	if residues != strings.ToUpper(residues) && residues != strings.ToLower(residues) {
		options.Notef("capital and small letters are read as different ones")
	}
	return indicate("letter", letters(residues, " \t"))
}

func isResidue(c rune) bool {
	return c|0x20 >= 'a' && c|0x20 <= 'z' || strings.ContainsRune("*-. \t", c)
}

// indicate returns the matrix with a row for each distinct item, in order, that
// gains 1 where the item stands (Soares 2016, Section 3.2.1). An empty item has
// no row. It reads items twice.
func indicate(what string, items iter.Seq[string]) (*Matrix, error) {
	rows, length := map[string]int{}, 0
	for item := range items {
		if item != "" {
			rows[item] = 0
		}
		if length++; length > MaxCells/max(len(rows), 1) {
			return nil, fmt.Errorf("%s at %d positions already make more gains than the limit of %d",
				words.Count(len(rows), "different "+what), length, MaxCells)
		}
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("there are no %ss", what)
	}
	m := &Matrix{Rows: len(rows), Columns: length, Scaled: decimal.Scaled{Values: make([]int64, len(rows)*length)}}
	for i, item := range slices.SortedFunc(maps.Keys(rows), compareItems) {
		rows[item] = i
		m.RowNames = append(m.RowNames, strings.Clone(item))
	}
	j := 0
	for item := range items {
		if item != "" {
			m.Values[rows[item]*length+j] = 1
		}
		j++
	}
	return m, nil
}

// compareItems orders by code point, except that 2 comes before 10.
func compareItems(a, b string) int {
	key := func(item string) string {
		if decimal.IsDigits(item) {
			return "0" + string(rune(min(len(item), 100))) + item
		}
		return item
	}
	return cmp.Or(cmp.Compare(key(a), key(b)), cmp.Compare(a, b))
}
