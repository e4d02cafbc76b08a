package separation

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/text/words"
	"github.com/connected-assignment/caa/polytope"
)

// MaxEmbedded is the most positions that may matter to an inequality of a [List].
const MaxEmbedded = 10

// A List is small inequalities, which it separates at every size by embedding: an
// inequality on n positions is placed on any n positions, and its rows go to any
// symbols. All other symbols share a rest row, which is found by lifting.
// docs/scripts.md proves this valid. The zero value is the empty list.
type List struct {
	// NoTeams keeps each row to one symbol. Otherwise several may share it, in turn, which
	// carries a small inequality round a long cycle of symbols and positions.
	NoTeams bool

	embedding
	known map[string]bool
}

// Add judges an inequality in its own space, and adds it and its mirror image.
// If it is invalid, the error is a [*cuts.InvalidError]. No other call may run meanwhile.
func (l *List) Add(ctx context.Context, space polytope.Space, c cuts.Written) error {
	if err := c.Check(space); err != nil {
		return err
	}
	if n := len(c.Positions); n > MaxEmbedded {
		return fmt.Errorf("%v: %w: %d positions matter to it, and the limit for embedding is %d", c, cuts.ErrTooLarge, n, MaxEmbedded)
	}
	given := patternOf(space, c)
	if given.n < 2 || !l.isNew("given", given) {
		return nil // The rows of formulation X imply all that is valid on one position.
	}
	l.isNew("given", given.mirror())
	completed, err := given.withRestRows(ctx)
	if err != nil {
		return fmt.Errorf("%v: %w", c, err)
	}
	for _, p := range completed {
		for _, side := range []struct {
			pattern
			word string
		}{{p, ""}, {p.mirror(), ", mirrored"}} {
			if l.isNew("completed", side.pattern) {
				l.add(side.pattern, side.gapLifts(), placerOf(c, side.word))
			}
		}
	}
	return nil
}

func (l *List) isNew(stage string, p pattern) bool {
	key := fmt.Sprint(stage, slices.SortedFunc(slices.Values(p.rows), slices.Compare), p.rest, p.right)
	if l.known == nil {
		l.known = map[string]bool{}
	}
	known := l.known[key]
	l.known[key] = true
	return !known
}

// IsEmpty reports whether the list has nothing that could ever cut a point off.
func (l *List) IsEmpty() bool { return len(l.known) == 0 }

// At returns the list's separator at an effort. It is a heuristic at either.
func (l *List) At(effort Effort) Separator {
	s := l.embedding
	s.search = search{beam: 50, tries: 200, enough: 1, teams: 10, minViolation: 0.02, maxWaste: 1.25}
	if effort == Exact {
		s.search = search{beam: 100, tries: 1000, enough: 20, widening: 5, teams: 40, minViolation: 0.02, maxWaste: math.Inf(1)}
	}
	if l.NoTeams {
		s.teams = 0
	}
	return s
}

// Separate implements [Separator], with the effort [Heuristic].
func (l *List) Separate(ctx context.Context, space polytope.Space, x polytope.Point) []cuts.Cut {
	return l.At(Heuristic).Separate(ctx, space, x)
}

// A pattern is an inequality on n positions, with a row for each of some symbols and one for the rest.
type pattern struct {
	n     int
	rows  [][]int64
	rest  []int64
	right int64
}

// patternOf has no rest row yet. No more than n symbols can touch n positions, so no row repeats more often.
func patternOf(space polytope.Space, c cuts.Written) pattern {
	p := pattern{n: len(c.Positions), right: c.Right}
	others := space.M
	for _, row := range c.Rows {
		p.rows = append(p.rows, slices.Repeat([][]int64{row.Coefficients}, min(len(row.Symbols), p.n))...)
		others -= len(row.Symbols)
	}
	p.rows = append(p.rows, slices.Repeat([][]int64{c.Rest}, min(others, p.n))...)
	return p
}

func (p pattern) mirror() pattern {
	traces := polytope.Space{N: p.n}
	flip := func(row []int64) []int64 {
		flipped := make([]int64, len(row))
		for k := range row {
			q := traces.Interval(k)
			flipped[k] = row[traces.Pattern(caa.Interval{First: p.n - 1 - q.Last, Last: p.n - 1 - q.First})]
		}
		return flipped
	}
	image := pattern{n: p.n, rest: flip(p.rest), right: p.right}
	for _, row := range p.rows {
		image.rows = append(image.rows, flip(row))
	}
	return image
}

// on returns the cut on the positions, with a symbol or noSymbol for each row.
func (p pattern) on(positions, symbols []int) cuts.Written {
	c := cuts.Written{Positions: positions, Rows: []cuts.Row{}, Rest: p.rest, Right: p.right}
	for slot, symbol := range symbols {
		if symbol == noSymbol {
			continue
		}
		k := slices.IndexFunc(c.Rows, func(row cuts.Row) bool { return slices.Equal(row.Coefficients, p.rows[slot]) })
		if k < 0 {
			k, c.Rows = len(c.Rows), append(c.Rows, cuts.Row{Coefficients: p.rows[slot]})
		}
		c.Rows[k].Symbols = append(c.Rows[k].Symbols, symbol)
		slices.Sort(c.Rows[k].Symbols)
	}
	return c
}

func placerOf(source cuts.Written, word string) placer {
	if source.Origin != "" {
		source.Origin += " embedded on "
	}
	counted := func(members []int) (numbers []int) {
		for _, member := range members {
			if member != noSymbol {
				numbers = append(numbers, member+1)
			}
		}
		return numbers
	}
	return func(p pattern, positions, symbols []int) cuts.Cut {
		c := p.on(positions, symbols)
		how := word
		if p.right > source.Right {
			how += ", in teams"
		}
		c.Name, c.Line = source.Name, source.Line
		c.Origin = fmt.Sprintf("%spositions {%s} and symbols {%s}%s", source.Origin, words.Commas(counted(positions)), words.Commas(counted(symbols)), how)
		return c
	}
}
