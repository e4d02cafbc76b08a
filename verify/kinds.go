package verify

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

// Limits on the dynamic programme, for its memory and its time.
const (
	maxStates = 2e7
	maxArcs   = 5e8
)

// A kind is the symbols that have one row of an inequality. They are
// interchangeable, so a path need only count how many of them it has used.
type kind struct {
	symbols []int
	// counts is one more than their number, or 1 if there is a symbol for each position.
	counts int
}

func kindsOf(q polytope.Inequality) []kind {
	var kinds []kind
	index := map[string]int{}
	for symbol := range q.Space().M {
		key := string(appendNumbers(nil, q.Row(symbol)))
		k, known := index[key]
		if !known {
			k, index[key], kinds = len(kinds), len(kinds), append(kinds, kind{})
		}
		kinds[k].symbols = append(kinds[k].symbols, symbol)
		if kinds[k].counts = len(kinds[k].symbols) + 1; kinds[k].counts > q.Space().N {
			kinds[k].counts = 1
		}
	}
	return kinds
}

func appendNumbers(key []byte, numbers []*big.Int) []byte {
	for _, c := range numbers {
		if key = append(key, ' '); c.Sign() != 0 {
			key = c.Append(key, 36)
		}
	}
	return key
}

// pathsWork returns the number of states and arcs on n positions, and an error if they are too many.
func pathsWork(kinds []kind, n int) (float64, error) {
	states := float64(n + 1)
	for _, k := range kinds {
		if states *= float64(k.counts); states > 0x1p70 {
			return states, fmt.Errorf("the dynamic programme would have over 2^70 states (limit: %.0g)", maxStates)
		}
	}
	// By the number of symbols used: the lists of counts, and the kinds that they leave open.
	lists, open := make([]float64, n), make([]float64, n)
	lists[0] = 1
	for _, k := range kinds {
		for used := n - 1; used >= 0; used-- {
			open[used] += lists[used]
			for count := 1; count < k.counts && count <= used; count++ {
				if lists[used], open[used] = lists[used]+lists[used-count], open[used]+open[used-count]; count+1 < k.counts {
					open[used] += lists[used-count]
				}
			}
		}
	}
	arcs, choices := 0.0, 0.0
	for j := range n { // At most j symbols come before position j.
		choices += open[j]
		arcs += choices * float64(n-j)
	}
	if states > maxStates || arcs > maxArcs {
		return states + arcs, fmt.Errorf("the dynamic programme would have %.3g states and %.3g arcs (limits: %.0g and %.0g)",
			states, arcs, maxStates, maxArcs)
	}
	return states + arcs, nil
}

// renamings returns permutations of the m symbols that generate all those which keep
// each kind together: for each kind, a swap of two symbols and a rotation of all.
func renamings(kinds []kind, m int) (generators [][]int) {
	for _, k := range kinds {
		for _, length := range slices.Compact([]int{2, len(k.symbols)}) {
			if len(k.symbols) < 2 {
				break
			}
			image := make([]int, m)
			for symbol := range image {
				image[symbol] = symbol
			}
			for place, symbol := range k.symbols[:length] {
				image[symbol] = k.symbols[(place+1)%length]
			}
			generators = append(generators, image)
		}
	}
	return generators
}

// rename writes into a the assignment from, with each symbol replaced by its image.
func rename(a, from caa.Assignment, image []int) {
	for j, symbol := range from {
		if a[j] = symbol; symbol != caa.Empty {
			a[j] = image[symbol]
		}
	}
}
