package family

import (
	"context"

	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// Claims returns that every member is valid and, if the script has a facet, that it is right.
func (s *Script) Claims() []verify.Claim {
	claims := []verify.Claim{{ID: s.Name + "-valid", Statement: "Every member of " + s.Name + " is valid.", Check: s.check(verify.Valid)}}
	if s.facet != nil {
		claims = append(claims, verify.Claim{
			ID: s.Name + "-facet", Statement: "A member of " + s.Name + " is a facet where its script says so.", Check: s.check(verify.Facet),
		})
	}
	return claims
}

func (s *Script) check(property verify.Property) func(context.Context, *verify.Polytope) (verify.Finding, error) {
	return func(ctx context.Context, p *verify.Polytope) (verify.Finding, error) {
		return property.Check(ctx, p.Space, func(yield func(verify.Case, error) bool) {
			members, err := s.Members(ctx, p.Space)
			for _, m := range members {
				c, claimed := verify.Case{Name: m.String(), Parameters: m.JSON()}, true
				if property == verify.Facet && !p.IgnoreHypotheses {
					claimed, err = m.isClaimedFacet(ctx, p.Space)
				}
				if claimed && err == nil {
					c.Inequality, err = m.Inequality(ctx, p.Space)
				}
				if err != nil {
					break
				}
				if claimed && !yield(c, nil) {
					return
				}
			}
			if err != nil {
				yield(verify.Case{}, err)
			}
		})
	}
}

// A Namer returns the family and the member that a facet is, up to symmetry and
// scaling, or two empty strings. It is safe for concurrent use.
type Namer = func(polytope.Inequality) (family, member string)

// NewNamer writes out the members of some scripts at one size. The first script has the first say.
func NewNamer(ctx context.Context, scripts []*Script, space polytope.Space) (Namer, error) {
	known := map[string][2]string{}
	for _, s := range scripts {
		members, err := s.Members(ctx, space)
		if err != nil {
			return nil, err
		}
		for _, m := range members {
			q, err := m.Inequality(ctx, space)
			if err != nil {
				return nil, err
			}
			if key := q.Canonical().String(); known[key][0] == "" {
				known[key] = [2]string{s.Name, m.String()}
			}
		}
	}
	return func(q polytope.Inequality) (family, member string) {
		if len(known) == 0 {
			return "", ""
		}
		names := known[q.InX().Canonical().String()]
		return names[0], names[1]
	}, nil
}
