package verify

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

// everyFacet returns the check that no facet of the hull has a fault. A fault
// completes the sentence "a facet …", and is empty if there is none. The facets
// come in primitive form, the only one in which a right side can be 1.
func everyFacet(fault func(polytope.Inequality) string) func(context.Context, *Polytope) (Finding, error) {
	return func(ctx context.Context, p *Polytope) (Finding, error) {
		facets, bySymmetry, err := p.facetsOrClasses(ctx)
		found, faulty := Finding{Checked: len(facets), Covered: new(big.Int)}, new(big.Int)
		var first string
		for _, q := range facets {
			size := big.NewInt(1)
			if bySymmetry {
				size = q.ClassSize()
				found.Note = "Where facets are counted by symmetry, their classes come from the adjacency decomposition of caa hull."
			}
			found.Covered.Add(found.Covered, size)
			if what := fault(q); what != "" {
				if faulty.Add(faulty, size); first == "" {
					first, found.Inequality = what, new(q.Canonical())
				}
			}
		}
		if first != "" {
			found.Refutation = fmt.Sprintf("%v of the %v facets contradict it; this one %s", faulty, found.Covered, first)
		}
		return found, err
	}
}

func isOne(n *big.Int) bool { return n.Sign() > 0 && n.BitLen() == 1 }

// wholeArray returns each symbol's coefficient of x[i,1..N].
func wholeArray(q polytope.Inequality) []*big.Int {
	coefficients := make([]*big.Int, q.Space().M)
	for i := range coefficients {
		coefficients[i] = q.Row(i)[q.Space().Patterns()-1]
	}
	return coefficients
}

func isClique(q polytope.Inequality) bool {
	c, _ := cuts.Recognize(q)
	_, ok := c.(cuts.Clique)
	return ok
}

func negativeCoefficient(q polytope.Inequality) string {
	if !q.IsNonnegativity() && slices.ContainsFunc(q.Coefficients(), func(c *big.Int) bool { return c.Sign() < 0 }) {
		return "has a negative coefficient"
	}
	return ""
}

func wholeArrayCoefficient(q polytope.Inequality) string {
	if q.RightSide().Sign() != 0 && slices.ContainsFunc(wholeArray(q), func(c *big.Int) bool { return c.Cmp(q.RightSide()) != 0 }) {
		return "gives some x[i,1..N] a coefficient other than its right side"
	}
	return ""
}

func rightSideOneButNoClique(q polytope.Inequality) string {
	if isOne(q.RightSide()) && !isClique(q) {
		return "has right side 1 and is not an inequality (5.4)"
	}
	return ""
}

func conditionsDiffer(q polytope.Inequality) string {
	rightSide, whole := isOne(q.RightSide()), slices.ContainsFunc(wholeArray(q), isOne)
	binary := slices.ContainsFunc(q.Coefficients(), isOne) &&
		!slices.ContainsFunc(q.Coefficients(), func(c *big.Int) bool { return c.Sign() != 0 && !isOne(c) })
	if rightSide != whole || whole != binary {
		return fmt.Sprintf("makes the three conditions %t, %t and %t", rightSide, whole, binary)
	}
	return rightSideOneButNoClique(q)
}

func neitherCliqueNorNonnegativity(q polytope.Inequality) string {
	if !q.IsNonnegativity() && !isClique(q) {
		return "is neither an inequality (5.4) nor x >= 0"
	}
	return ""
}
