package perm

import (
	"math"
	"math/big"
	"slices"
)

// A Canon finds the canonical image of a set under a group: the same one for all
// sets of an orbit. It descends the stabiliser chain, and at each level keeps the
// cosets in which the set has the least invariant, as in Jefferson, Jonauskyte,
// Pfeiffer and Waldecker 2019. Hashes only choose among cosets, so a collision costs
// time and never changes which sets agree. A Canon serves one goroutine.
type Canon struct {
	// Work counts the steps of the last image, each of very roughly a nanosecond.
	Work int64

	group   *Group
	weights []uint64
	stages  []stage
	leaf    Set
	best    Set
	scout   *Canon // which looks for symmetries of the set, once that is needed
}

// A stage is the search's memory for one level.
type stage struct {
	targets, image []int32
	images         []uint64 // of the targets that tie
	repeats        []int    // how many targets each stands for
	// Along the path to the best image so far:
	invariant uint64
	choice    int32
	equals    int // how many cosets hold that image
}

// NewCanon returns a Canon for g.
func (g *Group) NewCanon() *Canon {
	return &Canon{group: g, stages: make([]stage, len(g.levels)), leaf: NewSet(g.points, nil), best: NewSet(g.points, nil)}
}

// Image returns the canonical image of a set of points, until the next call. Weights
// speed it up on large sets. If given, there is one for each point of the set, and the
// group must keep them: the image of a point has the same weight in the image of the set.
func (c *Canon) Image(points []int32, weights []uint64) Set {
	c.weights, c.Work = weights, 0
	c.descend(0, points, true)
	return c.best
}

// Weight scatters a number that the group keeps, as [Canon.Image] needs its weights.
func Weight(invariant uint64) uint64 { return (2*invariant + 1) * golden }

// OrbitSize returns the number of images of the set that [Canon.Image] saw last.
func (c *Canon) OrbitSize() *big.Int {
	stabiliser := big.NewInt(1)
	for _, s := range c.stages {
		stabiliser.Mul(stabiliser, big.NewInt(int64(s.equals)))
	}
	return stabiliser.Quo(c.group.Order(), stabiliser)
}

// Taking returns an element that takes a set to its canonical image.
func (c *Canon) Taking(points []int32, weights []uint64) Perm {
	c.Image(points, weights)
	return c.follow(0, Identity(c.group.points))
}

// follow applies to g the stages' choices, from a level on.
func (c *Canon) follow(depth int, g Perm) Perm {
	for k := depth; k < len(c.stages); k++ {
		g = c.group.levels[k].pull(c.stages[k].choice, g, g)
	}
	return g
}

// It pays to look for symmetries of a set before so many steps on its targets, or once so many of these tie.
const manySteps, manyTies = 20_000, 6

// descend searches the images of points under a level, and compares the least with the
// best so far, which it replaces if it is less or if first is set. Once it meets the
// best image again it returns: all that remains mirrors what has been searched.
func (c *Canon) descend(depth int, points []int32, first bool) (order int) {
	if depth == len(c.stages) {
		c.leaf.Fill(points)
		if order = slices.Compare(c.leaf, c.best); first || order < 0 {
			copy(c.best, c.leaf)
			return -1
		}
		return order
	}
	l, s := &c.group.levels[depth], &c.stages[depth]
	s.repeats = s.repeats[:0]
	for range c.targets(l, s, points) {
		s.repeats = append(s.repeats, 1)
	}
	if len(s.targets)*len(points) > manySteps+8*c.group.points*(len(c.stages)-depth) {
		c.mergeOrbits(depth, points)
	}
	invariant := c.keepLeast(l, s, points)
	if !first && invariant > s.invariant {
		return 1
	}
	first, s.invariant, order = first || invariant < s.invariant, invariant, 1
	if c.mergeRepeats(l, s, points); len(s.targets) >= manyTies && len(s.targets)*len(points) >= 2*c.group.points && depth+1 < len(c.stages) {
		c.mergeOrbits(depth, points)
	}
	for k, x := range s.targets {
		s.image = l.pull(x, points, s.image)
		switch below := c.descend(depth+1, s.image, first); {
		case below < 0:
			first, order, s.choice, s.equals = false, -1, x, s.repeats[k]
		case below == 0 && order > 0:
			return 0
		case below == 0:
			s.equals += s.repeats[k]
		}
	}
	return order
}

