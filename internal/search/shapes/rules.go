package shapes

import (
	"iter"
	"math/bits"
	"slices"
)

// A Set has a bit for each position.
type Set []uint64

// FullSet returns the set of all positions.
func FullSet(positions int) Set {
	s := slices.Repeat(Set{^uint64(0)}, (positions+63)/64)
	s[len(s)-1] >>= -positions & 63
	return s
}

// Has reports whether a position is in the set.
func (s Set) Has(v int) bool { return s[v>>6]>>(v&63)&1 != 0 }

// Add puts a position into the set.
func (s Set) Add(v int) { s[v>>6] |= 1 << (v & 63) }

// Remove takes a position out of the set.
func (s Set) Remove(v int) { s[v>>6] &^= 1 << (v & 63) }

// All yields the positions in rising order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for k, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(k<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// Rules are what a node of the search has decided: which positions each symbol
// may hold, and which it must.
type Rules struct {
	words    int
	allowed  Set
	required [][]int32
}

// NewRules returns rules that lose no optimum, and no heaviest shape.
func (p *Problem) NewRules() *Rules {
	all := FullSet(p.N)
	r := &Rules{words: len(all), allowed: slices.Repeat(all, p.M), required: make([][]int32, p.M)}
	if p.Forest != nil {
		degree := make([]int32, p.N)
		for i := range p.M {
			p.Forest.trim(p.Row(i), r.Allowed(i), degree)
		}
	}
	return r
}

// Clone returns a copy.
func (r *Rules) Clone() *Rules {
	return &Rules{r.words, slices.Clone(r.allowed), slices.Clone(r.required)}
}

// Allowed returns the positions that a symbol may hold. Changing them changes the rules.
func (r *Rules) Allowed(symbol int) Set { return r.allowed[symbol*r.words:][:r.words] }

// Required returns the positions that a symbol must hold.
func (r *Rules) Required(symbol int) []int32 { return r.required[symbol] }

// Decide rules that a symbol holds a position, or that it does not.
func (r *Rules) Decide(symbol, position int, holds bool) {
	if !holds {
		r.Allowed(symbol).Remove(position)
		return
	}
	r.required[symbol] = append(slices.Clip(r.required[symbol]), int32(position))
	for other := range r.required {
		if other != symbol {
			r.Allowed(other).Remove(position)
		}
	}
}

// Admit reports whether a symbol may take a shape.
func (r *Rules) Admit(symbol int, vertices []int32) bool {
	allowed := r.Allowed(symbol)
	for _, v := range vertices {
		if !allowed.Has(int(v)) {
			return false
		}
	}
	for _, v := range r.required[symbol] {
		if !slices.Contains(vertices, v) {
			return false
		}
	}
	return true
}

// Contested returns the positions that two or more symbols may hold. The others need no price.
func (r *Rules) Contested() Set {
	once, twice := make(Set, r.words), make(Set, r.words)
	for i := range r.required {
		for k, word := range r.Allowed(i) {
			twice[k] |= once[k] & word
			once[k] |= word
		}
	}
	return twice
}
