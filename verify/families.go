package verify

import (
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

func init() { moreClaims = append(moreClaims, furtherClaims) }

// furtherClaims are those of docs/families.md.
func furtherClaims() []Claim {
	nested := cuts.Nested{}.Family()
	return []Claim{{
		ID: "nested-facet",
		Statement: "Conjecture: a nested cut on n ≤ M positions is a facet, " +
			"unless its whole window has just two parts and a position lies between them.",
		Check: Every(Facet, membersOf(nested, func(c cuts.Cut, space polytope.Space) bool {
			return len(c.(cuts.Nested).Positions) <= space.M && !fallsInTwo(c.(cuts.Nested))
		})),
	}, {
		ID:        "nested-gap",
		Statement: "A nested cut whose whole window has just two parts, with a position between them, is not a facet.",
		Check: Every(NotFacet, membersOf(nested, func(c cuts.Cut, _ polytope.Space) bool {
			return fallsInTwo(c.(cuts.Nested))
		})),
	}, {
		ID:        "clique-sum-valid",
		Statement: "Every halved sum of three cliques (5.4) is valid. Longer clique-sum cuts are without end, and are not checked.",
		Check:     Every(Valid, membersOf(cuts.CliqueSum{}.Family(), nil)),
	}}
}

// fallsInTwo reports whether some position outside the cut's lies in just one
// symbol's window, which must then be the whole window, with two parts.
func fallsInTwo(c cuts.Nested) bool {
	for j := c.Positions[0]; j < c.Positions[len(c.Positions)-1]; j++ {
		over := slices.DeleteFunc(slices.Clone(c.Windows), func(w caa.Interval) bool { return !w.Contains(j) })
		if len(over) == 1 && !slices.Contains(c.Positions, j) {
			return true
		}
	}
	return false
}
