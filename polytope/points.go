package polytope

import (
	"iter"
	"math/big"

	"github.com/connected-assignment/caa"
)

// Count returns the number of integer points, Σ_k M!/(M−k)! · C(N+k, 2k): an
// ordered choice of k symbols, times the ways to lay k disjoint intervals.
func (s Space) Count() *big.Int {
	total, term := big.NewInt(1), big.NewInt(1)
	for k := range min(s.M, s.N) {
		for _, factor := range []int{s.M - k, s.N + k + 1, s.N - k} {
			term.Mul(term, big.NewInt(int64(factor)))
		}
		term.Quo(term, big.NewInt(int64(2*k+1)*int64(2*k+2)))
		total.Add(total, term)
	}
	return total
}

// Assignments yields every connected assignment, in lexicographic order from
// the empty one. These are the polytope's integer points, and its vertices.
// The slice is reused: clone it to keep it.
func (s Space) Assignments() iter.Seq[caa.Assignment] {
	return func(yield func(caa.Assignment) bool) {
		a, used := caa.NewAssignment(s.N), make([]bool, s.M)
		var fill func(j int) bool
		fill = func(j int) bool {
			if j == s.N {
				return yield(a)
			}
			if a[j] = caa.Empty; !fill(j + 1) {
				return false
			}
			for symbol, was := range used {
				if was && a[j-1] != symbol {
					continue
				}
				a[j], used[symbol] = symbol, true
				if !fill(j + 1) {
					return false
				}
				used[symbol] = was
			}
			return true
		}
		fill(0)
	}
}
