package branchcut

import (
	"context"
	"slices"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/internal/search/primal"
)

// packerColumns is the number of columns for each row that roundings choose from, where
// intervals cannot be trimmed.
const packerColumns = 16

// offer makes a the incumbent if it is allowed and better, and returns its value.
func (s *search) offer(a caa.Assignment, node int64) int64 {
	in := s.columns.Instance
	value, err := in.Value(a)
	if err != nil || s.MinGain > 0 && in.CheckMinGain(a, s.MinGain) != nil {
		return s.columns.Least - 1
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if value > s.best.Load() {
		s.incumbent = append(s.incumbent[:0], a...)
		s.best.Store(value)
		if s.root != nil {
			s.observe(Step{Kind: Improved, Node: node, Assignment: a, Value: value})
		}
	}
	return value
}

func (s *search) copyIncumbent() caa.Assignment {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.Clone(s.incumbent)
}

// offerPath offers those of the arcs, taken in order, that fit beside the earlier ones.
func (s *search) offerPath(arcs []network.Arc, node int64) {
	in := s.columns.Instance
	if in.IsPlain() {
		s.offer(primal.Repair(in, arcs, s.MinGain), node)
		return
	}
	a := primal.Select(s.columns.Shape, arcs)
	if !in.IsTable() && in.Lengths() == nil {
		primal.PlaceRest(in, a)
	}
	s.offer(a, node)
}

// round turns overlapping arcs, the most trusted first, into an assignment, and improves it by so many passes.
func (s *search) round(ctx context.Context, arcs []network.Arc, node int64, passes int) {
	in := s.columns.Instance
	if !in.IsPlain() {
		if s.offerPath(arcs, node); passes > 0 && !s.isSolved() {
			s.packing.Lock()
			defer s.packing.Unlock()
			s.offer(s.packer.Pack(arcs), node)
		}
		return
	}
	a := primal.Repair(in, arcs, s.MinGain)
	if value := s.offer(a, node); passes > 0 && value < s.upper.Load() {
		a = slices.Clone(a)
		primal.Improve(ctx, in, a, passes)
		s.offer(a, node)
	}
}

// reorder improves the order of the symbols, starting from the one that the prices suggest.
func (s *search) reorder(ctx context.Context) {
	const looksPerSymbol = 25_000
	all, ok := s.root.Pass.Survivors(ctx, s.columns.Least, maxColumns)
	if !ok {
		return
	}
	a := primal.NewPacker(s.columns.Shape, all).Pack(s.root.Pass.BestOfEach(all))
	if s.offer(a, 0) >= s.columns.Least {
		s.offer(primal.Reorder(ctx, s.columns.Instance, a, looksPerSymbol*s.columns.M, s.upper.Load()), 0)
	}
}
