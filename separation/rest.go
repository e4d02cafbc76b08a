package separation

import (
	"cmp"
	"context"
	"slices"

	"github.com/connected-assignment/caa/polytope"
)

// withRestRows returns the valid pattern p with each of the strongest rest rows that it finds.
//
// It starts from the least of p's rows, and from each row that any number of symbols
// can share. Lifting then raises the start, one coefficient at a time, to a row that
// cannot be raised. A symbol may play its own row or the rest row, so its own is raised to that too.
func (p pattern) withRestRows(ctx context.Context) ([]pattern, error) {
	least := slices.Clone(p.rows[0])
	for _, row := range p.rows {
		for k, a := range row {
			least[k] = min(least[k], a)
		}
	}
	starts := [][]int64{least}
	for _, row := range p.rows {
		if slices.ContainsFunc(starts, func(start []int64) bool { return slices.Equal(start, row) }) {
			continue
		}
		if maximum, err := p.maximumWith(row); err != nil || ctx.Err() != nil {
			return nil, cmp.Or(err, ctx.Err())
		} else if maximum <= p.right {
			starts = append(starts, row)
		}
	}
	var completed []pattern
	for _, start := range starts {
		rest, err := p.lift(ctx, start)
		if err != nil {
			return nil, err
		}
		q := pattern{n: p.n, rest: rest, right: p.right}
		for _, row := range p.rows {
			raised := slices.Clone(row)
			for k, a := range rest {
				raised[k] = max(raised[k], a)
			}
			if !slices.Equal(raised, rest) {
				q.rows = append(q.rows, raised)
			}
		}
		completed = append(completed, q)
	}
	return completed, nil
}

// lift returns a rest row that cannot be raised, and is at least start if that is valid.
// Long intervals go first, as they take the least from the others.
func (p pattern) lift(ctx context.Context, start []int64) ([]int64, error) {
	rest, limits := slices.Clone(start), [][]int64{nil}
	if maximum, err := p.maximumWith(start); err != nil {
		return nil, err
	} else if maximum > p.right {
		rest, limits = make([]int64, len(start)), [][]int64{start, nil}
	}
	for _, limit := range limits {
		for k := range slices.Backward(rest) {
			// No assignment has an interval twice. With this coefficient the best one has it once.
			rest[k] = p.right + 1
			maximum, err := p.maximumWith(rest)
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			if rest[k] -= maximum - p.right; limit != nil {
				rest[k] = min(rest[k], limit[k])
			}
		}
	}
	return rest, nil
}

// maximumWith returns the largest left side of p, with n more symbols that have the rest row.
func (p pattern) maximumWith(rest []int64) (int64, error) {
	first := make([]int, max(p.n, len(p.rows)))
	for k := range first {
		first[k] = k
	}
	p.rest = rest
	maximum, _, err := p.on(first[:p.n], first[:len(p.rows)]).Maximize(polytope.Space{M: len(p.rows) + p.n, N: p.n})
	return maximum, err
}
