package polytope

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa"
)

// An Inequality is Σ coefficient·variable ≤ right side, in integers of any
// size. It never changes once made, and callers must not change the numbers
// that its methods return.
type Inequality struct {
	space        Space
	coordinates  Coordinates
	coefficients []*big.Int
	rightSide    *big.Int
}

// NewInequality returns the inequality with a coefficient for each variable, in
// the order of their indices. It panics if their number is wrong.
func NewInequality(s Space, c Coordinates, coefficients []int64, rightSide int64) Inequality {
	numbers := make([]*big.Int, len(coefficients))
	var small [16]*big.Int // Most coefficients are one of a few, which can be shared.
	for k, value := range coefficients {
		if value < 0 || value >= int64(len(small)) {
			numbers[k] = big.NewInt(value)
			continue
		}
		if small[value] == nil {
			small[value] = big.NewInt(value)
		}
		numbers[k] = small[value]
	}
	return NewBigInequality(s, c, numbers, big.NewInt(rightSide))
}

// NewBigInequality is [NewInequality] for large numbers. It keeps its arguments.
func NewBigInequality(s Space, c Coordinates, coefficients []*big.Int, rightSide *big.Int) Inequality {
	if len(coefficients) != c.Dimension(s) {
		panic(fmt.Sprintf("polytope: %d coefficients for %d variables", len(coefficients), c.Dimension(s)))
	}
	return Inequality{s, c, coefficients, rightSide}
}

// newRationalInequality is [NewInequality] for fractions, nil standing for 0.
// It multiplies both sides by the least number that makes them integers.
func newRationalInequality(s Space, c Coordinates, coefficients []*big.Rat, rightSide *big.Rat) Inequality {
	fractions := append(slices.Clip(coefficients), rightSide)
	scale, zero := big.NewInt(1), new(big.Int)
	for _, f := range fractions {
		if f != nil && !f.IsInt() {
			missing := new(big.Int).GCD(nil, nil, scale, f.Denom())
			scale.Mul(scale, missing.Quo(f.Denom(), missing))
		}
	}
	numbers := slices.Repeat([]*big.Int{zero}, len(fractions))
	for k, f := range fractions {
		if f != nil {
			numbers[k] = new(big.Int).Quo(scale, f.Denom())
			numbers[k].Mul(numbers[k], f.Num())
		}
	}
	return NewBigInequality(s, c, numbers[:len(coefficients)], numbers[len(coefficients)])
}

// Tabulate returns the inequality in X whose coefficients a function gives.
func (s Space) Tabulate(coefficient func(Variable) int64, rightSide int64) Inequality {
	coefficients := make([]int64, s.Dimension())
	for k, v := range s.Variables() {
		coefficients[k] = coefficient(v)
	}
	return NewInequality(s, X, coefficients, rightSide)
}

// Nonnegativity returns −v ≤ 0 for the variable v with the given index.
func Nonnegativity(s Space, c Coordinates, index int) Inequality {
	coefficients := make([]int64, c.Dimension(s))
	coefficients[index] = -1
	return NewInequality(s, c, coefficients, 0)
}

// Space returns M and N.
func (q Inequality) Space() Space { return q.space }

// Coordinates returns [X] or [Z].
func (q Inequality) Coordinates() Coordinates { return q.coordinates }

// Coefficients returns the coefficients in the order of the variables' indices.
func (q Inequality) Coefficients() []*big.Int { return slices.Clip(q.coefficients) }

// Row returns the coefficients of one symbol.
func (q Inequality) Row(symbol int) []*big.Int {
	width := q.coordinates.Width(q.space)
	return slices.Clip(q.coefficients[symbol*width : (symbol+1)*width])
}

// RightSide returns the right side.
func (q Inequality) RightSide() *big.Int { return q.rightSide }

// Int64s returns a copy of q's numbers, and whether they all fit.
func (q Inequality) Int64s() (coefficients []int64, rightSide int64, ok bool) {
	coefficients, ok = make([]int64, len(q.coefficients)), q.rightSide.IsInt64()
	for k, c := range q.coefficients {
		coefficients[k], ok = c.Int64(), ok && c.IsInt64()
	}
	return coefficients, q.rightSide.Int64(), ok
}

