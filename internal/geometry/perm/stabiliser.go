package perm

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Stabiliser returns a few random elements that keep a set, or none if only the identity
// does. Each goes to a random image of the set, and comes back by way of the canonical one.
func (c *Canon) Stabiliser(points []int32, weights []uint64) (elements []Perm) {
	c.Image(points, weights)
	order := 1.0
	for _, s := range c.stages {
		order *= float64(s.equals)
	}
	if order == 1 {
		return nil
	}
	back, random := c.follow(0, Identity(c.group.points)).Inverse(), rand.New(rand.NewPCG(1, 1))
	moved, patience := make([]int32, len(points)), 4*c.Work
	c.weights = slices.Clone(weights)
	for range min(2+int(math.Log2(order)/2), 5) {
		g := Identity(c.group.points)
		for _, l := range c.group.levels {
			g = l.pull(l.orbit[random.IntN(len(l.orbit))], g, g)
		}
		g = g.Inverse()
		for k, place := range random.Perm(len(points)) { // In their old order they would only retrace g.
			if moved[k] = g[points[place]]; weights != nil {
				c.weights[k] = weights[place]
			}
		}
		if c.seek(0, moved, c.Work+patience) {
			elements = append(elements, c.follow(0, g).Then(back))
		}
	}
	return elements
}

// seek makes the stages' choices any path from points to the best image, unless the work passes a limit.
func (c *Canon) seek(depth int, points []int32, limit int64) bool {
	if depth == len(c.stages) {
		c.leaf.Fill(points)
		return slices.Equal(c.leaf, c.best)
	}
	l, s := &c.group.levels[depth], &c.stages[depth]
	for _, x := range c.targets(l, s, points) {
		if c.Work > limit {
			break
		} else if c.invariant(l, s, x, points) != s.invariant {
			continue
		}
		if s.image, s.choice = l.pull(x, points, s.image), x; c.seek(depth+1, s.image, limit) {
			return true
		}
	}
	return false
}

// mergeOrbits keeps one target from each orbit under some symmetries of the set within a level,
// and counts them. It finds the symmetries as other paths to any one image.
func (c *Canon) mergeOrbits(depth int, points []int32) {
	const mostMisses, patience = 4, 8
	if c.scout == nil {
		c.scout = c.group.NewCanon()
	}
	scout, l, s := c.scout, &c.group.levels[depth], &c.stages[depth]
	scout.weights, scout.Work = c.weights, 0
	scout.layPath(depth, points)
	top, limit := &scout.stages[depth], patience*scout.Work
	first, parts, misses := top.choice, newOrbits(c.group.points), 0
	back := scout.follow(depth, Identity(c.group.points)).Inverse()
	for k := 0; k < len(s.targets) && misses < mostMisses; k++ {
		x := s.targets[mix(uint64(k))%uint64(len(s.targets))] // Neighbours in the list would join few others.
		if parts.find(x) == parts.find(first) {
			continue
		}
		if misses++; scout.invariant(l, top, x, points) != top.invariant {
			continue
		}
		if top.image, top.choice = l.pull(x, points, top.image), x; scout.seek(depth+1, top.image, scout.Work+limit) {
			parts.join(scout.follow(depth, Identity(c.group.points)).Then(back))
			misses, scout.Work = 0, scout.Work+int64(c.group.points*(4+len(c.stages)-depth))
		}
	}
	targets, repeats, places := s.targets, s.repeats, make([]int32, c.group.points) // each from 1
	s.targets, s.repeats, c.Work = targets[:0], repeats[:0], c.Work+scout.Work
	for k, x := range targets {
		if place := &places[parts.find(x)]; *place > 0 {
			s.repeats[*place-1] += repeats[k]
		} else {
			s.targets, s.repeats = append(s.targets, x), append(s.repeats, repeats[k])
			*place = int32(len(s.targets))
		}
	}
}

// layPath makes any image of points under a level the best, for [Canon.seek].
func (c *Canon) layPath(depth int, points []int32) {
	for k := depth; k < len(c.stages); k++ {
		l, s := &c.group.levels[k], &c.stages[k]
		s.choice = c.targets(l, s, points)[0]
		s.invariant = c.invariant(l, s, s.choice, points)
		s.image = l.pull(s.choice, points, s.image)
		points = s.image
	}
	c.best.Fill(points)
}
