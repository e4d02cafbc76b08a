package cuts

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/connected-assignment/caa"
	"github.com/connected-assignment/caa/polytope"
)

// A family is what this package knows of one kind of cut. Each family's file
// registers its own, and with that the family can be built by name, is
// recognised in any inequality, and has its validity verified and tested.
type family[C Cut] struct {
	// build makes a cut of parameters that lie in the space, whether or not
	// they meet the family's hypotheses. Its error says what the family takes.
	build func(Parameters) (C, error)
	// members yields cuts that pass Check, at least one of each symmetry class.
	members func(polytope.Space) iter.Seq[C]
	// guess returns cuts among which q is if it is in the family. q is primitive
	// and in X. A family without guess is searched member by member.
	guess func(q polytope.Inequality) []C
	// broad marks a family that holds much of the others, whose names go first.
	broad bool
}

// A registered family has forgotten the type of its cuts.
type registered interface {
	decode(parameters []byte) (Cut, error)
	make(Parameters) (Cut, error)
	all(polytope.Space) iter.Seq[Cut]
	recognize(q polytope.Inequality) (Cut, bool)
	isBroad() bool
}

var families = map[string]registered{}

// register makes the family of C known by its name.
func register[C Cut](f family[C]) {
	var zero C
	families[zero.Family()] = f
}

func lookUp(name string) (registered, error) {
	f, ok := families[name]
	if !ok {
		return nil, fmt.Errorf("unknown family of cuts %q: choose from %s", name, strings.Join(Families(), ", "))
	}
	return f, nil
}

// Families returns the names of all families, in order.
func Families() []string { return slices.Sorted(maps.Keys(families)) }

// Decode returns the cut of the named family whose JSON form is parameters.
// It may be invalid until [Cut.Check] accepts it.
func Decode(name string, parameters []byte) (Cut, error) {
	if name == WrittenKind {
		return family[Written]{}.decode(parameters)
	}
	f, err := lookUp(name)
	if err != nil {
		return nil, err
	}
	return f.decode(parameters)
}

func (family[C]) decode(parameters []byte) (Cut, error) {
	var c C
	decoder := json.NewDecoder(bytes.NewReader(parameters))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&c)
	return c, err
}

// Parameters choose a cut within a family, in the terms that all families share.
// The lists are in the user's order, to which a family may give a meaning.
type Parameters struct {
	Symbols   []int
	Windows   []caa.Interval
	Positions []int
}

// Check requires the parameters to lie in the space, with no symbol or position twice.
func (p Parameters) Check(space polytope.Space) error {
	err := errors.Join(
		checkSet("symbol", slices.Sorted(slices.Values(p.Symbols)), space.M),
		checkSet("position", slices.Sorted(slices.Values(p.Positions)), space.N))
	for _, window := range p.Windows {
		err = errors.Join(err, checkWindow(window, space))
	}
	return err
}

// Build returns the cut of the named family with the given parameters, which
// must lie in the space. So that one can study where a family stops being
// valid, they need not meet its hypotheses: [Cut.Check] tells whether they do.
func Build(name string, space polytope.Space, p Parameters) (Cut, error) {
	f, err := lookUp(name)
	if err != nil {
		return nil, err
	}
	if err := p.Check(space); err != nil {
		return nil, err
	}
	c, err := f.make(p)
	if err != nil {
		return nil, fmt.Errorf("family %s: %w", name, err)
	}
	return c, nil
}

func (f family[C]) isBroad() bool { return f.broad }

func (f family[C]) make(p Parameters) (Cut, error) { return f.build(p) }

// Members yields cuts of the named family that meet its hypotheses, at least
// one of each class under the polytope's symmetries. Of [CliqueSum], which has
// no end, it yields the sums of three cliques.
func Members(name string, space polytope.Space) (iter.Seq[Cut], error) {
	f, err := lookUp(name)
	if err != nil {
		return nil, err
	}
	return f.all(space), nil
}

func (f family[C]) all(space polytope.Space) iter.Seq[Cut] {
	return func(yield func(Cut) bool) {
		f.members(space)(func(c C) bool { return yield(c) })
	}
}