// WithCoefficient returns q with one coefficient replaced.
func (q Inequality) WithCoefficient(index int, coefficient *big.Int) Inequality {
	q.coefficients = slices.Clone(q.coefficients)
	q.coefficients[index] = coefficient
	return q
}

// WithRightSide returns q with its right side replaced.
func (q Inequality) WithRightSide(rightSide *big.Int) Inequality {
	q.rightSide = rightSide
	return q
}

// LeftSide returns the value of the left side at a connected assignment.
func (q Inequality) LeftSide(a caa.Assignment) *big.Int {
	sum := new(big.Int)
	for _, k := range q.coordinates.AppendOnes(nil, q.space, a) {
		sum.Add(sum, q.coefficients[k])
	}
	return sum
}

// Primitive returns q divided by the greatest common divisor of its numbers.
// Two inequalities are positive multiples exactly when these forms are equal.
func (q Inequality) Primitive() Inequality {
	divisor, one := new(big.Int).Abs(q.rightSide), big.NewInt(1)
	for _, c := range q.coefficients {
		if c.Sign() != 0 && divisor.GCD(nil, nil, divisor, c).Cmp(one) == 0 {
			return q
		}
	}
	if divisor.Sign() == 0 {
		return q
	}
	divided := make([]*big.Int, len(q.coefficients))
	for k, c := range q.coefficients {
		divided[k] = new(big.Int).Quo(c, divisor)
	}
	return Inequality{q.space, q.coordinates, divided, new(big.Int).Quo(q.rightSide, divisor)}
}

// Equal reports whether two inequalities have the same variables and numbers.
func (q Inequality) Equal(other Inequality) bool {
	return q.space == other.space && q.coordinates == other.coordinates &&
		q.rightSide.Cmp(other.rightSide) == 0 && compareRows(q.coefficients, other.coefficients) == 0
}

func compareRows(a, b []*big.Int) int { return slices.CompareFunc(a, b, (*big.Int).Cmp) }

// IsNonnegativity reports whether q says just that one variable is at least 0.
func (q Inequality) IsNonnegativity() bool {
	negative := 0
	for _, c := range q.coefficients {
		if c.Sign() > 0 {
			return false
		}
		negative -= c.Sign()
	}
	return negative == 1 && q.rightSide.Sign() == 0
}

// InX returns the inequality in [X] with the same left side at every assignment.
func (q Inequality) InX() Inequality {
	if q.coordinates == X {
		return q
	}
	sums := make([]*big.Int, q.space.Dimension())
	for k, v := range q.space.Variables() {
		sums[k] = q.Row(v.Symbol)[v.Interval.Last]
		if v.Interval.Last--; v.Interval.Len() > 0 {
			sums[k] = new(big.Int).Add(sums[k], sums[q.space.Index(v)])
		}
	}
	return Inequality{q.space, X, sums, q.rightSide}
}

// String writes q as [Parse] reads it, such as "2 x[1,1..2] + x[2,3..3] <= 2".
func (q Inequality) String() string {
	if q.rightSide == nil {
		return "<no inequality>"
	}
	var text []byte
	for k, c := range q.coefficients {
		switch {
		case c.Sign() == 0:
			continue
		case c.Sign() < 0 && len(text) == 0:
			text = append(text, '-')
		case c.Sign() < 0:
			text = append(text, " - "...)
		case len(text) > 0:
			text = append(text, " + "...)
		}
		if c.BitLen() > 1 {
			text = append(new(big.Int).Abs(c).Append(text, 10), ' ')
		}
		text = append(text, q.coordinates.Name(q.space, k)...)
	}
	if len(text) == 0 {
		text = []byte("0 " + q.coordinates.Name(q.space, 0))
	}
	return fmt.Sprintf("%s <= %v", text, q.rightSide)
}

// MarshalText makes JSON hold q in its text form.
func (q Inequality) MarshalText() ([]byte, error) { return []byte(q.String()), nil }
