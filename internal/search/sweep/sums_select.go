package sweep

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa/internal/lp/reuse"
	"github.com/connected-assignment/caa/internal/search/network"
)

// A profile is one symbol's columns under a pass, with nodes counted from the start
// of its support. The longest path through the column from node a to node b falls
// short of the longest of all by before[a] + after[b].
type profile struct {
	symbol        int32
	offset, n     int
	sums          []int64 // of the gains before each node
	before, after []int64
}

// excluded is the shortfall of a column that starts or ends on a zero gain.
const excluded = -network.Unreachable

func (s sums) profile(f *profile, p *Pass, symbol int) {
	own := s.support[symbol]
	f.symbol, f.offset, f.n = int32(symbol), own.from, own.to-own.from
	f.sums, f.before, f.after = reuse.Zeroed(f.sums, f.n+1), reuse.Zeroed(f.before, f.n+1), reuse.Zeroed(f.after, f.n+1)
	base, forward, backward := p.forward[p.N]+p.Prices[symbol], p.forward[own.from:], p.backward[own.from:]
	var sum int64
	for j, gain := range s.Instance.Row(symbol)[own.from:own.to] {
		before := base - forward[j] + sum*s.Scale
		sum += gain
		after := -backward[j+1] - sum*s.Scale
		if !s.mayEndOn(gain) {
			before, after = excluded, excluded
		}
		f.before[j], f.after[j+1], f.sums[j+1] = before, after, sum
	}
}

func (f *profile) arc(from, to int) network.Arc {
	return network.Arc{Gain: f.sums[to] - f.sums[from], From: int32(f.offset + from), To: int32(f.offset + to), Symbol: f.symbol}
}

func (s sums) within(ctx context.Context, p *Pass, slack int64, visit func(network.Arc) bool) {
	var f profile
	onward := make([]int64, s.N+2) // the least of after, from each node on
	var starts []int               // that have a surviving column still to come
	for i := 0; i < s.M && ctx.Err() == nil; i++ {
		s.profile(&f, p, i)
		onward[f.n+1], starts = excluded, starts[:0]
		for to := f.n; to > 0; to-- {
			onward[to] = min(onward[to+1], f.after[to])
		}
		next, least := 0, int64(excluded)
		for to := 1; to <= f.n; to++ {
			for ; next < to && f.sums[to]-f.sums[next] >= s.MinGain; next++ {
				if f.before[next]+onward[to] <= slack {
					starts, least = append(starts, next), min(least, f.before[next])
				}
			}
			if least+f.after[to] > slack {
				continue
			}
			for _, from := range starts {
				if f.before[from]+f.after[to] <= slack && !visit(f.arc(from, to)) {
					return
				}
			}
			starts = slices.DeleteFunc(starts, func(from int) bool { return f.before[from]+onward[to+1] > slack })
			if len(starts) > 64 && ctx.Err() != nil {
				return
			}
		}
	}
}

// nominate offers the best column for each symbol and start, and for each symbol and end.
func (s sums) nominate(ctx context.Context, p *Pass, lists []*shortlist) {
	var f profile
	bestEnd := make([]int, s.N+1)
	for i := 0; i < s.M && ctx.Err() == nil; i++ {
		s.profile(&f, p, i)
		best, end, least, next := lists[i], -1, int64(excluded), f.n
		for from := f.n - 1; from >= 0; from-- {
			for ; next > from && f.sums[next]-f.sums[from] >= s.MinGain; next-- {
				if f.after[next] <= least {
					end, least = next, f.after[next]
				}
			}
			if bestEnd[from] = end; f.before[from]+least <= best.threshold && end >= 0 {
				best.offer(f.arc(from, end), f.before[from]+least)
			}
		}
		start, least, next := -1, int64(excluded), 0
		for to := 1; to <= f.n; to++ {
			for ; next < to && f.sums[to]-f.sums[next] >= s.MinGain; next++ {
				if f.before[next] <= least {
					start, least = next, f.before[next]
				}
			}
			if least+f.after[to] <= best.threshold && start >= 0 && bestEnd[start] != to {
				best.offer(f.arc(start, to), least+f.after[to])
			}
		}
	}
}
