package explore

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/connected-assignment/caa/internal/geometry/exact"
	"github.com/connected-assignment/caa/internal/geometry/hull"
	"github.com/connected-assignment/caa/polytope"
)

// A row (b, a) says that b + a·x ≥ 0, as in package hull.
type row []int64

// maxEntry keeps the products of two slacks within a machine word.
const maxEntry = 1 << 24

var errHugeEntry = errors.New("a facet has a coefficient beyond 2^24")

// vertices are the polytope's points, listed, with its symmetries.
type vertices struct {
	space       polytope.Space
	coordinates polytope.Coordinates
	ones        [][]int        // for each point, the places of its variables in a row
	vectors     []exact.Vector // the same points, homogeneous
	mirror      []int          // for each place in a symbol's block, that of its image
}

func listVertices(space polytope.Space, coordinates polytope.Coordinates) *vertices {
	v := &vertices{space: space, coordinates: coordinates}
	width := coordinates.Width(space)
	for a := range space.Assignments() {
		v.ones = append(v.ones, coordinates.AppendOnes(nil, space, a))
	}
	orderForHull(v.ones, space.M, width)
	for _, ones := range v.ones {
		point := make([]int64, 1+space.M*width)
		point[0] = 1
		for k := range ones {
			ones[k]++
			point[ones[k]] = 1
		}
		v.vectors = append(v.vectors, exact.FromInts(point))
	}
	for place := range width { // The variables of Z are ordered as the intervals of length 1.
		q := space.Interval(place)
		q.First, q.Last = space.N-1-q.Last, space.N-1-q.First
		v.mirror = append(v.mirror, space.Pattern(q))
	}
	return v
}

// orderForHull sorts points so that variables come into play one at a time, the
// short intervals first. The hull so far is then a face, with few facets. Among
// the points that bring in a variable the fullest go first, which measures best.
func orderForHull(points [][]int, symbols, width int) {
	later := func(a, b int) int { return cmp.Compare(b%width*symbols+b/width, a%width*symbols+a/width) }
	for _, ones := range points {
		slices.SortFunc(ones, later)
	}
	slices.SortFunc(points, func(a, b []int) int {
		if len(a) > 0 && len(b) > 0 && a[0] == b[0] {
			return cmp.Or(slices.CompareFunc(a[:min(len(a), len(b))], b[:min(len(a), len(b))], later), len(b)-len(a))
		}
		return slices.CompareFunc(a, b, func(x, y int) int { return later(y, x) })
	})
}

func (r row) slack(ones []int) int64 {
	slack := r[0]
	for _, k := range ones {
		slack += r[k]
	}
	return slack
}

// count returns the number of points on r, and whether r holds at all points.
func (v *vertices) count(r row) (tight int, valid bool) {
	for _, ones := range v.ones {
		switch slack := r.slack(ones); {
		case slack < 0:
			return 0, false
		case slack == 0:
			tight++
		}
	}
	return tight, true
}

// neighbours returns the classes of the facets that meet a facet in a ridge.
func (v *vertices) neighbours(ctx context.Context, facet row) ([]key, error) {
	var on []exact.Vector
	var off []offPoint
	for p, ones := range v.ones {
		if slack := facet.slack(ones); slack == 0 {
			on = append(on, v.vectors[p])
		} else {
			off = append(off, offPoint{ones, slack})
		}
	}
	face, err := hull.InOrder(ctx, on)
	if err != nil {
		return nil, err
	}
	if face.Dimension != len(facet)-2 {
		return nil, fmt.Errorf("%v is not a facet", facet.inequality(v.space, v.coordinates))
	}
	keys := make([]key, 0, len(face.Facets))
	for _, ridge := range face.Facets {
		neighbour, err := rotate(facet, ridge, off)
		if err != nil {
			return nil, err
		}
		keys = append(keys, v.classOf(neighbour))
	}
	return keys, nil
}

// An offPoint is a point that is not on a facet, with its slack there.
type offPoint struct {
	ones  []int
	slack int64
}

// rotate turns a hyperplane about a ridge, away from the facet, until it meets a point.
func rotate(facet row, ridge exact.Vector, off []offPoint) (row, error) {
	r, err := smallRow(ridge)
	if err != nil {
		return nil, err
	}
	rise, run := r.slack(off[0].ones), off[0].slack
	for _, p := range off[1:] {
		if slack := r.slack(p.ones); slack*run < rise*p.slack {
			rise, run = slack, p.slack
		}
	}
	return smallRow(exact.Combine(exact.NewInt(run), ridge, exact.NewInt(-rise), exact.FromInts(facet)))
}

func smallRow(v exact.Vector) (row, error) {
	r, ok := v.Ints()
	if !ok || slices.Max(r) > maxEntry || slices.Min(r) < -maxEntry {
		return nil, errHugeEntry
	}
	return r, nil
}

// A key names a class: it is the row of [polytope.Inequality.Canonical], packed.
type key string

// classOf returns the key of a row with coprime entries.
func (v *vertices) classOf(r row) key {
	width := len(v.mirror)
	var stack [2][8]row
	plain, mirrored, image := stack[0][:0], stack[1][:0], make(row, len(r)-1)
	for first := 0; first < len(image); first += width {
		block := r[1+first:][:width]
		for place, n := range block {
			image[first+v.mirror[place]] = n
		}
		plain, mirrored = append(plain, block), append(mirrored, image[first:][:width])
	}
	slices.SortFunc(plain, slices.Compare)
	slices.SortFunc(mirrored, slices.Compare)
	if slices.CompareFunc(mirrored, plain, slices.Compare) < 0 {
		plain = mirrored
	}
	packed := binary.AppendVarint(make([]byte, 0, 128), r[0])
	for _, block := range plain {
		for _, n := range block {
			packed = binary.AppendVarint(packed, n)
		}
	}
	return key(packed)
}

func (k key) row() row {
	r := make(row, 0, len(k))
	for packed := []byte(k); len(packed) > 0; {
		n, size := binary.Varint(packed)
		r, packed = append(r, n), packed[size:]
	}
	return r
}

func (r row) inequality(space polytope.Space, coordinates polytope.Coordinates) polytope.Inequality {
	coefficients := make([]int64, len(r)-1)
	for k := range coefficients {
		coefficients[k] = -r[k+1]
	}
	return polytope.NewInequality(space, coordinates, coefficients, r[0])
}

// rowOf is the inverse of [row.inequality], for small numbers.
func rowOf(q polytope.Inequality) row {
	r := row{q.RightSide().Int64()}
	for _, c := range q.Coefficients() {
		r = append(r, -c.Int64())
	}
	return r
}
