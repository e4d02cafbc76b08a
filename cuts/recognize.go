package cuts

import (
	"math/big"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

// Names that [Name] gives besides those of the families.
const (
	Nonnegativity = "nonnegativity"
	Unknown       = "new"
)

// Name returns the family of q, whatever its scaling: [Nonnegativity], the
// family that [Recognize] finds, or [Unknown].
func Name(q polytope.Inequality) string {
	if q.IsNonnegativity() {
		return Nonnegativity
	}
	if c, ok := Recognize(q); ok {
		return c.Family()
	}
	return Unknown
}

// Recognize returns a cut that meets its family's hypotheses and equals q up to
// scaling, and perhaps up to symmetry. Of several, it returns the one whose
// family is first in [Families], so a clique is called (5.4) and not (5.6).
// A [CliqueSum] comes last, and is sought over 2 and 3 with a bounded effort.
func Recognize(q polytope.Inequality) (Cut, bool) {
	q = q.InX().Primitive()
	for _, broad := range []bool{false, true} {
		for _, name := range Families() {
			if f := families[name]; f.isBroad() == broad {
				if c, ok := f.recognize(q); ok {
					return c, true
				}
			}
		}
	}
	return nil, false
}

func (f family[C]) recognize(q polytope.Inequality) (Cut, bool) {
	space := q.Space()
	if f.guess != nil {
		for _, c := range f.guess(q) {
			if c.Check(space) == nil && Inequality(c, space).Primitive().Equal(q) {
				return c, true
			}
		}
		return nil, false
	}
	canonical, profile := q.Canonical(), profileOf(q)
	for c := range f.members(space) {
		if profile.admits(c, space) && Inequality(c, space).Canonical().Equal(canonical) {
			return c, true
		}
	}
	return nil, false
}

// A profile is the sum of the coefficients of single positions, with the right
// side. No symmetry changes it, and it is far cheaper than a whole row.
type profile struct{ sum, rightSide *big.Int }

func profileOf(q polytope.Inequality) profile {
	sum := new(big.Int)
	for i := range q.Space().M {
		for _, c := range q.Row(i)[:q.Space().N] {
			sum.Add(sum, c)
		}
	}
	return profile{sum, q.RightSide()}
}

// admits reports whether c has a multiple of the profile.
func (p profile) admits(c Cut, space polytope.Space) bool {
	var sum int64
	for i := range space.M {
		for j := range space.N {
			sum += c.Coefficient(polytope.Variable{Symbol: i, Interval: caa.Interval{First: j, Last: j}})
		}
	}
	left, right := big.NewInt(sum), big.NewInt(c.RightSide())
	return left.Mul(left, p.rightSide).Cmp(right.Mul(right, p.sum)) == 0
}
