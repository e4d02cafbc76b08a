package verify

import (
	"context"
	"fmt"
	"iter"
	"math/big"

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

// Every returns the check that all the cases have a property. It judges one
// case of each symmetry class, and counts the whole class as covered.
func Every(property Property, cases Cases) func(context.Context, *Polytope) (Finding, error) {
	return func(ctx context.Context, p *Polytope) (Finding, error) {
		representatives, err := representativesOf(ctx, p.Space, cases)
		if err != nil {
			return Finding{}, err
		}
		found := Finding{Covered: new(big.Int)}
		for _, r := range representatives {
			fault, err := property.fault(ctx, r.inequality)
			if err != nil {
				return Finding{}, err
			}
			found.Checked++
			found.Covered.Add(found.Covered, r.inequality.ClassSize())
			if fault != "" {
				found.Refutation, found.Inequality = r.name+" "+fault, &r.inequality
				break
			}
		}
		return found, nil
	}
}

type namedInequality struct {
	name       string
	inequality polytope.Inequality
}

// representativesOf keeps the first case of each class, and refuses as soon as
// they are too many, before any is judged.
func representativesOf(ctx context.Context, space polytope.Space, cases Cases) ([]namedInequality, error) {
	most, err := affordable(space)
	if err != nil {
		return nil, err
	}
	var kept []namedInequality
	seen := map[string]bool{}
	for name, q := range cases(space) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if key := keyOf(q.Canonical()); !seen[key] {
			seen[key], kept = true, append(kept, namedInequality{name, q})
		}
		if len(kept) > most {
			return nil, tooManyCases(space, most)
		}
	}
	return kept, nil
}

// affordable returns how many inequalities one claim may judge at a size.
func affordable(space polytope.Space) (int, error) {
	route, err := Cheapest.choose(space)
	if err != nil {
		return 0, err
	}
	work, _ := pathsWork(space)
	if route == Enumeration {
		points, _ := enumerationWork(space)
		work = points * float64(space.Dimension())
	}
	return int(min(maxClaimWork/work, maxClaimCells/float64(space.Dimension()))), nil
}

func tooManyCases(space polytope.Space, most int) error {
	return tooLarge(space, fmt.Errorf("there are more than %d classes to judge in dimension %d, the limit for this size",
		most, space.Dimension()))
}

// keyOf returns a string that only equal inequalities of one space share.
func keyOf(q polytope.Inequality) string {
	key := q.RightSide().Append([]byte(q.Coordinates().String()), 36)
	for _, c := range q.Coefficients() {
		if key = append(key, ' '); c.Sign() != 0 {
			key = c.Append(key, 36)
		}
	}
	return string(key)
}

// fault completes the sentence "q …" if q lacks the property, and is otherwise empty.
func (p Property) fault(ctx context.Context, q polytope.Inequality) (string, error) {
	maximum, best, err := Maximize(ctx, q)
	if err != nil {
		return "", err
	}
	if maximum.Cmp(q.RightSide()) > 0 {
		blocks := ""
		for symbol, interval := range best.Blocks() {
			blocks += polytope.Variable{Symbol: symbol, Interval: interval}.String() + " = "
		}
		if blocks == "" {
			blocks = "the empty assignment"
		} else {
			blocks += "1"
		}
		return fmt.Sprintf("is invalid: at %s its left side is %v > %v", blocks, maximum, q.RightSide()), nil
	}
	if p == Valid {
		return "", nil
	}
	switch v, err := Judge(ctx, q); {
	case err != nil:
		return "", err
	case p == Facet && !v.Facet:
		return fmt.Sprintf("is not a facet: its face has dimension %d, not %d", v.Dimension, v.PolytopeDimension-1), nil
	case p == NotFacet && v.Facet:
		return "is a facet", nil
	}
	return "", nil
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
