package verify_test

import (
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/polytope"
)

// problemKinds draw problems with a few thousand lists of symbols at most.
func problemKinds() []func(*forger) problem {
	small := func(f *forger) problem { return f.sums(1+f.IntN(3), 1+f.IntN(5), 4) }
	return []func(*forger) problem{
		small, small, small,
		func(f *forger) problem { return f.sums(4, 4, 10) },
		func(f *forger) problem { return f.sums(2, 6, 6) },
		(*forger).twins, (*forger).repeats,
		func(f *forger) problem { return f.sums(9+f.IntN(2), 3, 20) }, // a set of symbols passes one byte
		func(f *forger) problem { return f.sums(2, 4, caa.MaxTotal/4) },
		(*forger).table, (*forger).table, (*forger).table,
		func(f *forger) problem { return f.underRules(f.table()) },
		func(f *forger) problem { return f.underRules(f.table()) },
		func(f *forger) problem { return f.underRules(small(f)) },
	}
}

// sums draws a matrix with many zeros, and at times a minimum gain that some interval just reaches.
func (f *forger) sums(m, n int, largest int64) problem {
	rows := make([][]int64, m)
	for i := range rows {
		for range n {
			rows[i] = append(rows[i], f.Int64N(largest+1)*min(f.Int64N(3), 1))
		}
	}
	return f.sumsOf(rows)
}

// twins draws two equal symbols that are both needed, with another between them.
func (f *forger) twins() problem {
	outer := []int64{2 + f.Int64N(3), 0, 2 + f.Int64N(3)}
	return f.sumsOf([][]int64{outer, {0, 2 + f.Int64N(3), 0}, outer})
}

// repeats draws two equal positions side by side, which presolve would merge.
func (f *forger) repeats() problem {
	gain := 1 + f.Int64N(3)
	return f.sumsOf([][]int64{{gain, gain, 0}, {0, 0, 1 + f.Int64N(3)}})
}

func (f *forger) sumsOf(rows [][]int64) problem {
	m, n := len(rows), len(rows[0])
	in, err := caa.NewInstance(rows)
	if err != nil {
		panic(err)
	}
	gain := func(symbol int, q caa.Interval) (sum int64) {
		for j := q.First; j <= q.Last; j++ {
			sum += rows[symbol][j]
		}
		return sum
	}
	var minGain int64
	if f.oneIn(2) {
		minGain = gain(f.IntN(m), f.interval(n)) + f.Int64N(2)
	}
	return problem{in, minGain, func(a caa.Assignment) (total int64, allowed bool) {
		allowed = true
		for symbol, q := range a.Blocks() {
			total += gain(symbol, q)
			allowed = allowed && gain(symbol, q) >= minGain && !slices.Contains(a[:q.First], symbol)
		}
		return total, allowed
	}}
}

// table draws values of both signs for some of the intervals.
func (f *forger) table() problem {
	m, n := 1+f.IntN(3), 1+f.IntN(5)
	values := map[polytope.Variable]int64{}
	var entries []caa.Entry
	for range 1 + f.IntN(3*m*n) {
		v := polytope.Variable{Symbol: f.IntN(m), Interval: f.interval(n)}
		if _, listed := values[v]; !listed {
			values[v] = f.Int64N(8) - 3
			entries = append(entries, caa.Entry{Symbol: v.Symbol, Interval: v.Interval, Value: values[v]})
		}
	}
	in, err := caa.NewTable(m, n, entries)
	if err != nil {
		panic(err)
	}
	minGain := pick(f, []int64{0, 0, 0, 1, 2})
	return problem{in, minGain, func(a caa.Assignment) (total int64, allowed bool) {
		allowed = true
		for symbol, q := range a.Blocks() {
			value, listed := values[polytope.Variable{Symbol: symbol, Interval: q}]
			total += value
			allowed = allowed && listed && (minGain == 0 || value >= minGain) && !slices.Contains(a[:q.First], symbol)
		}
		return total, allowed
	}}
}

