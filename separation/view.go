package separation

import (
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

// A positionSet has its members in rising order, then zeros.
type positionSet [MaxEmbedded]int32

// A fractionalSupport is the fractional columns of a point, seen from one position
// of each stretch in which none of them starts or ends.
type fractionalSupport struct {
	positions []int
	over      map[int]polytope.Point // the columns over each of those positions
	reach     map[int][]int          // the positions under each symbol's columns
	own       map[int]polytope.Point // each symbol's columns
	teams     map[[2]int][]*team     // by their ends, once they are sought
}

func newFractionalSupport(space polytope.Space, x polytope.Point) *fractionalSupport {
	x = slices.DeleteFunc(slices.Clone(x), func(e polytope.Entry) bool { return e.Value < minViolation || e.Value > 1-minViolation })
	s := &fractionalSupport{positions: stretchEnds(space, x), over: map[int]polytope.Point{}, reach: map[int][]int{}, own: map[int]polytope.Point{}}
	for _, e := range x {
		s.own[e.Symbol] = append(s.own[e.Symbol], e)
		from, _ := slices.BinarySearch(s.positions, e.Interval.First)
		to, _ := slices.BinarySearch(s.positions, e.Interval.Last+1)
		for _, j := range s.positions[from:to] {
			s.over[j], s.reach[e.Symbol] = append(s.over[j], e), append(s.reach[e.Symbol], j)
		}
	}
	for symbol, reach := range s.reach {
		slices.Sort(reach)
		s.reach[symbol] = slices.Compact(reach)
	}
	return s
}

// stretchEnds returns the positions after which a column of x starts, or at which one ends.
func stretchEnds(space polytope.Space, x polytope.Point) []int {
	marks := make([]int32, space.N)
	for _, e := range x {
		marks[max(0, e.Interval.First-1)], marks[e.Interval.Last] = 1, 1
	}
	return number(marks, 0)
}

// grow returns each way to add, to a set of n, a position that shares a symbol with it.
// Past pairs, it leaves out the later sets once it has so many.
func (s *fractionalSupport) grow(sets []positionSet, n, most int) []positionSet {
	var grown []positionSet
	seen := map[positionSet]bool{}
	var symbols []int
	for _, set := range sets {
		if n > 1 && len(grown) > most {
			break
		}
		symbols = symbols[:0]
		for _, member := range set[:n] {
			for _, e := range s.over[int(member)] {
				if slices.Contains(symbols, e.Symbol) {
					continue
				}
				symbols = append(symbols, e.Symbol)
				for _, j := range s.reach[e.Symbol] {
					larger := set
					larger[n] = int32(j)
					if slices.Sort(larger[:n+1]); !slices.Contains(set[:n], int32(j)) && !seen[larger] {
						seen[larger], grown = true, append(grown, larger)
					}
				}
			}
		}
	}
	return grown
}

// A view is a point as a set of positions sees it.
type view struct {
	set     positionSet
	n       int
	symbols []int
	columns []trace
	// players are those who can fill a slot: each of the symbols, and then teams.
	players []player
	// waste adds up the slacks of the n positions, and the columns that touch them
	// but for those of the n − 1 heaviest players. Strong inequalities give their own rows
	// to few symbols, so a view with little waste is the likeliest to violate one.
	waste float64
}

// A trace is a column of a view, with the pattern of the positions that it covers.
// The patterns past those of the n positions stand for the gaps between them.
type trace struct {
	polytope.Entry
	player, pattern int
}

// A player is a symbol, or else a team.
type player struct {
	team *team
	uses uint64 // a bit for each of the view's symbols, which share bits if they are very many
	// weight is the value of its columns that cover some of the positions but not all, less any loss.
	weight float64
}

func (v *view) patterns() int { return polytope.Space{N: v.n}.Patterns() }

// look makes v the view from a set of n positions, reusing its memory.
func (s *fractionalSupport) look(v *view, set positionSet, n int) {
	*v = view{set, n, v.symbols[:0], v.columns[:0], v.players[:0], float64(n)}
	for place, j := range set[:n] {
		for _, e := range s.over[int(j)] {
			if v.waste -= e.Value; place > 0 && e.Interval.Contains(int(set[place-1])) {
				continue
			}
			k := slices.Index(v.symbols, e.Symbol)
			if k < 0 {
				k = len(v.symbols)
				v.symbols, v.players = append(v.symbols, e.Symbol), append(v.players, player{uses: 1 << (k % 64)})
			}
			covered := v.covered(e.Interval)
			v.columns = append(v.columns, trace{e, k, polytope.Space{N: n}.Pattern(covered)})
			if v.waste += e.Value; covered.Len() < n {
				v.players[k].weight += e.Value
			}
		}
	}
	for k := 0; k < len(v.symbols) && s.teams != nil; k++ {
		for other, symbol := range v.symbols {
			if symbol > v.symbols[k] {
				for _, t := range s.teams[[2]int{v.symbols[k], symbol}] {
					v.admit(t, v.players[k].weight, v.players[other].weight)
				}
			}
		}
	}
	var used uint64
	for range n - 1 {
		var heaviest player
		for _, p := range v.players {
			if p.weight > heaviest.weight && p.uses&used == 0 {
				heaviest = p
			}
		}
		v.waste, used = v.waste-heaviest.weight, used|heaviest.uses
	}
}

// admit makes a team a player, if it weighs more than either of its ends alone.
func (v *view) admit(t *team, first, last float64) {
	if t.loss >= min(first, last) {
		return
	}
	p := player{team: t, weight: -t.loss}
	for _, e := range t.free {
		if covered := v.covered(e.Interval).Len(); covered > 0 && covered < v.n {
			p.weight += e.Value
		}
	}
	if p.weight < max(first, last)+minViolation {
		return
	}
	for _, e := range t.free {
		if covered := v.covered(e.Interval); covered.Len() > 0 {
			v.columns = append(v.columns, trace{e, len(v.players), polytope.Space{N: v.n}.Pattern(covered)})
		}
	}
	for k, symbol := range v.symbols {
		if slices.Contains(t.symbols, symbol) {
			p.uses |= v.players[k].uses
		}
	}
	v.players = append(v.players, p)
}

// covered returns the places of the positions that q covers. If there are none, First is that of the next.
func (v *view) covered(q caa.Interval) caa.Interval {
	places := caa.Interval{Last: -1}
	for _, j := range v.set[:v.n] {
		if int(j) < q.First {
			places.First++
		}
		if int(j) <= q.Last {
			places.Last++
		}
	}
	return places
}

// lookIntoGaps adds the columns of the view's symbols that lie between two of its positions.
func (s *fractionalSupport) lookIntoGaps(v *view) {
	for k, symbol := range v.symbols {
		for _, e := range s.own[symbol] {
			if covered := v.covered(e.Interval); covered.Len() == 0 && covered.First > 0 && covered.First < v.n {
				v.columns = append(v.columns, trace{e, k, v.patterns() + covered.Last})
			}
		}
	}
}
