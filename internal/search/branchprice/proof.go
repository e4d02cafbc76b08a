package branchprice

import (
	"slices"

	"github.com/connected-assignment/caa/internal/search/shapes"
)

// A proof is a node of the tree as a certificate needs it. A nil proof records nothing.
type proof struct {
	prices           []int64
	bound            int64
	symbol, position int
	yes, no          *proof
}

func (p *proof) note(prices shapes.Prices, bound int64) {
	if p != nil {
		p.prices, p.bound = slices.Clone(prices.Position), bound
	}
}

// split records a branching, and returns the children.
func (p *proof) split(symbol, position int) (yes, no *proof) {
	if p == nil {
		return nil, nil
	}
	p.symbol, p.position, p.yes, p.no = symbol, position, &proof{}, &proof{}
	return p.yes, p.no
}
