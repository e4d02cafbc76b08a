package gainfile

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/connected-assignment/caa/internal/files/decimal"
	"github.com/connected-assignment/caa/internal/files/sheet"
)

// intervalRows collect all rows of a table, or a part of them.
type intervalRows struct {
	*intervalTable
	symbols sheet.Axis
	spans   []Span
	values  *numbers
	reach   int // the last position listed
	line    plainLine
}

func (t *intervalTable) newRows() *intervalRows {
	values := newNumbers(t.sheet, t.Body, t.value, t.value+1, t.options)
	values.signed = true
	room := values.Room()
	return &intervalRows{intervalTable: t, symbols: sheet.Axis{Keys: make([]int32, 0, room)}, spans: make([]Span, 0, room), values: values}
}

// readRows reads parts of a long table side by side, since that takes longer than most solves.
func (t *intervalTable) readRows() (*intervalRows, error) {
	const smallestPart = 128 << 10 // bytes
	all := t.newRows()
	if cap(all.spans) <= MaxEntries && all.readParts(t.Parts(min(runtime.GOMAXPROCS(0), len(t.Rest())/smallestPart))) {
		return all, nil
	}
	rows := t.Body
	err := all.read(&rows)
	rows.NoteCaption(t.options)
	return all, err
}

// readParts reads nothing if a part has a fault or a caption: only what precedes that can explain it.
func (r *intervalRows) readParts(bodies []sheet.Body) bool {
	parts, start := make([]*intervalRows, len(bodies)), 0
	var readers sync.WaitGroup
	for k, body := range bodies {
		// Each part fills its stretch of the whole, so that joining them moves nothing.
		from, to := start, min(start+strings.Count(body.Rest(), "\n"), cap(r.spans))
		if start = to; k == len(bodies)-1 {
			to = cap(r.spans)
		}
		readers.Go(func() {
			values := *r.values
			values.List = values.Stretch(from, to)
			part := &intervalRows{intervalTable: r.intervalTable, symbols: sheet.Axis{Keys: r.symbols.Keys[from:from:to]}, spans: r.spans[from:from:to], values: &values}
			if part.read(&body) == nil && !body.HasCaption() {
				parts[k] = part
			}
		})
	}
	if readers.Wait(); len(parts) == 0 || slices.Contains(parts, nil) {
		return false
	}
	for _, part := range parts {
		r.symbols.Join(&part.symbols)
		r.values.Join(part.values.List)
		r.spans, r.reach, r.values.spaced = append(r.spans, part.spans...), max(r.reach, part.reach), cmp.Or(r.values.spaced, part.values.spaced)
	}
	return true
}

func (r *intervalRows) read(rows *sheet.Body) error {
	r.line = newPlainLine(max(r.Width, len(r.Header)))
	for {
		if !rows.HasCaption() {
			before := len(r.spans)
			length := r.readPlain(rows.Rest())
			rows.Skip(length, len(r.spans)-before)
		}
		if !rows.Next() {
			return rows.Err
		}
		if err := r.readRow(&rows.Scanner); err != nil {
			return err
		}
	}
}

// readPlain is the fast path. It reads the valid rows at the start of a text that
// have no blank, quotation mark or comment, and returns their length.
func (r *intervalRows) readPlain(text string) (length int) {
	line, name, nameKey := &r.line, "", int32(0)
	for len(r.spans) < MaxEntries {
		next := line.split(text, length, r.sheet.Separator)
		if next < 0 {
			break
		}
		span, valid := r.span(line.numbers[r.first], line.numbers[r.last])
		key := int32(line.numbers[r.symbol])
		if !valid || key == noNumber && sheet.IsEllipsis(line.cell(text, r.symbol)) {
			break
		}
		if value := line.numbers[r.value]; value != noNumber {
			r.values.AddInt(value)
		} else if !r.values.add(line.cell(text, r.value)) {
			break
		}
		if key == noNumber {
			if label := line.cell(text, r.symbol); label != name {
				name, nameKey = label, r.symbols.Key(label)
			}
			key = nameKey
		}
		r.symbols.Keys = append(r.symbols.Keys, key)
		r.spans = append(r.spans, span)
		r.reach, length = max(r.reach, int(span.Last)+1), next
	}
	return length
}

// span takes the two numbers as the file has them.
func (t *intervalTable) span(first, last int64) (_ Span, valid bool) {
	if t.lengths {
		last += first - 1
	}
	return Span{int32(first - 1), int32(last - 1)}, first >= 1 && first <= last && last <= MaxTableSide && (last <= int64(t.positions) || t.positions == 0)
}

func (r *intervalRows) readRow(row *sheet.Scanner) error {
	if len(r.spans) == MaxEntries {
		return fmt.Errorf("line %d: there are more rows than the limit of %d", row.At(0).Line, MaxEntries)
	}
	if err := r.Check(row, r.symbol, r.first, r.last); err != nil {
		return err
	}
	var ends [2]int64
	for k, j := range [2]int{r.first, r.last} {
		// "1.000" is 1, unless the values show that the point marks thousands.
		n, ok := decimal.Parse(row.Cells[j], r.values.mark)
		end, whole := n.Int()
		if ends[k] = end; !ok || !whole {
			return row.At(j).Errorf("%s is no position: expected a whole number from 1", sheet.Quote(row.Cells[j]))
		}
	}
	span, valid := r.span(ends[0], ends[1])
	if !valid {
		return r.refuse(row, ends[0], ends[1])
	}
	if cell := row.Cell(r.value); !r.values.add(cell) {
		return r.values.refuse(row.At(r.value), cell)
	}
	r.symbols.Add(row.Cells[r.symbol])
	r.spans, r.reach = append(r.spans, span), max(r.reach, int(span.Last)+1)
	return nil
}

// refuse says why a span is not valid.
func (t *intervalTable) refuse(row *sheet.Scanner, first, last int64) error {
	if t.lengths {
		if last < 1 {
			return row.At(t.last).Errorf("the length %d is not positive", last)
		}
		last += first - 1
	}
	switch {
	case first < 1:
		return row.At(t.first).Errorf("the interval %d..%d starts before position 1; positions count from 1", first, last)
	case last < first:
		return row.At(t.last).Errorf("the interval %d..%d is reversed: it ends before it starts", first, last)
	case t.positions > 0:
		return row.At(t.last).Errorf("the interval %d..%d ends past the last position, which -n gives as %d", first, last, t.positions)
	}
	return row.At(t.last).Errorf("the interval %d..%d ends past the limit of %d positions", first, last, MaxTableSide)
}
