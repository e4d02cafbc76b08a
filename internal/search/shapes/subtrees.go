package shapes

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa/internal/lp/reuse"
)

// subtrees prices all symbols in one pass from the leaves up. Given what each
// symbol's subtrees may weigh, it gives each vertex the least price that keeps
// the subtrees which hang from it that light. No other prices of the positions
// give a lower bound, so the search has M prices to find, and not N.
//
// The chosen subtrees are disjoint, but a symbol may have several.
type subtrees struct {
	*Problem
	rules *Rules
	// pairs[first[k]:first[k+1]] are the symbols that the k-th vertex of Order can have.
	pairs []pair
	first []int32
	open  []int64 // by pair: its heaviest subtree from the vertex down

	holder, piece []int32 // by vertex: the chosen pair, and the subtree's number
	pieces        [][]int32
	heaviest      []int64
	through, free []int64
	work          int64
}

// A pair is a symbol at a vertex.
type pair struct {
	gain   int64
	symbol int32
	above  int32 // the same symbol at the parent, or −1
	// A pair cannot be a subtree's top if the symbol must hold a vertex that is
	// not below it. It is forced if the symbol must hold a vertex that is.
	canBeTop, forced bool
}

func (s *subtrees) Obey(ctx context.Context, rules *Rules) {
	s.rules, s.first = rules, reuse.Zeroed(s.first, s.N+1)
	s.holder, s.piece = reuse.Zeroed(s.holder, s.N), reuse.Zeroed(s.piece, s.N)
	rank := s.piece
	for k, v := range s.Forest.Order {
		rank[v] = int32(k)
	}
	for i := range s.M {
		for v := range rules.Allowed(i).All() {
			s.first[rank[v]+1]++
		}
	}
	for k := range s.N {
		s.first[k+1] += s.first[k]
	}
	s.pairs, s.open = reuse.Zeroed(s.pairs, int(s.first[s.N])), reuse.Zeroed(s.open, int(s.first[s.N]))
	next, below := slices.Clone(s.first), s.holder
	for i := 0; i < s.M && ctx.Err() == nil; i++ {
		allowed, required, gains := rules.Allowed(i), rules.Required(i), s.Row(i)
		s.countBelow(required, below, +1)
		for v := range allowed.All() {
			p := pair{gains[v] * s.Scale, int32(i), -1, int(below[v]) == len(required), below[v] > 0}
			if parent := s.Forest.Parent[v]; parent >= 0 && allowed.Has(int(parent)) {
				p.above = next[rank[parent]]
			}
			s.pairs[next[rank[v]]] = p
		}
		for _, v := range required {
			s.cutOff(v, allowed, func(parent int32) { s.pairs[next[rank[parent]]].gain = blocked })
		}
		for v := range allowed.All() {
			next[rank[v]]++
		}
		s.countBelow(required, below, -1)
	}
}

// countBelow adds a step to each vertex for each of the given ones at or below it.
func (s *subtrees) countBelow(vertices, counts []int32, step int32) {
	for _, v := range vertices {
		for ; v >= 0; v = s.Forest.Parent[v] {
			counts[v] += step
		}
	}
}

// cutOff calls block for each allowed vertex whose child towards v is not allowed.
func (s *subtrees) cutOff(v int32, allowed Set, block func(int32)) {
	for parent := s.Forest.Parent[v]; parent >= 0; v, parent = parent, s.Forest.Parent[parent] {
		if !allowed.Has(int(v)) && allowed.Has(int(parent)) {
			block(parent)
		}
	}
}

func (s *subtrees) Price(ctx context.Context, prices Prices, _ Effort, found Found) bool {
	s.work += int64(8*len(s.pairs) + 10*s.N)
	limit(prices.Symbol, -1)
	if s.climb(ctx, prices); ctx.Err() == nil {
		s.choose(found)
	}
	return true
}

func (s *subtrees) Improve(context.Context, Prices, [][][]int32, int, Found) {}

func (s *subtrees) Work() int64 { return s.work }

