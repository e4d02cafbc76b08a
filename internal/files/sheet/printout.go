package sheet

import (
	"iter"
	"math"
	"strconv"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/text/words"
)

// topLines is how far down a printout may start, below prompts and titles.
const topLines = 12

// linesOf yields the lines that hold anything, with their indentation.
func linesOf(text string) iter.Seq[token] {
	return func(yield func(token) bool) {
		at := 0
		for line := range strings.Lines(text) {
			if kept := strings.TrimRight(line, " \t\r\n"); kept != "" && !yield(token{kept, at}) {
				return
			}
			at += len(line)
		}
	}
}

// fields splits a line at blanks.
func (t token) fields() (all []token) {
	for at := 0; at < len(t.text); at++ {
		start := at
		for at < len(t.text) && t.text[at] > ' ' {
			at++
		}
		if at > start {
			all = append(all, token{t.text[start:at], t.at + start})
		}
	}
	return all
}

func (t token) end() int { return t.at + len(t.text) }

// readPrintout reads a table as a program shows it on the screen. It returns nil
// unless one of the first lines gives a program away.
func readPrintout(text string, options Options) (*Sheet, error) {
	if err := refuseCutShort(text); err != nil {
		return nil, err
	}
	count := 0
	for line := range linesOf(text) {
		var write func(*writer, string) error
		switch trimmed := strings.TrimSpace(line.text); {
		case commonFactor(trimmed) != "" || firstOfColumns(trimmed) == 1:
			write = writeMATLAB
		case strings.HasPrefix(trimmed, "[1] ") && (count == 0 || text[0] == '>'):
			write = writeVector
		case count < 4 && isSparseEntry(trimmed):
			write = writeSparse
		}
		if write != nil {
			return rewrite(text, options, func(w *writer) error { return write(w, text) })
		}
		if count++; count == topLines {
			break
		}
	}
	return nil, nil
}

// refuseCutShort knows how R and pandas say, below a table, that they did not print all of it.
func refuseCutShort(text string) error {
	start := max(0, len(text)-2000)
	for line := range linesOf(text[start:]) {
		trimmed := strings.TrimSpace(line.text)
		more := strings.Contains(trimmed, " more row") || strings.Contains(trimmed, " more variable")
		if more && trimmed[0] == '#' && strings.Contains(text, "A tibble") || strings.HasPrefix(trimmed, "[ reached ") || isSeriesEnd(trimmed) && strings.Contains(trimmed, "Length: ") {
			return PlaceOf(text, start+line.at).Errorf(LeftOut)
		}
	}
	return nil
}

// commonFactor reads MATLAB's line "1.0e+03 *", its live editor's "10^3 ×" and Octave's sentence, or returns "".
func commonFactor(line string) string {
	factor := strings.TrimPrefix(strings.TrimRight(line, "*×"), "Common scale factor is")
	if factor == line || len(line) > 40 {
		return ""
	}
	factor = strings.TrimSpace(factor)
	if power, found := strings.CutPrefix(factor, "10"); found && power != "" && (power[0] == '^' || power[0] >= 0x80) {
		factor = "1e" + strings.NewReplacer("^", "", "⁻", "-", "⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9").Replace(power)
	}
	if !decimal.IsNumber(factor) {
		return ""
	}
	return factor
}

// firstOfColumns reads "Columns 8 through 14", "Columns 8 and 9:" or "Column 8", or returns 0.
func firstOfColumns(line string) int {
	if !strings.HasPrefix(line, "Column") {
		return 0
	}
	f := strings.Fields(strings.TrimSuffix(line, ":"))
	if len(f) == 2 && f[0] == "Column" && f[1] != "1" || len(f) == 4 && f[0] == "Columns" && (f[2] == "through" || f[2] == "and") {
		first, _ := strconv.Atoi(f[1])
		return first
	}
	return 0
}

