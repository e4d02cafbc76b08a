package cuts

import (
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/connected-assignment/caa/polytope"
)

// Limits on the search for the cliques behind an inequality, which is a covering
// problem. No class of a hull in docs/atlas.md reaches them.
const (
	maxSumDimension = 600
	maxSumRightSide = 100
	maxSumWork      = 5e7
	boundSymbols    = 6
)

// guessCliqueSum searches for q among the sums over 2 and over 3.
func guessCliqueSum(q polytope.Inequality) []CliqueSum {
	if q.Space().Dimension() > maxSumDimension {
		return nil
	}
	coefficients, rightSide, ok := q.Int64s()
	if !ok || rightSide < 1 || rightSide > maxSumRightSide || slices.Min(coefficients) < 0 || slices.Max(coefficients) > rightSide {
		return nil
	}
	s := newSumSearch(q.Space())
	for s.divisor = 2; s.divisor <= 3; s.divisor++ {
		for v, coefficient := range coefficients {
			s.need[v] = s.divisor * int(coefficient)
		}
		if s.complete(s.divisor*(int(rightSide)+1) - 1) {
			return []CliqueSum{NewCliqueSum(s.divisor, s.chosen)}
		}
	}
	return nil
}

// cliqueTables say which cliques of a space hold which variables.
type cliqueTables struct {
	space    polytope.Space
	cliques  []Clique
	holds    [][]int // for each clique, its variables
	heldBy   [][]int // for each variable, its cliques
	starting [][]int // for each position, the patterns that start there, shortest first
}

// lastTables are kept, as a hull names thousands of classes of one space, and
// the tables cost more than most searches.
var lastTables atomic.Pointer[cliqueTables]

func tablesOf(space polytope.Space) *cliqueTables {
	if t := lastTables.Load(); t != nil && t.space == space {
		return t
	}
	t := &cliqueTables{space: space, heldBy: make([][]int, space.Dimension()), starting: make([][]int, space.N)}
	for index, v := range space.Variables() {
		if v.Symbol == 0 {
			t.starting[v.Interval.First] = append(t.starting[v.Interval.First], index)
		}
		if v.Symbol == 0 || v.Interval.Len() > 1 {
			t.cliques = append(t.cliques, Clique{v.Symbol, v.Interval})
		}
	}
	t.holds = make([][]int, len(t.cliques))
	for index, v := range space.Variables() {
		for k, clique := range t.cliques {
			if clique.Coefficient(v) > 0 {
				t.holds[k], t.heldBy[index] = append(t.holds[k], index), append(t.heldBy[index], k)
			}
		}
	}
	lastTables.Store(t)
	return t
}

// A sumSearch chooses cliques until each variable lies in divisor times its
// coefficient of them, or in up to divisor − 1 more.
type sumSearch struct {
	*cliqueTables
	divisor int
	need    []int // for each variable, the cliques that it still lacks
	bans    []int // for each clique, the reasons not to choose it
	chosen  []Clique
	best    []int
	work    int
}

func newSumSearch(space polytope.Space) *sumSearch {
	t := tablesOf(space)
	return &sumSearch{
		cliqueTables: t,
		need:         make([]int, space.Dimension()),
		bans:         make([]int, len(t.cliques)),
		best:         make([]int, (space.N+1)<<min(space.M, boundSymbols)),
	}
}

// complete reports whether exactly count more cliques meet all needs.
func (s *sumSearch) complete(count int) bool {
	if count == 0 {
		return slices.Max(s.need) <= 0
	}
	if s.work += len(s.need) * len(s.cliques); s.work > maxSumWork || s.bound() > count {
		return false
	}
	candidates := s.candidates()
	for _, k := range candidates {
		s.take(k, 1)
		if s.chosen = append(s.chosen, s.cliques[k]); s.complete(count - 1) {
			return true
		}
		s.chosen = s.chosen[:len(s.chosen)-1]
		s.take(k, -1)
		s.bans[k]++ // Every sum with one more of this clique has been tried.
	}
	for _, k := range candidates {
		s.bans[k]--
	}
	return false
}

// take adds a clique, or with sign −1 removes it. A variable with no room for
// another clique bans all that hold it.
func (s *sumSearch) take(clique, sign int) {
	for _, v := range s.holds[clique] {
		before := s.need[v]
		if s.need[v] -= sign; min(before, s.need[v]) == 1-s.divisor {
			for _, k := range s.heldBy[v] {
				s.bans[k] += sign
			}
		}
	}
}

// candidates returns the cliques left for the needy variable that has the fewest,
// or all that are left if none is needy.
func (s *sumSearch) candidates() []int {
	fewest, scarcest := len(s.cliques)+1, -1
	for v, need := range s.need {
		if need <= 0 {
			continue
		}
		left := 0
		for _, k := range s.heldBy[v] {
			if s.bans[k] == 0 {
				left++
			}
		}
		if left < fewest {
			fewest, scarcest = left, v
		}
	}
	var candidates []int
	for k, bans := range s.bans {
		if bans == 0 && (scarcest < 0 || slices.Contains(s.heldBy[scarcest], k)) {
			candidates = append(candidates, k)
		}
	}
	return candidates
}

// bound returns the largest need of an assignment of the first symbols. A clique
// holds at most one variable of it, so that many cliques are still to come.
func (s *sumSearch) bound() int {
	symbols, patterns := min(s.space.M, boundSymbols), s.space.Patterns()
	for j := s.space.N - 1; j >= 0; j-- {
		for free := range uint(1) << symbols {
			best := s.best[(j+1)<<symbols|int(free)]
			for rest := free; rest != 0; rest &= rest - 1 {
				symbol := bits.TrailingZeros(rest)
				for length, pattern := range s.starting[j] {
					best = max(best, s.need[symbol*patterns+pattern]+s.best[(j+length+1)<<symbols|int(free&^(1<<symbol))])
				}
			}
			s.best[j<<symbols|int(free)] = best
		}
	}
	return s.best[1<<symbols-1]
}
