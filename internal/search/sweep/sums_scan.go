package sweep

import (
	"slices"

	"github.com/connected-assignment/caa/internal/search/network"
)

// A track is one symbol's state in a scan.
type track struct {
	span
	gains []int64
	// ahead has the gains of the next few positions. Rows lie too far apart for the cache to keep a line of each.
	ahead  [8]int64
	symbol int32
	// open is the longest path that ends in an interval of this symbol, whatever that gains.
	open int64
}

// Scan takes time M for a node, and a few steps for each column that it returns.
func (s sums) Scan(prices, length []int64) Scanner {
	var waiting []track
	for i, own := range s.support {
		if own.from < own.to {
			waiting = append(waiting, track{span: own, gains: s.Instance.Row(i), symbol: int32(i), open: network.Unreachable})
		}
	}
	slices.SortFunc(waiting, func(a, b track) int { return a.from - b.from })
	tracks, to := waiting[:0], 0    // which never overtake what waits
	longest := make([]int64, s.N+1) // of all open paths, by node
	var arcs []network.Arc
	return func(floor int64) []network.Arc {
		for ; len(waiting) > 0 && waiting[0].from == to; waiting = waiting[1:] {
			tracks = append(tracks, waiting[0])
		}
		to, arcs = to+1, arcs[:0]
		best := int64(network.Unreachable)
		for k := len(tracks) - 1; k >= 0; k-- {
			t := &tracks[k]
			place := (to - 1) % len(t.ahead)
			if place == 0 || to-1 == t.from {
				copy(t.ahead[place:], t.gains[to-1:])
			}
			price, gain := prices[t.symbol], t.ahead[place]
			t.open = max(t.open, length[to-1]-price) + gain*s.Scale
			if best = max(best, t.open); t.open > floor && s.mayEndOn(gain) {
				for from, sum := to-1, int64(0); from >= t.from; from-- {
					if sum += t.gains[from]; length[from]+sum*s.Scale-price > floor && sum >= s.MinGain && s.mayEndOn(t.gains[from]) {
						arcs = append(arcs, network.Arc{Gain: sum, From: int32(from), To: int32(to), Symbol: t.symbol})
					}
					if longest[from]+sum*s.Scale <= floor {
						break // no interval that starts earlier can do
					}
				}
			}
			if t.to == to {
				*t, tracks = tracks[len(tracks)-1], tracks[:len(tracks)-1]
			}
		}
		longest[to] = best
		return arcs
	}
}
