package separation

import (
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

func init() {
	separators[cuts.Nested{}.Family()] = func(effort Effort) Separator {
		if effort == Exact {
			return newNested(maxNested, 500)
		}
		return newNested(maxNested-1, 100)
	}
}

const (
	// maxNested is the most positions of a cut that is sought.
	maxNested = 5
	// minNestedViolation ends the long tail of cuts that barely move the bound.
	minNestedViolation = 0.02
)

// newNested embeds every tree on up to so many positions. No nested cut is
// violated by more than 1 less the waste of its view, which spares most views.
func newNested(most, beam int) Separator {
	s := embedding{search: search{beam: beam, tries: 1e8, enough: 1, minViolation: minNestedViolation, maxWaste: 1 - minNestedViolation}}
	for n := 2; n <= most; n++ {
		members, _ := cuts.Members(cuts.Nested{}.Family(), polytope.Space{M: n - 1, N: n})
		for c := range members {
			tree := c.(cuts.Nested)
			if len(tree.Positions) < n {
				continue
			}
			rows := make([][]int64, n) // The last symbol is an outsider.
			for _, v := range (polytope.Space{M: n, N: n}).Variables() {
				rows[v.Symbol] = append(rows[v.Symbol], c.Coefficient(v))
			}
			s.add(pattern{n, rows[:n-1], rows[n-1], c.RightSide()}, nil, func(_ pattern, positions, symbols []int) cuts.Cut {
				if slices.Contains(symbols, noSymbol) {
					return nil
				}
				placed := cuts.Nested{Positions: positions, Symbols: symbols}
				for _, window := range tree.Windows {
					placed.Windows = append(placed.Windows, caa.Interval{First: positions[window.First], Last: positions[window.Last]})
				}
				return placed
			})
		}
	}
	return s
}
