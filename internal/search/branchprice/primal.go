package branchprice

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/shapes"
)

// A primal makes assignments. What it returns is good until its next call.
type primal struct {
	*shapes.Problem
	random *rand.Rand
	a      caa.Assignment

	finder  shapes.Finder // of rectangles
	weights []int64
	regrowth
}

func newPrimal(p *shapes.Problem, seed uint64) *primal {
	h := &primal{Problem: p, random: rand.New(rand.NewPCG(1, seed)), a: caa.NewAssignment(p.N)}
	if p.Shape() == caa.ShapeRectangle {
		h.finder, h.weights = p.NewFinder(), make([]int64, p.N)
	}
	return h
}

func worth(p *shapes.Problem, a caa.Assignment) (value int64) {
	for v, symbol := range a {
		if symbol != caa.Empty {
			value += p.Gain(symbol, v)
		}
	}
	return value
}

func (h *primal) empty() caa.Assignment {
	for v := range h.a {
		h.a[v] = caa.Empty
	}
	return h.a
}

// assemble gives each symbol what is still free of its first column.
func (h *primal) assemble(ctx context.Context, shares []share, prices shapes.Prices) caa.Assignment {
	a, placed := h.empty(), make([]bool, h.M)
	for _, s := range shares {
		switch {
		case placed[s.symbol]:
		case !slices.ContainsFunc(s.vertices, func(v int32) bool { return a[v] != caa.Empty }):
			placed[s.symbol] = true
			for _, v := range s.vertices {
				a[v] = s.symbol
			}
		case h.finder == nil:
			placed[s.symbol] = h.claimPart(s.column)
		}
	}
	for _, s := range shares {
		if h.finder != nil && !placed[s.symbol] {
			h.replace(ctx, s.symbol, prices.Position)
			placed[s.symbol] = true
		}
	}
	return a
}

// claimPart gives a symbol the best connected part of what is free of a column, and reports whether there is one.
func (h *primal) claimPart(c *column) bool {
	const offered = -2
	for _, v := range c.vertices {
		if h.a[v] == caa.Empty {
			h.a[v] = offered
		}
	}
	var best, part []int
	most := int64(-1)
	for _, start := range c.vertices {
		if h.a[start] != offered {
			continue
		}
		var gain int64
		h.a[start], part = caa.Empty, append(part[:0], int(start))
		for k := 0; k < len(part); k++ {
			gain += h.Gain(c.symbol, part[k])
			for _, v := range h.Graph().Neighbors(part[k]) {
				if h.a[v] == offered {
					h.a[v], part = caa.Empty, append(part, v)
				}
			}
		}
		if gain > most {
			best, part, most = part, best, gain
		}
	}
	for _, v := range best {
		h.a[v] = c.symbol
	}
	return most >= 0
}

// replace gives a symbol the heaviest rectangle that the others leave, at the given prices or at none.
func (h *primal) replace(ctx context.Context, symbol int, prices []int64) {
	free := shapes.FullSet(h.N)
	for v, holder := range h.a {
		if holder != caa.Empty && holder != symbol {
			free.Remove(v)
		}
		if h.weights[v] = h.Gain(symbol, v) * h.Scale; prices != nil {
			h.weights[v] -= prices[v]
		}
	}
	h.finder.Heaviest(ctx, shapes.Query{Symbol: symbol, Weights: h.weights, Allowed: free, Floor: shapes.Impossible}, func(_ int, vertices []int32, _ bool) {
		if ctx.Err() != nil {
			return
		}
		for v := range free.All() {
			h.a[v] = caa.Empty
		}
		for _, v := range vertices {
			h.a[v] = symbol
		}
	})
}

// improve searches near an assignment until so many tries in a row have not raised its value.
func (h *primal) improve(ctx context.Context, a caa.Assignment, patience int) caa.Assignment {
	copy(h.a, a)
	value := worth(h.Problem, h.a)
	if h.finder != nil {
		patience = 1
	}
	for failures := 0; failures < patience && ctx.Err() == nil; failures++ {
		if h.finder == nil {
			h.regrow(ctx, value)
		}
		for i := 0; h.finder != nil && i < h.M && ctx.Err() == nil; i++ {
			h.replace(ctx, i, nil)
		}
		if now := worth(h.Problem, h.a); now > value {
			value, failures = now, -1
		}
	}
	return h.a
}
