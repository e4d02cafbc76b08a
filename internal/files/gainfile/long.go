package gainfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/sheet"
)

// A long table has a row for each gain, with its symbol and its position.
type long struct {
	*sheet.Table
	sheet                  *sheet.Sheet
	options                sheet.Options
	symbol, position, gain int // the columns
	named                  bool
}

// ReadLong reads a long table, whatever it looks like.
func ReadLong(r io.Reader, options sheet.Options) (*Matrix, error) {
	s, err := sheet.Read(r, sheet.Numbers, options)
	if err != nil {
		return nil, err
	}
	t, err := newLong(s, options)
	if err != nil {
		return nil, err
	}
	return t.read()
}

func isLongHeader(headings []string) bool {
	has := func(role sheet.Role) bool { return slices.ContainsFunc(headings, role.Is) }
	return len(headings) >= 3 && has(sheet.Position) && (has(sheet.Value) || has(sheet.Symbol))
}

// isStackHeader knows what pandas writes for stack() and R for as.data.frame(), and the letters of sparse matrices.
func isStackHeader(headings []string) bool {
	tail := sheet.Plain(strings.Join(headings[max(0, len(headings)-3):], " "))
	return slices.Equal(headings, []string{"", "", "0"}) || tail == "level_0_level_1_0" || tail == "var1_var2_freq" || strings.HasPrefix(tail, "i_j_") && tail != "i_j_k"
}

func newLong(s *sheet.Sheet, options sheet.Options) (*long, error) {
	table, err := s.Table(options, func(headings []string) bool { return isLongHeader(headings) || isStackHeader(headings) })
	if err != nil {
		return nil, err
	}
	if len(table.Rows) == 0 {
		return nil, errNoGains
	}
	stacked := isStackHeader(table.Header)
	if last := len(table.Header) - 1; last >= 0 && table.Header[last] == "Freq" && table.Find(sheet.Value) == nil {
		table.Header[last] = "value" // R's counts, and no frequencies
	}
	columns, guessed := table.Assign([]sheet.Role{sheet.Symbol, sheet.Position, sheet.Value})
	if columns == nil {
		return nil, errors.New("a long table has three columns, or a header that names them symbol, position and gain")
	}
	named := stacked || guessed < 2 && table.Header != nil && sheet.Position.Is(table.Header[columns[1]])
	return &long{table, s, options, columns[0], columns[1], columns[2], named}, nil
}

// detectLong returns nil unless the headings or the rows show a long table.
func detectLong(s *sheet.Sheet, options sheet.Options) *long {
	const widest, many = 12, 20
	if top := s.Scan(); options.Names != sheet.Detect || !top.Next() || len(top.Cells) > widest && !top.IsProse() {
		return nil
	}
	t, err := newLong(s, options)
	if err != nil {
		return nil
	}
	symbols, positions := sheet.Column(t.Rows, t.symbol), sheet.Column(t.Rows, t.position)
	pairs := make([]string, len(t.Rows))
	for k := range pairs {
		pairs[k] = symbols[k] + "\n" + positions[k]
	}
	repeats, worded := !sheet.Distinct(symbols), sheet.MostlyWords(positions)
	switch areLabels := worded || sheet.AreIntegers(positions); {
	case t.named && (areLabels || repeats):
	case !areLabels || !sheet.Distinct(pairs) || t.Header != nil && sheet.IsSeries([]string{t.Header[t.position], t.Header[t.gain]}):
		return nil
	case worded && !sheet.Distinct(positions):
	case (sheet.Index | sheet.Symbol).Is(symbols[0]) || len(t.Rows[0].Cells) != t.Width: // a header such as "user,1,2"
		return nil
	case repeats && sheet.MostlyWords(symbols) && (len(pairs) >= many || !sheet.Distinct(positions) && sheet.Counts(sortedSet(positions))):
	case t.Header != nil && repeats && !sheet.Distinct(positions) && sheet.Counts(sortedSet(positions)) && len(sortedSet(symbols))*len(sortedSet(positions)) == len(pairs):
	case !isGrid(symbols, positions) && !isGrid(positions, symbols):
		return nil
	}
	return t
}

func sortedSet(labels []string) []string {
	return slices.Compact(slices.SortedFunc(slices.Values(labels), compareItems))
}

