package shapes

import (
	"context"
	"sync"
	"sync/atomic"
)

// eachSymbol prices the symbols one by one.
type eachSymbol struct {
	*Problem
	rules *Rules
	hands []hand // one for each thread
}

type hand struct {
	Finder
	weights []int64
}

func (e *eachSymbol) Obey(_ context.Context, rules *Rules) { e.rules = rules }

func (e *eachSymbol) Work() (work int64) {
	for _, h := range e.hands {
		work += h.Work()
	}
	return work
}

// ask puts each symbol's query to a finder. found is called by one thread at a time.
func (e *eachSymbol) ask(ctx context.Context, prices Prices, effort Effort, found Found, ask func(Finder, Query, Found)) {
	threads := max(1, min(effort.Threads, e.M))
	for len(e.hands) < threads {
		e.hands = append(e.hands, hand{e.NewFinder(), make([]int64, e.N)})
	}
	var asked atomic.Int64
	serve := func(h hand, found Found) {
		for i := int(asked.Add(1)) - 1; i < e.M && ctx.Err() == nil; i = int(asked.Add(1)) - 1 {
			for v, gain := range e.Row(i) {
				h.weights[v] = gain*e.Scale - prices.Position[v]
			}
			q := Query{i, h.weights, e.rules.Allowed(i), e.rules.Required(i), Impossible, effort.Steps}
			if effort.Test {
				q.Floor = prices.Symbol[i]
			}
			ask(h, q, found)
		}
	}
	if threads == 1 {
		serve(e.hands[0], found)
		return
	}
	var mutex sync.Mutex
	var group sync.WaitGroup
	inTurn := func(symbol int, vertices []int32, chosen bool) {
		mutex.Lock()
		defer mutex.Unlock()
		found(symbol, vertices, chosen)
	}
	for _, h := range e.hands[1:threads] {
		group.Go(func() { serve(h, inTurn) })
	}
	serve(e.hands[0], inTurn)
	group.Wait()
}

func (e *eachSymbol) Price(ctx context.Context, prices Prices, effort Effort, found Found) bool {
	limit(prices.Position, +1)
	var inexact atomic.Bool
	e.ask(ctx, prices, effort, found, func(f Finder, q Query, found Found) {
		var exact bool
		if prices.Symbol[q.Symbol], exact = f.Heaviest(ctx, q, found); !exact {
			inexact.Store(true)
		}
	})
	return !inexact.Load()
}

func (e *eachSymbol) Improve(ctx context.Context, prices Prices, starts [][][]int32, threads int, found Found) {
	e.ask(ctx, prices, Effort{Test: true, Threads: threads}, found, func(f Finder, q Query, found Found) {
		f.Improve(ctx, q, starts[q.Symbol], found)
	})
}

func (e *eachSymbol) Tighten(ctx context.Context, prices Prices, room int64) {
	e.ask(ctx, prices, Effort{}, nil, func(f Finder, q Query, _ Found) { f.Narrow(ctx, q, prices.Symbol[q.Symbol]-room) })
}
