package referee

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"

	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/geometry/exact"
)

// graphs is the polytope of the connected assignments of m symbols to the vertices of a graph.
// Its variables and its basis are those of an array in Z. A set of vertices is the bits of a word.
type graphs struct {
	arrays
	neighbours []uint64
}

func newGraphs(proof *certificate.Proof) (graphs, error) {
	m, n := proof.M, proof.N
	if m < 1 || n < 1 || n > 64 || m > maxIntervals/n {
		return graphs{}, fmt.Errorf("the size M = %d, N = %d is out of range", m, n)
	}
	p := graphs{arrays{m, n, true}, make([]uint64, n)}
	for k, edge := range proof.Edges {
		if len(edge) != 2 || min(edge[0], edge[1]) < 1 || max(edge[0], edge[1]) > n {
			return graphs{}, fmt.Errorf("edge %d is not two vertices from 1 to %d", k+1, n)
		}
		p.neighbours[edge[0]-1] |= 1 << (edge[1] - 1)
		p.neighbours[edge[1]-1] |= 1 << (edge[0] - 1)
	}
	return p, nil
}

// near returns the neighbours of a set's vertices.
func (p graphs) near(set uint64) (near uint64) {
	for ; set != 0; set &= set - 1 {
		near |= p.neighbours[bits.TrailingZeros64(set)]
	}
	return near
}

func (p graphs) point(symbols []int) (vector, error) {
	if len(symbols) != p.n {
		return nil, fmt.Errorf("it has %d positions, not %d", len(symbols), p.n)
	}
	x, held := vector{}, make([]uint64, p.m)
	for v, symbol := range symbols {
		if symbol < 0 || symbol > p.m {
			return nil, fmt.Errorf("there is no symbol %d", symbol)
		} else if symbol > 0 {
			x[(symbol-1)*p.n+v] = big.NewRat(1, 1)
			held[symbol-1] |= 1 << v
		}
	}
	for symbol, set := range held {
		reached := set & -set
		for range bits.OnesCount64(set) {
			reached |= p.near(reached) & set
		}
		if reached != set {
			return nil, fmt.Errorf("symbol %d is not connected", symbol+1)
		}
	}
	return x, nil
}

// exceeds is a dynamic programme over the symbols. It keeps, for each set of vertices,
// the most that the symbols so far can add by taking just these.
func (p graphs) exceeds(ctx context.Context, row certificate.Row) (bool, error) {
	best, most := map[uint64]exact.Int{0: {}}, exact.Int{}
	for symbol := range p.m {
		next := map[uint64]exact.Int{}
		for taken, before := range best {
			// Each connected set comes from a smaller one, by adding a neighbour.
			for level := map[uint64]exact.Int{0: before}; len(level) > 0; {
				larger := map[uint64]exact.Int{}
				for set, sum := range level {
					if old, ok := next[taken|set]; symbol < p.m-1 && (!ok || sum.Compare(old) > 0) {
						next[taken|set] = sum
					}
					if sum.Compare(most) > 0 {
						most = sum
					}
					for more := p.additions(set) &^ taken; more != 0; more &= more - 1 {
						larger[set|more&-more] = sum.Add(exact.BigInt(row.Coefficients[symbol*p.n+bits.TrailingZeros64(more)]))
					}
					if len(next)+len(larger) > maxStates {
						return false, fmt.Errorf("%w: on this graph the check needs over %d states", ErrTooLarge, maxStates)
					}
				}
				if level = larger; ctx.Err() != nil {
					return false, ctx.Err()
				}
			}
		}
		best = next
	}
	return most.Big().Cmp(row.RightSide) > 0, nil
}

// additions returns the vertices that keep a connected set so.
func (p graphs) additions(set uint64) uint64 {
	if set == 0 {
		return ^uint64(0) >> (64 - p.n)
	}
	return p.near(set) &^ set
}