// underRules allows only some lengths, or has all symbols placed, or both.
func (f *forger) underRules(p problem) problem {
	var lengths []int
	in, placeAll := p.in, !f.oneIn(4)
	if !placeAll || f.oneIn(3) {
		lengths = pick(f, [][]int{{1}, {2}, {1, 3}, {2, 3}, {1, 2, 4}})
		var err error
		if in, err = in.WithLengths(lengths); err != nil {
			panic(err)
		}
	}
	if placeAll {
		in = in.PlacingAll()
	}
	return problem{in, p.minGain, func(a caa.Assignment) (int64, bool) {
		total, allowed := p.worth(a)
		placed := 0
		for _, q := range a.Blocks() {
			placed, allowed = placed+1, allowed && (lengths == nil || slices.Contains(lengths, q.Len()))
		}
		return total, allowed && (!placeAll || placed == in.Symbols())
	}}
}

// cutKinds draw cuts whose parameters need not meet their family's hypotheses.
func cutKinds() []func(*forger) certificate.Cut {
	store := func(c cuts.Cut) certificate.Cut { return stored(c.Family(), c) }
	return []func(*forger) certificate.Cut{
		func(f *forger) certificate.Cut { return store(f.clique()) },
		func(f *forger) certificate.Cut {
			return store(cuts.Window{Symbols: f.set(f.in.Symbols(), 1+f.IntN(2)), Window: f.window()})
		},
		func(f *forger) certificate.Cut {
			symbols := f.set(f.in.Symbols(), f.IntN(3))
			return store(cuts.ZeroHalf{Symbols: symbols, Positions: f.set(f.in.Positions(), 3-len(symbols))})
		},
		func(f *forger) certificate.Cut {
			return store(cuts.NewCliqueSum(pick(f, []int{2, 2, 2, 4, 4, -2}), []cuts.Clique{f.clique(), f.clique(), f.clique()}))
		},
		func(f *forger) certificate.Cut {
			c := cuts.Nested{Positions: f.set(f.in.Positions(), 2+f.IntN(2))}
			last := len(c.Positions) - 1
			c.Symbols = f.set(f.in.Symbols(), last)
			for k := range c.Symbols {
				c.Windows = append(c.Windows, caa.Interval{First: c.Positions[0], Last: c.Positions[last-f.IntN(k+1)]})
			}
			return store(c)
		},
		func(f *forger) certificate.Cut { return stored(cuts.WrittenKind, f.written()) },
		func(f *forger) certificate.Cut { return stored(cuts.WrittenKind, f.written()) },
	}
}

// splitKinds give a node children, of at most the given depth.
func splitKinds() []func(f *forger, node *certificate.Node, depth int) {
	boundary, holds := branchOn(certificate.Boundary), branchOn(certificate.Holds)
	parts := func(f *forger, node *certificate.Node, depth int) { node.Parts = f.parts(false, depth) }
	return []func(*forger, *certificate.Node, int){boundary, boundary, boundary, holds, holds, holds, parts}
}

func branchOn(question string) func(*forger, *certificate.Node, int) {
	return func(f *forger, node *certificate.Node, depth int) {
		node.Branch = &certificate.Branch{Question: question, Symbol: f.IntN(f.in.Symbols()), Position: f.IntN(f.in.Positions())}
		node.Yes, node.No = f.node(depth), f.node(depth)
		switch f.IntN(60) {
		case 0:
			node.Yes = nil
		case 1:
			node.No = nil
		case 2:
			node.Branch.Question = "why"
		case 3:
			node.Branch.Symbol = pick(f, []int{caa.Empty, f.in.Symbols()})
		case 4:
			node.Branch.Position = pick(f, []int{-1, f.in.Positions()})
		}
	}
}

func (f *forger) interval(n int) caa.Interval {
	a, b := f.IntN(n), f.IntN(n)
	return caa.Interval{First: min(a, b), Last: max(a, b)}
}

func (f *forger) window() caa.Interval {
	q := f.interval(f.in.Positions())
	if f.oneIn(20) {
		q.Last = q.First - 1 // empty, so that every interval covers it
	}
	return q
}

func (f *forger) clique() cuts.Clique {
	return cuts.Clique{Symbol: f.IntN(f.in.Symbols()), Window: f.window()}
}

// set returns up to count members of 0..size−1, which now and then repeat or are out of order.
func (f *forger) set(size, count int) []int {
	members := f.Perm(size)[:min(count, size)]
	if !f.oneIn(20) {
		slices.Sort(members)
	}
	if len(members) > 1 && f.oneIn(20) {
		members[1] = members[0]
	}
	return members
}
