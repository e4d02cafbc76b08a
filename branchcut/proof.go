package branchcut

import (
	"encoding/json"
	"slices"
	"sync"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/search/network"
	"github.com/connected-assignment/caa/internal/search/presolve"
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

// fork makes a node of a certificate branch, if there is one, and returns its children for no and yes.
func fork(node *certificate.Node, q question) (children [2]*certificate.Node) {
	if node != nil {
		children = [2]*certificate.Node{{}, {}}
		node.Branch, node.No, node.Yes = q.branch(), children[0], children[1]
	}
	return children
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
// returns nil if none was asked for, or a limit cut short a tree that would be in the proof.
func (r *run) certificate(in *caa.Instance, parts []presolve.Part, a caa.Assignment) (*certificate.File, error) {
	isUnproved := func(s *search) bool { return s.proof.bound > s.best.Load() }
	if !r.Certificate || slices.ContainsFunc(r.searches, isUnproved) {
		return nil, nil
	}
	file := new(certificate.About(in, r.MinGain))
	file.Value, file.Assignment, file.Infeasible = r.certain, a, a == nil
	file.Scale, file.Cuts, file.Parts, file.Certain = 1, []certificate.Cut{}, []certificate.Part{}, r.certain
	for k, s := range r.searches {
		part, err := s.certifyPart(parts[k])
		if err != nil {
			return nil, err
		}
		file.Value, file.Parts = file.Value+part.Value, append(file.Parts, part)
	}
	if len(parts) == 1 && parts[0].Instance == in {
		whole := file.Parts[0]
		file.Scale, file.Cuts, file.Tree, file.Parts = whole.Scale, whole.Cuts, whole.Tree, nil
	}
	return file, nil
}

// certifyPart proves the least bound that a complete tree has given so far.
func (s *search) certifyPart(part presolve.Part) (certificate.Part, error) {
	proof := part.Outline()
	proof.Value, proof.Scale = max(s.proof.bound, s.best.Load()), s.columns.Scale
	proof.Cuts, proof.Tree = []certificate.Cut{}, s.proof.tree
	for _, c := range s.proof.cuts {
		parameters, err := json.Marshal(c)
		if err != nil {
			return proof, err
		}
		proof.Cuts = append(proof.Cuts, certificate.Cut{Family: kindOf(c), Parameters: parameters})
	}
	return proof, nil
}
