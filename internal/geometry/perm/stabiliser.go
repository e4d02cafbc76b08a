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
	back, random := c.follow(Identity(c.group.points)).Inverse(), rand.New(rand.NewPCG(1, 1))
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
			elements = append(elements, c.follow(g).Then(back))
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
