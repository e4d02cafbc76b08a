package sweep

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa/internal/search/network"
)

// Survivors returns every arc that an assignment worth at least target can use,
// or false if they are more than limit or ctx has ended.
func (p *Pass) Survivors(ctx context.Context, target int64, limit int) ([]network.Arc, bool) {
	slack := p.Bound - target*p.Scale
	var arcs []network.Arc
	for j := range p.N {
		if p.forward[p.N]-p.forward[j]-p.backward[j+1] <= slack {
			arcs = append(arcs, network.Arc{From: int32(j), To: int32(j + 1), Symbol: network.Skip})
		}
	}
	limit += len(arcs)
	var f profile
	onward := make([]int64, p.N+2) // the least of after, from each node on
	for i := range p.M {
		p.profile(&f, i)
		onward[p.N+1] = excluded
		for to := p.N; to > 0; to-- {
			onward[to] = min(onward[to+1], f.after[to])
		}
		var starts []int // that have a surviving column still to come
		next, least := 0, int64(excluded)
		for to := 1; to <= p.N; to++ {
			for ; f.sums[to]-f.sums[next] >= p.MinGain; next++ {
				if f.before[next]+onward[to] <= slack {
					starts, least = append(starts, next), min(least, f.before[next])
				}
			}
			if least+f.after[to] > slack {
				continue
			}
			for _, from := range starts {
				if f.before[from]+f.after[to] <= slack {
					arcs = append(arcs, f.arc(from, to))
				}
			}
			starts = slices.DeleteFunc(starts, func(from int) bool { return f.before[from]+onward[to+1] > slack })
			if len(arcs) > limit || ctx.Err() != nil {
				return nil, false
			}
		}
		if ctx.Err() != nil {
			return nil, false
		}
	}
	return p.Sorted(arcs), true
}

// Promising returns about count columns of least shortfall, out of the best
// one for each symbol and start and for each symbol and end. Ties fall evenly.
func (p *Pass) Promising(ctx context.Context, count int) []network.Arc {
	best := shortlist{size: count, threshold: excluded / 2, shape: p.Shape}
	var f profile
	bestEnd := make([]int, p.N+1)
	for i := 0; i < p.M && ctx.Err() == nil; i++ {
		p.profile(&f, i)
		end, least, next := -1, int64(excluded), p.N
		for from := p.N - 1; from >= 0; from-- {
			for ; f.sums[next]-f.sums[from] >= p.MinGain; next-- {
				if f.after[next] <= least {
					end, least = next, f.after[next]
				}
			}
			if bestEnd[from] = end; f.before[from]+least <= best.threshold && end >= 0 {
				best.offer(f.arc(from, end), f.before[from]+least)
			}
		}
		start, least, next := -1, int64(excluded), 0
		for to := 1; to <= p.N; to++ {
			for ; f.sums[to]-f.sums[next] >= p.MinGain; next++ {
				if f.before[next] <= least {
					start, least = next, f.before[next]
				}
			}
			if least+f.after[to] <= best.threshold && start >= 0 && bestEnd[start] != to {
				best.offer(f.arc(start, to), least+f.after[to])
			}
		}
	}
	return best.arcs()
}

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

// Longest returns the columns of a longest path, from right to left.
func (p *Pass) Longest() []network.Arc {
	var path []network.Arc
	gains := make([]int64, p.M)
	for to := p.N; to > 0; {
		if p.forward[to] == p.forward[to-1] {
			to--
			continue
		}
		a := p.lastColumn(to, gains)
		path, to = append(path, a), int(a.From)
	}
	return path
}

// lastColumn returns the shortest column that ends a longest path to a node.
func (p *Pass) lastColumn(to int, gains []int64) network.Arc {
	clear(gains)
	for from := to - 1; ; from-- {
		for i := range gains {
			gains[i] += p.Instance.Gain(i, from)
			if gains[i] >= p.MinGain && p.forward[from]+gains[i]*p.Scale-p.Prices[i] == p.forward[to] {
				return network.Arc{Gain: gains[i], From: int32(from), To: int32(to), Symbol: int32(i)}
			}
		}
	}
}
