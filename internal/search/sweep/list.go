package sweep

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/network"
)

// A list is the source for a table, or for a matrix with only some lengths allowed.
type list struct {
	*Columns
	// ending returns the columns that end at a node, in the memory of spare or its own.
	ending func(to int, spare []network.Arc) []network.Arc
	ends   [][2]int
	count  int // of the columns, at most
}

// useList returns the most that a path can gain or lose.
func (c *Columns) useList() (heaviestPath int64) {
	best, worst := make([]network.Arc, c.M), make([]int64, c.M)
	largest, l := make([]int64, c.N), list{Columns: c, ends: make([][2]int, c.M)}
	survey := func(a *network.Arc, firstEnd int32) {
		i := a.Symbol
		if best[i].To == 0 {
			best[i], l.ends[i][0] = *a, int(firstEnd-1)
		} else if a.Gain > best[i].Gain {
			best[i] = *a
		}
		worst[i], largest[a.From], l.ends[i][1] = min(worst[i], a.Gain), max(largest[a.From], a.Gain, -a.Gain), max(l.ends[i][1], int(a.To))
	}
	if c.Instance.IsTable() {
		l.ending = c.tabulate()
		for to := 1; to <= c.N; to++ {
			arcs := l.ending(to, nil)
			for k := range arcs {
				survey(&arcs[k], arcs[k].To)
			}
			l.count += len(arcs)
		}
	} else {
		l.ending, l.count = c.addUp(), c.M*c.N*len(c.Instance.Lengths())
		c.longestColumns(func(a *network.Arc) { survey(a, a.From+1) })
	}
	for _, size := range largest {
		heaviestPath = min(heaviestPath+size, caa.MaxTotal)
	}
	var total, least float64 // exact wherever they are within MaxTotal, as they only grow in size
	for i, a := range best {
		if total += float64(max(a.Gain, 0)); c.PlaceAll && a.To > 0 {
			least, c.required = least+float64(worst[i]), append(c.required, a)
		}
		c.Level += float64(a.Gain-worst[i]) / float64(c.M)
	}
	c.Total, c.Least, c.Level = int64(min(total, float64(heaviestPath))), int64(max(least, -float64(heaviestPath))), c.Level+1
	if c.source = l; !c.Instance.IsTable() {
		c.Total = min(c.Total, sumOfLargest(c.Instance))
		c.Level = min(c.Level, float64(c.Total+1)/float64(min(c.M, c.N)))
	}
	return heaviestPath
}

// longestColumns visits a matrix's longest column for each symbol and start. It holds the
// others, which can be too many to look at before a time limit.
func (c *Columns) longestColumns(visit func(*network.Arc)) {
	allowed, before := c.Instance.Lengths(), make([]int64, c.N+1)
	for i := range c.M {
		for j, gain := range c.Instance.Row(i) {
			before[j+1] = before[j] + gain
		}
		a := network.Arc{Symbol: int32(i)}
		for from, lengths := 0, allowed; len(lengths) > 0; {
			to := from + lengths[len(lengths)-1]
			if to > c.N {
				lengths = lengths[:len(lengths)-1]
				continue
			}
			if a.Gain, a.From, a.To = before[to]-before[from], int32(from), int32(to); a.Gain >= c.MinGain {
				visit(&a)
			}
			from++
		}
	}
}

func arcOf(e caa.Entry) network.Arc {
	return network.Arc{Gain: e.Value, From: int32(e.Interval.First), To: int32(e.Interval.Last + 1), Symbol: int32(e.Symbol)}
}

// tabulate sorts a table's columns by their ends.
func (c *Columns) tabulate() func(int, []network.Arc) []network.Arc {
	next := make([]int32, c.N+2)
	for e := range c.Instance.Entries() {
		if e.Value >= c.MinGain {
			next[e.Interval.Last+2]++
		}
	}
	for to := range c.N + 1 {
		next[to+1] += next[to]
	}
	arcs := make([]network.Arc, next[c.N+1])
	for e := range c.Instance.Entries() {
		if place := &next[e.Interval.Last+1]; e.Value >= c.MinGain {
			arcs[*place] = arcOf(e)
			*place++
		}
	}
	return func(to int, _ []network.Arc) []network.Arc { return arcs[next[to-1]:next[to]:next[to]] }
}

