package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/certificate"
)

// checkParts shows that no assignment gains more than limit, since the symbols of each part gain no
// more than its value even with the array to themselves. build returns the instance of a part.
func (c *checker) checkParts(ctx context.Context, place string, parts []certificate.Part, limit int64, build func(k int) (*caa.Instance, error)) error {
	for k, part := range parts {
		place := fmt.Sprintf("%sparts[%d]", place, k)
		in, err := build(k)
		if ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			return refute("%s: %v", place, err)
		}
		if c.PlaceAll {
			in = in.PlacingAll()
		}
		inner := &checker{in: in, File: &certificate.File{
			MinGain: c.MinGain, PlaceAll: c.PlaceAll, Value: part.Value, Scale: part.Scale, Cuts: part.Cuts, Tree: part.Tree,
		}}
		total, _, err := inner.survey(ctx)
		if err != nil {
			return err
		}
		if limit -= part.Value; part.Value < -total || part.Value > caa.MaxTotal || limit < -sumLimit || limit > sumLimit {
			return refute("%s: its value is out of range", place)
		}
		if part.Value >= total {
			continue
		}
		if err := inner.checkScaleAndCuts(ctx, total); err != nil {
			return fmt.Errorf("%w (in %s)", err, place)
		}
		if err := inner.checkRoot(ctx, place+".tree"); err != nil {
			return err
		}
		c.nodes += inner.nodes
	}
	if limit < 0 {
		return refute("the values of %sparts leave room for a better assignment", place)
	}
	return nil
}

// A seat is a symbol's part, and its number there.
type seat struct{ part, symbol int }

// seats requires no symbol to be in two parts, and each part's borders to rise within the array.
func (c *checker) seats(parts []certificate.Part) (map[int]seat, error) {
	seats := map[int]seat{}
	for k, part := range parts {
		for n, i := range slices.Concat(part.Symbols, part.Spare) {
			if _, taken := seats[i]; taken || i < 0 || i >= c.in.Symbols() {
				return nil, fmt.Errorf("symbol %d is in two parts, or is no symbol", i)
			}
			seats[i] = seat{k, n}
		}
		b := part.Borders
		if len(part.Symbols) == 0 || len(b) < 2 || b[0] < 0 || b[len(b)-1] > c.in.Positions() || !slices.IsSorted(b) {
			return nil, errors.New("a part needs symbols, and borders that rise within the array")
		}
	}
	return seats, nil
}

// checkColumnParts makes a table of each part's columns.
func (c *checker) checkColumnParts(ctx context.Context, place string, parts []certificate.Part, columns []column) error {
	seats, err := c.seats(parts)
	if err != nil {
		return refute("%sparts: %v", place, err)
	}
	entries := make([][]caa.Entry, len(parts))
	for _, x := range columns {
		if x.symbol == caa.Empty {
			continue
		}
		s, seated := seats[x.symbol]
		if !seated {
			return refute("%sparts: symbol %d is in none", place, x.symbol)
		}
		from, startsOnBorder := slices.BinarySearch(parts[s.part].Borders, x.from)
		to, endsOnBorder := slices.BinarySearch(parts[s.part].Borders, x.to)
		if !startsOnBorder || !endsOnBorder {
			return refute("%sparts: a column of symbol %d does not lie between borders", place, x.symbol)
		}
		entries[s.part] = append(entries[s.part], caa.Entry{Symbol: s.symbol, Interval: caa.Interval{First: from, Last: to - 1}, Value: x.gain})
	}
	return c.checkParts(ctx, place, parts, c.Value, func(k int) (*caa.Instance, error) {
		return caa.NewTable(len(parts[k].Symbols), len(parts[k].Borders)-1, entries[k])
	})
}

