package sweep

import "github.com/connected-assignment/caa/internal/search/network"

// A shortlist keeps the arcs of least rank.
type shortlist struct {
	shape     network.Shape
	size      int
	threshold int64
	ranked    []rankedArc
}

type rankedArc struct {
	network.Arc
	rank int64
}

func (s *shortlist) offer(a network.Arc, shortfall int64) {
	rank := s.shape.Rank(a, shortfall)
	if rank > s.threshold {
		return
	}
	if s.ranked == nil {
		s.ranked = make([]rankedArc, 0, 2*s.size)
	}
	if s.ranked = append(s.ranked, rankedArc{a, rank}); len(s.ranked) == 2*s.size {
		s.trim()
	}
}

// trim keeps the best size arcs, by Hoare's selection.
func (s *shortlist) trim() {
	r := s.ranked
	for low, high := 0, len(r)-1; low < high; {
		pivot, left, right := r[s.size-1].rank, low, high
		for left <= right {
			for r[left].rank < pivot {
				left++
			}
			for r[right].rank > pivot {
				right--
			}
			if left <= right {
				r[left], r[right] = r[right], r[left]
				left, right = left+1, right-1
			}
		}
		if right < s.size-1 {
			low = left
		}
		if s.size-1 < left {
			high = right
		}
	}
	s.ranked, s.threshold = r[:s.size], r[s.size-1].rank
}

func (s *shortlist) arcs() []network.Arc {
	if len(s.ranked) > s.size {
		s.trim()
	}
	arcs := make([]network.Arc, len(s.ranked))
	for k, r := range s.ranked {
		arcs[k] = r.Arc
	}
	return arcs
}
