package heuristics

import (
	"context"
	"math"
	"slices"

	"github.com/connected-assignment/caa"
)

// mergeBlocks is H0, Algorithm 2, the reference heuristic from the literature.
// It starts from the leaders and, until they are connected, makes the best of
// the moves R1 to R3, each of which lets a block swallow others. A round takes
// O(N) time and leaves fewer blocks.
//
// We read "applied exhaustively" as: every single application of a rule is a
// candidate, also for a symbol that is connected already. The thesis's virtual
// allocation is our list of blocks. Ties go to the leftmost block that grows,
// and then to R2, R1 and R3 in that order.
func mergeBlocks(ctx context.Context, p *problem) (caa.Assignment, error) {
	sums, err := p.runningSums(ctx)
	if err != nil {
		return nil, err
	}
	v := virtualAllocation{sums: sums, seenAt: make([]int, p.Symbols())}
	leader, _ := p.leaders()
	for symbol, q := range leader.Blocks() {
		v.blocks = append(v.blocks, block{symbol, q})
	}
	for !v.link() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		v.apply(v.bestMove())
	}
	a := caa.NewAssignment(p.Positions())
	for _, b := range v.blocks {
		a.Place(b.symbol, b.Interval)
	}
	return a, nil
}

// A virtualAllocation is a filled assignment as its runs of one symbol.
type virtualAllocation struct {
	sums   runningSums
	blocks []block
	next   []int   // the next block of the same symbol, or 0
	before []int64 // the value of the blocks before each one
	seenAt []int   // each symbol's first block
}

// A move gives the blocks from first to last to a symbol.
type move struct {
	symbol, first, last int
}

// link brings the tables up to date, and reports whether the blocks are connected.
func (v *virtualAllocation) link() (connected bool) {
	count := len(v.blocks)
	v.next = slices.Grow(v.next[:0], count)[:count]
	v.before = append(slices.Grow(v.before[:0], count+1), 0)
	for k, b := range v.blocks {
		v.before = append(v.before, v.before[k]+v.sums.over(b.symbol, b.Interval))
		v.seenAt[b.symbol] = 0
	}
	connected = true
	for k, b := range slices.Backward(v.blocks) {
		v.next[k], v.seenAt[b.symbol] = v.seenAt[b.symbol], k
		connected = connected && v.next[k] == 0
	}
	return connected
}

func (v *virtualAllocation) span(m move) caa.Interval {
	return caa.Interval{First: v.blocks[m.first].First, Last: v.blocks[m.last].Last}
}

func (v *virtualAllocation) bestMove() (best move) {
	leastLoss := int64(math.MaxInt64)
	try := func(m move) {
		if loss := v.before[m.last+1] - v.before[m.first] - v.sums.over(m.symbol, v.span(m)); loss < leastLoss {
			best, leastLoss = m, loss
		}
	}
	for k, b := range v.blocks {
		if k > 0 && v.seenAt[b.symbol] == k {
			try(move{b.symbol, k - 1, k}) // R2
		}
		if v.next[k] != 0 {
			try(move{b.symbol, k, v.next[k]}) // R1
		} else if k+1 < len(v.blocks) {
			try(move{b.symbol, k, k + 1}) // R3
		}
	}
	return best
}

// apply makes a move. No rule brings two blocks of one symbol side by side.
func (v *virtualAllocation) apply(m move) {
	v.blocks = slices.Replace(v.blocks, m.first, m.last+1, block{m.symbol, v.span(m)})
}
