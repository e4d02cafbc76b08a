package hull

import (
	"math/big"
	"slices"

	"github.com/connected-assignment/caa/internal/geometry/exact"
)

// A Trial judges a row on points that come one by one, and keeps none of them.
type Trial struct {
	row  exact.Vector
	face *exact.Span // of the points on the row
	// The least slack so far is their quotient. scale is 0 before the first point.
	slack, scale exact.Int
}

// NewTrial returns the trial of a row on no points.
func NewTrial(row exact.Vector) *Trial { return &Trial{row: row, face: exact.NewSpan(row.Len())} }

// Try takes a point with the places of its entries other than 0. It reports whether the point has
// the highest left side so far, and whether it is tight and independent of the tight ones before it.
func (t *Trial) Try(point exact.Vector, support []int) (highest, spans bool) {
	slack := t.row.DotOn(point, support)
	if highest = t.scale.Sign() == 0 || exact.CompareProducts(slack, t.scale, t.slack, point.At(0)) < 0; highest {
		t.slack, t.scale = slack, point.At(0)
	}
	if slack.Sign() == 0 && t.Valid() {
		_, spans = t.face.Extend(point, support)
	}
	return highest, spans
}

// Valid reports whether every point so far satisfies the row.
func (t *Trial) Valid() bool { return t.slack.Sign() >= 0 }

// Maximum returns the highest left side a·x of the row (b, −a), after one or more points.
func (t *Trial) Maximum() *big.Rat {
	slack := new(big.Rat).SetFrac(t.slack.Big(), t.scale.Big())
	return slack.Sub(new(big.Rat).SetInt(t.row.At(0).Big()), slack)
}

// Equation returns a sparse equation of a valid row's face that does not follow from the
// row and the polytope's equations, or false if there is none.
func (t *Trial) Equation(ofPolytope []exact.Vector) (exact.Vector, bool) {
	known, candidates := exact.NewSpan(t.row.Len()), t.face.NullSpace()
	for _, row := range append([]exact.Vector{t.row}, ofPolytope...) {
		known.Add(row)
	}
	slices.SortStableFunc(candidates, func(a, b exact.Vector) int { return len(a.Support()) - len(b.Support()) })
	k := slices.IndexFunc(candidates, known.Add)
	if k < 0 {
		return exact.Vector{}, false
	}
	if support := candidates[k].Support(); candidates[k].At(support[len(support)-1]).Sign() > 0 {
		return candidates[k].Neg(), true // People expect a plus before the last variable.
	}
	return candidates[k], true
}
