// Package primal turns overlapping columns into an assignment, and improves assignments.
package primal

import (
	"context"
	"math"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/network"
)

// Repair takes the arcs in order, and gives each symbol not yet placed the
// first free stretch of its arc, if that gains at least minGain. It fills the rest.
func Repair(in *caa.Instance, arcs []network.Arc, minGain int64) caa.Assignment {
	a := caa.NewAssignment(in.Positions())
	placed := make([]bool, in.Symbols())
	for _, arc := range arcs {
		if arc.Symbol == network.Skip || placed[arc.Symbol] {
			continue
		}
		symbol, first := int(arc.Symbol), int(arc.From)
		for first < int(arc.To) && a[first] != caa.Empty {
			first++
		}
		var gain int64
		end := first
		for ; end < int(arc.To) && a[end] == caa.Empty; end++ {
			gain += in.Gain(symbol, end)
		}
		if gain >= max(minGain, 1) {
			a.Place(symbol, caa.Interval{First: first, Last: end - 1})
			placed[symbol] = true
		}
	}
	if minGain == 0 && !slices.Contains(placed, true) {
		a[0] = 0
	}
	Fill(in, a)
	return a
}

// Fill shares each empty stretch between its two neighbours, as best it can.
// An assignment that places no symbol stays empty.
func Fill(in *caa.Instance, a caa.Assignment) {
	for first := 0; first < len(a); first++ {
		if a[first] == caa.Empty {
			end := first
			for end < len(a) && a[end] == caa.Empty {
				end++
			}
			shareOut(in, a, first, end)
			first = end
		}
	}
}

// shareOut gives the positions from first to before end to the symbols on either side.
func shareOut(in *caa.Instance, a caa.Assignment, first, end int) {
	left, right, border := caa.Empty, caa.Empty, first
	if first > 0 {
		left = a[first-1]
	}
	if end < len(a) {
		right = a[end]
	}
	if right == caa.Empty {
		border = end
	} else if left != caa.Empty {
		var lead, best int64
		for j := first; j < end; j++ {
			if lead += in.Gain(left, j) - in.Gain(right, j); lead > best {
				best, border = lead, j+1
			}
		}
	}
	a.Place(left, caa.Interval{First: first, Last: border - 1})
	a.Place(right, caa.Interval{First: border, Last: end - 1})
}

// PlaceRest gives each symbol that a lacks the single position at which it adds most, of
// those that are empty or at an end of a longer block. It may leave some out.
func PlaceRest(in *caa.Instance, a caa.Assignment) {
	if in.Symbols() > len(a) {
		return
	}
	placed := make([]bool, in.Symbols())
	for symbol := range a.Blocks() {
		placed[symbol] = true
	}
	for symbol := range in.Symbols() {
		place, best := -1, int64(math.MinInt64)
		for j := 0; j < len(a) && !placed[symbol]; j++ {
			rise := in.Gain(symbol, j)
			if holder := a[j]; holder != caa.Empty {
				if left, right := j > 0 && a[j-1] == holder, j+1 < len(a) && a[j+1] == holder; left == right {
					continue
				}
				rise -= in.Gain(holder, j)
			}
			if rise > best {
				place, best = j, rise
			}
		}
		if place >= 0 {
			a[place] = symbol
		}
	}
}

// Improve is a local search on a filled assignment: take a symbol out, let its
// neighbours close the gap, and put it back where it adds most. It makes at
// most the given number of passes over the symbols, each in time M·N, and pays
// no heed to a minimum gain.
func Improve(ctx context.Context, in *caa.Instance, a caa.Assignment, passes int) {
	s := localSearch{in: in, holder: a, gain: make([]int64, len(a))}
	s.updateGains(0, len(a))
	for improved := true; improved && passes > 0; passes-- {
		improved = false
		for symbol := range in.Symbols() {
			if ctx.Err() != nil {
				return
			}
			improved = s.move(symbol) || improved
		}
	}
}

type localSearch struct {
	in     *caa.Instance
	holder caa.Assignment
	gain   []int64 // of each position's holder
}

// updateGains returns by how much the gains from first to before end have risen.
func (s *localSearch) updateGains(first, end int) (rise int64) {
	for j := first; j < end; j++ {
		var gain int64
		if s.holder[j] != caa.Empty {
			gain = s.in.Gain(s.holder[j], j)
		}
		rise, s.gain[j] = rise+gain-s.gain[j], gain
	}
	return rise
}

// move reports whether it raised the value. It never lowers it, for the old place is among the choices.
func (s *localSearch) move(symbol int) bool {
	var rise int64
	if first := slices.Index(s.holder, symbol); first >= 0 {
		end := first
		for end < len(s.holder) && s.holder[end] == symbol {
			end++
		}
		if end-first == len(s.holder) {
			return false
		}
		shareOut(s.in, s.holder, first, end)
		rise = s.updateGains(first, end)
	}
	if q, ok := s.bestPlace(symbol); ok {
		s.holder.Place(symbol, q)
		rise += s.updateGains(q.First, q.Last+1)
	}
	return rise > 0
}

// bestPlace finds the interval where a symbol adds most, of those that split no block in two.
func (s *localSearch) bestPlace(symbol int) (place caa.Interval, ok bool) {
	type run struct {
		first int
		rise  int64
	}
	var best int64
	var whole, inner run // the best that starts no later than this block, and the best of all
	for j, gain := range s.in.Row(symbol) {
		if inner.rise <= 0 {
			inner = run{first: j}
		}
		if j == 0 || s.holder[j] != s.holder[j-1] {
			whole = inner
		}
		whole.rise += gain - s.gain[j]
		inner.rise += gain - s.gain[j]
		if inner.rise <= best {
			continue
		}
		r := whole
		if j+1 == len(s.holder) || s.holder[j+1] != s.holder[j] {
			r = inner
		}
		if r.rise > best {
			best, place = r.rise, caa.Interval{First: r.first, Last: j}
		}
	}
	return place, best > 0
}