// climb sets the positions' prices, and lowers each symbol's to its heaviest subtree.
// It leaves in open the weights at those prices, and in holder each vertex's best top.
func (s *subtrees) climb(ctx context.Context, prices Prices) {
	s.heaviest = reuse.Zeroed(s.heaviest, s.M)
	for i := range s.heaviest {
		if len(s.rules.Required(i)) > 0 {
			s.heaviest[i] = blocked
		}
	}
	clear(s.open)
	for k, v := range slices.Backward(s.Forest.Order) {
		if k%4096 == 4095 && ctx.Err() != nil {
			return
		}
		pairs := s.pairs[s.first[k]:s.first[k+1]]
		open := s.open[s.first[k]:][:len(pairs)]
		price, top := int64(0), int32(-1)
		for j := range pairs {
			p := &pairs[j]
			open[j] += p.gain
			if excess := open[j] - prices.Symbol[p.symbol]; excess > price && p.canBeTop {
				price, top = excess, s.first[k]+int32(j)
			}
		}
		prices.Position[v], s.holder[v] = price, top
		for j := range pairs {
			p, weight := &pairs[j], max(open[j]-price, blocked)
			open[j] = weight
			if p.canBeTop {
				s.heaviest[p.symbol] = max(s.heaviest[p.symbol], weight)
			}
			switch {
			case p.above < 0:
			case p.forced:
				s.open[p.above] = max(s.open[p.above]+weight, blocked)
			default:
				s.open[p.above] += max(weight, 0)
			}
		}
	}
	for i, weight := range s.heaviest {
		if prices.Symbol[i] = weight; weight < blocked/2 {
			prices.Symbol[i] = Impossible
		}
	}
}

// choose goes down from the roots, and reports the subtrees that attain the bound, each with its top first.
func (s *subtrees) choose(found Found) {
	count := 0
	for k, v := range s.Forest.Order {
		if parent := s.Forest.Parent[v]; parent >= 0 && s.holder[parent] >= 0 {
			if j := s.continuation(k, s.holder[parent]); j >= 0 {
				s.holder[v], s.piece[v] = j, s.piece[parent]
				s.pieces[s.piece[v]] = append(s.pieces[s.piece[v]], v)
				continue
			}
		}
		if s.holder[v] >= 0 {
			if count == len(s.pieces) {
				s.pieces = append(s.pieces, nil)
			}
			s.piece[v], s.pieces[count] = int32(count), append(s.pieces[count][:0], v)
			count++
		}
	}
	for _, vertices := range s.pieces[:count] {
		found(int(s.pairs[s.holder[vertices[0]]].symbol), vertices, true)
	}
}

// continuation returns the pair by which the one above goes on at the k-th vertex, or −1 if it ends.
func (s *subtrees) continuation(k int, above int32) int32 {
	for j := s.first[k]; j < s.first[k+1]; j++ {
		if p := &s.pairs[j]; p.above == above {
			if p.forced || s.open[j] > 0 {
				return j
			}
			break
		}
	}
	return -1
}

// Tighten goes down from the roots with the least loss of a choice of subtrees
// that uses each pair (through), or that joins a vertex to nothing above it (free).
func (s *subtrees) Tighten(ctx context.Context, prices Prices, room int64) {
	prices = prices.Clone()
	if s.climb(ctx, prices); ctx.Err() != nil || room >= MaxPrice {
		return
	}
	s.through, s.free = reuse.Zeroed(s.through, len(s.pairs)), reuse.Zeroed(s.free, s.N)
	rank, leaving := s.piece, make([]int64, s.M) // what a symbol at the parent loses if it ends there
	for k, v := range s.Forest.Order {
		if k%4096 == 4095 && ctx.Err() != nil {
			return
		}
		rank[v] = int32(k)
		if parent := s.Forest.Parent[v]; parent >= 0 {
			for j := s.first[k]; j < s.first[k+1]; j++ {
				if leaving[s.pairs[j].symbol] = max(s.open[j], 0); s.pairs[j].forced {
					leaving[s.pairs[j].symbol] = MaxPrice
				}
			}
			s.free[v] = min(s.free[parent]+prices.Position[parent], MaxPrice)
			for j := s.first[rank[parent]]; j < s.first[rank[parent]+1]; j++ {
				s.free[v] = min(s.free[v], s.through[j]+leaving[s.pairs[j].symbol])
			}
		}
		for j := s.first[k]; j < s.first[k+1]; j++ {
			p, loss := &s.pairs[j], int64(MaxPrice)
			if p.canBeTop {
				loss = min(loss, s.free[v]+prices.Symbol[p.symbol]-s.open[j])
			}
			if p.above >= 0 && p.forced {
				loss = min(loss, s.through[p.above])
			} else if p.above >= 0 {
				loss = min(loss, s.through[p.above]+max(-s.open[j], 0))
			}
			if s.through[j], leaving[p.symbol] = loss, 0; loss > room {
				s.rules.Allowed(int(p.symbol)).Remove(int(v))
			}
		}
	}
}
