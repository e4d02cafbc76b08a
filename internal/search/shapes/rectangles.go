package shapes

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa"
)

// blocked is the weight of a strip with a forbidden cell. No rectangle makes up
// for it, and it can be added to itself.
const blocked = -4 * MaxPrice

// rectangles finds heaviest rectangles by Kadane's scan along each band of
// lines. The lines are the grid's rows, or its columns if those are fewer.
type rectangles struct {
	lines, length       int
	lineStep, placeStep int     // between the numbers of neighbouring cells
	cells               []int64 // the weights, line by line
	strips              []int64 // across the band at hand
	ending              []int64
	must                box
	vertices            []int32
	work                int64
}

// A box is the lines top..bottom at the places left..right.
type box struct{ top, bottom, left, right int }

func newRectangles(g *caa.Graph) *rectangles {
	rows, columns := g.Grid()
	r := &rectangles{lines: rows, length: columns, lineStep: columns, placeStep: 1}
	if columns < rows {
		r = &rectangles{lines: columns, length: rows, lineStep: 1, placeStep: columns}
	}
	r.cells = make([]int64, rows*columns)
	r.strips, r.ending = make([]int64, r.length), make([]int64, r.length)
	return r
}

// load takes a query's weights. A rectangle must then start at or before
// must.top and must.left, and end at or after must.bottom and must.right.
func (r *rectangles) load(q Query) {
	for line := range r.lines {
		for place := range r.length {
			v, weight := line*r.lineStep+place*r.placeStep, int64(blocked)
			if q.Allowed.Has(v) {
				weight = q.Weights[v]
			}
			r.cells[line*r.length+place] = weight
		}
	}
	r.must = box{top: r.lines - 1, left: r.length - 1}
	for _, v := range q.Required {
		line, place := int(v)/r.lineStep%r.lines, int(v)/r.placeStep%r.length
		r.must = box{min(r.must.top, line), max(r.must.bottom, line), min(r.must.left, place), max(r.must.right, place)}
	}
}

// widen adds a line to the band, and reports whether any strip is still open.
func (r *rectangles) widen(line int) bool {
	heaviest := int64(blocked)
	for place, weight := range r.cells[line*r.length:][:len(r.strips)] {
		r.strips[place] = max(r.strips[place]+weight, blocked)
		heaviest = max(heaviest, r.strips[place])
	}
	return heaviest > blocked/2
}

// scan sets ending to the weight of the band's heaviest rectangle that ends at each place.
func (r *rectangles) scan() (heaviest int64) {
	run, ending := int64(0), r.ending[:len(r.strips)]
	for place, strip := range r.strips {
		if place <= r.must.left {
			run = max(run, 0)
		}
		run = max(run+strip, blocked)
		ending[place] = run
	}
	heaviest = blocked
	for _, weight := range ending[r.must.right:] {
		heaviest = max(heaviest, weight)
	}
	return heaviest
}

// locate returns the rectangle of the last scan that has the given weight.
func (r *rectangles) locate(top, bottom int, weight int64) box {
	b := box{top: top, bottom: bottom, right: r.must.right}
	for r.ending[b.right] != weight {
		b.right++
	}
	for b.left = b.right; b.left > r.must.left || r.ending[b.left] != r.strips[b.left]; {
		b.left--
	}
	return b
}

func (r *rectangles) Heaviest(ctx context.Context, q Query, found Found) (int64, bool) {
	r.load(q)
	r.work += int64(2 * r.lines * len(r.cells))
	heaviest, best := int64(0), box{bottom: -1}
	if len(q.Required) > 0 {
		heaviest = blocked / 2
	}
	for top := 0; top <= r.must.top && ctx.Err() == nil; top++ {
		clear(r.strips)
		for bottom := top; bottom < r.lines && r.widen(bottom); bottom++ {
			if bottom < r.must.bottom {
				continue
			}
			if weight := r.scan(); weight > heaviest {
				heaviest, best = weight, r.locate(top, bottom, weight)
			}
		}
	}
	if heaviest == blocked/2 {
		return Impossible, true
	}
	if best.bottom >= 0 {
		found(q.Symbol, r.list(best), true)
	}
	return heaviest, true
}

func (r *rectangles) Improve(context.Context, Query, [][]int32, Found) {}

func (r *rectangles) Work() int64 { return r.work }

func (r *rectangles) list(b box) []int32 {
	r.vertices = r.vertices[:0]
	for line := b.top; line <= b.bottom; line++ {
		for place := b.left; place <= b.right; place++ {
			r.vertices = append(r.vertices, int32(line*r.lineStep+place*r.placeStep))
		}
	}
	return r.vertices
}

func (r *rectangles) Narrow(ctx context.Context, q Query, least int64) {
	r.load(q)
	least = max(least, blocked/2)
	// reach is the last line of a heavy enough rectangle that has begun by the line at hand.
	reach := slices.Repeat([]int{-1}, r.length)
	for top := range r.lines {
		if ctx.Err() != nil {
			return
		}
		clear(r.strips)
		for bottom := top; top <= r.must.top && bottom < r.lines && r.widen(bottom); bottom++ {
			if bottom < r.must.bottom || r.scan() < least {
				continue
			}
			beyond := int64(0) // the most that the places after this one can add
			for place := r.length - 1; place >= 0; place-- {
				if place >= r.must.right {
					beyond = max(beyond, 0)
				}
				if r.ending[place]+beyond >= least {
					reach[place] = max(reach[place], bottom)
				}
				beyond = max(beyond+r.strips[place], blocked)
			}
		}
		for place, bottom := range reach {
			if bottom < top {
				q.Allowed.Remove(top*r.lineStep + place*r.placeStep)
			}
		}
	}
}
