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
	Symbols, Positions  int
	Symbol, First, Last []int32
	decimal.Scaled
	SymbolNames []string // nil if they are 1, 2, 3, …

	table *intervalTable
}

type intervalTable struct {
	*sheet.Table
	symbol, first, last, value int  // the columns
	lengths                    bool // the column last has lengths instead
	positions                  int  // N, or 0
	symbols                    sheet.Axis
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
	values := newNumbers(s, t.Body, t.value, t.value+1, options)
	values.signed = true
	in, err := t.readRows(values, options)
	if err != nil {
		return nil, err
	}
	if t.symbols.NumberSymbols(); t.symbols.Count > MaxTableSide {
		return nil, fmt.Errorf("%d symbols are more than the limit of %d", t.symbols.Count, MaxTableSide)
	}
	t.symbols.NoteSymbols(options)
	in.Symbols, in.Symbol, in.SymbolNames = t.symbols.Count, t.symbols.Keys, t.symbols.Names
	in.Scaled, err = values.scale(decimal.Groups{Count: in.Positions, Of: func(k int) int { return int(in.First[k]) }},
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
	table.NoteLayout(options)
	t := &intervalTable{Table: table, lengths: table.Find(sheet.Last) == nil && table.Find(sheet.Length) != nil}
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

func (t *intervalTable) readRows(values *numbers, options sheet.Options) (*Intervals, error) {
	room := min(values.Room(), MaxEntries)
	in := &Intervals{Positions: t.positions, First: make([]int32, 0, room), Last: make([]int32, 0, room), table: t}
	t.symbols.Keys = make([]int32, 0, room)
	rows, plain := t.Body, make([]int64, max(t.Width, t.symbol+1, t.first+1, t.last+1, t.value+1))
	for {
		var err error
		if rows.NextIntegers(plain) {
			t.symbols.AddInteger(plain[t.symbol])
			values.AddInt(plain[t.value])
		} else if !rows.Next() {
			break
		} else if plain[t.first], plain[t.last], err = t.readRow(&rows.Scanner, values); err != nil {
			return nil, err
		}
		first, last := plain[t.first], plain[t.last]
		if t.lengths {
			last += first - 1
		}
		if first < 1 || last < first || last > int64(cmp.Or(t.positions, MaxTableSide)) || len(in.First) == MaxEntries {
			return nil, t.refuse(&rows.Scanner, first, last)
		}
		in.First, in.Last, in.Positions = append(in.First, int32(first-1)), append(in.Last, int32(last-1)), max(in.Positions, int(last))
	}
	rows.NoteCaption(options)
	return in, rows.Err
}

// readRow reads a row that has more than plain integers.
func (t *intervalTable) readRow(r *sheet.Scanner, values *numbers) (first, last int64, err error) {
	if err := t.Check(r, t.symbol, t.first, t.last); err != nil {
		return 0, 0, err
	}
	var ends [2]int64
	for k, j := range [2]int{t.first, t.last} {
		// "1.000" is 1, unless the values show that the point marks thousands.
		n, ok := decimal.Parse(r.Cells[j], values.mark)
		end, whole := n.Int()
		if ends[k] = end; !ok || !whole {
			return 0, 0, r.At(j).Errorf("%s is no position: expected a whole number from 1", sheet.Quote(r.Cells[j]))
		}
	}
	if cell := r.Cell(t.value); !values.add(cell) {
		return 0, 0, values.refuse(r.At(t.value), cell)
	}
	t.symbols.Add(r.Cells[t.symbol])
	return ends[0], ends[1], nil
}

func (t *intervalTable) refuse(r *sheet.Scanner, first, last int64) error {
	switch {
	case first < 1:
		return r.At(t.first).Errorf("the interval %d..%d starts before position 1; positions count from 1", first, last)
	case last < first && t.lengths:
		return r.At(t.last).Errorf("the length %d is not positive", last-first+1)
	case last < first:
		return r.At(t.last).Errorf("the interval %d..%d is reversed: it ends before it starts", first, last)
	case t.positions > 0 && last > int64(t.positions):
		return r.At(t.last).Errorf("the interval %d..%d ends past the last position, which -n gives as %d", first, last, t.positions)
	case last > MaxTableSide:
		return r.At(t.last).Errorf("the interval %d..%d ends past the limit of %d positions", first, last, MaxTableSide)
	}
	return fmt.Errorf("line %d: there are more rows than the limit of %d", r.At(0).Line, MaxEntries)
}

// Conflict returns the error, with both lines, for an interval that is listed with two values.
func (in *Intervals) Conflict(symbol, first, last int) error {
	t, earlier := in.table, -1
	for k, value := range in.Values {
		switch {
		case int(in.Symbol[k]) != symbol || int(in.First[k]) != first || int(in.Last[k]) != last:
		case earlier < 0:
			earlier = k
		case value != in.Values[earlier]:
			before, here := skip(t.Body, earlier), skip(t.Body, k)
			return here.At(t.value).Errorf("symbol %s is listed twice on %d..%d: with %s here, and with %s in line %d",
				t.symbols.Name(in.Symbol[k]), first+1, last+1, here.Cell(t.value), before.Cell(t.value), before.At(t.value).Line)
		}
	}
	return nil
}