// checkPresolved checks a file that has parts in place of a tree.
func (c *checker) checkPresolved(ctx context.Context) error {
	if c.in.IsTable() {
		var columns []column
		for node := range c.in.Positions() {
			c.listing.from(node, func(x column) { columns = append(columns, x) })
		}
		return c.checkColumnParts(ctx, "", c.Parts, columns)
	}
	seats, err := c.seats(c.Parts)
	if err != nil {
		return refute("parts: %v", err)
	} else if !c.in.IsPlain() {
		return refute("under a rule on lengths or on placing all, a matrix has no parts")
	}
	// No assignment gains more than the least gain of each position, and what it gains beyond that.
	least, certain := make([]int64, c.in.Positions()), int64(0)
	for j := 0; j < len(least) && c.Certain != 0 && c.MinGain == 0; j++ {
		least[j] = c.in.Gain(0, j)
		for i := range c.in.Symbols() {
			least[j] = min(least[j], c.in.Gain(i, j))
		}
		certain += least[j]
	}
	if certain != c.Certain {
		return refute("the certain gain is %d, not %d", certain, c.Certain)
	}
	for i := range c.in.Symbols() {
		from, to := 0, 0
		if s, seated := seats[i]; seated {
			from, to = c.Parts[s.part].Borders[0], slices.Max(c.Parts[s.part].Borders)
		}
		if gains := c.in.Row(i); !slices.Equal(gains[:from], least[:from]) || !slices.Equal(gains[to:], least[to:]) {
			return refute("parts: symbol %d gains outside its part", i)
		}
	}
	return c.checkParts(ctx, "", c.Parts, c.Value-certain, func(k int) (*caa.Instance, error) {
		rows, err := c.merged(c.Parts[k], least)
		if err == nil {
			err = checkSpare(ctx, rows, len(c.Parts[k].Symbols))
		}
		if err != nil {
			return nil, err
		}
		return caa.NewInstance(rows[:len(c.Parts[k].Symbols)])
	})
}

// merged returns the gains of a part's symbols, and then of its spare ones, from border to border.
// The positions there that gain anything must be equal, so that the best symbol among them could take
// them all. With a minimum gain, which the others might then miss, there may be only one.
func (c *checker) merged(part certificate.Part, least []int64) ([][]int64, error) {
	symbols := slices.Concat(part.Symbols, part.Spare)
	rows := make([][]int64, len(symbols))
	here, zeros := make([]int64, len(symbols)), make([]int64, len(symbols))
	var first []int64
	for k, to := range part.Borders[1:] {
		count := int64(0)
		for j := part.Borders[k]; j < to; j++ {
			for n, i := range symbols {
				here[n] = c.in.Gain(i, j) - least[j]
			}
			switch {
			case slices.Equal(here, zeros):
				continue
			case count == 0:
				first = append(first[:0], here...)
			case c.MinGain > 0 || !slices.Equal(here, first):
				return nil, fmt.Errorf("position %d cannot be merged with those before it", j)
			}
			count++
		}
		if count == 0 {
			first = append(first[:0], zeros...)
		}
		for n, gain := range first {
			rows[n] = append(rows[n], count*gain)
		}
	}
	return rows, nil
}

// checkSpare shows that an optimum can do without the rows after the first kept, taking them out in turn.
//
// A symbol next to one that gains at least as much everywhere can leave its interval to it, or to such a
// one that is not placed. So it is needed only if there is room for all d of those, itself, and a
// neighbour: d + 2 symbols and positions. And e equal symbols need e − 1 others between them.
func checkSpare(ctx context.Context, rows [][]int64, kept int) error {
	if kept == len(rows) {
		return nil
	}
	type kind struct {
		row       []int64
		sum, left int64
	}
	kinds, byText, of := []*kind{}, map[string]*kind{}, make([]*kind, len(rows))
	for i, row := range rows {
		text := fmt.Sprint(row)
		if byText[text] == nil {
			byText[text] = &kind{row: row}
			kinds = append(kinds, byText[text])
			for _, gain := range row {
				byText[text].sum += gain
			}
		}
		of[i] = byText[text]
		of[i].left++
	}
	slices.SortFunc(kinds, func(a, b *kind) int { return cmp.Compare(b.sum, a.sum) }) // the likeliest first
	left, n := int64(len(rows)), int64(len(rows[0]))
	for k, own := range of[kept:] {
		lacking := max(min(left, n)-1, 1) + 1 // with itself
		if own.left-1 > left-own.left || 2*own.left-1 > n {
			lacking = 0
		}
		for _, other := range kinds {
			if lacking <= 0 || other.sum < own.sum {
				break
			} else if isAtLeast(other.row, own.row) {
				lacking -= other.left
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		} else if lacking > 0 {
			return fmt.Errorf("spare[%d] may be needed", k)
		}
		left, own.left = left-1, own.left-1
	}
	return nil
}

func isAtLeast(a, b []int64) bool {
	for j, gain := range b {
		if a[j] < gain {
			return false
		}
	}
	return true
}
