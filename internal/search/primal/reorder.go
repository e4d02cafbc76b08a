package primal

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/connected-assignment/caa"
)

// A slot is a placed symbol with its interval and value.
type slot struct {
	symbol, first, length int
	value                 int64
}

// A schedule is an assignment as its slots, from left to right.
type schedule struct {
	in    *caa.Instance
	slots []slot
	looks int // at the instance's values, so far
}

// Reorder is an iterated local search for any instance on an array. It moves one symbol past others,
// or exchanges two, and each keeps its length. It stops after so many looks at a value, or once
// the assignment is worth enough, and pays no heed to a minimum gain.
func Reorder(ctx context.Context, in *caa.Instance, a caa.Assignment, looks int, enough int64) caa.Assignment {
	s := schedule{in: in}
	for symbol, q := range a.Blocks() {
		value, _ := in.Worth(symbol, q)
		s.slots = append(s.slots, slot{symbol, q.First, q.Len(), value})
	}
	const kicks = 5
	random := rand.New(rand.NewPCG(uint64(looks), 0))
	best, bestValue := slices.Clone(s.slots), s.value()
	for len(best) > 1 && bestValue < enough && s.looks < looks && ctx.Err() == nil {
		for s.descend(ctx, looks) {
		}
		if value := s.value(); value >= bestValue {
			bestValue = value
			copy(best, s.slots)
		}
		copy(s.slots, best)
		for range kicks {
			j, k := random.IntN(len(best)), random.IntN(len(best))
			s.try(min(j, k), max(j, k), exchange, true)
		}
	}
	a = caa.NewAssignment(len(a))
	for _, x := range best {
		a.Place(x.symbol, caa.Interval{First: x.first, Last: x.first + x.length - 1})
	}
	return a
}

func (s *schedule) value() (sum int64) {
	for _, x := range s.slots {
		sum += x.value
	}
	return sum
}

// A move says which of the slots from j to k comes to stand at a place.
type move func(j, k, place int) int

func exchange(j, k, place int) int {
	if place == j || place == k {
		return j + k - place
	}
	return place
}

func firstToEnd(j, k, place int) int  { return j + (place-j+1)%(k-j+1) }
func lastToFront(j, k, place int) int { return j + (place-j+k-j)%(k-j+1) }

// farthest is the most slots that a move spans.
const farthest = 24

func (s *schedule) descend(ctx context.Context, looks int) (improved bool) {
	for j := 0; j < len(s.slots) && s.looks < looks && ctx.Err() == nil; j++ {
		for k := j + 1; k < min(j+farthest, len(s.slots)); k++ {
			improved = s.try(j, k, exchange, false) || k > j+1 && (s.try(j, k, firstToEnd, false) || s.try(j, k, lastToFront, false)) || improved
		}
	}
	return improved
}

// try makes a move, with the gaps left in their order, if it is allowed and is forced or gains.
func (s *schedule) try(j, k int, m move, forced bool) bool {
	if k-j >= farthest {
		return false
	}
	var moved [farthest]slot
	var rise int64
	first := s.slots[j].first
	for place := j; place <= k; place++ {
		x := s.slots[m(j, k, place)]
		value, allowed := s.in.Worth(x.symbol, caa.Interval{First: first, Last: first + x.length - 1})
		if s.looks++; !allowed {
			return false
		}
		moved[place-j], rise = slot{x.symbol, first, x.length, value}, rise+value-x.value
		if first += x.length; place < k {
			first += s.slots[place+1].first - s.slots[place].first - s.slots[place].length
		}
	}
	if rise > 0 || forced {
		copy(s.slots[j:k+1], moved[:])
	}
	return rise > 0
}
