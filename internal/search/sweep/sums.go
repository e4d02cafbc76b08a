package sweep

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/network"
)

// sums is the source for a matrix with any length allowed. Unless all symbols must be placed, it
// has no column that starts or ends on a zero gain: that could be trimmed at no loss.
type sums struct {
	*Columns
	// support has, for each symbol, the positions that its columns lie in.
	support []span
}

// A span is the positions from one node to another.
type span struct{ from, to int }

// useSums returns the most that a path can gain.
func (c *Columns) useSums() int64 {
	s := sums{c, make([]span, c.M)}
	for i := range c.M {
		var sum int64
		gains := c.Instance.Row(i)
		for _, gain := range gains {
			sum += gain
		}
		whole := network.Arc{Gain: sum, To: int32(c.N), Symbol: int32(i)}
		if sum >= c.BestRow.Gain {
			c.BestRow = whole
		}
		if c.PlaceAll && sum >= c.MinGain {
			c.required = append(c.required, whole)
		}
		own := span{0, c.N}
		for !c.PlaceAll && own.from < own.to && gains[own.from] == 0 {
			own.from++
		}
		for !c.PlaceAll && own.from < own.to && gains[own.to-1] == 0 {
			own.to--
		}
		s.support[i] = own
	}
	c.Total = sumOfLargest(c.Instance)
	c.source, c.Level = s, float64(c.Total+1)/float64(min(c.M, c.N))
	return c.Total
}

func sumOfLargest(in *caa.Instance) (sum int64) {
	largest := make([]int64, in.Positions())
	for i := range in.Symbols() {
		for j, gain := range in.Row(i) {
			largest[j] = max(largest[j], gain)
		}
	}
	for _, gain := range largest {
		sum += gain
	}
	return sum
}

// A lane is one symbol's state in a sweep.
type lane struct {
	gains []int64
	price int64
	// open is the longest path that ends in an interval of this symbol with enough gain.
	open int64
	// An interval from start gains pending, too little as yet.
	start   int
	pending int64
	// end is the node at which the sweep leaves the symbol's support.
	end int
}

func (s sums) longest(ctx context.Context, prices []int64, backward bool) []int64 {
	origin, step, behind := 0, 1, 0 // the position that a step from a node crosses is node+behind
	if backward {
		origin, step, behind = s.N, -1, -1
	}
	waiting := make([]lane, 0, s.M)
	for i, own := range s.support {
		if backward {
			own.from, own.to = own.to, own.from
		}
		if own.from != own.to {
			waiting = append(waiting, lane{gains: s.Instance.Row(i), price: prices[i], open: network.Unreachable, start: own.from, end: own.to})
		}
	}
	slices.SortFunc(waiting, func(a, b lane) int { return step * (a.start - b.start) })
	length, scale, minGain := make([]int64, s.N+1), s.Scale, s.MinGain
	lanes := waiting[:0] // which never overtakes what waits
	for node := origin; node != s.N-origin && ctx.Err() == nil; node += step {
		for ; len(waiting) > 0 && waiting[0].start == node; waiting = waiting[1:] {
			lanes = append(lanes, waiting[0])
		}
		best, next := length[node], node+step
		for i := len(lanes) - 1; i >= 0; i-- {
			l := &lanes[i]
			gain := l.gains[node+behind]
			l.open += gain * scale
			for l.pending += gain; l.pending >= minGain && l.start != next; l.start += step {
				l.open = max(l.open, length[l.start]+l.pending*scale-l.price)
				l.pending -= l.gains[l.start+behind]
			}
			if best = max(best, l.open); l.end == next {
				*l, lanes = lanes[len(lanes)-1], lanes[:len(lanes)-1]
			}
		}
		length[next] = best
	}
	return length
}

// lastColumn returns the shortest.
func (s sums) lastColumn(p *Pass, to int, spare *[]network.Arc) network.Arc {
	near, count := slices.Grow((*spare)[:0], s.M)[:s.M], 0
	for i, own := range s.support {
		if own.from < to && to <= own.to {
			a := &near[count] // field by field, which is several times as fast as an append
			a.Gain, a.To, a.Symbol, count = 0, int32(to), int32(i), count+1
		}
	}
	near = near[:count]
	*spare = near
	for from := to - 1; ; from-- {
		for k := range near {
			a := &near[k]
			a.From, a.Gain = int32(from), a.Gain+s.Instance.Gain(int(a.Symbol), from)
			if a.Gain >= s.MinGain && p.forward[from]+p.weight(a) == p.forward[to] {
				return *a
			}
		}
	}
}

func (s sums) Ends(slight bool) [][2]int {
	supports := s.support
	if !slight {
		supports = s.withoutSlightGains()
	}
	ends := make([][2]int, s.M)
	for i, own := range supports {
		if own.from < own.to {
			ends[i] = [2]int{own.from, own.to}
		}
	}
	return ends
}

// slightShare is the share of a position's usual best gain below which a gain hardly matters.
const slightShare = 8

// withoutSlightGains trims the supports, but for those that would come to nothing.
func (s sums) withoutSlightGains() []span {
	spans, slight := slices.Clone(s.support), s.Total/int64(slightShare*s.N)
	for i, own := range spans {
		gains := s.Instance.Row(i)
		for own.from < own.to && gains[own.from] <= slight {
			own.from++
		}
		for own.from < own.to && gains[own.to-1] <= slight {
			own.to--
		}
		if own.from < own.to {
			spans[i] = own
		}
	}
	return spans
}

func (s sums) mayEndOn(gain int64) bool { return gain > 0 || s.PlaceAll }