// targets returns the points that may be taken to the base point: those of its orbit
// in the set or outside it, whichever are fewer, or those with a rare weight.
func (c *Canon) targets(l *level, s *stage, points []int32) []int32 {
	s.targets, c.Work = s.targets[:0], c.Work+int64(2*len(points))
	if c.weights != nil {
		var counts [256]int32
		for k, p := range points {
			if l.toward[p] != nil {
				counts[c.weights[k]>>56]++
			}
		}
		rarest := 0
		for kind, count := range counts {
			if count > 0 && (count < counts[rarest] || counts[rarest] == 0) {
				rarest = kind
			}
		}
		for k, p := range points {
			if int(c.weights[k]>>56) == rarest && l.toward[p] != nil {
				s.targets = append(s.targets, p)
			}
		}
		if len(s.targets) > 0 {
			return s.targets
		}
	}
	for _, p := range points {
		if l.toward[p] != nil {
			s.targets = append(s.targets, p)
		}
	}
	if inside := len(s.targets); inside == 0 || inside < len(l.orbit) && 2*inside > len(l.orbit) {
		c.leaf.Fill(s.targets)
		s.targets = slices.DeleteFunc(append(s.targets[:0], l.orbit...), c.leaf.Has)
	}
	return s.targets
}

// keepLeast keeps the targets whose images have the least invariant, and returns it.
func (c *Canon) keepLeast(l *level, s *stage, points []int32) uint64 {
	least, kept := uint64(math.MaxUint64), 0
	for k, x := range s.targets {
		sum := c.invariant(l, s, x, points)
		if sum < least {
			least, kept = sum, 0
		}
		if sum == least {
			s.targets[kept], s.repeats[kept] = x, s.repeats[k]
			kept++
		}
	}
	s.targets, s.repeats = s.targets[:kept], s.repeats[:kept]
	return least
}

// invariant hashes how many points of a target's image lie in each orbit of the next level.
func (c *Canon) invariant(l *level, s *stage, x int32, points []int32) (sum uint64) {
	c.Work += int64(len(points) + 10)
	step, labels := l.toward[x], l.labels
	if step[x] != l.base {
		s.image = l.pull(x, points, s.image)
		step, points = l.toward[l.base], s.image
	}
	if c.weights == nil {
		for _, p := range points {
			sum += labels[step[p]]
		}
		return sum
	}
	for k, weight := range c.weights[:len(points)] {
		sum += labels[step[points[k]]] * weight
	}
	return sum
}

// mergeRepeats keeps one of the targets that give the very same image, and counts them.
func (c *Canon) mergeRepeats(l *level, s *stage, points []int32) {
	const remembered = 8
	if len(s.targets) == 1 {
		return
	}
	targets, repeats, words := s.targets, s.repeats, len(c.leaf)
	s.targets, s.repeats, s.images = targets[:0], repeats[:0], s.images[:0]
next:
	for j, x := range targets {
		s.image = l.pull(x, points, s.image)
		c.leaf.Fill(s.image)
		for k := range min(len(s.targets), remembered) {
			if slices.Equal(c.leaf, s.images[k*words:][:words]) {
				s.repeats[k] += repeats[j]
				continue next
			}
		}
		if s.targets, s.repeats = append(s.targets, x), append(s.repeats, repeats[j]); len(s.targets) <= remembered {
			s.images = append(s.images, c.leaf...)
		}
	}
}
