// Package perm is groups of permutations of points: it finds the automorphisms of
// a complete graph with coloured edges, and canonical images of sets. A group is
// held as a stabiliser chain (Sims 1970) and is never listed.
package perm

import (
	"math/big"
	"math/rand/v2"
	"slices"
)

// A Perm lists the image of each point.
type Perm []int32

// Identity returns the permutation that fixes each of n points.
func Identity(n int) Perm {
	p := make(Perm, n)
	for k := range p {
		p[k] = int32(k)
	}
	return p
}

// Inverse returns the permutation that undoes p.
func (p Perm) Inverse() Perm {
	inverse := make(Perm, len(p))
	for k, image := range p {
		inverse[image] = int32(k)
	}
	return inverse
}

// Then returns the permutation that applies p and then q.
func (p Perm) Then(q Perm) Perm {
	product := make(Perm, len(p))
	for k, image := range p {
		product[k] = q[image]
	}
	return product
}

// Move makes image the set of the images of points.
func (p Perm) Move(image Set, points []int32) {
	if len(image) == 1 { // as in [Set.Fill]
		var word uint64
		for _, point := range points {
			word |= 1 << (p[point] & 63)
		}
		image[0] = word
		return
	}
	clear(image)
	for _, point := range points {
		q := p[point]
		image[q>>6] |= 1 << (q & 63)
	}
}

// A Group is a group of permutations. It never changes, and may be shared.
type Group struct {
	points     int
	generators []Perm
	levels     []level
}

// A level of the chain is the subgroup that fixes the base points of the earlier levels.
type level struct {
	base   int32
	orbit  []int32  // of the base point
	toward []Perm   // for each point of the orbit, an element that takes it nearer to the base point
	labels []uint64 // for each point, a hash of its orbit under the next level
}

// maxTransversal bounds the entries spent on elements that reach a base point in one step.
const maxTransversal = 1 << 22

// NewGroup returns the group with a base and strong generators: those of them that
// fix the first points of the base must generate all elements that do so.
func NewGroup(points int, base []int32, generators []Perm) *Group {
	g := &Group{points: points, generators: generators}
	for _, b := range base {
		fixing := slices.DeleteFunc(slices.Clone(generators), func(p Perm) bool { return p[b] != b })
		if len(fixing) == len(generators) {
			continue
		}
		l := level{base: b, labels: make([]uint64, points)}
		if l.span(generators); len(l.orbit)*points <= maxTransversal/len(base) {
			l.flatten()
		} else {
			l.span(withProducts(generators))
		}
		parts := newOrbits(points)
		for _, p := range fixing {
			parts.join(p)
		}
		for p := range l.labels {
			l.labels[p] = mix(uint64(parts.find(int32(p))))
		}
		g.levels, generators = append(g.levels, l), fixing
	}
	return g
}

// span finds the orbit, breadth first.
func (l *level) span(generators []Perm) {
	l.orbit, l.toward = []int32{l.base}, make([]Perm, len(l.labels))
	l.toward[l.base] = Identity(len(l.labels))
	inverses := make([]Perm, len(generators))
	for k := 0; k < len(l.orbit); k++ {
		for j, g := range generators {
			if next := g[l.orbit[k]]; l.toward[next] == nil {
				if inverses[j] == nil {
					inverses[j] = g.Inverse()
				}
				l.orbit, l.toward[next] = append(l.orbit, next), inverses[j]
			}
		}
	}
}

// flatten lets every point reach the base point in one step.
func (l *level) flatten() {
	for _, p := range l.orbit[1:] {
		l.toward[p] = l.toward[p].Then(l.toward[l.toward[p][p]])
	}
}

// withProducts adds random products, with which all of an orbit is a few steps away.
func withProducts(generators []Perm) []Perm {
	random, all := rand.New(rand.NewPCG(1, 1)), slices.Clone(generators)
	for range 64 {
		all = append(all, all[len(all)-1].Then(all[random.IntN(len(all))]).Then(generators[random.IntN(len(generators))]))
	}
	return all
}

// pull applies to points the element that takes x to the base point.
func (l *level) pull(x int32, points, into []int32) []int32 {
	into = slices.Grow(into[:0], len(points))[:len(points)]
	for {
		step := l.toward[x]
		for k, p := range points {
			into[k] = step[p]
		}
		if points, x = into, step[x]; x == l.base {
			return into
		}
	}
}

// Order returns the number of elements.
func (g *Group) Order() *big.Int {
	order := big.NewInt(1)
	for _, l := range g.levels {
		order.Mul(order, big.NewInt(int64(len(l.orbit))))
	}
	return order
}

// Generators returns strong generators, which the caller must not change.
func (g *Group) Generators() []Perm { return g.generators }

// Base returns points that only the identity fixes all of.
func (g *Group) Base() []int32 {
	base := make([]int32, len(g.levels))
	for k, l := range g.levels {
		base[k] = l.base
	}
	return base
}

// Leaders returns for each point the least one of its orbit.
func (g *Group) Leaders() []int32 {
	parts := newOrbits(g.points)
	for _, p := range g.generators {
		parts.join(p)
	}
	for p := range parts {
		parts[p] = parts.find(int32(p))
	}
	return parts
}

// orbits are a partition of the points, as a forest whose roots are the least points.
type orbits []int32

func newOrbits(points int) orbits { return orbits(Identity(points)) }

func (o orbits) find(p int32) int32 {
	for o[p] != p {
		o[p] = o[o[p]]
		p = o[p]
	}
	return p
}

func (o orbits) join(g Perm) {
	for p, image := range g {
		a, b := o.find(int32(p)), o.find(image)
		o[max(a, b)] = min(a, b)
	}
}
