package perm

import (
	"context"
	"errors"
	"slices"
)

// A Structure is points with a group of automorphisms, which keep the colour of each
// point and of each pair. The colours may be hashes, since Keeps has the last word.
type Structure struct {
	Colours []uint64
	// Pairs writes the colour of p with each point.
	Pairs func(p int32, colours []uint64)
	Keeps func(Perm) bool
}

// Keeping returns the structure whose automorphisms also keep a set of points.
func (s Structure) Keeping(points []int32) Structure {
	colours, set := slices.Clone(s.Colours), NewSet(len(s.Colours), points)
	for _, p := range points {
		colours[p] = mix(colours[p])
	}
	return Structure{colours, s.Pairs, func(g Perm) bool {
		return !slices.ContainsFunc(points, func(p int32) bool { return !set.Has(g[p]) }) && s.Keeps(g)
	}}
}

// errWeak ends a search that meets too many dead ends for its refinement.
var errWeak = errors.New("the refinement is too weak")

// Automorphisms returns the whole group of a structure, by individualisation and
// refinement (McKay 1981). It first refines only by the colours of pairs with the
// individualised points, which is cheap and mostly enough. It fails only if ctx ends.
func Automorphisms(ctx context.Context, structure Structure) (*Group, error) {
	s := search{Structure: structure, patience: 4 * len(structure.Colours), pairs: make([]uint64, len(structure.Colours))}
	group, err := s.run(ctx)
	if errors.Is(err, errWeak) {
		s.thorough = true
		return s.run(ctx)
	}
	return group, err
}

type search struct {
	Structure
	thorough bool
	patience int
	pairs    []uint64
	path     []node           // the first one, to a colouring in which all points differ
	leaf     map[uint64]int32 // that colouring
}

// A node is a colouring of the points, in which those of the path so far stand alone.
type node struct {
	colours   []uint64
	signature uint64
	rounds    int   // of thorough refinement
	chosen    int32 // the next point of the path
}

func (s *search) run(ctx context.Context) (*Group, error) {
	s.descend(ctx)
	var generators []Perm
	base, parts := make([]int32, len(s.path)-1), newOrbits(len(s.Colours))
	for depth, at := range slices.Backward(s.path[:len(base)]) {
		base[depth] = at.chosen
		var failed []int32
		for p, colour := range at.colours {
			if colour != at.colours[at.chosen] {
				continue
			}
			root := parts.find(int32(p))
			if root == parts.find(at.chosen) || slices.ContainsFunc(failed, func(q int32) bool { return parts.find(q) == root }) {
				continue
			}
			g, err := s.match(ctx, depth+1, s.individualise(at.colours, int32(p), depth))
			switch {
			case err != nil:
				return nil, err
			case g == nil:
				failed = append(failed, int32(p))
			default:
				generators = append(generators, g)
				parts.join(g)
			}
		}
	}
	return NewGroup(len(s.Colours), base, generators), ctx.Err()
}

// descend lays the first path, through the largest cells, which keeps the base short.
func (s *search) descend(ctx context.Context) {
	s.path = nil
	for colours := slices.Clone(s.Colours); ; {
		at := node{colours: colours}
		sizes := cellSizes(colours)
		for cells := 0; s.thorough && len(sizes) > cells && len(sizes) < len(colours); at.rounds++ {
			cells = len(sizes)
			s.refine(ctx, colours)
			sizes = cellSizes(colours)
		}
		largest := int32(0)
		for p, colour := range colours {
			if size := sizes[colour]; size > largest {
				largest, at.chosen = size, int32(p)
			}
		}
		at.signature = signature(colours)
		if s.path = append(s.path, at); largest <= 1 || ctx.Err() != nil {
			s.leaf = sizes
			for p, colour := range colours {
				s.leaf[colour] = int32(p)
			}
			return
		}
		colours = s.individualise(colours, at.chosen, len(s.path)-1)
	}
}

// match returns an automorphism that takes the first path's colouring at a depth to this one, or nil.
func (s *search) match(ctx context.Context, depth int, colours []uint64) (Perm, error) {
	at := s.path[depth]
	for range at.rounds {
		s.refine(ctx, colours)
	}
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case signature(colours) != at.signature:
		if s.patience--; s.patience < 0 && !s.thorough {
			return nil, errWeak
		}
		return nil, nil
	case depth == len(s.path)-1:
		return s.automorphism(colours), nil
	}
	for p, colour := range colours {
		if colour == at.colours[at.chosen] {
			if g, err := s.match(ctx, depth+1, s.individualise(colours, int32(p), depth)); g != nil || err != nil {
				return g, err
			}
		}
	}
	return nil, nil
}

func (s *search) automorphism(colours []uint64) Perm {
	g := Perm(slices.Repeat([]int32{-1}, len(colours)))
	for image, colour := range colours {
		p, ok := s.leaf[colour]
		if !ok || g[p] >= 0 {
			return nil
		}
		g[p] = int32(image)
	}
	if !s.Keeps(g) {
		return nil
	}
	return g
}

func (s *search) individualise(colours []uint64, p int32, depth int) []uint64 {
	next := make([]uint64, len(colours))
	s.Pairs(p, next)
	for q, colour := range colours {
		next[q] = mix(mix(colour) + next[q])
	}
	next[p] = mix(^uint64(depth))
	return next
}

// refine colours each point by the colours of all its pairs and their other ends.
func (s *search) refine(ctx context.Context, colours []uint64) {
	old := slices.Clone(colours)
	for p := 0; p < len(old) && ctx.Err() == nil; p++ {
		s.Pairs(int32(p), s.pairs)
		for q, colour := range old {
			colours[p] += mix(colour*golden + s.pairs[q])
		}
	}
}

func cellSizes(colours []uint64) map[uint64]int32 {
	sizes := make(map[uint64]int32, len(colours))
	for _, colour := range colours {
		sizes[colour]++
	}
	return sizes
}

func signature(colours []uint64) (sum uint64) {
	for _, colour := range colours {
		sum += mix(colour)
	}
	return sum
}
