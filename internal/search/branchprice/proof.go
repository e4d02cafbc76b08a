package branchprice

import (
	"slices"

	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/search/shapes"
)

// A proof is a node of the tree as a certificate needs it. A nil proof records nothing.
type proof struct {
	prices shapes.Prices // the zero value until the node is visited
	question
	yes, no *proof
}

func (p *proof) note(prices shapes.Prices) {
	if p != nil {
		p.prices = prices.Clone()
	}
}

// split records a branching, and returns the children.
func (p *proof) split(q question) (yes, no *proof) {
	if p == nil {
		return nil, nil
	}
	p.question, p.yes, p.no = q, &proof{}, &proof{}
	return p.yes, p.no
}

// Proof returns the certificate of a search that was asked for one, or nil if its tree is not complete.
func (s *Search) Proof() *certificate.File {
	tree := s.certify(s.proof)
	if tree == nil && s.ByLabels {
		prices := certificate.Multipliers{Symbols: make([]int64, s.M), Positions: s.labels.proved}
		tree = &certificate.Node{Multipliers: []certificate.Multipliers{prices}, Labels: true, Order: s.labels.order.Vertices}
	}
	if tree == nil {
		return nil
	}
	file := &certificate.File{Value: s.Value(), Assignment: s.Assignment(), Scale: s.Scale, Cuts: []certificate.Cut{}, Tree: tree}
	file.BindToGraph(s.Instance)
	return file
}

// certify ends each branch at the first node that the final incumbent prunes.
func (s *Search) certify(p *proof) *certificate.Node {
	if p == nil || p.prices.Symbol == nil {
		return nil
	}
	if p.prices.Bound() < s.target() {
		return &certificate.Node{Multipliers: []certificate.Multipliers{s.multipliers(p.prices)}}
	}
	node := &certificate.Node{Yes: s.certify(p.yes), No: s.certify(p.no)}
	if node.Yes == nil || node.No == nil {
		return nil
	}
	node.Branch = &certificate.Branch{Question: certificate.Holds, Symbol: p.symbol, Position: p.position}
	return node
}

func (s *Search) multipliers(prices shapes.Prices) certificate.Multipliers {
	if i := slices.Index(prices.Symbol, shapes.Impossible); i >= 0 {
		// Any number bounds a symbol that has no shape, and at these prices 0 bounds the others.
		prices, _ = largestGains(s.Problem)
		prices.Symbol[i] = -s.Total * s.Scale
	}
	// The room below the target is shared out, which shortens the checker's searches.
	room := min(s.target()-1-prices.Bound(), shapes.MaxPrice) / int64(s.M)
	symbols := slices.Clone(prices.Symbol)
	for i := range symbols {
		symbols[i] += room
	}
	return certificate.Multipliers{Symbols: symbols, Positions: prices.Position}
}
