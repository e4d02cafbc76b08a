package subpartition

import (
	"fmt"
	"iter"
	"slices"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/text/words"
	"github.com/connected-assignment/caa/polytope"
)

// The families that are known on a graph, beside non-negativity.
const (
	// Position is Σ z[i,v] ≤ 1 over the symbols i.
	Position = "position"
	// Separator is z[i,u] + z[i,v] − Σ z[i,s] ≤ 1, over the s of a set that every path from u to v meets.
	Separator = "separator"
)

// Families returns every name that [Polytope.Name] can give.
func Families() []string { return []string{cuts.Nonnegativity, Position, Separator, cuts.Unknown} }

// Name returns the family of an inequality in Z and, if it has parameters, the member that it is.
func (p *Polytope) Name(q polytope.Inequality) (family, member string) {
	if q.IsNonnegativity() {
		return cuts.Nonnegativity, ""
	}
	q = q.Primitive()
	var ends, between set
	var symbols []int
	for k, c := range q.Coefficients() {
		switch {
		case c.Sign() == 0:
			continue
		case c.BitLen() > 1:
			return cuts.Unknown, ""
		case c.Sign() > 0:
			ends |= 1 << (k % p.Space.N)
		default:
			between |= 1 << (k % p.Space.N)
		}
		symbols = append(symbols, k/p.Space.N)
	}
	outer := numbers(ends)
	switch symbols = slices.Compact(symbols); {
	case q.RightSide().Sign() <= 0 || q.RightSide().BitLen() > 1:
	case len(outer) == 1 && between == 0 && len(symbols) == p.Space.M:
		return Position, fmt.Sprintf("the row of position %d", outer[0])
	case len(outer) == 2 && len(symbols) == 1 && p.separates(between, ends):
		return Separator, fmt.Sprintf("the separator {%s} of %d and %d, for symbol %d", words.Commas(numbers(between)), outer[0], outer[1], symbols[0]+1)
	}
	return cuts.Unknown, ""
}

func numbers(s set) (counted []int) {
	for v := range s.vertices() {
		counted = append(counted, v+1)
	}
	return counted
}

func (p *Polytope) separates(between, ends set) bool {
	for component := range p.components(p.all &^ between) {
		if ends&^component == 0 {
			return false
		}
	}
	return true
}

// guards yields, for one symbol, facets that cut off each set of vertices that is not
// connected: the vertices with coefficient 1, and those with −1. They are the inequalities
// of the minimal separators, with a further vertex from each other component of the graph.
// Such a separator borders on all of two components of the rest, and no other set does.
func (p *Polytope) guards() iter.Seq2[set, set] {
	return func(yield func(ends, between set) bool) {
		whole, one := slices.Collect(p.components(p.all)), *p
		one.Space.M = 1
		one.packings(nil, p.all, func(parts []set) bool {
			if len(parts) == 0 {
				return true
			}
			near, between := parts[0], p.around(parts[0])
			for far := range p.components(p.all &^ near &^ between) {
				if far < near || p.around(far) != between {
					continue
				}
				var others set
				for _, component := range whole {
					if component&(near|far) == 0 {
						others |= component & -component
					}
				}
				for u := range near.vertices() {
					for v := range far.vertices() {
						if !yield(1<<u|1<<v|others, between) {
							return false
						}
					}
				}
			}
			return true
		})
	}
}
