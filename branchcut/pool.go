package branchcut

import (
	"reflect"
	"slices"
	"sync"

	"github.com/connected-assignment/caa/cuts"
	"github.com/connected-assignment/caa/polytope"
)

const (
	poolSize = 64
	// poolLife is the number of points in a row that a cut may fail to cut off.
	poolLife = 6
	// poolViolation is the least violation that brings a cut back.
	poolViolation = 0.1
)

// A pool holds the cuts that LPs have dropped, which may cut again at another node.
type pool struct {
	mutex   sync.Mutex
	entries []pooled
}

type pooled struct {
	cut cuts.Cut
	age int
}

// add makes room by forgetting the oldest cuts.
func (p *pool) add(dropped []cuts.Cut) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, c := range dropped {
		p.entries = append(p.entries, pooled{cut: c})
	}
	p.entries = p.entries[max(0, len(p.entries)-poolSize):]
}

// take removes and returns up to limit cuts that x violates, and ages the others.
func (p *pool) take(x polytope.Point, limit int) (found []cuts.Cut) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for k := range p.entries {
		e := &p.entries[k]
		if e.age++; len(found) < limit && cuts.Violation(e.cut, x) > poolViolation {
			found, e.age = appendNew(found, e.cut), poolLife
		}
	}
	p.entries = slices.DeleteFunc(p.entries, func(e pooled) bool { return e.age >= poolLife })
	return found
}

// appendNew appends a cut unless the list has it. Two nodes can drop the same
// cut, and two families can find it.
func appendNew(list []cuts.Cut, c cuts.Cut) []cuts.Cut {
	if slices.ContainsFunc(list, func(other cuts.Cut) bool { return reflect.DeepEqual(other, c) }) {
		return list
	}
	return append(list, c)
}
