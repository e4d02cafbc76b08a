package explore

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/polytope"
	"github.com/connected-assignment/caa/verify"
)

// maxSupport bounds the dense exact tableau of [Separate].
const maxSupport = 1000

// A Separation says on which side of the polytope a point lies, with the proof.
type Separation struct {
	Inside bool
	// Mixture, for a point inside, is assignments of which it is the weighted mean.
	Mixture []Share
	// Facet, for a point outside, is one that [verify.Judge] has proved, and
	// Violation is by how much its left side exceeds its right side there.
	Facet     polytope.Inequality
	Violation *big.Rat
}

// A Share is an assignment with its positive weight in a mixture.
type Share struct {
	Assignment caa.Assignment
	Weight     *big.Rat
}

// Separate finds the facet through which the ray from the origin to a point
// leaves the polytope, or shows that the point is inside. The point has an entry
// for each variable, nil standing for 0.
//
// It lists no points: it runs an exact simplex method on the point's support, with
// [verify.Maximize] to name each entering assignment, and lifts the facet that
// it ends on. These are the local cuts of Applegate, Bixby, Chvátal and Cook 2001.
func Separate(ctx context.Context, space polytope.Space, coordinates polytope.Coordinates, point []*big.Rat) (Separation, error) {
	if err := space.Check(); err != nil {
		return Separation{}, err
	}
	if len(point) != coordinates.Dimension(space) {
		return Separation{}, fmt.Errorf("the point has %d entries for %d variables", len(point), coordinates.Dimension(space))
	}
	if k := slices.IndexFunc(point, func(x *big.Rat) bool { return x != nil && x.Sign() < 0 }); k >= 0 {
		return outside(ctx, polytope.Nonnegativity(space, coordinates, k), point)
	}
	s, err := newSimplex(space, coordinates, point)
	if err != nil {
		return Separation{}, err
	}
	for s.rows[0].Dot(s.target).Sign() < 0 {
		q := s.inequality()
		entering, err := violator(ctx, q)
		if err != nil {
			return Separation{}, err
		}
		if entering == nil {
			return outside(ctx, q, point)
		}
		s.pivot(entering)
	}
	return Separation{Inside: true, Mixture: s.mixture()}, nil
}

func outside(ctx context.Context, q polytope.Inequality, point []*big.Rat) (Separation, error) {
	facet, err := Lift(ctx, q)
	if err != nil {
		return Separation{}, err
	}
	violation := new(big.Rat).SetInt(facet.RightSide())
	violation.Neg(violation)
	for k, x := range point {
		if x != nil {
			violation.Add(violation, new(big.Rat).Mul(x, new(big.Rat).SetInt(facet.Coefficients()[k])))
		}
	}
	if violation.Sign() <= 0 {
		return Separation{}, fmt.Errorf("the facet %v does not cut the point off", facet)
	}
	return Separation{Facet: facet, Violation: violation}, nil
}

// A simplex has the origin as corner 0 and assignments as its other corners,
// which span a cone that holds the target. rows[k] is its side opposite corner k.
type simplex struct {
	space       polytope.Space
	coordinates polytope.Coordinates
	support     []int // the variables in play
	target      exact.Vector
	corners     []caa.Assignment
	rows        []exact.Vector
}

// newSimplex starts from the unit vectors, each of which is an assignment.
func newSimplex(space polytope.Space, coordinates polytope.Coordinates, point []*big.Rat) (*simplex, error) {
	s := &simplex{space: space, coordinates: coordinates, corners: []caa.Assignment{caa.NewAssignment(space.N)}}
	target, width := []*big.Rat{big.NewRat(1, 1)}, coordinates.Width(space)
	for k, x := range point {
		if x == nil {
			x = new(big.Rat)
		}
		if x.Sign() > 0 || coordinates == polytope.Z { // Only in X may a variable be dropped from any point.
			unit := caa.NewAssignment(space.N)
			unit.Place(k/width, space.Interval(k%width))
			s.support, s.corners, target = append(s.support, k), append(s.corners, unit), append(target, x)
		}
	}
	if len(s.support) > maxSupport {
		return nil, fmt.Errorf("%w: %d variables are in play, and the limit is %d", verify.ErrTooLarge, len(s.support), maxSupport)
	}
	s.target = exact.FromRats(target)
	for k := range target {
		side := make([]int64, len(target))
		if k == 0 {
			side = slices.Repeat([]int64{-1}, len(target))
		}
		side[k] = 1
		s.rows = append(s.rows, exact.FromInts(side))
	}
	return s, nil
}

// inequality returns the side opposite the origin.
func (s *simplex) inequality() polytope.Inequality {
	coefficients := slices.Repeat([]*big.Int{new(big.Int)}, s.coordinates.Dimension(s.space))
	for place, k := range s.support {
		coefficients[k] = s.rows[0].At(place + 1).Neg().Big()
	}
	return polytope.NewBigInequality(s.space, s.coordinates, coefficients, s.rows[0].At(0).Big())
}

// project drops from an assignment the intervals that are not in play, and
// returns what is left as a homogeneous point.
func (s *simplex) project(a caa.Assignment) exact.Vector {
	point := make([]int64, len(s.rows))
	point[0] = 1
	for _, k := range s.coordinates.AppendOnes(nil, s.space, a) {
		if place, ok := slices.BinarySearch(s.support, k); ok {
			point[place+1] = 1
		} else {
			a.Place(caa.Empty, s.space.Variable(k).Interval)
		}
	}
	return exact.FromInts(point)
}

// pivot makes a corner of an assignment that lies beyond rows[0].
func (s *simplex) pivot(entering caa.Assignment) {
	point := s.project(entering)
	heights, leaving := make([]exact.Int, len(s.rows)), 0
	for k, side := range s.rows {
		heights[k] = side.Dot(point)
		if heights[k].Sign() > 0 && (leaving == 0 || s.leavesSooner(k, leaving, heights)) {
			leaving = k
		}
	}
	for k, height := range heights {
		if k != leaving && height.Sign() != 0 {
			s.rows[k] = exact.Combine(heights[leaving], s.rows[k], height.Neg(), s.rows[leaving])
		}
	}
	s.corners[leaving] = entering
}

// leavesSooner is the ratio test. Its lexicographic tie-break rules out cycling.
func (s *simplex) leavesSooner(k, l int, heights []exact.Int) bool {
	order := exact.CompareProducts(s.rows[k].Dot(s.target), heights[l], s.rows[l].Dot(s.target), heights[k])
	for place := 1; order == 0; place++ {
		order = exact.CompareProducts(s.rows[k].At(place), heights[l], s.rows[l].At(place), heights[k])
	}
	return order < 0
}

// mixture returns the barycentric coordinates of a target within the simplex.
func (s *simplex) mixture() []Share {
	var shares []Share
	for k, corner := range s.corners {
		if height := s.rows[k].Dot(s.target); height.Sign() > 0 {
			full := new(big.Int).Mul(s.rows[k].Dot(s.project(corner)).Big(), s.target.At(0).Big())
			shares = append(shares, Share{corner, new(big.Rat).SetFrac(height.Big(), full)})
		}
	}
	return shares
}