// addUp makes a matrix's columns as they are asked for, since there can be too many to keep.
func (c *Columns) addUp() func(int, []network.Arc) []network.Arc {
	lengths, before := c.Instance.Lengths(), make([]int64, (c.N+1)*c.M) // by node, then symbol
	for i := range c.M {
		for j, gain := range c.Instance.Row(i) {
			before[(j+1)*c.M+i] = before[j*c.M+i] + gain
		}
	}
	return func(to int, spare []network.Arc) []network.Arc {
		arcs, n := slices.Grow(spare[:0], len(lengths)*c.M)[:len(lengths)*c.M], 0
		for _, length := range lengths {
			if length > to {
				break
			}
			start := before[(to-length)*c.M:][:c.M]
			for i, sum := range before[to*c.M:][:c.M] {
				a := &arcs[n] // field by field, which is several times as fast as an append
				if a.Gain, a.From, a.To, a.Symbol = sum-start[i], int32(to-length), int32(to), int32(i); a.Gain >= c.MinGain {
					n++
				}
			}
		}
		return arcs[:n]
	}
}

func (l list) longest(ctx context.Context, prices []int64, backward bool) []int64 {
	length, scale := make([]int64, l.N+1), l.Scale
	var arcs []network.Arc
	for to := 1; !backward && to <= l.N && ctx.Err() == nil; to++ {
		best := length[to-1]
		arcs = l.ending(to, arcs)
		for k := range arcs {
			a := &arcs[k]
			best = max(best, length[a.From]+a.Gain*scale-prices[a.Symbol])
		}
		length[to] = best
	}
	for to := l.N; backward && to > 0 && ctx.Err() == nil; to-- {
		onward := length[to]
		length[to-1], arcs = max(length[to-1], onward), l.ending(to, arcs)
		for k := range arcs {
			a := &arcs[k]
			length[a.From] = max(length[a.From], onward+a.Gain*scale-prices[a.Symbol])
		}
	}
	return length
}

func (l list) within(ctx context.Context, p *Pass, slack int64, visit func(network.Arc) bool) {
	var arcs []network.Arc
	for to := 1; to <= l.N && ctx.Err() == nil; to++ {
		floor := p.forward[l.N] - slack - p.backward[to]
		arcs = l.ending(to, arcs)
		for k := range arcs {
			if a := &arcs[k]; p.forward[a.From]+p.weight(a) >= floor && !visit(*a) {
				return
			}
		}
	}
}

func (l list) nominate(ctx context.Context, p *Pass, lists []*shortlist) {
	var arcs []network.Arc
	for to := 1; to <= l.N && ctx.Err() == nil; to++ {
		reach := p.forward[l.N] - p.backward[to]
		arcs = l.ending(to, arcs)
		for k := range arcs {
			a := &arcs[k]
			if shortfall := reach - p.forward[a.From] - p.weight(a); shortfall <= lists[a.Symbol].threshold {
				lists[a.Symbol].offer(*a, shortfall)
			}
		}
	}
}

func (l list) lastColumn(p *Pass, to int, spare *[]network.Arc) network.Arc {
	arcs := l.ending(to, *spare)
	*spare = arcs
	for k := 0; ; k++ {
		if a := &arcs[k]; p.forward[a.From]+p.weight(a) == p.forward[to] {
			return *a
		}
	}
}

func (l list) Scan(prices, length []int64) Scanner {
	var all, arcs []network.Arc
	to := 0
	return func(floor int64) []network.Arc {
		to++
		all, arcs = l.ending(to, all), arcs[:0]
		for k := range all {
			if a := &all[k]; length[a.From]+a.Gain*l.Scale-prices[a.Symbol] > floor {
				arcs = append(arcs, *a)
			}
		}
		return arcs
	}
}

func (l list) Ends(bool) [][2]int { return slices.Clone(l.ends) }
