package verify

import (
	"context"
	"fmt"
	"iter"
	"math/big"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

// thesisClaims is Soares 2016, chapter 5. In (5.6), s is the number of symbols
// and p the window.
func thesisClaims() []Claim {
	return []Claim{{
		ID:        "proposition-5.3",
		Statement: "The polytope has full dimension, M·P.",
		Check:     checkFullDimension,
	}, {
		ID:        "proposition-5.4",
		Statement: "Every x[i,p] >= 0 is a facet.",
		Check:     Every(Facet, nonnegativities),
	}, {
		ID:        "lemma-5.5",
		Statement: "No facet but x[i,p] >= 0 has a negative coefficient.",
		Check:     everyFacet(negativeCoefficient),
	}, {
		ID:        "lemma-5.6",
		Statement: "In a facet whose right side is not 0, every x[i,1..N] has the right side as its coefficient.",
		Check:     everyFacet(wholeArrayCoefficient),
	}, {
		ID:        "theorem-5.7",
		Statement: "For M ≥ 2, every inequality (5.4) is a facet.",
		Scope:     needsTwoSymbols,
		Check:     Every(Facet, membersOf(cuts.Clique{}.Family(), nil)),
	}, {
		ID:        "theorem-5.14",
		Statement: "Every facet with integer coefficients and right side 1 is an inequality (5.4).",
		Check:     everyFacet(rightSideOneButNoClique),
	}, {
		ID: "observation-5.15",
		Statement: "For a facet in integers these are equivalent: its right side is 1; some x[i,1..N] has " +
			"coefficient 1; its coefficients are 0 or 1, not all 0.",
		Check: everyFacet(conditionsDiffer),
	}, {
		ID:        "proposition-5.18",
		Statement: "Inequality (5.6) is valid for 1 ≤ s ≤ |p|.",
		Check:     everyWindow(Valid, func(_, s, length int) bool { return s <= length }),
	}, {
		ID:        "proposition-5.19",
		Statement: "Inequality (5.6) with one symbol is inequality (5.4).",
		Check:     checkGeneralisation,
	}, {
		ID:        "theorem-5.20",
		Statement: "Inequality (5.6) is a facet if s = 1 and M ≥ 2, or if 2 ≤ s ≤ |p| − 1 and M ≥ 3.",
		Scope:     needsTwoSymbols,
		Check:     everyWindow(Facet, promisedFacet),
	}, {
		ID:        "remark-5.20",
		Statement: "Inequality (5.6) is not a facet if s = |p| ≥ 2.",
		Check:     checkRemark,
	}, {
		ID:        "lemma-5.21",
		Statement: "The integer points are the independent sets of the conflict graph.",
		Check:     checkIndependentSets,
	}, {
		ID:        "proposition-5.22",
		Statement: "For M = 2 or N = 2, the conflict graph is perfect.",
		Scope:     needsASideOfTwo,
		Check:     checkPerfect,
	}, {
		ID:        "theorem-5.23",
		Statement: "For M = 2 or N = 2, the inequalities (5.4) and x >= 0 describe the polytope completely.",
		Scope:     needsASideOfTwo,
		Check:     everyFacet(neitherCliqueNorNonnegativity),
	}}
}

func needsTwoSymbols(space polytope.Space) string {
	if space.M < 2 {
		return "it needs M ≥ 2"
	}
	return ""
}

func needsASideOfTwo(space polytope.Space) string {
	if space.M != 2 && space.N != 2 {
		return "it needs M = 2 or N = 2"
	}
	return ""
}

// promisedFacet is the hypothesis of Theorem 5.20.
func promisedFacet(m, s, length int) bool {
	return s == 1 && m >= 2 || 2 <= s && s < length && m >= 3
}

// checkFullDimension takes the rank of the face of 0 ≤ 0, which is the polytope.
func checkFullDimension(ctx context.Context, p *Polytope) (Finding, error) {
	v, err := Judge(ctx, polytope.NewInequality(p.Space, polytope.X, make([]int64, p.Dimension()), 0))
	found := Finding{Checked: 1}
	if v.Dimension != p.Dimension() {
		found.Refutation = fmt.Sprintf("the dimension is %d, not %d", v.Dimension, p.Dimension())
	}
	return found, err
}

func nonnegativities(space polytope.Space) iter.Seq2[string, polytope.Inequality] {
	return func(yield func(string, polytope.Inequality) bool) {
		for k := range space.Patterns() {
			if !yield(space.Variable(k).String()+" >= 0", polytope.Nonnegativity(space, polytope.X, k)) {
				return
			}
		}
	}
}

// windowCut returns (5.6) for the first s symbols, which stand for any s.
func windowCut(s int, window caa.Interval) cuts.Window {
	c := cuts.Window{Symbols: make([]int, s), Window: window}
	for i := range s {
		c.Symbols[i] = i
	}
	return c
}

// windowCases yields the inequalities (5.6) that keep accepts, s > |p| among them.
func windowCases(keep func(m, s, length int) bool) Cases {
	return func(space polytope.Space) iter.Seq2[string, polytope.Inequality] {
		return func(yield func(string, polytope.Inequality) bool) {
			for window := range space.Intervals() {
				for s := 1; s <= space.M; s++ {
					if c := windowCut(s, window); keep(space.M, s, window.Len()) && !yield(c.String(), cuts.Inequality(c, space)) {
						return
					}
				}
			}
		}
	}
}

// everyWindow checks a property of (5.6) under a hypothesis, unless that is to be ignored.
func everyWindow(property Property, hypothesis func(m, s, length int) bool) func(context.Context, *Polytope) (Finding, error) {
	return func(ctx context.Context, p *Polytope) (Finding, error) {
		keep := func(m, s, length int) bool { return p.IgnoreHypotheses || hypothesis(m, s, length) }
		return Every(property, windowCases(keep))(ctx, p)
	}
}

func checkGeneralisation(ctx context.Context, p *Polytope) (Finding, error) {
	if comparisons := float64(p.Patterns()) * float64(p.Dimension()); comparisons > maxClaimWork {
		return Finding{}, tooLarge(p.Space, fmt.Errorf("there are %.2g coefficients to compare (limit: %.0g)", comparisons, maxClaimWork))
	}
	found := Finding{Covered: big.NewInt(int64(p.Dimension()))}
	for window := range p.Intervals() {
		found.Checked++
		general, clique := windowCut(1, window), cuts.Clique{Window: window}
		if q := cuts.Inequality(general, p.Space); !q.Equal(cuts.Inequality(clique, p.Space)) {
			found.Refutation, found.Inequality = fmt.Sprintf("%v differs from %v", general, clique), &q
		}
		if found.Refutation != "" || ctx.Err() != nil {
			break
		}
	}
	return found, ctx.Err()
}

// checkRemark checks the remark after Theorem 5.20, which the thesis makes for
// every s = |p|, and judges its exception as well.
func checkRemark(ctx context.Context, p *Polytope) (Finding, error) {
	keep := func(_, s, length int) bool { return s == length && (s >= 2 || p.IgnoreHypotheses) }
	found, err := Every(NotFacet, windowCases(keep))(ctx, p)
	if err != nil {
		return found, err
	}
	exception, err := Every(Facet, windowCases(func(_, s, length int) bool { return s == 1 && length == 1 }))(ctx, p)
	if exception.Refutation == "" {
		found.Note = "The thesis omits |p| ≥ 2, but s = |p| = 1 is an exception: that is a position's row, and was judged a facet."
	}
	return found, err
}
