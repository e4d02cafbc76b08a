package branchcut

import (
	"context"

	"github.com/connected-assignment/caa/internal/search/corridor"
)

// rootWork is about the work of the root's LP, for each squared row.
const rootWork = 60

// secondLook is the work of the trees, for each squared row, after which homes are sought by the prices.
const secondLook = 1000

// openCorridor comes first before any LP, which on a long array costs more than the whole proof.
// Homes that only the prices suggest are a gamble, and wait until the trees have proved large.
func (s *search) openCorridor(ctx context.Context) {
	if s.Method == BranchCut || s.isSmall() || s.isWindow || s.isSolved() {
		return
	}
	rows := int64(s.root.Rows())
	if isLate := s.work.Load() > secondLook*rows*rows; s.corridor == nil && (s.looks == 0 || s.looks == 1 && isLate) {
		s.corridor = corridor.New(ctx, s.root.Pass, s.looks > 0)
		s.looks++
	}
	s.walkCorridor(ctx)
}

// walkCorridor makes passes until they prove the optimum, or have had as much work as the LP and the trees.
func (s *search) walkCorridor(ctx context.Context) {
	rows := int64(min(s.columns.M+s.columns.N, 1<<20) + 200) // so that a short array gets a few passes
	limit := (rootWork*rows*rows + s.work.Load()) / labelCost
	for s.corridor != nil && !s.isSolved() {
		out, ok := s.corridor.Pass(ctx, limit)
		if !ok {
			return
		}
		s.lowerUpper(out.Bound)
		if proof := s.newProofRoot(out.Prices); proof != nil {
			proof.Corridor = out.Proof
			s.proof.keep(proof, out.Bound)
		}
		s.round(ctx, out.Path, 0, 0)
		if out.IsClose && !s.isSolved() {
			s.round(ctx, out.Path, 0, 2)
		}
	}
}
