package verify

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

// A Property is what a claim says of each inequality of a family.
type Property int

// The properties.
const (
	Valid    Property = iota // whether or not a facet
	Facet                    // and so valid
	NotFacet                 // but valid
)

// Cases yields the inequalities of a family at one size, each with a name for
// the report. One of each symmetry class is enough.
type Cases func(polytope.Space) iter.Seq2[string, polytope.Inequality]

// maxClaimWork bounds the steps of all the cases of one claim at one size, and
// maxClaimCells the coefficients that they hold.
const (
	maxClaimWork  = 1e9
	maxClaimCells = 5e6
)

// A Case is one inequality of a claim.
type Case struct {
	Name       string
	Inequality polytope.Inequality
	// Parameters, if set, are reported as JSON when the case fails.
	Parameters json.RawMessage
}

// Every returns the check that all the cases have a property. It judges one
// case of each symmetry class, and counts the whole class as covered.
func Every(property Property, cases Cases) func(context.Context, *Polytope) (Finding, error) {
	return func(ctx context.Context, p *Polytope) (Finding, error) {
		return property.Check(ctx, p.Space, func(yield func(Case, error) bool) {
			for name, q := range cases(p.Space) {
				if !yield(Case{Name: name, Inequality: q}, nil) {
					return
				}
			}
		})
	}
}

// Check is the work of [Every] at one size, for cases that can fail to be made.
func (p Property) Check(ctx context.Context, space polytope.Space, cases iter.Seq2[Case, error]) (Finding, error) {
	representatives, err := representativesOf(ctx, space, cases)
	if err != nil {
		return Finding{}, err
	}
	found := Finding{Covered: new(big.Int)}
	for _, r := range representatives {
		fault, counterexample, err := p.fault(ctx, r.Inequality)
		if err != nil {
			return Finding{}, err
		}
		found.Checked++
		found.Covered.Add(found.Covered, r.Inequality.ClassSize())
		if fault != "" {
			found.Refutation, found.Inequality = r.Name+" "+fault, &r.Inequality
			found.Witness = &Witness{Parameters: r.Parameters}
			for _, symbol := range counterexample {
				found.Witness.Counterexample = append(found.Witness.Counterexample, symbol+1)
			}
			break
		}
	}
	return found, nil
}

// representativesOf keeps the first case of each class, and refuses as soon as
// they are too many, before any is judged.
func representativesOf(ctx context.Context, space polytope.Space, cases iter.Seq2[Case, error]) ([]Case, error) {
	if err := checkSize(space); err != nil {
		return nil, err
	}
	var kept []Case
	var spent budget
	seen := map[string]bool{}
	for c, err := range cases {
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if key := keyOf(c.Inequality.Canonical()); !seen[key] {
			if err := spent.add(c.Inequality); err != nil {
				return nil, err
			}
			seen[key], kept = true, append(kept, c)
		}
	}
	return kept, nil
}

// A budget adds up what one claim has to judge at one size.
type budget struct {
	cases int
	work  float64
}

func (b *budget) add(q polytope.Inequality) error {
	_, work, err := Cheapest.choose(q)
	if err != nil {
		return err
	}
	space := q.Space()
	if b.cases, b.work = b.cases+1, b.work+work; b.work > maxClaimWork || b.cases*space.Dimension() > maxClaimCells {
		return tooLarge(space, fmt.Errorf("there are more than %d classes to judge in dimension %d, the limit for this size",
			b.cases-1, space.Dimension()))
	}
	return nil
}

// keyOf returns a string that only equal inequalities of one space share.
func keyOf(q polytope.Inequality) string {
	return string(appendNumbers(q.RightSide().Append([]byte(q.Coordinates().String()), 36), q.Coefficients()))
}

// fault completes the sentence "q …" if q lacks the property, and is otherwise
// empty. If q is invalid, it comes with an assignment that shows so.
func (p Property) fault(ctx context.Context, q polytope.Inequality) (string, caa.Assignment, error) {
	maximum, best, err := Maximize(ctx, q)
	if err != nil {
		return "", nil, err
	}
	if maximum.Cmp(q.RightSide()) > 0 {
		shrink(q, best)
		blocks := ""
		for symbol, interval := range best.Blocks() {
			blocks += polytope.Variable{Symbol: symbol, Interval: interval}.String() + " = "
		}
		if blocks == "" {
			blocks = "the empty assignment"
		} else {
			blocks += "1"
		}
		return fmt.Sprintf("is invalid: at %s its left side is %v > %v", blocks, q.LeftSide(best), q.RightSide()), best, nil
	}
	if p == Valid {
		return "", nil, nil
	}
	switch v, err := Judge(ctx, q); {
	case err != nil:
		return "", nil, err
	case p == Facet && !v.Facet:
		return fmt.Sprintf("is not a facet: its face has dimension %d, not %d", v.Dimension, v.PolytopeDimension-1), nil, nil
	case p == NotFacet && v.Facet:
		return "is a facet", nil, nil
	}
	return "", nil, nil
}

// shrink drops and trims the intervals of a counterexample for as long as it remains one.
func shrink(q polytope.Inequality, a caa.Assignment) {
	for shrunk := true; shrunk; {
		shrunk = false
		for symbol, block := range slices.Clone(a).Blocks() {
			for _, part := range []caa.Interval{block, {First: block.Last, Last: block.Last}, {First: block.First, Last: block.First}} {
				if a.Place(caa.Empty, part); q.LeftSide(a).Cmp(q.RightSide()) > 0 {
					shrunk = true
					break
				}
				a.Place(symbol, part)
			}
		}
	}
}

// membersOf returns as cases the cuts of a family of package cuts that keep
// accepts, or all of them if keep is nil. It panics if there is no such family.
func membersOf(family string, keep func(cuts.Cut, polytope.Space) bool) Cases {
	return func(space polytope.Space) iter.Seq2[string, polytope.Inequality] {
		members, err := cuts.Members(family, space)
		if err != nil {
			panic(err)
		}
		return func(yield func(string, polytope.Inequality) bool) {
			for c := range members {
				if (keep == nil || keep(c, space)) && !yield(c.String(), cuts.Inequality(c, space)) {
					return
				}
			}
		}
	}
}

// familyClaims says that each finite family beyond the thesis's is valid.
func familyClaims() []Claim {
	var claims []Claim
	for _, family := range cuts.Families() {
		if family != (cuts.Clique{}).Family() && family != (cuts.Window{}).Family() && family != (cuts.CliqueSum{}).Family() {
			claims = append(claims, Claim{
				ID:        family + "-valid",
				Statement: "Every " + family + " cut is valid.",
				Check:     Every(Valid, membersOf(family, nil)),
			})
		}
	}
	return claims
}
