package gainfile

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/sheet"
	"github.com/connected-assignment/caa/internal/text/words"
)

// Limits on a table of intervals, which the root package states for its users.
const (
	MaxEntries   = 20_000_000
	MaxTableSide = 10_000_000
)

// Intervals are the rows of a table, column by column. Symbols and positions
// count from 0. The largest absolute values that start at each position add up
// to at most MaxTotal. An interval may be listed twice: see [Intervals.Conflict].
type Intervals struct {
	Symbols, Positions int
	Symbol             []int32
	Spans              []Span
	decimal.Scaled
	SymbolNames []string // nil if they are 1, 2, 3, …

	table *intervalTable
}

// A Span is the first and the last position of an interval.
type Span struct{ First, Last int32 }

type intervalTable struct {
	*sheet.Table
	symbol, first, last, value int  // the columns
	lengths                    bool // the column last has lengths instead
	positions                  int  // N, or 0
	sheet                      *sheet.Sheet
	options                    sheet.Options
}

// ReadIntervals reads rows of symbol, first, last and value. If positions is 0, N is the last one listed.
func ReadIntervals(r io.Reader, positions int, options sheet.Options) (*Intervals, error) {
	if positions < 0 || positions > MaxTableSide {
		return nil, fmt.Errorf("a table may have 1 to %d positions, not %d", MaxTableSide, positions)
	}
	s, err := sheet.Read(r, sheet.Numbers, options)
	if err != nil {
		return nil, err
	}
	t, err := newIntervalTable(s, options)
	if err != nil {
		return nil, err
	}
	t.positions = positions
	return t.read()
}

func (t *intervalTable) read() (*Intervals, error) {
	rows, err := t.readRows()
	if err != nil {
		return nil, err
	}
	symbols := &rows.symbols
	if symbols.NumberSymbols(); symbols.Count > MaxTableSide {
		return nil, fmt.Errorf("%d symbols are more than the limit of %d", symbols.Count, MaxTableSide)
	}
	if err := symbols.RefuseTotals(t.options); err != nil {
		return nil, err
	}
	symbols.NoteSymbols(t.options)
	in := &Intervals{Symbols: symbols.Count, Positions: max(t.positions, rows.reach), Symbol: symbols.Keys, Spans: rows.spans, SymbolNames: symbols.Names, table: t}
	in.Scaled, err = rows.values.scale(decimal.Groups{Count: in.Positions, Of: func(k int) int { return int(in.Spans[k].First) }},
		func(k int) sheet.Place { return skip(t.Body, k).At(t.value) })
	return in, err
}

func isIntervalHeader(headings []string) bool {
	has := func(role sheet.Role) bool { return slices.ContainsFunc(headings, role.Is) }
	// The second is what pandas writes over columns without names.
	return has(sheet.First) && has(sheet.Last|sheet.Length) || slices.Equal(headings, []string{"", "0", "1", "2", "3"})
}

func newIntervalTable(s *sheet.Sheet, options sheet.Options) (*intervalTable, error) {
	table, err := s.Table(options, isIntervalHeader)
	if err != nil {
		return nil, err
	}
	if len(table.Rows) == 0 {
		return nil, errors.New("there are no intervals: expected rows of symbol, first, last and value")
	}
	table.NoteLayout(options, chooseHeader)
	t := &intervalTable{Table: table, sheet: s, options: options, lengths: table.Find(sheet.Last) == nil && table.Find(sheet.Length) != nil}
	roles := []sheet.Role{sheet.Symbol, sheet.First, sheet.Last, sheet.Value}
	if t.lengths {
		roles[2] = sheet.Length
	}
	columns, guessed := table.Assign(roles)
	switch {
	case columns == nil && table.Header == nil:
		return nil, s.At(table.Rows[0].Line, 0).Errorf("the rows have %s: expected symbol, first, last and value, or a header that names those", words.Count(table.Width-table.Margin, "cell"))
	case columns == nil:
		return nil, fmt.Errorf("the header %s does not tell which columns are symbol, first, last and value; head them so", sheet.Quote(strings.Join(table.Header, ",")))
	}
	t.symbol, t.first, t.last, t.value = columns[0], columns[1], columns[2], columns[3]
	if table.Header == nil {
		return t, nil
	}
	if heading := table.Header[t.value]; slices.Contains([]string{"cost", "penalty", "tardiness", "loss", "custo"}, sheet.Plain(heading)) {
		return nil, fmt.Errorf("the column %s sounds like a cost, but the largest total is sought; negate it, and head it with value", sheet.Quote(heading))
	}
	if name := func(j int) string { return sheet.Quote(table.Header[j]) }; guessed > 0 || len(table.Data(4)) > 4 {
		options.Notef("%s is read as the symbol, %s and %s as the interval, and %s as its value", name(t.symbol), name(t.first), name(t.last), name(t.value))
	}
	if heading := table.Header[t.last]; !t.lengths && slices.Contains([]string{"end", "stop", "finish"}, sheet.Stem(sheet.Plain(heading))) {
		options.Notef("%s is read as the last position that the interval holds, and not as the one after", sheet.Quote(heading))
	}
	return t, nil
}

// Conflict returns the error, with both lines, for an interval that is listed with two values.
// It reads the rows again, since the caller may have sorted them.
func (in *Intervals) Conflict(symbol int, span Span) error {
	t, earlier := *in.table, -1
	t.options.Note = nil
	in, err := t.read()
	if err != nil {
		return err
	}
	for k, value := range in.Values {
		switch {
		case int(in.Symbol[k]) != symbol || in.Spans[k] != span:
		case earlier < 0:
			earlier = k
		case value != in.Values[earlier]:
			before, here := skip(t.Body, earlier), skip(t.Body, k)
			return here.At(t.value).Errorf("symbol %s is listed twice on %d..%d: with %s here, and with %s in line %d",
				sheet.Quote(here.Cell(t.symbol)), span.First+1, span.Last+1, here.Cell(t.value), before.Cell(t.value), before.At(t.value).Line)
		}
	}
	return errors.New("an interval is listed with two values")
}
