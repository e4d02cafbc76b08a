package separation

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

// A team is r + 1 symbols that share one row of an embedded inequality, with r anchor positions.
// Each interval of theirs that covers an anchor earns a bonus, the most that the row adds to the rest row,
// and the right side grows by r bonuses. While the anchors are so taken, one symbol is left to play the row.
//
// This is the subdivision of an edge in the conflict graph. It lets an inequality on a few
// positions cut off an odd cycle of any length. docs/scripts.md proves it valid.
type team struct {
	// Symbols k and k + 1 vie for anchor k.
	symbols, anchors []int
	// loss is r less the value of the columns that earn the bonus.
	loss float64
	// free are the columns that do not earn it, once the team is complete.
	free polytope.Point
}

// A larger team, or one that loses more, seldom gives a cut.
const (
	maxTeam = 10
	maxLoss = 0.5
)

func (t *team) ends() [2]int { return [2]int{t.symbols[0], t.symbols[len(t.symbols)-1]} }

// isFree reports whether a column is the team's, and covers no anchor.
func (t *team) isFree(e polytope.Entry) bool {
	return slices.Contains(t.symbols, e.Symbol) && !slices.ContainsFunc(t.anchors, e.Interval.Contains)
}

// freeOf returns the value of a member's columns that cover no anchor, and a bit for each of them.
func (t *team) freeOf(own polytope.Point) (value float64, columns uint64) {
	for k, e := range own {
		if !slices.ContainsFunc(t.anchors, e.Interval.Contains) {
			value, columns = value+e.Value, columns|1<<(k%64)
		}
	}
	return value, columns
}

// withTeams returns the support with its teams of least loss, up to so many from each symbol, and lets sets grow along them.
func (s *fractionalSupport) withTeams(ctx context.Context, most int) *fractionalSupport {
	teams, reach := map[[2]int][]*team{}, maps.Clone(s.reach)
	for _, symbol := range slices.Sorted(maps.Keys(s.own)) {
		if ctx.Err() != nil {
			break
		}
		for _, t := range s.teamsFrom(symbol, most) {
			ends := t.ends()
			reach[symbol] = slices.Concat(reach[symbol], s.reach[ends[1]])
			if ends[0] < ends[1] {
				for _, member := range t.symbols {
					t.free = append(t.free, s.own[member]...)
				}
				t.free = slices.DeleteFunc(t.free, func(e polytope.Entry) bool { return !t.isFree(e) })
				teams[ends] = append(teams[ends], t)
			}
		}
		reach[symbol] = slices.Compact(slices.Sorted(slices.Values(reach[symbol])))
	}
	return &fractionalSupport{s.positions, s.over, reach, s.own, teams}
}

// teamsFrom is Dijkstra's search. Of the teams that leave the same columns free at both ends, it keeps the first.
func (s *fractionalSupport) teamsFrom(symbol, most int) (teams []*team) {
	type state struct {
		last        int
		first, free uint64
	}
	type label struct {
		*team
		state
	}
	least := map[state]float64{}
	for open := []label{{team: &team{symbols: []int{symbol}}}}; len(open) > 0 && len(teams) < most; {
		next := slices.MinFunc(open, func(a, b label) int { return cmp.Compare(a.loss, b.loss) })
		open = slices.DeleteFunc(open, func(l label) bool { return l.state == next.state })
		if len(next.anchors) > 0 {
			teams = append(teams, next.team)
		}
		for _, t := range s.longer(next.team) {
			last := t.ends()[1]
			atFirst, first := t.freeOf(s.own[symbol])
			atLast, free := t.freeOf(s.own[last])
			key := state{last, first, free}
			// A team is no better than one of its ends alone, once it loses all that the other can bring.
			if loss, seen := least[key]; t.loss < min(atFirst, atLast)-minViolation && (!seen || t.loss < loss-minViolation) {
				least[key], open = t.loss, append(open, label{t, key})
			}
		}
	}
	return teams
}

// longer returns the team with one more anchor and symbol, in each way that stays below maxLoss.
func (s *fractionalSupport) longer(t *team) (teams []*team) {
	if len(t.symbols) == maxTeam {
		return nil
	}
	for _, j := range s.reach[t.ends()[1]] {
		loss := t.loss + 1
		for _, e := range s.over[j] {
			if t.isFree(e) {
				loss -= e.Value
			}
		}
		for k, e := range s.over[j] {
			isOwn := func(other polytope.Entry) bool { return other.Symbol == e.Symbol }
			if slices.Contains(t.symbols, e.Symbol) || slices.ContainsFunc(s.over[j][:k], isOwn) {
				continue
			}
			longer := team{loss: loss}
			for _, other := range s.own[e.Symbol] {
				if other.Interval.Contains(j) || slices.ContainsFunc(t.anchors, other.Interval.Contains) {
					longer.loss -= other.Value
				}
			}
			if longer.loss < maxLoss {
				longer.symbols, longer.anchors = append(slices.Clip(t.symbols), e.Symbol), append(slices.Clip(t.anchors), j)
				teams = append(teams, &longer)
			}
		}
	}
	return teams
}

// withTeam returns p with a slot's row shared by a team, whose first symbol has the slot already.
// The new rows come last, in the team's order.
func (p pattern) withTeam(slot int, t *team, positions []int) (pattern, []int) {
	var bonus int64
	for k, a := range p.rows[slot] {
		bonus = max(bonus, a-p.rest[k])
	}
	for _, j := range t.anchors {
		if place, known := slices.BinarySearch(positions, j); !known {
			p, positions = p.withPosition(place), slices.Insert(positions, place, j)
		}
	}
	traces, row := polytope.Space{N: p.n}, slices.Clone(p.rows[slot])
	for q := range traces.Intervals() {
		if k := traces.Pattern(q); slices.ContainsFunc(t.anchors, caa.Interval{First: positions[q.First], Last: positions[q.Last]}.Contains) {
			row[k] = p.rest[k] + bonus
		}
	}
	p.rows = slices.Concat(p.rows, slices.Repeat([][]int64{row}, len(t.anchors)))
	p.rows[slot], p.right = row, p.right+bonus*int64(len(t.anchors))
	return p, positions
}
