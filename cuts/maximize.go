package cuts

import (
	"errors"
	"fmt"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

// ErrTooLarge is wrapped by the error for a cut that would take too long to judge.
var ErrTooLarge = errors.New("too large to judge")

// Limits on [Written.Maximize], which then needs less than a second.
const (
	maxCountStates = 1e7
	maxCountSteps  = 3e8
)

// A kind is the symbols that share a row, which are interchangeable.
type kind struct {
	symbols []int
	// counts is one more than their number, or 1 if they can never run out.
	// A state counts the used ones in a digit of this base, whose unit is stride.
	counts, stride int
}

// A step gives an interval to the next unused symbol of a kind.
type step struct {
	kind, end int
	weight    int64
}

// Maximize returns the largest left side over the polytope, and an assignment
// that attains it with no interval longer than it need be. The cut must have the
// shape that [Written.Check] requires, but its coefficients may fall.
//
// It is a dynamic programme over the cut's positions, whose state counts the used
// symbols of each row. So its work depends on the number of rows, and not on M.
func (c Written) Maximize(space polytope.Space) (int64, caa.Assignment, error) {
	n := len(c.Positions)
	kinds, steps := c.steps(space)
	states, work := 1, 0
	for _, from := range steps {
		work += 1 + len(from)
	}
	for k := range kinds {
		kinds[k].stride, states = states, states*kinds[k].counts
		if float64(states)*float64(n+1) > maxCountStates || float64(states)*float64(work) > maxCountSteps {
			return 0, nil, fmt.Errorf("%w: it has %d different rows on %d positions", ErrTooLarge, len(kinds), n)
		}
	}
	// best[j·states + used] is the most that the positions from j on can add.
	best := make([]int64, (n+1)*states)
	after := func(used int, s step) (int, bool) {
		k := &kinds[s.kind]
		if k.counts == 1 {
			return used, true
		}
		return used + k.stride, used/k.stride%k.counts < k.counts-1
	}
	for j := n - 1; j >= 0; j-- {
		here := best[j*states:][:states]
		copy(here, best[(j+1)*states:])
		for _, s := range steps[j] {
			k, onward := kinds[s.kind], best[s.end*states:][:states]
			period, shift := k.stride*k.counts, k.stride
			if k.counts == 1 {
				period, shift = states, 0
			}
			for block := 0; block < states; block += period {
				for used := block; used < block+period-shift; used++ {
					here[used] = max(here[used], s.weight+onward[used+shift])
				}
			}
		}
	}
	a := caa.NewAssignment(space.N)
	for j, used := 0, 0; j < n; {
		at := slices.IndexFunc(steps[j], func(s step) bool {
			next, ok := after(used, s)
			return ok && s.weight+best[s.end*states+next] == best[j*states+used]
		})
		if at < 0 {
			j++
			continue
		}
		s := steps[j][at]
		k := &kinds[s.kind]
		a.Place(k.symbols[0], caa.Interval{First: c.Positions[j], Last: c.Positions[s.end-1]})
		used, _ = after(used, s)
		j, k.symbols = s.end, k.symbols[1:]
	}
	return best[0], a, nil
}

// steps returns the kinds, and for each position the intervals from it that are
// worth more than those just inside them. A best assignment needs no others.
func (c Written) steps(space polytope.Space) ([]kind, [][]step) {
	traces := polytope.Space{N: len(c.Positions)}
	kinds, steps := make([]kind, 0, len(c.Rows)+1), make([][]step, traces.N)
	const usual = 8 // steps from a position, for which one allocation serves
	room := make([]step, usual*traces.N)
	for j := range steps {
		steps[j] = room[usual*j:][:0:usual]
	}
	for k, row := range append(slices.Clip(c.Rows), Row{c.unnamed(space.M, traces.N), c.Rest}) {
		disjoint, free := 0, 0 // the most such intervals that fit side by side, found greedily
		for last := 0; last < traces.N && len(row.Symbols) > 0; last++ {
			for first := range last + 1 {
				q := caa.Interval{First: first, Last: last}
				if weight := row.Coefficients[traces.Pattern(q)]; weight > inside(traces, row.Coefficients, q) {
					steps[first] = append(steps[first], step{k, last + 1, weight})
					if first >= free {
						disjoint, free = disjoint+1, last+1
					}
				}
			}
		}
		if kinds = append(kinds, kind{symbols: row.Symbols, counts: 1}); len(row.Symbols) < disjoint {
			kinds[k].counts = len(row.Symbols) + 1
		}
	}
	return kinds, steps
}

// unnamed returns up to so many of the symbols that have the row Rest.
func (c Written) unnamed(m, most int) (symbols []int) {
	for symbol := 0; symbol < m && len(symbols) < most; symbol++ {
		if !slices.ContainsFunc(c.Rows, func(row Row) bool { return slices.Contains(row.Symbols, symbol) }) {
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}
