package branchcut

import (
	"context"
	"sort"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/internal/search/presolve"
)

// doubtfulColumns is the number of fractional columns from which a stretch is worth a search of its own.
const doubtfulColumns = 8

// closeByParts solves the node part by part, if its columns have fallen into stretches that share
// no symbol. One tree would multiply their doubts.
func (w *worker) closeByParts(ctx context.Context, flows []network.Flow) bool {
	parts := w.findParts(flows)
	if len(parts) < 2 {
		return false
	}
	searches, bound := make([]*search, len(parts)), int64(0)
	for k, part := range parts {
		s := newSearch(w.run, part.Instance)
		if w.node.depth > 0 {
			s.threads = 1 // the others are at work on this tree
		}
		s.start(ctx)
		searches[k], bound = s, bound+s.bound()
	}
	a, target := caa.NewAssignment(w.columns.N), w.target()
	for k := 0; k < len(parts) && bound >= target; k++ {
		// A part matters only if it makes up for what the others cannot reach.
		s := searches[k]
		others := bound - s.bound()
		s.best.Store(max(s.best.Load(), target-1-others))
		s.finish(ctx)
		if w.otherWork += s.work.Load(); !s.isSolved() {
			return false
		}
		parts[k].Restore(s.incumbent, a)
		bound = others + s.bound()
	}
	if bound >= target && w.offer(a, w.number) < bound {
		return false // the parts' assignments do not join, so nothing is proved
	}
	return w.node.proof == nil || w.certifyParts(parts, searches)
}

// findParts gives each doubtful stretch a part, with the settled ones that follow it.
func (w *worker) findParts(flows []network.Flow) (parts []presolve.Part) {
	if w.Observe != nil || w.columns.PlaceAll {
		return nil
	}
	arcs := w.node.state.Arcs
	starts := presolve.Stretches(w.columns.Shape, arcs)
	if len(starts) < 3 {
		return nil
	}
	fractional := make([]int, len(starts)) // by the start that follows
	for _, a := range flows {
		if a.Symbol != network.Skip && min(a.Value, 1-a.Value) > doubt {
			fractional[sort.Search(len(starts)-1, func(n int) bool { return arcs[starts[n]].From > a.From })]++
		}
	}
	var cuts []int
	for k, count := range fractional[1:] {
		if count >= doubtfulColumns {
			cuts = append(cuts, starts[k])
		}
	}
	if len(cuts) < 2 {
		return nil
	}
	cuts = append(cuts, len(arcs))
	cuts[0] = 0
	for k, end := range cuts[1:] {
		part, err := presolve.OfColumns(w.columns.Shape, arcs[cuts[k]:end])
		if err != nil {
			return nil // overlapping sums can pass a table's limit on values
		}
		parts = append(parts, part)
	}
	return parts
}

func (w *worker) certifyParts(parts []presolve.Part, searches []*search) bool {
	for k, s := range searches {
		proof, err := s.certifyPart(parts[k])
		if err != nil || proof.Value > s.bound() {
			w.node.proof.Parts = nil
			return false
		}
		w.node.proof.Parts = append(w.node.proof.Parts, proof)
	}
	return true
}
