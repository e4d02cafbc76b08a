// Package adjacency lists the facets of a polytope up to symmetry, by adjacency
// decomposition (Christof and Reinelt 2001). Points and rows are homogeneous, as in
// package hull. docs/hull.md has the proofs.
//
// The facets known so far define a polyhedron around the polytope. A face is closed
// once the two agree on its span, and the list is complete once every known facet is
// closed. A small face is closed by computing its hull and turning about each facet of
// that. A large one is closed by closing the faces that it shares with facets still open,
// or, where those are too many, by a walk of its own under its stabiliser.
package adjacency

import (
	"context"
	"math/big"

	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/perm"
)

// Limits on the polytopes whose points caa lists for a walk.
const (
	MaxPoints    = 50_000
	MaxDimension = 400
)

// MinOrder is the least order of a group with which a walk beats one hull of all points.
const MinOrder = 12

// A Problem is a polytope with a group of its symmetries.
type Problem struct {
	// Points are different, and span the whole space. Hulls take them in this order.
	Points []exact.Vector
	// WellOrdered says that this order keeps hulls small, so that descents serve only when memory runs out.
	WellOrdered bool
	// Positive is a row that is positive on every point.
	Positive   exact.Vector
	Generators []perm.Perm
	// NewClassifier is called once for each goroutine.
	NewClassifier func() Classifier
	// Stabilised, if set, returns the problem under the symmetries that keep a face, and their number.
	Stabilised func(ctx context.Context, on []int32) (Problem, *big.Int, error)
}

// Under returns the problem with a group, which is that of a structure on its points. weigh is as in [ByImages].
func (p Problem) Under(group *perm.Group, structure perm.Structure, weigh func([]uint64, []int32) []uint64) Problem {
	p.Generators, p.NewClassifier = group.Generators(), ByImages(group, weigh)
	p.Stabilised = func(ctx context.Context, on []int32) (Problem, *big.Int, error) {
		kept := structure.Keeping(on)
		stabiliser, err := perm.Automorphisms(ctx, kept)
		if err != nil {
			return p, nil, err
		}
		return p.Under(stabiliser, kept, weigh), stabiliser.Order(), nil
	}
	return p
}

// A Classifier gives two faces the same key exactly if they are in one class.
// A face comes as its points, in any order, and a key lasts until the next call.
type Classifier interface {
	FacetKey(row exact.Vector, on []int32) []byte
	// Size returns the size of the class that FacetKey saw last.
	Size() *big.Int
	// Work returns what that cost, as [hull.Cone] counts, or 0 if it is no more than a look-up.
	Work() int64
	FaceKey(on []int32) []byte
	// Stabiliser returns any symmetries that keep a face. They only save time.
	Stabiliser(on []int32) []perm.Perm
}

// ByImages returns classifiers whose key is the canonical image of a face's points.
// weigh, which may be nil, appends weights as [perm.Canon.Image] takes them, or none.
func ByImages(group *perm.Group, weigh func(weights []uint64, on []int32) []uint64) func() Classifier {
	return func() Classifier { return &imager{canon: group.NewCanon(), weigh: weigh} }
}

type imager struct {
	canon   *perm.Canon
	weigh   func([]uint64, []int32) []uint64
	weights []uint64
	key     []byte
}

func (m *imager) weightsOf(on []int32) []uint64 {
	if m.weigh != nil {
		if m.weights = m.weigh(m.weights[:0], on); len(m.weights) > 0 {
			return m.weights
		}
	}
	return nil
}

func (m *imager) FacetKey(_ exact.Vector, on []int32) []byte { return m.FaceKey(on) }

func (m *imager) Size() *big.Int { return m.canon.OrbitSize() }

func (m *imager) Work() int64 { return m.canon.Work }

func (m *imager) FaceKey(on []int32) []byte {
	m.key = m.canon.Image(on, m.weightsOf(on)).AppendKey(m.key[:0])
	return m.key
}

func (m *imager) Stabiliser(on []int32) []perm.Perm { return m.canon.Stabiliser(on, m.weightsOf(on)) }