// isGrid reports whether the inner labels count from 0 or 1 under each of the
// outer, which rise, in too many rows for chance.
func isGrid(outer, inner []string) bool {
	const fewest, sample = 6, 200
	period := slices.IndexFunc(outer, func(label string) bool { return label != outer[0] })
	if period < 0 {
		return len(outer) == sample && sheet.Counts(inner)
	}
	if len(outer) < fewest || period < 2 || len(outer)%period != 0 && len(outer) < sample/2 || !sheet.Counts(inner[:period]) {
		return false
	}
	for k := range outer {
		if inner[k] != inner[k%period] || outer[k] != outer[k-k%period] {
			return false
		}
	}
	return sheet.AreIntegers(outer) && sheet.Rises(slices.Compact(slices.Clone(outer)))
}

func (t *long) read() (*Matrix, error) {
	t.NoteLayout(t.options, chooseHeader)
	t.options.Notef("each row is read as one gain, with its symbol in column %d, its position in column %d and the gain in column %d; if each row is a symbol, pass --names yes or no",
		t.symbol+1, t.position+1, t.gain+1)
	if t.Header != nil {
		noteDecibels(t.Header[t.gain:t.gain+1], t.options)
	}
	var symbols, positions sheet.Axis
	gains := newNumbers(t.sheet, t.Body, t.gain, t.gain+1, t.options)
	rows := t.Body
	for rows.Next() {
		if err := t.Check(&rows.Scanner, t.symbol, t.position); err != nil {
			return nil, err
		}
		if gains.Len() == MaxCells {
			return nil, sheet.TooManyCells(rows.At(0).Line)
		}
		if cell := rows.Cell(t.gain); !gains.add(cell) {
			return nil, gains.refuse(rows.At(t.gain), cell)
		}
		symbols.Add(rows.Cells[t.symbol])
		positions.Add(rows.Cells[t.position])
	}
	if rows.NoteCaption(t.options); rows.Err != nil {
		return nil, rows.Err
	}
	symbols.NumberSymbols()
	ordered := positions.NumberPositions()
	if err := cmp.Or(symbols.RefuseTotals(t.options), positions.RefuseTotals(t.options)); err != nil {
		return nil, err
	}
	if !ordered {
		if err := t.checkOrder(&symbols, &positions); err != nil {
			return nil, err
		}
	}
	if positions.Count > MaxCells/symbols.Count {
		return nil, fmt.Errorf("%d symbols at %d positions make more gains than the limit of %d", symbols.Count, positions.Count, MaxCells)
	}
	symbols.NoteSymbols(t.options)
	listed, err := gains.scale(decimal.Groups{Count: positions.Count, Of: func(k int) int { return int(positions.Keys[k]) }}, t.locate)
	if err != nil {
		return nil, err
	}
	return t.spread(listed, &symbols, &positions)
}

func (t *long) locate(row int) sheet.Place { return skip(t.Body, row).At(t.gain) }

// checkOrder holds each symbol to the order in which the positions first come, since nothing else gives one.
func (t *long) checkOrder(symbols, positions *sheet.Axis) error {
	reached := make([]int32, symbols.Count)
	for k, i := range symbols.Keys {
		if j := positions.Keys[k]; j < reached[i] {
			return skip(t.Body, k).At(t.position).Errorf("the order of the positions %s and %s is unclear; number them", positions.Name(j), positions.Name(reached[i]))
		}
		reached[i] = positions.Keys[k]
	}
	t.options.Notef("the positions are put in the order in which they first come")
	return nil
}

// spread puts the listed gains into their cells.
func (t *long) spread(listed decimal.Scaled, symbols, positions *sheet.Axis) (*Matrix, error) {
	m := &Matrix{Rows: symbols.Count, Columns: positions.Count, Scaled: listed, RowNames: symbols.Names, ColumnNames: positions.Names}
	cells := m.Rows * m.Columns
	if m.Values = make([]int64, cells); listed.Dropped != nil {
		m.Dropped = make([]decimal.Remainder, cells)
	}
	given, missing := make([]bool, cells), cells
	for k, gain := range listed.Values {
		cell := int(symbols.Keys[k])*m.Columns + int(positions.Keys[k])
		if !given[cell] {
			missing--
		} else if m.Values[cell] != gain {
			return nil, t.locate(k).Errorf("symbol %s has another gain at position %s in a row above", symbols.Name(symbols.Keys[k]), positions.Name(positions.Keys[k]))
		}
		if given[cell], m.Values[cell] = true, gain; listed.Dropped != nil {
			m.Dropped[cell] = listed.Dropped[k]
		}
	}
	if missing > 0 {
		t.options.Notef("of the %d × %d gains, the %d that no row gives are read as 0", m.Rows, m.Columns, missing)
	}
	return m, nil
}