// writeMATLAB joins the blocks of columns, and multiplies by the common factor.
func writeMATLAB(w *writer, text string) error {
	var rows [][]token
	exponent, next, blocks := "", 0, 0
	for line := range linesOf(text) {
		fault := func(cause string) error { return PlaceOf(text, line.at).Errorf("%s", cause) }
		trimmed, cells := strings.TrimSpace(line.text), line.fields()
		switch factor, first := commonFactor(trimmed), firstOfColumns(trimmed); {
		case len(cells) == 0 || trimmed == "" || strings.IndexByte("%#`", trimmed[0]) >= 0 || strings.HasPrefix(trimmed, ">>"):
		case factor != "":
			n, _ := decimal.Parse(factor, '.')
			power := math.Round(math.Log10(n.Float()))
			if rows != nil || exponent != "" || !(math.Abs(n.Float()/math.Pow(10, power)-1) < 1e-9) {
				return fault("a common factor must be one power of ten, above the one matrix of a file")
			}
			exponent = "e" + strconv.Itoa(int(power))
			w.notef("the numbers are multiplied by the common factor %s; a printout has only their first digits, so writematrix is safer", factor)
		case first > 0:
			if next != len(rows) || rows == nil && first != 1 || rows != nil && first != len(rows[0])+1 {
				return fault("these columns do not continue those above")
			}
			next, blocks = 0, blocks+1
		case isSparseEntry(trimmed):
			return fault("a sparse matrix with a common factor is not read; save it with writematrix(full(G))")
		case rows == nil && IsWord(cells[0].text): // "G ="
		case IsWord(cells[0].text):
			return fault("there is text between the rows; a file holds one matrix")
		case blocks > 1 && next == len(rows):
			return fault("this block of columns has more rows than the first")
		default:
			if next == len(rows) {
				rows = append(rows, nil)
			}
			rows[next] = append(rows[next], cells...)
			next++
		}
	}
	w.Bare, w.Mark = true, '.'
	for _, cells := range rows {
		if len(cells) != len(rows[0]) {
			return PlaceOf(text, cells[len(cells)-1].at).Errorf("the row is ragged: it has %s where the first has %d", words.Count(len(cells), "cell"), len(rows[0]))
		}
		for _, cell := range cells {
			if decimal.IsNumber(cell.text) {
				cell.text += exponent
			}
			w.cell(cell)
		}
		w.row()
	}
	return nil
}

// writeVector reads R's lines such as `[1] "red" "blue"`, each after the index of its first cell.
func writeVector(w *writer, text string) error {
	blanks := Sheet{Separator: ' '}
	w.Bare, w.List = true, true
	for line := range linesOf(text) {
		switch cells := blanks.Split(line.text); {
		case len(cells) == 0 || cells[0] == ">" || strings.Contains(line.text, "Levels: "):
		case cells[0] != "["+strconv.Itoa(w.next.Column)+"]":
			return errOtherFormat
		default:
			for _, cell := range cells[1:] {
				w.cell(token{cell, line.at})
			}
		}
	}
	w.row()
	return nil
}

// sparseEntry splits "(1,2)  3.5", as MATLAB and SciPy print an entry of a sparse matrix.
func sparseEntry(line string) (row, column, value string) {
	pair, value, _ := strings.Cut(strings.TrimPrefix(line, "("), ")")
	row, column, _ = strings.Cut(pair, ",")
	return row, strings.TrimSpace(column), strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(value), "->"))
}

func isSparseEntry(line string) bool {
	if !strings.HasPrefix(line, "(") {
		return false
	}
	row, column, value := sparseEntry(line)
	return decimal.IsDigits(row) && decimal.IsDigits(column) && decimal.IsNumber(value) && !strings.Contains(value, " ")
}

// writeSparse writes a long table.
func writeSparse(w *writer, text string) error {
	w.Bare, w.Header, w.Mark = true, Present, '.'
	w.row(token{text: "row"}, token{text: "column"}, token{text: "value"})
	for line := range linesOf(text) {
		if trimmed := strings.TrimSpace(line.text); isSparseEntry(trimmed) {
			row, column, value := sparseEntry(trimmed)
			w.row(token{row, line.at}, token{column, line.at}, token{value, line.at})
		} else if w.next.Line > 2 && trimmed != ">>" {
			return PlaceOf(text, line.at).Errorf("%s is no entry of a sparse matrix; save the whole matrix to a file instead", Quote(trimmed))
		}
	}
	return nil
}
