package branchcut

import (
	"fmt"
	"slices"

	"github.com/connected-assignment/caa/internal/certificate"
	"github.com/connected-assignment/caa/internal/search/network"
)

// A question is a way to branch. The zero question is the root's, and closes nothing.
type question struct {
	kind             questionKind
	symbol, position int32
}

type questionKind uint8

// The kinds are those of package certificate.
const (
	boundary questionKind = iota + 1
	holds
)

// A decision is a question with its answer.
type decision struct {
	question
	yes bool
}

// closes reports whether the decision rules out an arc.
func (d decision) closes(a *network.Arc) bool {
	switch d.kind {
	case boundary:
		if d.yes {
			return a.From < d.position && d.position < a.To
		}
		return a.From == d.position || a.To == d.position
	case holds:
		covers, own := a.From <= d.position && d.position < a.To, a.Symbol == d.symbol
		if d.yes {
			return covers != own
		}
		return covers && own
	}
	return false
}

// filter appends the arcs that the decision leaves open.
func (d decision) filter(open, arcs []network.Arc) []network.Arc {
	open = slices.Grow(open, len(arcs))
	for k := range arcs {
		if !d.closes(&arcs[k]) {
			open = append(open, arcs[k])
		}
	}
	return open
}

// splits reports whether each answer rules out some arc, as every branching must if the tree is to end.
func (q question) splits(arcs []network.Arc) bool {
	closes := func(d decision) bool {
		return slices.ContainsFunc(arcs, func(a network.Arc) bool { return d.closes(&a) })
	}
	return closes(decision{q, true}) && closes(decision{q, false})
}

func (d decision) String() string {
	phrases := map[questionKind][2]string{
		boundary: {"one symbol holds both positions %[3]d and %[2]d", "no symbol holds both positions %[3]d and %[2]d"},
		holds:    {"symbol %[1]d does not hold position %[2]d", "symbol %[1]d holds position %[2]d"},
	}[d.kind]
	return fmt.Sprintf(phrases[d.side()], d.symbol+1, d.position+1, d.position)
}

// side is 1 for yes and 0 for no.
func (d decision) side() int {
	if d.yes {
		return 1
	}
	return 0
}

func (q question) branch() *certificate.Branch {
	name := [...]string{boundary: certificate.Boundary, holds: certificate.Holds}[q.kind]
	return &certificate.Branch{Question: name, Symbol: int(q.symbol), Position: int(q.position)}
}

func (q question) key() uint64 {
	return uint64(q.symbol)<<34 | uint64(q.position)<<2 | uint64(q.kind)
}
