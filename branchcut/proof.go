package branchcut

import (
	"encoding/json"
	"sync"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/search/network"
)

// A proof is the complete tree with the least bound so far.
type proof struct {
	tree  *certificate.Node
	bound int64

	mutex sync.Mutex
	cuts  []cuts.Cut
	index map[string]int64
}

func (p *proof) keep(tree *certificate.Node, bound int64) {
	if bound < p.bound {
		p.tree, p.bound = tree, bound
	}
}

func (s *search) newProofRoot(prices []int64) *certificate.Node {
	if !s.Certificate {
		return nil
	}
	return &certificate.Node{Multipliers: []certificate.Multipliers{{Symbols: prices}}}
}

// record adds prices to a node of a certificate, if there is one.
func (p *proof) record(node *certificate.Node, prices *network.Prices) {
	if node == nil {
		return
	}
	m := certificate.Multipliers{Symbols: prices.Symbol}
	for k, price := range prices.Cut {
		if k < len(prices.Cuts.Parity) {
			price *= 2 // the parity form is twice the cut, less the rows that it came from
		}
		if price > 0 {
			m.Cuts = append(m.Cuts, [2]int64{p.number(prices.Cuts.At(k)), price})
		}
	}
	node.Multipliers = append(node.Multipliers, m)
}

func (p *proof) number(c cuts.Cut) int64 {
	name := identity(c)
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if _, ok := p.index[name]; !ok {
		if p.index == nil {
			p.index = map[string]int64{}
		}
		p.index[name], p.cuts = int64(len(p.cuts)), append(p.cuts, c)
	}
	return p.index[name]
}

// certificate proves that an assignment is optimal or, given nil, that there is none. It
// returns nil if none was asked for, or a limit cut short the tree that would be the proof.
func (s *search) certificate(in *caa.Instance, a caa.Assignment) (*certificate.File, error) {
	if !s.Certificate || s.proof.bound > s.best.Load() {
		return nil, nil
	}
	file := new(certificate.About(in, s.MinGain))
	file.Value, file.Assignment, file.Infeasible = s.best.Load(), a, a == nil
	file.Scale, file.Cuts, file.Tree = s.columns.Scale, []certificate.Cut{}, s.proof.tree
	for _, c := range s.proof.cuts {
		parameters, err := json.Marshal(c)
		if err != nil {
			return nil, err
		}
		file.Cuts = append(file.Cuts, certificate.Cut{Family: kindOf(c), Parameters: parameters})
	}
	return file, nil
}
