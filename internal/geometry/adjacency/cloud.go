package adjacency

import (
	"math/bits"

	"github.com/connected-assignment/caa/internal/geometry/exact"
)

// A cloud is the points, with a sparse copy in machine words if they fit.
type cloud struct {
	vectors  []exact.Vector
	supports [][]int
	sparse   [][]entry
	bits     int // bounds the bits that a product with a point adds to those of a row
}

type entry struct {
	column int32
	value  int32
}

func newCloud(points []exact.Vector) *cloud {
	c := &cloud{vectors: points, supports: make([][]int, len(points)), sparse: make([][]entry, len(points))}
	for p, point := range points {
		c.supports[p] = point.Support()
		if point.Bits() > 31 {
			c.bits = 64
			continue
		}
		var sum uint64
		small, _ := point.Ints()
		c.sparse[p] = make([]entry, len(c.supports[p]))
		for k, j := range c.supports[p] {
			c.sparse[p][k], sum = entry{int32(j), int32(small[j])}, sum+uint64(max(small[j], -small[j]))
		}
		c.bits = max(c.bits, bits.Len64(sum))
	}
	return c
}

func (c *cloud) slack(row exact.Vector, p int32) exact.Int {
	return row.DotOn(c.vectors[p], c.supports[p])
}

// span returns the span of some points, or of enough of them to reach a rank.
func (c *cloud) span(points []int32, enough int) *exact.Span {
	return c.extend(exact.NewSpan(c.vectors[0].Len()), points, enough)
}

func (c *cloud) extend(span *exact.Span, points []int32, enough int) *exact.Span {
	stride := 1 + len(points)/(2*enough) // Points far apart in the list are seldom dependent.
	for first := range stride {
		for k := first; k < len(points) && span.Rank() < enough; k += stride {
			span.Extend(c.vectors[points[k]], c.supports[points[k]])
		}
	}
	return span
}

// A batch is those points off a face that have one number of entries. Turning spends its
// time on them, and is faster when their entries lie together and all loops are equally long.
type batch struct {
	width   int
	points  []int32
	heights []int64
	entries []entry
}

func (f *face) pack() (batches []batch) {
	heights, _ := f.heights.Ints()
	counts := make([]int, f.row.Len()+1)
	for _, p := range f.off {
		counts[len(f.sparse[p])]++
	}
	places := make([]int, len(counts))
	for width, count := range counts {
		if places[width] = len(batches); count > 0 {
			batches = append(batches, batch{width, make([]int32, 0, count), make([]int64, 0, count), make([]entry, 0, count*width)})
		}
	}
	for k, p := range f.off {
		b := &batches[places[len(f.sparse[p])]]
		b.points, b.heights, b.entries = append(b.points, p), append(b.heights, heights[k]), append(b.entries, f.sparse[p]...)
	}
	return batches
}

// steepest lowers rise/run to the least quotient of a row's slack and the height. After its
// first held points, on has those that attain it.
func (b *batch) steepest(row []int64, rise, run int64, on []int32, held int) (int64, int64, []int32) {
	var slacks [64]int64
	for first := 0; first < len(b.points); first += len(slacks) {
		points := b.points[first:min(first+len(slacks), len(b.points))]
		multiply(slacks[:len(points)], b.entries[first*b.width:], b.width, row)
		for k, height := range b.heights[first:][:len(points)] {
			if difference := slacks[k]*run - rise*height; difference < 0 {
				rise, run, on = slacks[k], height, append(on[:held], points[k])
			} else if difference == 0 {
				on = append(on, points[k])
			}
		}
	}
	return rise, run, on
}

// multiply stands apart so that its loop gets the registers.
//
//go:noinline
func multiply(slacks []int64, entries []entry, width int, row []int64) {
	for k := range slacks {
		var slack int64
		for _, e := range entries[k*width:][:width] {
			slack += row[e.column] * int64(e.value)
		}
		slacks[k] = slack
	}
}
